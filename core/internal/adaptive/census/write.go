package census

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// write logs the proof for a part of the region, in which the coordinates before
// axis are fixed. It takes the part layer by layer, down to lines.
func (c *census) write(r *region.Region, axis int) {
	if axis == r.Dim()-1 {
		c.writeLine(r)
		return
	}
	for r.Width(axis) > 0 {
		layer, rest := r.Split(domain.Row{A: exact.Unit(r.Dim(), axis), B: r.Lower(axis).B.Neg()})
		c.write(r.Clone().Restrict(layer), axis+1)
		r.Restrict(rest)
	}
	c.write(r, axis+1)
}

// writeLine trims a line to the domain, and takes off runs that each lie in one cone.
func (c *census) writeLine(r *region.Region) {
	for r.Fit() {
		first, last := ends(r)
		if r.Exclude(first) || r.Exclude(last) {
			continue
		}
		p, q := small(c.region.Coordinates(first)), small(c.region.Coordinates(last))
		step := units[c.region.Dim()-1]
		length := q.sub(p).dot(step) + 1
		apex, run := c.longestRun(p, step, length)
		if run == length {
			c.cover(r, apex)
			return
		}
		head, rest := r.Split(domain.Row{A: exact.Of(1), B: exact.New(run - 1).Sub(r.Lower(0).B)})
		if part := r.Clone().Restrict(head); part.Fit() {
			c.cover(part, apex)
		}
		r.Restrict(rest)
	}
}

// ends returns the first and the last point of a region that is a line or a point.
func ends(r *region.Region) (first, last exact.Vec) {
	if r.Dim() == 0 {
		return r.Origin, r.Origin
	}
	return r.Point(exact.Vec{r.Lower(0).B.Neg()}), r.Point(exact.Vec{r.Upper(0).B})
}

// longestRun returns the entry whose cone holds most of p, p + step, … in a row,
// up to limit, and how many it holds.
func (c *census) longestRun(p, step vec, limit int64) (apex *entry, longest int64) {
	for _, e := range c.relied {
		run := int64(0)
		for run < limit && e.cone.holds(p.sub(e.at.sub(step.times(run)))) {
			run++
		}
		if run > longest {
			apex, longest = e, run
		}
	}
	if apex == nil {
		panic("census: a point lies in no cone")
	}
	return apex, longest
}

// cover closes a run that lies in the cone of apex. Each of its points is a mean
// of the two ends, weighted by the slack of the bound at the other end.
func (c *census) cover(r *region.Region, apex *entry) {
	cover := proof.Cover{Apex: apex.id, From: ids(apex.from), Scale: one}
	generators := make([]vec, len(apex.from))
	for i, x := range apex.from {
		generators[i] = apex.at.sub(x.at)
	}
	first, last := ends(r)
	points, rows, length := []exact.Vec{first}, []proof.Ref{proof.One}, one
	if r.Dim() == 1 {
		points, rows = append(points, last), []proof.Ref{r.Upper(0).Ref, r.Lower(0).Ref}
		length = r.Upper(0).B.Add(r.Lower(0).B)
	}
	for end, t := range points {
		weights, scale := decompose(small(c.region.Coordinates(t)).sub(apex.at), generators)
		if scale == 0 {
			panic("census: a point lies outside its cone")
		}
		// Bring both ends to one denominator.
		for i := range cover.Rays {
			cover.Rays[i].Weight = cover.Rays[i].Weight.Mul(exact.New(scale))
		}
		for i, weight := range weights {
			if weight != 0 {
				cover.Rays = append(cover.Rays, proof.Ray{Row: rows[end], Index: i, Weight: exact.New(weight).Mul(cover.Scale)})
			}
		}
		cover.Scale = cover.Scale.Mul(exact.New(scale))
	}
	cover.Scale = cover.Scale.Mul(length)
	cover.Flats = r.ScaledFlats(cover.Scale)
	r.Log.Cone(cover)
}

// decompose returns weights ≥ 0 and a scale > 0 with scale·v = Σ weights[i]·generators[i],
// or a scale of 0 if there are none. Independent generators suffice (Carathéodory), so it
// tries Cramer's rule on each basis made of generators and of unit vectors that get no weight.
func decompose(v vec, generators []vec) (weights []int64, scale int64) {
	all := append(units[:len(units):len(units)], generators...)
	allowed := func(i int, weight int64) bool { return weight == 0 || weight > 0 && i >= len(units) }
	for i := len(all) - 1; i >= 0; i-- {
		for j := i - 1; j >= 0; j-- {
			for k := j - 1; k >= 0; k-- {
				a, b, c := all[i], all[j], all[k]
				scale = volume(a, b, c)
				sign := max(-1, min(scale, 1))
				x, y, z := sign*volume(v, b, c), sign*volume(a, v, c), sign*volume(a, b, v)
				if sign != 0 && allowed(i, x) && allowed(j, y) && allowed(k, z) {
					weights = make([]int64, len(all))
					weights[i], weights[j], weights[k] = x, y, z
					return weights[len(units):], sign * scale
				}
			}
		}
	}
	return nil, 0
}

// volume returns the determinant of three vectors.
func volume(a, b, c vec) int64 {
	return a.dot(vec{b.y*c.z - b.z*c.y, b.z*c.x - b.x*c.z, b.x*c.y - b.y*c.x})
}
