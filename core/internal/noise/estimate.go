package noise

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"convic/internal/exact"
)

// An Estimate is what the observations say of the minimum.
type Estimate struct {
	// Point is a point of the domain, in lattice coordinates.
	Point exact.Vec
	// Lo and Hi are in the user's coordinates. They hold Point, and each pair holds
	// the best setting with about the configured confidence.
	Lo, Hi exact.Vec
	// Value is the estimated value at Point, or NaN if there is none.
	Value    float64
	Warnings []string
}

// A summary describes where a belief puts the best point.
type summary struct {
	// center is a lattice point, and spread the deviation of each coordinate.
	center, spread []float64
	// agreement is the share of the belief for which center is best.
	agreement float64
	// sizes holds the mean logarithm of the spread after each of the latest updates.
	sizes []float64
	// settled counts the latest updates in a row that were all but sure of the same center.
	settled int
}

func (s *state) summarize(old *state, random *rand.Rand) {
	b := s.body
	samples, weights, _ := s.belief.all()
	center, size := make([]float64, b.n), 0.0
	s.spread = make([]float64, b.n)
	for j := range center {
		m := newMarginal(samples, weights, func(s *sample) float64 { return s.best[j] })
		center[j], s.spread[j] = m.mean(0.15, 0.85), m.deviation()
		size += log(s.spread[j]+0.1/b.half[j]) / float64(b.n)
	}
	// A majority vote (Boyer and Moore) finds the one point that could have most of the weight.
	leader, lead := samples[0].best, 0.0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			lead += weights[i]
		} else if lead -= weights[i]; lead < 0 {
			leader, lead = sample.best, -lead
		}
	}
	s.center, s.agreement = leader, 0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			s.agreement += weights[i]
		}
	}
	if s.agreement < 0.5 {
		s.center = b.snap(center, random)
	}
	if s.settled++; old == nil || s.agreement < 0.97 || !b.same(s.center, old.center) {
		s.settled = 0
	}
	s.sizes = append(slices.Clone(s.sizes[max(len(s.sizes)-40*b.n-20, 0):]), size)
}

// same reports whether two lattice points are one.
func (b *body) same(u, v []float64) bool {
	for j, half := range b.half {
		if math.Abs(u[j]-v[j])*half > 0.5 {
			return false
		}
	}
	return true
}

// discrete reports whether the belief is narrow enough for single steps to matter.
func (s *state) discrete() bool {
	for j, spread := range s.spread {
		if spread*s.body.half[j] < 1.5 {
			return true
		}
	}
	return false
}

// bestPoint returns the lattice point at the minimum. In a slanted valley or by a wall that
// need not be the nearest one, so with descend it goes on to better neighbours.
func (m *model) bestPoint(descend bool, random *rand.Rand) []float64 {
	best := m.snap(m.minimum, random)
	for round := 0; descend && round < 4; round++ {
		points := m.neighbours(best)
		spots, lowest := m.heights(points), 0
		for i := range spots {
			if spots[i].ratio < spots[lowest].ratio {
				lowest = i
			}
		}
		best, descend = slices.Clone(points[lowest]), lowest != 0
	}
	return best
}

// neighbours returns u, and then the points of the body that differ from it by a step in one or two coordinates.
func (b *body) neighbours(u []float64) [][]float64 {
	points, count := matrix(2*b.n*b.n+2, b.n), 1
	copy(points[0], u)
	for first := range 2 * b.n {
		for second := first; second < 2*b.n; second++ {
			if second/2 == first/2 && second != first {
				continue
			}
			v, inside := points[count], true
			copy(v, u)
			for _, move := range [2]int{first, second} {
				j := move / 2
				v[j] = u[j] + float64(move%2*2-1)/b.half[j]
				inside = inside && b.low[j] <= v[j] && v[j] <= b.high[j]
			}
			if inside && b.clears(v) {
				count++
			}
		}
	}
	return points[:count]
}

var kWiden = knob("widen", 1.15)

// Estimate returns the best estimate so far. It is cheap, and never ticks.
func (e *Estimator) Estimate() Estimate {
	d, s := e.config.Domain, e.now
	estimate := Estimate{Point: e.config.Inside, Value: math.NaN()}
	if s == nil {
		estimate.Lo, estimate.Hi = d.Point(estimate.Point), d.Point(estimate.Point)
		return estimate
	}
	if estimate.Point = s.body.point(s.center); s.count == 0 && e.config.Start != nil {
		estimate.Point = e.config.Start
	}
	samples, weights, _ := s.belief.all()
	z := math.Sqrt2 * math.Erfinv(e.config.Confidence) * *kWiden
	tail := math.Erfc(z/math.Sqrt2) / 2
	origin := d.Point(e.chart.region.Point(s.body.origin))
	for i, at := range d.Point(estimate.Point) {
		m := newMarginal(samples, weights, func(s *sample) float64 { return dot(e.chart.edges[i], s.best) })
		middle, reach := m.mean(0.15, 0.85), z*m.deviation()
		low := origin[i].Add(exact.Round(min(middle-reach, m.mean(tail/2, 1.5*tail+1e-9))))
		high := origin[i].Add(exact.Round(max(middle+reach, m.mean(1-1.5*tail-1e-9, 1-tail/2))))
		least, most := e.chart.extent(i)
		estimate.Lo = append(estimate.Lo, exact.Max(exact.Max(low, least).Neg(), at.Neg()).Neg())
		estimate.Hi = append(estimate.Hi, exact.Max(exact.Max(high.Neg(), most.Neg()).Neg(), at))
	}
	if s.scale.zero != nil {
		m, at := newModel(s.body, true), [][]float64{s.body.locate(estimate.Point)}
		samples, weights, _ := s.belief[:1].all()
		y := newMarginal(samples, weights, func(s *sample) float64 {
			m.decode(s.theta)
			return s.level + s.gain*m.heights(at)[0].height
		}).mean(0.25, 0.75)
		if !math.IsNaN(y) {
			v := big.NewFloat(y)
			estimate.Value, _ = v.Add(v.SetMantExp(v, s.scale.exponent), s.scale.zero).Float64()
		}
	}
	return estimate
}

// Done reports whether more questions would teach little.
func (e *Estimator) Done() bool {
	s := e.now
	if s == nil {
		return true
	}
	n, last := s.body.n, len(s.sizes)-1
	if s.settled >= 2*n+3 {
		return true
	}
	patience := 15*n + 5
	if s.count < 2*patience || last < patience {
		return false
	}
	return s.sizes[last] > s.sizes[last-patience]-math.Ln2 || s.count >= 55*n && s.sizes[last] > math.Log(0.005)
}
