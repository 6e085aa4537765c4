// Package orthant proves a guessed minimum with questions about its neighbourhood
// alone, so that the cost does not depend on the radius.
//
// It trisects the lattice around the guess into 3^k orthants. One is closed when it lies
// beyond a wall of the domain (wall.go) or in a cone (cone.go), and is otherwise split in
// two (split.go). The guess is reviewed as the splits mount up (guess.go), and a
// layer whose minimum lies far from it gets a centre of its own (centre.go).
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

// An Orthant is the set apex + Z·free + N·rays. Its edges and the vectors of its flats
// form a lattice basis, so each way of splitting it is an exact partition.
type Orthant struct {
	*guess
	node       *proof.Node
	apex       exact.Vec
	free, rays []edge
	flats      []proof.Flat

	// centred says that the apex needs no second look along the free edges.
	centred bool
	// depth counts the splits since the last free edge went, quiet those since the last
	// question, and failures the own cones that have been tried on the way.
	depth, quiet, failures int
	// hint is the ranked point whose cone guided the last split.
	hint *ranking.Point
	// guide is left by a cone or a wall that came close to closing the orthant.
	guide guide
}

// part returns a copy of o at a node under its own, with rays that may be changed.
func (o *Orthant) part(node *proof.Node, apex exact.Vec) *Orthant {
	return &Orthant{
		guess: o.guess, node: node, apex: apex, free: o.free, flats: o.flats,
		rays:  append(make([]edge, 0, len(o.rays)+1), o.rays...),
		depth: o.depth, quiet: o.quiet, failures: o.failures, hint: o.hint,
	}
}

// targets returns those of the rays.
func (o *Orthant) targets() []*ranking.Target {
	targets := make([]*ranking.Target, len(o.rays))
	for i := range o.rays {
		if o.rays[i].target == nil {
			o.rays[i].target = o.ranking.Direction(o.rays[i].step)
		}
		targets[i] = o.rays[i].target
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
