package orthant

import (
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// An edge is one vector of a lattice basis.
type edge struct {
	step vec
	// The rest is set only while a proof is being written. dual·(t − apex) is the
	// number of steps from the apex to the point t of the domain.
	dual exact.Vec
	// row says that this number is not negative. For a fixed edge, opposite says
	// that it is not positive either.
	row, opposite proof.Ref
}

// An orthant is the set apex + Z·free + N·rays. Its edges, the fixed ones
// included, form a lattice basis, so each way of dividing it is an exact partition.
// The parts must be closed in the order in which they are returned.
type orthant struct {
	apex              vec
	free, rays, fixed []edge
}

// whole returns the orthant that is all of the chart's lattice.
func (c *chart) whole() orthant {
	k := len(c.basis)
	o := orthant{apex: make(vec, k), free: make([]edge, k)}
	for i := range o.free {
		o.free[i].step = axis(k, i)
		if c.log != nil {
			o.free[i].dual = c.dual[i]
		}
	}
	return o
}

func with(edges []edge, e edge) []edge { return append(slices.Clip(edges), e) }

// split divides the proof by whether dual·(t − apex) ≤ 0.
func (c *chart) split(dual exact.Vec, apex vec) (atMostZero, atLeastOne proof.Ref) {
	if c.log == nil {
		return proof.One, proof.One
	}
	return c.log.Split(domain.Row{A: dual, B: dual.Dot(c.locate(apex))})
}

// trisect divides o by the number of steps along its last free edge: zero, fewer, or more.
func (c *chart) trisect(o orthant) [3]orthant {
	last := len(o.free) - 1
	up, level, free := o.free[last], o.free[last], o.free[:last]
	down := edge{step: up.step.neg(), dual: up.dual.Neg()}
	level.opposite, up.row = c.split(up.dual, o.apex)
	level.row, down.row = c.split(down.dual, o.apex)
	return [3]orthant{
		{o.apex, free, o.rays, with(o.fixed, level)},
		{o.apex.plus(down.step), free, with(o.rays, down), o.fixed},
		{o.apex.plus(up.step), free, with(o.rays, up), o.fixed},
	}
}

// peel divides o into its face without the ray i, and the rest, one step further on.
func (c *chart) peel(o orthant, i int) (face, rest orthant) {
	v := o.rays[i]
	rest = orthant{apex: o.apex.plus(v.step), rays: slices.Clone(o.rays), fixed: o.fixed}
	v.opposite, rest.rays[i].row = c.split(v.dual, o.apex)
	return orthant{apex: o.apex, rays: slices.Delete(slices.Clone(o.rays), i, i+1), fixed: with(o.fixed, v)}, rest
}

// wedge divides o at the sum of its rays i and j, which replaces j in the first
// part and i in the second. The second part starts one step along j.
func (c *chart) wedge(o orthant, i, j int) (first, second orthant) {
	a, b := o.rays[i], o.rays[j]
	sum, lead := a.step.plus(b.step), b.dual.Sub(a.dual)
	moreA, moreB := c.split(lead, o.apex)
	first = orthant{apex: o.apex, rays: slices.Clone(o.rays), fixed: o.fixed}
	first.rays[i], first.rays[j] = edge{step: a.step, dual: lead.Neg(), row: moreA}, edge{step: sum, dual: b.dual, row: b.row}
	second = orthant{apex: o.apex.plus(b.step), rays: slices.Clone(o.rays), fixed: o.fixed}
	second.rays[i], second.rays[j] = edge{step: sum, dual: a.dual, row: a.row}, edge{step: b.step, dual: lead, row: moreB}
	return first, second
}

// flats returns what the proof knows of the coordinates that are fixed in o, times scale.
func (c *chart) flats(o orthant, scale exact.Int) []proof.Flat {
	flats := c.region.ScaledFlats(scale)
	for _, e := range o.fixed {
		flats = append(flats, proof.Flat{Row: e.row, Opposite: e.opposite, Vector: c.direction(e.step).Scale(scale)})
	}
	return flats
}

// part returns the part of the chart's region that lies in o, which has no free edge.
func (c *chart) part(o orthant) *region.Region {
	edges := slices.Concat(o.rays, o.fixed)
	basis := make([]exact.Vec, len(edges))
	for i, e := range edges {
		basis[i] = c.direction(e.step)
	}
	part := c.region.Clone()
	for i, dual := range duals(c.region, basis) {
		level := dual.Dot(c.locate(o.apex))
		part.Impose(region.Row{Row: domain.Row{A: dual.Neg(), B: level.Neg()}, Ref: edges[i].row})
		if i >= len(o.rays) {
			part.Impose(region.Row{Row: domain.Row{A: dual, B: level}, Ref: edges[i].opposite})
		}
	}
	return part
}
