package noise

import (
	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// A chart gives the domain integer coordinates in which its equalities are solved
// and a box fits it well, however thin or slanted it is.
type chart struct {
	domain *domain.Domain
	region *region.Region
	n      int
	// half is half the box's width. Floats are in these units.
	half []float64
	// known holds two points of the domain, or its only one.
	known []exact.Vec
	// edges[i][j] is how far the user's coordinate i moves with a unit of coordinate j.
	edges [][]float64
	// least and most bound the user's coordinates.
	least, most exact.Vec
}

func newChart(d *domain.Domain, inside exact.Vec, tick func()) *chart {
	c := &chart{domain: d, region: region.Whole(d, nil, tick), known: []exact.Vec{inside}}
	if !c.region.Fit() {
		return c
	}
	other := another(c.region.At(c.region.Node), inside)
	if other == nil {
		return c
	}
	c.n, c.known = c.region.Dim(), append(c.known, other)
	c.edges = numeric.Matrix(len(d.Center), c.n)
	for j, b := range c.region.Basis {
		c.half = append(c.half, (c.region.Width(j)+1)/2)
		for i, entry := range d.Offset(b) {
			c.edges[i][j] = entry.Float() * c.half[j]
		}
	}
	for i := range d.Center {
		tick()
		low, high := c.extent(i)
		c.least, c.most = append(c.least, low), append(c.most, high)
	}
	return c
}

// another returns a point of the domain in r other than t, or nil, by branching.
func another(r *region.Region, t exact.Vec) exact.Vec {
	if !r.Fit() {
		return nil
	}
	middle := make(exact.Vec, r.Dim())
	if r.Dim() > 0 {
		middle = r.Nearest(r.Shape().Center)
	}
	if p := r.Point(middle); !p.Equal(t) && r.Domain.Contains(p) {
		return p
	}
	if r.Dim() == 0 {
		return nil
	}
	// The origin is the middle of the box, rounded down, so both parts are smaller.
	below, above := r.Split(domain.Row{A: exact.Unit(r.Dim(), r.Thinnest())})
	for _, part := range []*region.Region{below, above} {
		if p := another(part, t); p != nil {
			return p
		}
	}
	return nil
}

// margin is how far, in steps, the body reaches beyond the domain's rows. The
// outermost settings then get their fair share of it, and still round inward.
const margin = 0.49

// body returns the domain in floats, measured from the point with the given coordinates.
func (c *chart) body(origin exact.Vec) *body {
	r, d := c.region, c.domain
	b := &body{chart: c, origin: origin, radius: 1}
	for j, half := range c.half {
		b.low = append(b.low, -(r.Lower(j).B.Add(origin[j]).Float()+margin)/half)
		b.high = append(b.high, (r.Upper(j).B.Sub(origin[j]).Float()+margin)/half)
		b.middle = append(b.middle, (r.Shape().Center[j]-origin[j].Float())/half)
	}
	at := r.Point(origin)
	for _, row := range d.Rows {
		local := domain.Row{A: make(exact.Vec, c.n), B: row.B.Sub(row.A.Dot(at))}
		for j, vector := range r.Basis {
			local.A[j] = row.A.Dot(vector)
		}
		local = local.Tight()
		normal, top := make([]float64, c.n), 0.0
		for j, a := range local.A {
			normal[j] = a.Float() * c.half[j]
			top += a.Float() * r.Upper(j).B.Sub(origin[j]).Float() * float64(max(a.Sign(), 0))
			top += a.Float() * r.Lower(j).B.Add(origin[j]).Float() * float64(min(a.Sign(), 0))
		}
		if length := floats.Norm(normal, 2); top > local.B.Float() && length > 0 {
			floats.Scale(1/length, normal)
			b.walls = append(b.walls, wall{normal: normal, bound: (local.B.Float() + margin) / length})
		}
	}
	if d.Ball {
		offset, size := d.Offset(at), d.RadiusSquared.Float()+margin
		room := d.RadiusSquared.Sub(offset.Dot(offset)).Float() + margin
		ball := wall{normal: make([]float64, c.n), bound: room / size / 2, bend: numeric.Matrix(c.n, c.n)}
		for j, vector := range r.Basis {
			ball.normal[j] = offset.Dot(d.Offset(vector)).Float() / size * c.half[j]
			for k := range c.n {
				for _, edge := range c.edges {
					ball.bend[j][k] += edge[j] * edge[k] / size
				}
			}
		}
		b.walls = append(b.walls, ball)
	}
	normal := make([]float64, c.n)
	for _, w := range b.walls {
		if excess := w.excess(b.middle, normal); w.bend == nil {
			b.radius = min(b.radius, max(-excess, 0.05))
		}
	}
	return b
}

// extent returns bounds on the user's coordinate i.
func (c *chart) extent(i int) (low, high exact.Int) {
	d, r := c.domain, c.region
	var reach [2]exact.Int
	for side, sign := range exact.Of(-1, 1) {
		a := d.Pull(exact.Unit(len(d.Center), i).Scale(sign))
		reach[side] = a.Dot(r.Origin)
		for j, vector := range r.Basis {
			rise := a.Dot(vector)
			reach[side] = reach[side].Add(exact.Max(rise.Mul(r.Upper(j).B), rise.Neg().Mul(r.Lower(j).B)))
		}
		if d.Ball {
			reach[side] = lesser(reach[side], d.RadiusSquared.Sqrt())
		}
		for _, row := range d.Rows {
			if row.A.Scale(a.Content()).Equal(a) {
				reach[side] = lesser(reach[side], row.B.Mul(a.Content()))
			}
		}
	}
	return d.Center[i].Sub(reach[0]), d.Center[i].Add(reach[1])
}
