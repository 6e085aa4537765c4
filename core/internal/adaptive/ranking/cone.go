package ranking

import (
	"math"
	"slices"

	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

const (
	// slight is the least product of a unit vector and a lattice vector that counts.
	slight = 1e-7
	// The points just before an apex give it the widest generators, so the last window are searched first.
	window = 200
)

// A cone is what floats have worked out about the cone of a point. It is found by
// column generation: from inside by generators, and from outside by facets.
//
// It keeps a basis of generators, and walks from there towards each direction that it is
// asked about. Those are much alike, so a walk takes about three pivots. The numbers of a
// basis are whole, which makes them exact while they are short.
type cone struct {
	generators []generator
	// units holds the generators at length 1, side by side for fast scans.
	units  []numeric.Short
	facets []facet

	// basic names the generator in each place of the basis, or is -1 for a unit vector that stands in.
	basic [MaxDim]int
	// adjugate is the inverse of the basis, times its determinant.
	adjugate    [MaxDim]numeric.Short
	determinant float64
}

// A generator leads to the apex from a point that is no worse.
type generator struct {
	from   *Point
	length float64
	ray    *proof.Ray // the same for the kernel, once needed
}

// A facet is a unit vector with which no direction of the cone has a negative
// product, going by the first seen arrivals.
type facet struct {
	normal numeric.Short
	seen   int
}

// extend gives y the generator from a point, and returns its index.
func (y *Point) extend(from *Point) int {
	if y.cone == nil {
		y.cone = &cone{}
	}
	unit := y.since(&from.place)
	y.generators = append(y.generators, generator{from: from, length: numeric.Normalize(unit[:])})
	y.units = append(y.units, unit)
	return len(y.units) - 1
}

// since returns the step to y from a place.
func (y *Point) since(place *numeric.Short) (step numeric.Short) {
	step.SetStep(&y.place, -1, place)
	return step
}

// ray returns a generator of y as the kernel has it. That follows from the answers in hand.
func (y *Point) ray(i int) *proof.Ray {
	if y.generators[i].ray == nil {
		y.generators[i].ray = y.Ray(y.At.Sub(y.generators[i].from.At))
	}
	return y.generators[i].ray
}

// separating returns a facet of y that has the direction d on its far side, or nil.
func (r *Ranking) separating(y *Point, d *numeric.Short) *numeric.Short {
	if y.cone == nil {
		return nil
	}
	for i := len(y.facets) - 1; i >= 0; i-- {
		f, last := &y.facets[i], &y.facets[len(y.facets)-1]
		if !(f.normal.Dot(d) < -slight) {
			continue
		}
		if f.seen < len(r.arrivals) && r.overturned(y, f) {
			*f, y.facets = *last, y.facets[:len(y.facets)-1]
			continue
		}
		if f != last {
			// The same facet is likely to serve again, so it moves to where the scan starts.
			*f, *last = *last, *f
		}
		return &last.normal
	}
	return nil
}

// overturned reports whether a later arrival gives y a generator on the far side of a facet.
func (r *Ranking) overturned(y *Point, f *facet) bool {
	for level := f.normal.Dot(&y.place) + slight; f.seen < len(r.arrivals); f.seen++ {
		if x := r.arrivals[f.seen]; x.rank < y.rank && f.normal.Dot(&x.place) > level {
			return true
		}
	}
	return false
}

// spans is walk, but it first looks among the facets that are known.
func (r *Ranking) spans(y *Point, d *numeric.Short) (held bool, normal numeric.Short) {
	if known := r.separating(y, d); known != nil {
		return false, *known
	}
	return r.walk(y, d)
}

// walk pivots until the basis of y holds the direction d, and returns true. Or it
// returns false, with the facet that is in the way unless rounding has led it in circles.
func (r *Ranking) walk(y *Point, d *numeric.Short) (held bool, normal numeric.Short) {
	if y.cone == nil {
		y.cone = &cone{}
	}
	c, k := y.cone, len(r.basis)
	if !(0 < c.determinant && c.determinant < math.Inf(1)) {
		c.reset()
	}
	for range 8*k + 8 {
		leave := c.leaving(k, d)
		if leave < 0 {
			return true, normal
		}
		normal = c.adjugate[leave]
		numeric.Normalize(normal[:])
		enter := normal.Least(c.units, -slight)
		if enter < 0 {
			x := r.beyond(y, &normal)
			if x == nil {
				c.facets = append(c.facets, facet{normal, len(r.arrivals)})
				return false, normal
			}
			enter = y.extend(x)
		}
		step := y.since(&c.generators[enter].from.place)
		c.pivot(k, leave, enter, &step)
	}
	c.reset()
	return false, numeric.Short{}
}

func (c *cone) reset() {
	c.determinant, c.adjugate = 1, [MaxDim]numeric.Short{}
	for i := range c.basic {
		c.basic[i], c.adjugate[i][i] = -1, 1
	}
}

// leaving returns the place of the basis that does most to keep d out, or -1.
func (c *cone) leaving(k int, d *numeric.Short) int {
	leave, least := -1, -slight*c.determinant
	for i := range k {
		weight := c.adjugate[i].Dot(d)
		if c.basic[i] >= 0 {
			weight *= c.generators[c.basic[i]].length
		} else if weight > 0 {
			// A stand-in must get no weight, and may face either way.
			c.adjugate[i], weight = c.adjugate[i].Scaled(-1), -weight
		}
		if !(weight >= least) {
			leave, least = i, weight
		}
	}
	return leave
}

// beyond returns a point before y whose generator has a negative product with the normal, or nil.
func (r *Ranking) beyond(y *Point, normal *numeric.Short) *Point {
	away, near := normal.Scaled(-1), max(0, y.rank-window)
	level := away.Dot(&y.place) - slight
	if i := away.Least(r.places[near:y.rank], level); i >= 0 {
		return r.sorted[near+i]
	}
	if i := away.Least(r.places[:near], level); i >= 0 {
		return r.sorted[i]
	}
	return nil
}

// pivot swaps a generator into the basis. As in Bareiss's elimination, the divisions leave nothing over.
func (c *cone) pivot(k, leave, enter int, step *numeric.Short) {
	row := &c.adjugate[leave]
	next := -row.Dot(step)
	for i := range k {
		if i != leave {
			c.adjugate[i].SetQuotient(next, c.adjugate[i].Dot(step), row, c.determinant)
		}
	}
	*row, c.basic[leave], c.determinant = row.Scaled(-1), enter, next
	if numeric.Disturb != nil {
		numeric.Disturb(row[:k])
	}
}

// prove returns the kernel's ray from y along v, whose place is d. It returns nil if the
// kernel does not bear the floats out.
func (r *Ranking) prove(y *Point, v exact.Vec, d *numeric.Short) *proof.Ray {
	if held, _ := r.walk(y, d); !held {
		return nil
	}
	rays, weights := make([]*proof.Ray, 0, MaxDim), make(exact.Vec, 0, MaxDim)
	for i, at := range y.basic {
		if weight := y.adjugate[i].Dot(d); at >= 0 && weight >= 0.5 {
			rays, weights = append(rays, y.ray(at)), append(weights, exact.Round(weight))
		}
	}
	if ray := y.Combine(v, rays, weights, exact.Round(y.determinant)); ray != nil {
		return ray
	}
	// The weights are too long for floats. Exact ones come from the basis, or failing that from all the generators.
	var all []*proof.Ray
	var steps []exact.Vec
	for _, basic := range [2]bool{true, false} {
		for at, g := range y.generators {
			if slices.Contains(y.basic[:], at) == basic {
				all, steps = append(all, y.ray(at)), append(steps, y.At.Sub(g.from.At))
			}
		}
		if weights, scale := exact.Decompose(v, steps); weights != nil {
			return y.Combine(v, all, weights, scale)
		}
	}
	return nil
}
