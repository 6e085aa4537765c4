package explore

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

// golden is the share of a bracket's longer side at which a golden-section search looks next.
const golden = 0.382

// lineSearch returns the best point that a golden-section search finds along an axis
// through x. Its bracket starts at the nearest points on that line that are no better,
// so it compares far points first, and small ledges do not mislead it.
func (e *Explorer) lineSearch(j judge.Judge, x judge.ID, axis int) judge.ID {
	c := e.of(x)[axis]
	// The ends lie so many steps below and above x, and are either known to be no better or outside.
	ends := [2]float64{c.Add(e.region.Lower(axis).B).Float() + 1, e.region.Upper(axis).B.Sub(c).Float() + 1}
	for _, other := range e.ledger.Evaluated() {
		if way := e.way(x, other); way[axis] != 0 && floats.Norm(way, 1) == math.Abs(way[axis]) {
			side := int(math.Copysign(0.5, way[axis]) + 0.5)
			ends[side] = min(ends[side], math.Abs(way[axis]))
		}
	}
	for max(ends[0], ends[1]) > 1 {
		side := 0
		if ends[1] > ends[0] {
			side = 1
		}
		steps := math.Max(math.Round(golden*ends[side]), 1)
		t := j.At(x).Step(exact.Round(steps*float64(2*side-1)), e.region.Basis[axis])
		if e.domain.Contains(t) && j.Worse(x, j.Point(t)) {
			x, ends[side], ends[1-side] = j.Point(t), ends[side]-steps, steps
		} else {
			ends[side] = steps
		}
	}
	return x
}
