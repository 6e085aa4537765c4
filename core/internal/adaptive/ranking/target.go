package ranking

import (
	"math"

	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A Target is a direction or a point, which remembers the cones that hold it.
type Target struct {
	point bool
	// Local holds its coordinates in the ranking's basis, and place as many of them as fit.
	Local []float64
	place numeric.Short
	// known has a bit for each point, by arrival. Cones grow, so a bit of lacks can go out of date.
	known []verdicts
	// sector limits the cones that a point is tried on.
	sector *sector
	// ray is its latest proof, from the point by.
	by  *Point
	ray *proof.Ray
}

type verdicts struct{ lacks, holds uint64 }

// A key names a target with no coordinate beyond ±1. Only those come up in many orthants.
type key [MaxDim + 1]int8

func (r *Ranking) local(t exact.Vec) []float64 { return t.Sub(r.origin).Products(r.dual).Floats() }

// Direction returns the target of a step.
func (r *Ranking) Direction(step exact.Vec) *Target {
	return r.target(step.Products(r.dual).Floats(), false)
}

// Position returns the target of a point.
func (r *Ranking) Position(t exact.Vec) *Target { return r.target(r.local(t), true) }

// Sum returns the target of t plus the direction u. A cone that holds both holds
// their sum. One that lacks two directions is taken to lack their sum too.
func (r *Ranking) Sum(t, u *Target) *Target {
	local := make([]float64, 0, MaxDim)
	for i, x := range t.Local {
		local = append(local, x+u.Local[i])
	}
	sum := r.target(local, t.point)
	if len(sum.known) == 0 && len(t.known) > 0 {
		r.grow(sum)
		sum.sector = t.sector
		for i := range min(len(t.known), len(u.known)) {
			if sum.known[i].holds = t.known[i].holds & u.known[i].holds; !t.point {
				sum.known[i].lacks = t.known[i].lacks & u.known[i].lacks
			}
		}
	}
	return sum
}

func (r *Ranking) target(local []float64, point bool) *Target {
	var name key
	short := len(local) <= MaxDim
	for i := 0; short && i < len(local); i++ {
		name[i], short = int8(local[i]), math.Abs(local[i]) <= 1
	}
	if point {
		name[MaxDim] = 1
	}
	if short && r.targets[name] != nil {
		return r.targets[name]
	}
	t := &Target{point: point}
	copy(t.place[:], local)
	if t.Local = append(t.place[:0], local...); short {
		r.targets[name] = t
	}
	return t
}

// grow makes room for a verdict on every point.
func (r *Ranking) grow(t *Target) {
	if words := (len(r.arrivals) + 63) / 64; len(t.known) < words {
		t.known = append(t.known, make([]verdicts, words-len(t.known))...)
	}
}

// from returns the direction that the cone of y must hold.
func (t *Target) from(y *Point) (d numeric.Short) {
	if d = t.place; t.point {
		d.SetStep(&d, -1, &y.place)
	}
	return d
}

// HoldsSum reports whether the cone of y seems to hold the sum of two directions.
func (r *Ranking) HoldsSum(y *Point, t, u *Target) bool {
	var d numeric.Short
	d.SetStep(&t.place, 1, &u.place)
	held, _ := r.spans(y, &d)
	return held
}

// Prove returns the kernel's ray from y that is, or leads to, the target whose vector
// is v. It returns nil if the kernel does not bear the floats out.
func (r *Ranking) Prove(y *Point, t *Target, v exact.Vec) *proof.Ray {
	if t.by != y {
		d := t.from(y)
		if t.point {
			v = v.Sub(y.At)
		}
		t.by, t.ray = y, r.prove(y, v, &d)
	}
	return t.ray
}
