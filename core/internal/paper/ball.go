package paper

import (
	"math/big"

	"convic/internal/exact"
	"convic/lattice"
)

// A ball is an ellipsoid in the shape that lattice algebra needs: the set of y
// with norm(den·y − center) ≤ bound, where norm is given by a matrix.
type ball struct {
	form   []exact.Vec
	center exact.Vec
	den    exact.Int
	bound  exact.Int
}

// ballOf returns a section's ball in the coordinates of its basis. Rounding the
// bound down loses no integer point, whose norm is an integer. The bound stays
// positive, so that the ball has a volume.
func ballOf(part *lattice.Section) *ball {
	center, err := part.Lattice.Coordinates(part.Ball.Center)
	check(err)
	b := &ball{form: fromBigs(part.Lattice.Gram())}
	b.center, b.den = exact.FromRats(center)
	b.bound = exact.Max(one, floorOfProduct(part.Ball.RadiusSquared, square(b.den)))
	return b
}

func (b *ball) norm(v exact.Vec) exact.Int { return v.Dot(apply(b.form, v)) }

// lattice returns the span of basis, measured by the ball's form.
func (b *ball) lattice(basis []exact.Vec) *lattice.Lattice {
	l, err := lattice.New(bigs(basis), bigs(b.form))
	check(err)
	return l
}

// shrunk returns the ball with its radius divided by k.
func (b *ball) shrunk(k exact.Int) lattice.Ball {
	center := make([]*big.Rat, len(b.center))
	for i, c := range b.center {
		center[i] = new(big.Rat).SetFrac(c.Big(), b.den.Big())
	}
	radiusSquared := new(big.Rat).SetFrac(b.bound.Big(), square(b.den.Mul(k)).Big())
	return lattice.Ball{Center: center, RadiusSquared: radiusSquared}
}
