package explore

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/judge"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

const (
	// screenedUpTo is the highest dimension in which the cones of a few points cover much.
	screenedUpTo = 4
	// screenTries is how many draws are screened for one point.
	screenTries = 4
	// The cones are at the nearest nearBudget·n² points, from the best one in goodShare of those.
	nearBudget, goodShare = 10, 3
)

// A cone is apex + cone{apex − x}, over good points x, with unit generators end to end.
type cone struct {
	apex       []float64
	generators []float64
}

// alongWall returns a way to draw points that would be worth trying if the good points
// near Best were those of a convic function. Where Best lies against a cliff, that leaves
// a sliver along its foot, which plain draws would seldom hit.
func (e *Explorer) alongWall() func() exact.Vec {
	best, n := e.ledger.Best(), e.dim()
	near := slices.Clone(e.ledger.Evaluated())
	distances := make(map[judge.ID]float64, len(near))
	for _, x := range near {
		distances[x] = e.distance(best, x)
	}
	slices.SortStableFunc(near, func(x, y judge.ID) int { return cmp.Compare(distances[x], distances[y]) })
	near = near[:min(len(near), nearBudget*n*n)]
	slices.SortStableFunc(near, e.compare)
	good := near[:max(len(near)/goodShare, 1)]
	if n > screenedUpTo {
		return e.along(good)
	}

	cones := make([]cone, len(near))
	for i, apex := range near {
		cones[i].apex = e.way(best, apex)
		for _, x := range good[:min(i, len(good))] {
			ray := e.way(x, apex)
			numeric.Normalize(ray)
			cones[i].generators = append(cones[i].generators, ray...)
		}
	}
	draw, projector := e.along(good), numeric.NewProjector(n)
	return func() exact.Vec {
		for range screenTries {
			t := draw()
			if t == nil || e.evaluated(e.ledger.Point(t)) {
				continue
			}
			way, target := e.way(best, e.ledger.Point(t)), make([]float64, n)
			at := slices.IndexFunc(cones, func(c cone) bool {
				projector.Reset(floats.SubTo(target, way, c.apex))
				return projector.Project(c.generators)
			})
			if at < 0 {
				return t
			}
			// The cone that held one draw is likely to hold the next.
			cones[at], cones[at/2] = cones[at/2], cones[at]
		}
		return nil
	}
}
