package enumerate

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// prove has the kernel close a part of the region, layer by layer down to lines, which it
// takes in runs that each lie in one cone. It reports whether the kernel agreed to them all.
func (c *enumeration) prove(r *region.Region) bool {
	for r.Narrow() {
		if r.Dim() > 1 {
			layer, rest := r.Split(domain.Row{A: exact.Unit(r.Dim(), 0), B: r.Lower(0).B.Neg()})
			if r = rest; !c.prove(layer) {
				return false
			}
			continue
		}
		first, step, length := r.Origin, make(exact.Vec, len(r.Origin)), int64(1)
		if r.Dim() == 1 {
			first, step, length = r.Point(exact.Vec{r.Lower(0).B.Neg()}), r.Basis[0], int64(r.Width(0))+1
		}
		e, run := c.longestRun(small(c.region.Coordinates(first)), small(step.Products(c.region.Dual)), length)
		if run == 0 || run == length {
			return run > 0 && c.cover(r, e)
		}
		part, rest := r.Split(domain.Row{A: exact.Of(1), B: exact.New(run - 1).Sub(r.Lower(0).B)})
		if r = rest; part.Narrow() && !c.cover(part, e) {
			return false
		}
	}
	return true
}

// longestRun returns the entry whose cone holds most of p, p + step, … in a row,
// up to limit, and how many it holds.
func (c *enumeration) longestRun(p, step vec, limit int64) (best *entry, longest int64) {
	for _, e := range c.asked {
		run := int64(0)
		for e.struck && run < limit && e.cone.holds(p.sub(e.at.sub(step.times(run)))) {
			run++
		}
		if run > longest {
			best, longest = e, run
		}
	}
	return best, longest
}

// cover closes a point or a run that lies in the cone of e. Each point of a run is
// a mean of its two ends, weighted by the slack of the bound at the other end.
func (c *enumeration) cover(r *region.Region, e *entry) bool {
	at := c.point(e.at)
	if e.apex == nil {
		e.apex = r.Node.Apex(at)
		for _, x := range e.from {
			v := at.Sub(c.point(x.at))
			e.generators, e.rays = append(e.generators, v), append(e.rays, e.apex.Ray(v))
		}
	}
	cover := proof.Cover{Apex: e.apex, Scale: exact.New(1), Flats: r.Flats}
	reach := func(t exact.Vec, row *proof.Row) {
		if weights, scale := exact.Decompose(t.Sub(at), e.generators); weights != nil {
			cover.Strides = append(cover.Strides, proof.Stride{Row: row, Weight: exact.New(1), Ray: e.apex.Combine(t.Sub(at), e.rays, weights, scale)})
		}
	}
	if r.Dim() == 0 {
		reach(r.Origin, r.Node.One())
	} else {
		upper, lower := r.Upper(0), r.Lower(0)
		cover.Scale = upper.B.Add(lower.B)
		reach(r.Point(exact.Vec{lower.B.Neg()}), upper.Proof)
		reach(r.Point(exact.Vec{upper.B}), lower.Proof)
	}
	return r.Node.Cone(cover)
}
