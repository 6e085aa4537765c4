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
	// generators holds, end to end, the unit vector from each of from to the point.
	generators []float64
	from       []*Point
	rays       []*proof.Ray // the same for the kernel, once needed
	separators []separator
	proved     map[*Target]*proof.Ray
}

// A separator is a unit vector with which no direction of the cone has a positive
// product, going by the first seen arrivals.
type separator struct {
	normal []float64
	seen   int
}

// separated reports whether a separator of y shows that its cone lacks the direction d.
// It drops those that later arrivals have overturned.
func (r *Ranking) separated(y *Point, d []float64) bool {
	for i := 0; i < len(y.separators); i++ {
		s := &y.separators[i]
		if numeric.Dot(d, s.normal) <= slight {
			continue
		}
		if s.seen < len(r.arrivals) {
			level := numeric.Dot(s.normal, y.place) - slight
			if slices.ContainsFunc(r.arrivals[s.seen:], func(x *Point) bool { return x.rank < y.rank && numeric.Dot(s.normal, x.place) < level }) {
				y.separators = slices.Delete(y.separators, i, i+1)
				i--
				continue
			}
		}
		s.seen = len(r.arrivals)
		y.separators[0], *s = *s, y.separators[0]
		return true
	}
	return false
}

// spans reports whether the cone of y seems to hold the direction d. If so, the
// projector's support names the generators that it takes.
func (r *Ranking) spans(y *Point, d []float64) bool {
	r.projector.Reset(d)
	// Each round adds a generator that y lacked, and there are finitely many.
	for !r.projector.Project(y.generators) {
		normal := r.projector.Residual
		numeric.Normalize(r.scratch[:copy(r.scratch, normal)])
		x := r.steepest(y, r.scratch)
		if x == nil || slices.Contains(y.from, x) {
			y.separators = append(y.separators, separator{slices.Clone(r.scratch), len(r.arrivals)})
			return false
		}
		for j, c := range x.place {
			r.scratch[j] = y.place[j] - c
		}
		numeric.Normalize(r.scratch)
		y.generators, y.from, y.rays = append(y.generators, r.scratch...), append(y.from, x), append(y.rays, nil)
	}
	return true
}

// steepest returns the point before y whose generator leans most along normal, or nil if none does.
func (r *Ranking) steepest(y *Point, normal []float64) (best *Point) {
	k, level, top := len(normal), numeric.Dot(normal, y.place), 0.0
	for i := range y.rank {
		place := r.places[i*k:][:k]
		if gain := level - numeric.Dot(normal, place); gain > slight {
			size := 0.0
			for j, c := range place {
				size += (y.place[j] - c) * (y.place[j] - c)
			}
			if gain*gain > top*size {
				best, top = r.sorted[i], gain*gain/size
			}
		}
	}
	return best
}

// Prove returns the kernel's ray from y that is, or leads to, the target. It returns
// nil if exact arithmetic does not bear the floats out.
func (r *Ranking) Prove(y *Point, t *Target) *proof.Ray {
	if ray := y.proved[t]; ray != nil {
		return ray
	}
	d := t.local
	if t.point {
		d = d.Sub(y.local)
	}
	if !r.spans(y, d.Floats()) {
		return nil
	}
	var rays []*proof.Ray
	var generators []exact.Vec
	for _, i := range slices.Clone(r.projector.Support) {
		if y.rays[i] == nil {
			y.rays[i] = y.Ray(y.At.Sub(y.from[i].At))
		}
		rays, generators = append(rays, y.rays[i]), append(generators, y.local.Sub(y.from[i].local))
	}
	weights, scale := exact.Decompose(d, generators)
	if weights == nil {
		return nil
	}
	if y.proved == nil {
		y.proved = map[*Target]*proof.Ray{}
	}
	y.proved[t] = y.Combine(rays, weights, scale)
	return y.proved[t]
}
