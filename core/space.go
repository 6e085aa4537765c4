package core

import (
	"context"
	"math/big"

	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/internal/exact"
	"convic/lattice"
)

// A space is a problem restated in lattice coordinates, with the way there and back.
type space struct {
	*domain.Domain
	terms jsonwrite.Problem
	// sources holds, for each row, the coordinate of its bound, or n plus the index of its constraint.
	sources []int
	// Where there is a Basis, it spans reduced, and coordinate i of the point x is
	// dual[i]·(x − Center)/scale. Only some runs need those, so round works them out.
	reduced *lattice.Lattice
	dual    []exact.Vec
	scale   exact.Int
}

func newSpace(terms jsonwrite.Problem) (*space, error) {
	n := len(terms.Center)
	s := &space{Domain: &domain.Domain{Dim: n, Center: terms.Center}, terms: terms}
	if terms.Lattice != nil {
		if err := s.setLattice(terms.Lattice); err != nil {
			return nil, err
		}
	}
	if rho := terms.Radius; rho != nil {
		above, below := exact.FromBig(rho.Num()), exact.FromBig(rho.Denom())
		s.Ball, s.RadiusSquared = true, above.Mul(above).Floor(below.Mul(below))
	}
	for i, bound := range terms.Bounds {
		for side, sign := range [2]int64{-1, 1} {
			if end := bound[side]; end != nil {
				u := exact.Unit(n, i).Scale(exact.FromBig(end.Denom()))
				s.addRow(i, sign, u, exact.FromBig(end.Num()))
			}
		}
	}
	for i, c := range terms.Constraints {
		whole, _ := exact.FromRats(append([]*big.Rat{c.B}, c.A...))
		if Op(c.Op) != AtLeast {
			s.addRow(n+i, 1, whole[1:], whole[0])
		}
		if Op(c.Op) != AtMost {
			s.addRow(n+i, -1, whole[1:], whole[0])
		}
	}
	return s, nil
}

// setLattice takes a reduced basis of the lattice, so that coordinates stay as
// small as distances, and floats can tell its vectors apart.
func (s *space) setLattice(vectors []exact.Vec) error {
	s.Dim, s.Basis = len(vectors), []exact.Vec{}
	if s.Dim == 0 {
		return nil
	}
	basis := make(lattice.Matrix, s.Dim)
	for i, v := range vectors {
		basis[i] = v.Bigs()
	}
	l, err := lattice.New(basis, nil)
	if err != nil {
		w := new(jsonwrite.Writer)
		w.Array(s.Dim, func(i int) { w.Vector(vectors[i]) })
		return badArgument("lattice", "is %.200s, but its vectors must be linearly independent", w.Bytes)
	}
	if s.reduced, err = l.LLL(context.Background()); err != nil {
		return err
	}
	for _, v := range s.reduced.Basis() {
		s.Basis = append(s.Basis, exact.FromBigs(v))
	}
	return nil
}

func (s *space) findDual() {
	n := len(s.Center)
	dual := make([]*big.Rat, s.Dim*n)
	for j := range n {
		unit := make([]*big.Rat, n)
		for i := range unit {
			unit[i] = new(big.Rat)
		}
		unit[j].SetInt64(1)
		column, err := s.reduced.Coordinates(unit)
		if err != nil {
			panic(err) // only a vector of the wrong length is refused
		}
		for i, entry := range column {
			dual[i*n+j] = entry
		}
	}
	var whole exact.Vec
	for whole, s.scale = exact.FromRats(dual); len(whole) > 0; whole = whole[n:] {
		s.dual = append(s.dual, whole[:n])
	}
}

// addRow adds sign·u·x ≤ sign·v.
func (s *space) addRow(source int, sign int64, u exact.Vec, v exact.Int) {
	k := exact.New(sign)
	s.sources = append(s.sources, source)
	s.Rows = append(s.Rows, domain.Row{A: s.Pull(u).Scale(k), B: v.Sub(u.Dot(s.Center)).Mul(k)}.Tight())
}

// round returns the coordinates of a lattice point near x, which is x itself if that is one.
func (s *space) round(x exact.Vec) exact.Vec {
	offset := x.Sub(s.Center)
	if s.Basis == nil {
		return offset
	}
	if len(s.dual) < s.Dim {
		s.findDual()
	}
	t, half := make(exact.Vec, s.Dim), s.scale.Floor(exact.New(2))
	for i, dual := range s.dual {
		t[i] = dual.Dot(offset).Add(half).Floor(s.scale)
	}
	return t
}

// locate returns the coordinates of x, and whether it is a point of the lattice.
func (s *space) locate(x exact.Vec) (exact.Vec, bool) {
	t := s.round(x)
	return t, s.Basis == nil || s.Point(t).Equal(x)
}

// export returns the user's point for the coordinates t. It overwrites scratch,
// which has as many entries as Center.
func (s *space) export(t, scratch exact.Vec) Point {
	if s.Basis == nil {
		return pointOf(scratch.SetStep(s.Center, exact.New(1), t))
	}
	copy(scratch, s.Center)
	for i, b := range s.Basis {
		scratch.SetStep(scratch, t[i], b)
	}
	return pointOf(scratch)
}
