package cut

import (
	"math"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// faceError is how far, in layers of the lattice, a face may be misplaced near the point that
// it is measured for. A third of it saves no splits.
const faceError = 0.03

// Face measures a flat part of the level set at a point, and moves it down towards a better point for as
// long as the level sets stay parallel to it. The offset leads from the better point, in the given basis.
//
// It returns an apex, with ribs v for which apex − v ⪯ apex is established. The first is a vector of the basis or
// its negative. For each other vector there are two that lie nearly in the face. On a ridge there may be none.
func Face(d *domain.Domain, by judge.Judge, point exact.Vec, basis []exact.Vec, offset []float64) (apex exact.Vec, ribs []exact.Vec) {
	s := newSurvey(d, by, point, basis, faceError/max(1, numeric.Length(offset)))
	if !s.raise() {
		return nil, nil
	}
	rises := make([]float64, len(basis))
	for j, pair := range s.ribs {
		if rises[j] = float64(s.sign); j != s.axis {
			rises[j] = (pair[1].float() - pair[0].float()) / 2
		}
	}
	apex, ribs = point, s.directions()
	low, high := 0.0, min(numeric.Dot(rises, offset), numeric.Length(offset))
	for range int(math.Logb(max(1, 4*high/faceError))) {
		middle := (low + high) / 2
		s.point = point.Sub(s.climb(rises, middle))
		if d.Contains(s.point) && !slices.ContainsFunc(ribs, func(v exact.Vec) bool { return !s.climbs(v) }) {
			low, apex = middle, s.point
		} else {
			high = middle
		}
	}
	return apex, ribs
}

// climb returns a short vector that gains about the given height, if each vector of the basis gains its rise.
func (s *survey) climb(rises []float64, height float64) exact.Vec {
	best, along, least := level, 0, math.Inf(1)
	for j, rise := range rises {
		for run := 0.0; run < 1/faceError; run++ {
			steps := math.Round(height - run*rise)
			if miss := math.Abs(height - run*rise - steps); miss < least {
				best, along, least = slope{exact.Round(steps), exact.Round(run)}, j, miss
			}
		}
	}
	return s.rib(along, 0, best)
}
