package orthant

import (
	"math"

	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// maxQuiet is how often in a row an orthant is split on the strength of the ranking
// alone, which costs time but no questions. At 8, corners take half as many questions again.
// A lacked ray counts as one more for each longRay steps, since it leads away from all that is ranked.
const maxQuiet, longRay = 32, 5

// ranks reports whether the ranking is in use for o. It saves questions and costs time,
// the more so the higher the dimension, so it waits for trouble and for 3^(k−6) splits a leaf.
func (o *Orthant) ranks() bool {
	if k := len(o.Basis); !o.ranked && o.troubles > 0 && k <= ranking.MaxDim {
		o.ranked = o.splits > o.leaves*math.Pow(3, float64(k-6))
	}
	return o.ranked && len(o.free) == 0
}

// RankedCone closes o if it lies in the cone of a ranked point. Failing that, the
// cone that comes nearest becomes the guide. It asks nothing.
func (o *Orthant) RankedCone() bool {
	if !o.ranks() {
		return false
	}
	r := o.ranking
	apex, rays := o.positioned(), o.targets(make([]*ranking.Target, 0, ranking.MaxDim))
	y, lacked := r.Nearest(apex, rays, 0, o.hint)
	if o.hint = y; y != nil && lacked == 0 {
		strides := append(make([]proof.Stride, 0, ranking.MaxDim+1), proof.Stride{Row: o.node.One(), Weight: one, Ray: r.Prove(y, apex, o.apex)})
		for i, ray := range rays {
			strides = append(strides, proof.Stride{Row: o.rays[i].row, Weight: one, Ray: r.Prove(y, ray, o.rays[i].step)})
		}
		return o.node.Cone(proof.Cover{Apex: y.Apex, Scale: one, Strides: strides, Flats: o.flats})
	}
	if y != nil && o.quiet < maxQuiet {
		o.quiet++
		for i, ray := range rays {
			if lacked&(1<<i) != 0 {
				o.quiet += int(min(numeric.Length(ray.Local)/longRay, maxQuiet))
			}
		}
		o.guide = guide{lacked, func(a, b edge) bool { return r.HoldsSum(y, a.target, b.target) }}
	}
	return false
}

// OwnCone closes o by the cone at its apex, if apex − v ⪯ apex for each ray v and for both
// directions of each free edge. Failing that, this cone becomes the guide. It declines if there is one.
func (o *Orthant) OwnCone() bool {
	if o.guide.lacked != 0 {
		return false
	}
	y := o.node.Apex(o.apex)
	if y == nil {
		return false
	}
	var strides []proof.Stride
	for _, e := range o.free {
		var ways [2]*proof.Ray
		for i, v := range [2]exact.Vec{e.step, e.step.Neg()} {
			if ways[i] = y.Ray(v); ways[i] == nil {
				return false
			}
		}
		// The number of steps is the slack of its lower bound, less that slack at the apex.
		lower := o.region.Bound(e.dual.Neg())
		slack := lower.Inequality().B.Add(e.dual.Dot(o.apex))
		strides = append(strides,
			proof.Stride{Row: lower, Weight: one, Ray: ways[0]},
			proof.Stride{Row: o.node.One(), Weight: slack.Abs(), Ray: ways[max(slack.Sign(), 0)]})
	}
	if o.ranks() {
		o.hint = o.ranking.Add(o.apex)
	}
	var lacked uint64
	strides = append(make([]proof.Stride, 0, len(o.rays)), strides...)
	for i, e := range o.rays {
		ray := y.Ray(e.step)
		if strides = append(strides, proof.Stride{Row: e.row, Weight: one, Ray: ray}); ray == nil {
			lacked |= 1 << i
		} else if o.ranks() {
			o.ranking.Add(o.apex.Sub(e.step))
		}
	}
	o.failures++
	o.quiet, o.guide = 0, guide{lacked, func(a, b edge) bool { return y.Ray(a.step.Add(b.step)) != nil }}
	return lacked == 0 && o.node.Cone(proof.Cover{Apex: y, Scale: one, Strides: strides, Flats: o.flats})
}
