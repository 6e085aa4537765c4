package core

import (
	"fmt"
	"math/big"

	"convic/core/internal/jsonwrite"
	"convic/internal/exact"
)

// The limits of a problem.
const (
	maxConstraints = 1000
	// reachBits bounds the radius, and with it every distance that floats must steer by.
	reachBits = 256
	// numberBits admits the decimal spelling of every float64.
	numberBits = 2048
)

var maxReach = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), reachBits))

func badArgument(field, format string, args ...any) error {
	return &ArgumentError{field, fmt.Sprintf(format, args...)}
}

// terms checks the problem, and returns a copy of it with the defaults filled in.
func (p Problem) terms() (jsonwrite.Problem, error) {
	var terms jsonwrite.Problem
	for _, copyPart := range []func(*jsonwrite.Problem) error{
		p.copyBall, p.copyBounds, p.copyConstraints, p.copyLattice,
	} {
		if err := copyPart(&terms); err != nil {
			return terms, err
		}
	}
	return terms, nil
}

func (p Problem) copyBall(terms *jsonwrite.Problem) (err error) {
	if terms.Radius, err = copyNumber("rho", p.Radius); err != nil {
		return err
	}
	if rho := p.Radius; rho != nil && (rho.Sign() < 0 || rho.Cmp(maxReach) > 0) {
		return badArgument("rho", "is %s, but must be from 0 to 2^%d", show(rho), reachBits)
	}
	terms.Center = make(exact.Vec, p.N)
	if p.Center != (Point{}) {
		terms.Center, err = copyVector("center", p.Center, p.N, numberBits)
	}
	return err
}

func (p Problem) copyBounds(terms *jsonwrite.Problem) error {
	if p.Bounds == nil && p.Radius == nil {
		return badArgument("rho", "is Infinity, which needs bounds with all ends finite")
	}
	if p.Bounds == nil {
		return nil
	}
	if err := checkLength("bounds", len(p.Bounds), p.N); err != nil {
		return err
	}
	terms.Bounds = make([][2]*big.Rat, p.N)
	for i, bound := range p.Bounds {
		center := new(big.Rat).SetInt(terms.Center[i].Big())
		for side, end := range [2]*big.Rat{bound.Lo, bound.Hi} {
			field := fmt.Sprintf("bounds[%d][%d]", i, side)
			var err error
			if terms.Bounds[i][side], err = copyNumber(field, end); err != nil {
				return err
			}
			if p.Radius != nil {
				continue
			}
			if end == nil {
				return badArgument("rho", "is Infinity, which needs bounds with all ends finite, but %s is not", field)
			}
			if away := new(big.Rat).Sub(end, center); away.Abs(away).Cmp(maxReach) > 0 {
				return badArgument(field, "is %s, but must lie within 2^%d of the center when rho is Infinity", show(end), reachBits)
			}
		}
	}
	return nil
}

func (p Problem) copyConstraints(terms *jsonwrite.Problem) error {
	if len(p.Constraints) > maxConstraints {
		return badArgument("constraints", "has %d entries, but the limit is %d", len(p.Constraints), maxConstraints)
	}
	for i, c := range p.Constraints {
		field := fmt.Sprintf("constraints[%d]", i)
		if err := checkLength(field+".a", len(c.A), p.N); err != nil {
			return err
		}
		if c.Op != AtMost && c.Op != AtLeast && c.Op != Equal {
			return badArgument(field+".op", "is %.40q, but must be %q, %q or %q", c.Op, AtMost, AtLeast, Equal)
		}
		numbers := append(append([]*big.Rat(nil), c.A...), c.B)
		for j, number := range numbers {
			name := field + ".b"
			if j < p.N {
				name = fmt.Sprintf("%s.a[%d]", field, j)
			}
			if number == nil {
				return badArgument(name, "is nil, but must be a number")
			}
			var err error
			if numbers[j], err = copyNumber(name, number); err != nil {
				return err
			}
		}
		terms.Constraints = append(terms.Constraints, jsonwrite.Constraint{A: numbers[:p.N], Op: string(c.Op), B: numbers[p.N]})
	}
	return nil
}

func (p Problem) copyLattice(terms *jsonwrite.Problem) (err error) {
	if len(p.Lattice) > p.N {
		return badArgument("lattice", "has %d vectors, but no more than n = %d can be linearly independent", len(p.Lattice), p.N)
	}
	if p.Lattice != nil {
		terms.Lattice = make([]exact.Vec, len(p.Lattice))
	}
	for i, vector := range p.Lattice {
		if terms.Lattice[i], err = copyVector(fmt.Sprintf("lattice[%d]", i), vector, p.N, reachBits+1); err != nil {
			return err
		}
	}
	return nil
}

func checkLength(field string, length, n int) error {
	if length != n {
		return badArgument(field, "has length %d, but n is %d", length, n)
	}
	return nil
}

// copyNumber returns a copy of x, which may be nil.
func copyNumber(field string, x *big.Rat) (*big.Rat, error) {
	if x == nil {
		return nil, nil
	}
	if bits := max(x.Num().BitLen(), x.Denom().BitLen()); bits > numberBits {
		return nil, badArgument(field, "has %d bits, but the limit is %d", bits, numberBits)
	}
	return new(big.Rat).Set(x), nil
}

func copyVector(field string, p Point, n, maxBits int) (exact.Vec, error) {
	v := p.vec()
	for i, entry := range v {
		if bits := entry.Big().BitLen(); bits > maxBits {
			return nil, badArgument(fmt.Sprintf("%s[%d]", field, i), "has %d bits, but the limit is %d", bits, maxBits)
		}
	}
	return v, checkLength(field, len(v), n)
}

// show spells x as the user is likely to have typed it.
func show(x *big.Rat) string {
	text := new(jsonwrite.Writer).Rational(x).Bytes
	if text[0] == '"' {
		text = text[1 : len(text)-1]
	}
	return string(text)
}
