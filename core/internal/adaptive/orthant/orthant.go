// Package orthant proves a guessed minimum with questions about its neighbourhood
// alone, so that the cost does not depend on the radius.
//
// It divides the lattice around the guess into up to 3^k orthants. One is closed when it lies
// beyond a wall of the domain (wall.go), in a cone (cone.go) or in several of those together
// (planes.go), and is otherwise split (free.go, split.go). As the splits mount up, the guess
// (guess.go) is reviewed (review.go) and the judge's own walls are sought (faces.go).
// A layer whose minimum lies far from the guess gets a centre of its own (centre.go).
package orthant

import (
	"slices"

	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// An edge is one vector of a lattice basis.
type edge struct {
	// dual·(t − apex) is the number of steps from the apex to the point t.
	step, dual exact.Vec
	// row says of a ray that this number is not negative.
	row *proof.Row
	// target is the step as the ranking knows it, once needed.
	target *ranking.Target
}

func (e edge) reversed() edge { return edge{step: e.step.Neg(), dual: e.dual.Neg()} }

// An Orthant is the set apex + Z·free + N·rays. Its edges and the vectors of its flats
// form a lattice basis, so each way of splitting it is an exact partition.
type Orthant struct {
	*guess
	node       *proof.Node
	apex       exact.Vec
	free, rays []edge
	flats      []proof.Flat
	// position is the apex as the ranking knows it, once needed.
	position *ranking.Target

	// centred says that the apex needs no second look along the free edges.
	centred bool
	// depth counts the splits since the last free edge went, quiet those since the last question,
	// failures the own cones that have been tried on the way, and peels those since the last wedge.
	depth, quiet, failures, peels int
	// hint is the ranked point whose cone guided the last split.
	hint *ranking.Point
	// escape is a point that the planes have failed to take.
	escape exact.Vec
	// guide is left by a cone or a wall that came close to closing the orthant.
	guide guide
}

// part returns a copy of o at a node under its own, with rays that may be changed.
func (o *Orthant) part(node *proof.Node, apex exact.Vec) *Orthant {
	return &Orthant{
		guess: o.guess, node: node, apex: apex, free: o.free, flats: o.flats,
		rays:  append(make([]edge, 0, len(o.rays)+1), o.rays...),
		depth: o.depth, quiet: o.quiet, failures: o.failures, hint: o.hint, peels: o.peels,
	}
}

// positioned returns the target of the apex.
func (o *Orthant) positioned() *ranking.Target {
	if o.position == nil {
		o.position = o.ranking.Position(o.apex)
	}
	return o.position
}

// targets appends those of the rays to a slice.
func (o *Orthant) targets(targets []*ranking.Target) []*ranking.Target {
	for i := range o.rays {
		if o.rays[i].target == nil {
			o.rays[i].target = o.ranking.Direction(o.rays[i].step)
		}
		targets = append(targets, o.rays[i].target)
	}
	return targets
}

// Sliver returns the part of the guess's region that lies in o, to be closed in another
// way. That is dear, so the budget has room for only 8k.
func (o *Orthant) Sliver() *region.Region {
	o.budget -= fullBudget(len(o.Basis)) / float64(8*len(o.Basis))
	r := o.region.At(o.node)
	for _, flat := range o.flats[len(r.Flats):] {
		r.Impose(flat.Row).Impose(flat.Opposite)
	}
	for _, e := range o.rays {
		r.Impose(e.row)
	}
	return r
}

// duals returns the dual of a basis, given the dual of another basis of the same lattice.
func duals(other, basis []exact.Vec) []exact.Vec {
	duals := slices.Clone(other)
	for p, b := range basis {
		// Euclid's algorithm on the unused functionals leaves one that is ±1 on b.
		for i := p + 1; i < len(duals); i++ {
			for !duals[i].Dot(b).IsZero() {
				if duals[i].Dot(b).Sign() < 0 {
					duals[i] = duals[i].Neg()
				}
				duals[p], duals[i] = duals[i], duals[p].Step(duals[p].Dot(b).Floor(duals[i].Dot(b)).Neg(), duals[i])
			}
		}
		duals[p] = duals[p].Scale(duals[p].Dot(b))
		for i := range p {
			duals[i] = duals[i].Step(duals[i].Dot(b).Neg(), duals[p])
		}
	}
	return duals
}
