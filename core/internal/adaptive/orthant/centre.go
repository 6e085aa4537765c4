package orthant

import (
	"convic/core/internal/adaptive/descent"
	"convic/internal/exact"
)

const (
	// A slope of up to shortSlope steps is cheaper to cover by splits than to descend.
	// So is one of up to longSlope, if the cones around the guess reach it or a wall makes it.
	shortSlope, longSlope = 3, 1000
	// A descent can stop short, so the apex gets a few.
	maxRecentrings = 3
	// Each pass over a plateau goes two steps further in.
	plateauPasses = 4
)

// Plateau moves the apex of a whole orthant away from the edges of a plateau. A point that ties
// with both its neighbours along each edge has a cone that holds everything.
func (o *Orthant) Plateau() {
	for pass, moved := 0, len(o.free) == len(o.Basis); moved && pass < plateauPasses; pass++ {
		moved = false
		for _, e := range o.free {
			y, v := o.node.Apex(o.apex), e.step
			behind, ahead := y.Ray(v) != nil, y.Ray(v.Neg()) != nil
			if ahead {
				v = v.Neg()
			}
			for stride := int64(2); stride > 0 && behind != ahead; stride-- {
				if y.Ray(v.Scale(exact.New(2*stride))) != nil {
					o.apex, moved = o.apex.Step(exact.New(-stride), v), true
					break
				}
			}
		}
	}
}

// Recentre moves the apex to the best point along the free edges, if a long slope leads
// away from it. That leaves the orthant the same set. It is what proves an order
// whose layers each have their minimum in a place of their own.
func (o *Orthant) Recentre() {
	for try := 0; try < maxRecentrings && !o.centred && len(o.rays) > 0 && len(o.free) > 0; try++ {
		from, dual := descent.Guess{At: o.apex}, []exact.Vec(nil)
		for _, e := range o.free {
			from.Basis, dual = append(from.Basis, e.step), append(dual, e.dual)
		}
		length := o.slope(from)
		if length == 0 {
			return
		}
		o.recentred = true
		found := descent.Find(o.region, o.judge, from, length)
		shift, y := found.At.Sub(o.apex), o.node.Apex(found.At)
		o.apex, o.free, dual = found.At, nil, duals(dual, found.Basis)
		// A ray that does not hold at the new apex is sheared to come from where it did. The last
		// one then comes from the best point of the layer before, so it needs no test.
		for i, e := range o.rays {
			holds := func(v exact.Vec) bool { return y != nil && y.Ray(v) != nil }
			if sheared := e.step.Add(shift); !holds(e.step) && (i == len(o.rays)-1 || holds(sheared)) {
				o.rays[i].step = sheared
				for j, d := range dual {
					dual[j] = d.Step(d.Dot(shift).Neg(), e.dual)
				}
			}
		}
		for i, b := range found.Basis {
			o.free = append(o.free, edge{step: b, dual: dual[i]})
		}
	}
}

// slope returns the length of a slope from the apex that is worth descending, or 0.
func (o *Orthant) slope(from descent.Guess) float64 {
	for v, steps := range descent.Slopes(o.region, o.judge, from) {
		if length := steps.Float(); length > longSlope {
			return length
		} else if length > shortSlope && !o.walled && o.region.Domain.Contains(o.apex) {
			// No cone from the layer before reaches a slope whose foot is worse than that layer is on the far side.
			foot, far := o.apex.Step(steps, v), o.apex.Sub(o.rays[len(o.rays)-1].step).Step(steps.Neg(), v)
			if y := o.node.Apex(foot); y == nil || !o.region.Domain.Contains(far) || y.Ray(foot.Sub(far)) != nil {
				return length
			}
		}
	}
	return 0
}
