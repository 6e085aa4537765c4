package verify

import (
	"math/big"

	"convic/internal/jsonread"
)

// ratOr reads a rational number, or returns nil for the given spelling of infinity.
func (r *reader) ratOr(infinity string) *big.Rat {
	if ahead := *r.Reader; ahead.Peek() == jsonread.String && ahead.Text() == infinity {
		r.Text()
		return nil
	}
	return r.Rat()
}

func (r *reader) problem() (p Problem) {
	r.Object(func(key string) {
		switch key {
		case "n":
			p.N = r.Int(1, r.dimension)
		case "rho":
			p.Radius = r.ratOr("Infinity")
		case "bigint":
			p.Bigint = r.Bool()
		case "center":
			p.Center = r.vector()
		case "bounds":
			p.Bounds = []Bound{}
			r.list(r.dimension, func() { p.Bounds = append(p.Bounds, r.bound()) })
		case "constraints":
			r.list(maxConstraints, func() { p.Constraints = append(p.Constraints, r.constraint()) })
		case "lattice":
			p.Lattice = [][]*big.Int{}
			r.list(r.dimension, func() { p.Lattice = append(p.Lattice, r.vector()) })
		default:
			r.Failf("a problem has no key %.40q", key)
		}
	}, "n", "rho")
	return p
}

func (r *reader) bound() (b Bound) {
	r.fields(func() { b.Lo = r.ratOr("-Infinity") }, func() { b.Hi = r.ratOr("Infinity") })
	return b
}

func (r *reader) constraint() (c Constraint) {
	r.Object(func(key string) {
		switch key {
		case "a":
			r.list(r.dimension, func() { c.A = append(c.A, r.Rat()) })
		case "op":
			c.Op = r.Text()
		case "b":
			c.B = r.Rat()
		default:
			r.Failf("a constraint has no key %.40q", key)
		}
	}, "a", "op", "b")
	return c
}
