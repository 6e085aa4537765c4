package orthant

import (
	"convic/core/internal/adaptive/descent"
	"math"

	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// maxQuiet is how often in a row an orthant is split on the strength of the ranking
// alone, which costs time but no questions. At 8, corners take half as many questions again.
const maxQuiet = 32

// A gallop ranks the midpoints between the apex and some points drawn from the best, of which
// there are midpointPool for each dimension. Eight midpoints do no better than three.
const midpoints, midpointPool = 3, 16

// gallopFrom is the number of own cones in a row that must fail before a slope is suspected.
const gallopFrom = 3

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
	apex, rays := r.Position(o.apex), o.targets()
	y, lacked := r.Nearest(apex, rays, o.hint)
	if o.hint = y; y != nil && lacked == 0 {
		strides := append(make([]proof.Stride, 0, len(rays)+1), proof.Stride{Row: o.node.One(), Weight: one, Ray: r.Prove(y, apex)})
		for i, ray := range rays {
			strides = append(strides, proof.Stride{Row: o.rays[i].row, Weight: one, Ray: r.Prove(y, ray)})
		}
		return o.node.Cone(proof.Cover{Apex: y.Apex, Scale: one, Strides: strides, Flats: o.flats})
	}
	if y != nil && o.quiet < maxQuiet {
		o.quiet++
		o.guide = guide{lacked, func(v exact.Vec) bool { return r.Holds(y, r.Direction(v)) }}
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
	if o.failures++; o.failures >= gallopFrom && o.ranks() {
		o.gallop(lacked)
	}
	o.quiet, o.guide = 0, guide{lacked, func(v exact.Vec) bool { return y.Ray(v) != nil }}
	return lacked == 0 && o.node.Cone(proof.Cover{Apex: y, Scale: one, Strides: strides, Flats: o.flats})
}

// gallop ranks points whose cones cover a slope, so that it does not cost a question a step.
// A midpoint between the apex and a good point looks out over it, and the bottom along
// a lacked ray looks back up it.
func (o *Orthant) gallop(lacked uint64) {
	for range midpoints {
		t := o.apex.Add(o.ranking.Pick(midpointPool*len(o.Basis), o.random)).Sub(o.At.Scale(exact.New(2))).Products(o.dual)
		for i, c := range t {
			t[i] = c.Add(exact.New(o.random.Int64N(2))).Floor(exact.New(2))
		}
		o.ranking.Add(o.At.Combine(t, o.Basis))
	}
	for i, e := range o.rays {
		if lacked&(1<<i) != 0 {
			bottom := descent.Line(o.region, o.judge, o.apex, e.step)
			for _, t := range []exact.Vec{bottom.Sub(e.step), bottom, bottom.Add(e.step)} {
				o.ranking.Add(t)
			}
		}
	}
}
