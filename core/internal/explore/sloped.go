package explore

import (
	"cmp"

	"convic/core/internal/judge"
	"convic/core/internal/numeric"
)

// sloped is a Judge that gives every ledge a slope. Of two points that tie above the
// best, it prefers the one that is nearer to the convex hull of the better points. That
// distance is convex, and stands in for the violation that a flat penalty does not tell.
type sloped struct {
	judge.Judge
	e *Explorer
	// ranked holds the best points as they were at first, so that the order does not change.
	ranked    []judge.ID
	distances map[judge.ID]float64
	projector *numeric.Projector
}

func newSloped(e *Explorer) *sloped {
	return &sloped{e.ledger, e, e.ledger.Ranked(mostRanked), map[judge.ID]float64{}, numeric.NewProjector(e.dim() + 1)}
}

func (s *sloped) NoWorse(x, y judge.ID) bool { return !s.Worse(x, y) }

func (s *sloped) Worse(x, y judge.ID) bool {
	return s.Judge.Worse(x, y) || x != y && s.compare(x, y) > 0
}

func (s *sloped) Known(x, y judge.ID) int {
	if known := s.Judge.Known(x, y); known >= 0 || x == y || s.compare(x, y) <= 0 {
		return known
	}
	return 1
}

// Cone tells nobody, since this is not the user's order.
func (s *sloped) Cone(judge.ID, []judge.ID) {}

func (s *sloped) Enter(judge.Phase) {}

func (s *sloped) compare(x, y judge.ID) int {
	if order := s.e.compare(x, y); order != 0 {
		return order
	}
	return cmp.Compare(s.distance(x), s.distance(y))
}

// distance grows with that from x to the hull of the better points, and is 0 if there are
// none. Lifted to the height h, the hull spans a cone, whose distance from (x, h) is found instead.
func (s *sloped) distance(x judge.ID) float64 {
	if d, known := s.distances[x]; known {
		return d
	}
	s.Tick()
	var generators []float64
	for _, better := range s.ranked {
		if s.e.compare(better, x) >= 0 {
			break
		}
		lifted := append(s.e.way(x, better), 1)
		for i, width := range s.e.widths {
			lifted[i] /= width
		}
		numeric.Normalize(lifted)
		generators = append(generators, lifted...)
	}
	if generators != nil {
		s.projector.Reset(append(make([]float64, s.e.dim()), 1))
		s.projector.Project(generators)
		s.distances[x] = numeric.Length(s.projector.Residual)
	}
	return s.distances[x]
}
