package cut

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// These were chosen by the counts of the benchmark's families.
const (
	// leastWidth is the width below which branching is cheaper than cutting.
	leastWidth = 3
	// A failed cut is tried again elsewhere, once per widthPerRetry layers that
	// branching would face and maxRetries times at most.
	widthPerRetry, maxRetries = 16, 6
	// scatter is how far from the centre a retry starts, in radii of the region's shape.
	scatter = 0.4
	// coarseness sets how finely slopes are measured, as a share of the box's diagonal.
	coarseness = 0.35
	// steepest is the slope, in diagonals, beyond which a rib is of no use.
	steepest = 4
)

// Gradient measures the slopes of the level set near the region's centre and cuts
// along them. It is cheap and works wherever the order is nearly linear. It
// returns what is left of the region, or nil if it could not take a good share off.
func Gradient(r *region.Region, by judge.Judge, random *rand.Rand) *region.Region {
	width := r.Width(r.Thinnest())
	if width < leastWidth {
		return nil
	}
	for try := range 1 + int(min(width/widthPerRetry, maxRetries)) {
		apex := r.Nearest(r.Shape().Scatter(min(float64(try), scatter), random))
		// The errors of all coordinates add up in the cut.
		s := newSurvey(r.Domain, by, r.Point(apex), r.Basis, coarseness/(0.4+0.6*float64(r.Dim()-1)))
		s.apex = apex
		for j := range s.box {
			s.box[j] = s.room(r, j)
		}
		if s.raise() {
			if rest := s.cut(r); rest != nil {
				return rest
			}
		}
	}
	return nil
}

// A survey asks about the points around an apex, to raise a fan there.
type survey struct {
	fan
	domain *domain.Domain
	judge  judge.Judge
	point  exact.Vec // the apex, in the domain's coordinates
	// box holds the distances from the apex to the sides of the box that the fan is for.
	box [][2]exact.Int
	// precision is that of the slopes, as a share of the box's diagonal.
	precision float64
}

// newSurvey starts a fan for a cube around a point.
func newSurvey(d *domain.Domain, by judge.Judge, point exact.Vec, basis []exact.Vec, precision float64) *survey {
	f := fan{basis: basis, stride: one, ribs: make([][2]slope, len(basis))}
	return &survey{f, d, by, point, slices.Repeat([][2]exact.Int{{one, one}}, len(basis)), precision}
}

// climbs reports whether v is established as a direction of the apex's cone.
func (s *survey) climbs(v exact.Vec) bool {
	behind := s.point.Sub(v)
	return s.domain.Contains(behind) && s.judge.NoWorse(s.judge.Point(behind), s.judge.Point(s.point))
}

// seemsToClimb guesses whether v leads uphill, from whichever side is in the domain.
func (s *survey) seemsToClimb(v exact.Vec) bool {
	if s.domain.Contains(s.point.Sub(v)) {
		return s.climbs(v)
	}
	return !s.climbs(v.Neg())
}

// raise fills in the fan, and reports whether answers back all of it.
func (s *survey) raise() bool {
	if !s.domain.Contains(s.point) {
		return false
	}
	signs := make([]int, len(s.basis))
	for j, b := range s.basis {
		signs[j] = -1
		if s.seemsToClimb(b) {
			signs[j] = 1
		}
		// A knock-out for the coordinate along which the box is steepest.
		if j == 0 || !s.seemsToClimb(s.rib(j, (1+signs[j])/2, s.diagonal(j))) {
			s.axis, s.sign = j, signs[j]
		}
	}
	if !s.climbs(s.uphill()) {
		return false
	}
	for j, sign := range signs {
		if j == s.axis {
			continue
		}
		if sign > 0 {
			s.bracket(j, s.diagonal(j).neg(), level)
		} else {
			s.bracket(j, level, s.diagonal(j))
		}
		if !s.confirm(j) {
			return false
		}
	}
	return true
}

// aspect returns the slope of the box's diagonal in the plane of j and the axis.
func (s *survey) aspect(j int) float64 {
	return s.box[s.axis][0].Add(s.box[s.axis][1]).Float() / s.box[j][0].Add(s.box[j][1]).Float()
}

func (s *survey) diagonal(j int) slope { return simplest(0.8*s.aspect(j), 1.25*s.aspect(j)) }

// bracket bisects for the slope of the level set along coordinate j, which is
// believed to lie between low and high.
func (s *survey) bracket(j int, low, high slope) {
	precision := s.aspect(j) * s.precision
	proved := false // whether an answer backs high
	// Each round leaves two thirds of the gap at most.
	for lo, hi := low.float(), high.float(); hi-lo > precision; lo, hi = low.float(), high.float() {
		q := simplest(lo+(hi-lo)/3, hi-(hi-lo)/3)
		// Ask from the side whose end still lacks an answer.
		var below bool
		if proved {
			below = !s.seemsToClimb(s.rib(j, 1, q.neg()))
		} else {
			below = s.seemsToClimb(s.rib(j, 0, q))
		}
		if below {
			high, proved = q, !proved
		} else {
			low = q
		}
	}
	s.ribs[j] = [2]slope{high, low.neg()}
}

// confirm steepens the two ribs of coordinate j until answers back them, if they ever do.
func (s *survey) confirm(j int) bool {
	room, gap := s.box[j], s.ribs[j][0].float()+s.ribs[j][1].float()
	for side, q := range s.ribs[j] {
		for step := gap; !room[side].IsZero() && !s.climbs(s.rib(j, side, q)); step *= 2 {
			if !(0 < step && step < steepest*s.aspect(j)) {
				return false
			}
			q = simplest(q.float()+step/2, q.float()+1.5*step)
		}
		s.ribs[j][side] = q
	}
	return true
}

// simplest returns the fraction with the smallest terms between lo and hi. Small
// terms make short ribs, which curvature and kinks disturb least.
func simplest(lo, hi float64) slope {
	switch {
	case hi < 0:
		return simplest(-hi, -lo).neg()
	case !(lo > 0):
		return level
	}
	// rise/run is the continued fraction so far, and the other pair the one before.
	rise, run, lastRise, lastRun := 1.0, 0.0, 0.0, 1.0
	for range 40 {
		term := math.Ceil(lo)
		done := term <= hi
		if !done {
			term--
		}
		rise, run, lastRise, lastRun = term*rise+lastRise, term*run+lastRun, rise, run
		if done {
			break
		}
		lo, hi = 1/(hi-term), 1/(lo-term)
	}
	return slope{exact.Round(rise), exact.Max(exact.Round(run), one)}
}
