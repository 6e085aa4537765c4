package iqp

// What a centre proves, and the basis that it suggests.

import (
	"math"
	"slices"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// combine sets the cut to the combination of the constraints whose normal is
// tau·gradient + Hessian·d. follow(d) must have been called. Each weight is the first-order
// change of weight/slack along d, and a quadric is touched where its bend supplies the rest.
func (b *barrier) combine(tau float64, d []float64) {
	b.cut.reset()
	for i := range b.terms {
		c := &b.terms[i]
		share := tau + c.slope/c.slack
		if c.quadric == nil {
			b.cut.add(share*c.weight/c.slack, c.Row)
			continue
		}
		z := slices.Clone(b.u[:len(d)])
		addScaled(z, 1/share, d)
		b.cut.addTangent(share*c.weight/c.slack, c.quadric, z)
	}
}

// refutes reports whether the multipliers after a Newton step prove the region empty.
func (b *barrier) refutes(step []float64) bool {
	n := len(b.scale)
	b.follow(step[:n], step[n])
	b.combine(1, step[:n])
	return b.cut.room(b.lo, b.hi) < 0
}

// extent narrows lo and hi, which bound a·y, by the cuts whose normals are ±a.
func (b *barrier) extent(a exact.Vec, lo, hi exact.Int) (exact.Int, exact.Int) {
	e, exponent := b.linear(a)
	inverse := slices.Clone(e)
	b.solve(inverse)
	d := make([]float64, len(e))
	ends := [2]exact.Int{hi, lo.Neg()}
	for side, end := range ends {
		// The bound is about tau·Σ weight. So tau is as small as keeps the multipliers positive, or
		// else as balances that sum against the loss from touching a quadric far away.
		b.follow(inverse, 0)
		tau := 0.0
		for i := range b.terms {
			c := &b.terms[i]
			need := math.Sqrt(c.bend/c.slack*c.weight/float64(len(b.terms)+len(e))) - c.slope/c.slack
			tau = max(tau, need/max(1+numeric.Dot(c.A, b.newton)/c.slack, 0.5))
		}
		copy(d, inverse)
		addScaled(d, tau, b.newton)
		b.follow(d, 0)
		b.combine(tau, d)
		if most := math.Ldexp(b.cut.most(e, b.lo, b.hi), exponent); math.Abs(most) <= math.MaxFloat64 {
			if bound := exact.Round(math.Floor(most)); bound.Cmp(end) < 0 {
				ends[side] = bound
			}
		}
		for j := range e {
			e[j], inverse[j] = -e[j], -inverse[j]
		}
	}
	return ends[1].Neg(), ends[0]
}

// A box round a simplex, from these cuts, has fewer than looseBits bits a coordinate to spare.
// A basis whose box grows by more was spoilt by rounding.
const looseBits = 8

// reshape gives the region a basis that is reduced in the Hessian's norm, so that its last
// coordinates are those in which it is thinnest, and the box that the centre proves.
func (b *barrier) reshape(r *Region, tick func()) {
	n := r.Dim()
	vectors := numeric.Matrix(n, n)
	for j, v := range vectors {
		addScaled(v[:j+1], b.unit[j], b.lower[j])
	}
	change := numeric.Reduce(vectors, tick)
	duals := exact.Identity(n)
	if change != nil {
		duals = change.Dual
	}
	lo, hi := make(exact.Vec, n), make(exact.Vec, n)
	for j, a := range duals {
		tick()
		lo[j], hi[j] = r.Range(a)
		lo[j], hi[j] = b.extent(a, lo[j], hi[j])
	}
	if change == nil {
		r.Lo, r.Hi = lo, hi
	} else if (&Region{Lo: lo, Hi: hi}).bits() < r.bits()+float64(looseBits*n) {
		r.rebase(*change, lo, hi, tick)
	}
}
