package ranking

import (
	"slices"

	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// slight is the least product of a unit vector and a lattice vector that counts as positive.
const slight = 1e-7

// A cone is what floats have worked out about the cone of a point. It is found by
// column generation: from inside by generators, and from outside by separators.
type cone struct {
	// units holds the generators at length 1, end to end.
	units      []float64
	generators []generator
	separators []separator
	proved     map[*Target]*proof.Ray
}

// A generator leads to the point from one before it.
type generator struct {
	from   *Point
	length float64
	ray    *proof.Ray // the same for the kernel, once needed
}

// A separator is a unit vector with which no direction of the cone has a positive
// product, going by the first seen arrivals.
type separator struct {
	normal numeric.Short
	seen   int
}

// separated reports whether a separator of y shows that its cone lacks the direction d.
// It drops those that later arrivals have overturned.
func (r *Ranking) separated(y *Point, d *numeric.Short) bool {
	for i := 0; i < len(y.separators); i++ {
		s := &y.separators[i]
		if s.normal.Dot(d) <= slight {
			continue
		}
		for level := s.normal.Dot(&y.place) - slight; s.seen < len(r.arrivals); s.seen++ {
			if x := r.arrivals[s.seen]; x.rank < y.rank && s.normal.Dot(&x.place) < level {
				break
			}
		}
		if s.seen == len(r.arrivals) {
			return true
		}
		*s, y.separators = y.separators[len(y.separators)-1], y.separators[:len(y.separators)-1]
		i--
	}
	return false
}

// spans reports whether the cone of y seems to hold the direction d. If so, the
// projector's support names the generators that it takes.
func (r *Ranking) spans(y *Point, d *numeric.Short) bool {
	r.projector.Reset(d[:])
	// Each round adds a generator that y lacked, and there are finitely many.
	for !r.projector.Project(y.units) {
		v := numeric.Short(r.projector.Residual)
		numeric.Normalize(v[:])
		x := r.furthest(y, v)
		if x == nil || slices.ContainsFunc(y.generators, func(g generator) bool { return g.from == x }) {
			y.separators = append(y.separators, separator{v, len(r.arrivals)})
			return false
		}
		v.SetStep(&y.place, -1, &x.place)
		y.generators = append(y.generators, generator{from: x, length: numeric.Normalize(v[:])})
		y.units = append(y.units, v[:]...)
	}
	return true
}

// furthest returns the point before y whose generator goes furthest along normal, or nil if none goes that way.
func (r *Ranking) furthest(y *Point, normal numeric.Short) (best *Point) {
	least, places := normal.Dot(&y.place)-slight, r.places[:y.rank]
	for i := range places {
		if level := normal.Dot(&places[i]); level < least {
			best, least = r.sorted[i], level
		}
	}
	return best
}

// Prove returns the kernel's ray from y that is, or leads to, the target. It returns
// nil if the kernel does not bear the floats out.
func (r *Ranking) Prove(y *Point, t *Target) *proof.Ray {
	if ray := y.proved[t]; ray != nil {
		return ray
	}
	d := t.from(y)
	if !r.spans(y, &d) {
		return nil
	}
	// By Cramer's rule the weights are multiples of 1/volume, or of its square for a support of lower dimension.
	support, volume := slices.Clone(r.projector.Support), r.projector.Volume()
	for _, i := range support {
		volume *= y.generators[i].length
	}
	if len(support) < len(r.basis) {
		volume *= volume
	}
	rays, weights, length := make([]*proof.Ray, len(support)), make(exact.Vec, len(support)), numeric.Length(d[:])
	for at, i := range support {
		weights[at] = exact.Round(r.projector.Weights[at] * length * volume / y.generators[i].length)
	}
	for at, i := range support {
		if y.generators[i].ray == nil {
			y.generators[i].ray = y.Ray(y.At.Sub(y.generators[i].from.At))
		}
		rays[at] = y.generators[i].ray
	}
	ray := y.Combine(rays, weights, exact.Round(volume))
	want := t.vector
	if t.point {
		want = want.Sub(y.At)
	}
	if ray == nil || !ray.Is(want) {
		// The weights are too long for floats.
		generators := make([]exact.Vec, len(support))
		for at, i := range support {
			generators[at] = y.At.Sub(y.generators[i].from.At)
		}
		weights, scale := exact.Decompose(want, generators)
		if weights == nil {
			return nil
		}
		ray = y.Combine(rays, weights, scale)
	}
	if y.proved == nil {
		y.proved = map[*Target]*proof.Ray{}
	}
	y.proved[t] = ray
	return ray
}
