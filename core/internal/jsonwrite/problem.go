package jsonwrite

import (
	"math/big"

	"convic/internal/exact"
)

// A Problem describes a domain in the user's own terms.
type Problem struct {
	Center      exact.Vec     // has all n coordinates
	Radius      *big.Rat      // nil when there is no ball
	Bounds      [][2]*big.Rat // a nil end is infinite
	Constraints []Constraint
	Lattice     []exact.Vec // nil for all integer points
}

// A Constraint reads A·x Op B, where Op is "<=", ">=" or "=".
type Constraint struct {
	A  []*big.Rat
	Op string
	B  *big.Rat
}

// Problem writes the members of p, without braces, leaving out those at their defaults.
func (w *Writer) Problem(p Problem) *Writer {
	w.Text(`"n":`).Index(len(p.Center)).Text(`,"rho":`).rationalOr("Infinity", p.Radius)
	if !p.Center.IsZero() {
		w.Text(`,"center":`).Vector(p.Center)
	}
	if len(p.Bounds) > 0 {
		w.Text(`,"bounds":`).Array(len(p.Bounds), func(i int) {
			lo, hi := p.Bounds[i][0], p.Bounds[i][1]
			w.Text("[").rationalOr("-Infinity", lo).Text(",").rationalOr("Infinity", hi).Text("]")
		})
	}
	if len(p.Constraints) > 0 {
		w.Text(`,"constraints":`).Array(len(p.Constraints), func(i int) {
			c := p.Constraints[i]
			w.Text(`{"a":`).Array(len(c.A), func(j int) { w.Rational(c.A[j]) })
			w.Text(`,"op":"` + c.Op + `","b":`).Rational(c.B).Text("}")
		})
	}
	if p.Lattice != nil {
		w.Text(`,"lattice":`).Array(len(p.Lattice), func(i int) { w.Vector(p.Lattice[i]) })
	}
	return w
}

func (w *Writer) rationalOr(infinity string, x *big.Rat) *Writer {
	if x == nil {
		return w.Text(`"` + infinity + `"`)
	}
	return w.Rational(x)
}
