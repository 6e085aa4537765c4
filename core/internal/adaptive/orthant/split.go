package orthant

import (
	"math"
	"math/bits"
	"slices"

	"convic/core/internal/adaptive/descent"
	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// BenchmarkStrategies shows the effect of a change to these.
const (
	// maxDepth is how often an orthant is split before it counts as a sliver.
	// A sliver is dear, and a ridge of slope 1/m takes m wedges.
	maxDepth = 2000
	// Peels alone would follow a ridge for ever. So after maxPeels in a row comes a wedge, whether the guide holds it or not.
	maxPeels = 3
	// leapFrom is the number of own cones that must fail on the way to an orthant before a slope is suspected.
	leapFrom = 8
	// lookaheadWorth is the squared length that a wedge may gain to suit its second part. That saves a quarter of the splits.
	lookaheadWorth = 100
)

// A guide is a cone or a wall that takes in the apex of an orthant, but not all its rays.
type guide struct {
	// lacked has a bit set for each ray that it does not take in.
	lacked uint64
	// holds reports whether it takes in the sum of two rays.
	holds func(a, b edge) bool
}

func (o *Orthant) fix(row, opposite *proof.Row, step exact.Vec) {
	o.flats = append(slices.Clip(o.flats), proof.Flat{Row: row, Opposite: opposite, Vector: step})
}

// splittable reports whether o has a guide and is no sliver.
func (o *Orthant) splittable() bool { return o.guide.lacked != 0 && o.depth < maxDepth }

// divide splits o by whether dual·(t − apex) ≤ 0. The second part starts one step further on.
func (o *Orthant) divide(dual, step exact.Vec) (first, second *Orthant) {
	o.depth++
	o.splits++
	atMost, over := o.node.Split(dual, dual.Dot(o.apex))
	first, second = o.part(atMost, o.apex), o.part(over, o.apex.Add(step))
	first.position = o.position
	return first, second
}

// Leap closes the part of o that lies on a long slope down the one ray that its own cone lacks, and
// returns the rest. Seen from the foot of the slope, that part is in an orthant with the ray reversed.
func (o *Orthant) Leap() []*Orthant {
	if !o.splittable() || o.quiet > 0 || o.failures < leapFrom || bits.OnesCount64(o.guide.lacked) > 1 || !o.region.Domain.Contains(o.apex) {
		return nil
	}
	i := bits.TrailingZeros64(o.guide.lacked)
	v := o.rays[i]
	foot := descent.Line(o.region, o.judge, o.apex, v.step)
	if v.dual.Dot(foot.Sub(o.apex)).Float() < shortSlope {
		return nil
	}
	o.depth++
	last := foot.Sub(v.step)
	before, after := o.node.Split(v.dual, v.dual.Dot(last))
	slope, rest := o.part(before, last), o.part(after, foot)
	slope.rays[i] = v.reversed()
	slope.rays[i].row, rest.rays[i].row = before.Row(), after.Row()
	if !slope.OwnCone() {
		return nil
	}
	return []*Orthant{rest}
}

// A lookahead is the cone that comes nearest to the second part of a split along one ray.
type lookahead struct {
	position *ranking.Target
	hint     *ranking.Point
	lacked   uint64
}

// A pair is a ray that the guide holds and one that it lacks. The least cost is tried first.
type pair struct {
	held, lacked int
	cost         float64
}

// pairs appends those of o. Their cost is the squared length of their sum. But the second part of a wedge
// loses the ray that was held, so those come first whose held ray is lacked by that part's own guide.
func (o *Orthant) pairs(pairs []pair, ahead *[ranking.MaxDim]lookahead) []pair {
	targets := o.targets(make([]*ranking.Target, 0, ranking.MaxDim))
	for j, v := range targets {
		if o.guide.lacked&(1<<j) == 0 {
			continue
		}
		var next lookahead
		if o.ranks() {
			next.position = o.ranking.Sum(o.positioned(), v)
			next.hint, next.lacked = o.ranking.Nearest(next.position, targets, 1<<j, nil)
			ahead[j] = next
		}
		for i, u := range targets {
			if o.guide.lacked&(1<<i) == 0 {
				cost := numeric.Dot(u.Local, u.Local) + 2*numeric.Dot(u.Local, v.Local) + numeric.Dot(v.Local, v.Local)
				pairs = append(pairs, pair{i, j, cost - lookaheadWorth*float64(next.lacked>>i&1)})
			}
		}
	}
	return pairs
}

// Wedge splits o at the sum of a ray that the guide holds and one that it lacks: the
// first such sum that it holds. This is a step of the Stern–Brocot tree.
func (o *Orthant) Wedge() []*Orthant {
	if !o.splittable() {
		return nil
	}
	var ahead [ranking.MaxDim]lookahead
	pairs := o.pairs(make([]pair, 0, 16), &ahead)
	for range pairs {
		p := &pairs[0]
		for i := range pairs {
			if pairs[i].cost < p.cost {
				p = &pairs[i]
			}
		}
		p.cost = math.Inf(1)
		a, b := o.rays[p.held], o.rays[p.lacked]
		if o.peels < maxPeels && !o.guide.holds(a, b) {
			continue
		}
		o.peels = 0
		sum, target, lead := a.step.Add(b.step), o.ranking.Sum(a.target, b.target), b.dual.Sub(a.dual)
		// The first part has at least as many steps along a as along b.
		first, second := o.divide(lead, b.step)
		first.rays[p.held], first.rays[p.lacked] = edge{a.step, lead.Neg(), first.node.Row(), a.target}, edge{sum, b.dual, b.row, target}
		second.rays[p.held], second.rays[p.lacked] = edge{sum, a.dual, a.row, target}, edge{b.step, lead, second.node.Row(), b.target}
		if o.ranks() {
			second.position, second.hint = ahead[p.lacked].position, ahead[p.lacked].hint
		}
		return []*Orthant{first, second}
	}
	return nil
}

// Peel splits o into its face without a ray that the guide lacks, and the rest, one step along that ray.
func (o *Orthant) Peel() []*Orthant {
	if !o.splittable() {
		return nil
	}
	o.peels++
	i := bits.TrailingZeros64(o.guide.lacked)
	v := o.rays[i]
	face, rest := o.divide(v.dual, v.step)
	face.fix(v.row, face.node.Row(), v.step)
	face.rays, rest.rays[i].row = slices.Delete(face.rays, i, i+1), rest.node.Row()
	return []*Orthant{face, rest}
}
