package lattice

// This file checks arguments and converts between math/big and exact.Int, which
// is much faster on the small numbers that most bases hold.

import (
	"errors"
	"fmt"
	"math/big"

	"convic/internal/exact"
)

var (
	one = exact.New(1)
	two = exact.New(2)
)

// A point is the rational vector num/den, with den > 0.
type point struct {
	num exact.Vec
	den exact.Int
}

func whole(v exact.Vec) point { return point{v, one} }

func (p point) minus(v exact.Vec) point { return point{p.num.Step(p.den.Neg(), v), p.den} }

func (p point) rats() []*big.Rat {
	entries := make([]*big.Rat, len(p.num))
	for i, x := range p.num {
		entries[i] = ratio(x, p.den)
	}
	return entries
}

func ratio(num, den exact.Int) *big.Rat { return new(big.Rat).SetFrac(num.Big(), den.Big()) }

// nearest returns num/den rounded to the nearest integer, for den > 0.
func nearest(num, den exact.Int) exact.Int { return num.Add(num).Add(den).Floor(den.Add(den)) }

// apply returns the product of each row with v.
func apply(rows []exact.Vec, v exact.Vec) exact.Vec {
	products := make(exact.Vec, len(rows))
	for i, row := range rows {
		products[i] = row.Dot(v)
	}
	return products
}

func transpose(rows []exact.Vec, width int) []exact.Vec {
	columns := make([]exact.Vec, width)
	for j := range columns {
		columns[j] = make(exact.Vec, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}

func wrongLength(name string, got, want int) error {
	return fmt.Errorf("lattice: %s has length %d, want %d", name, got, want)
}

func nilEntry(name string, i int) error { return fmt.Errorf("lattice: %s[%d] is nil", name, i) }

func readVector(name string, v Vector, length int) (exact.Vec, error) {
	if len(v) != length {
		return nil, wrongLength(name, len(v), length)
	}
	for i, entry := range v {
		if entry == nil {
			return nil, nilEntry(name, i)
		}
	}
	return exact.FromBigs(v), nil
}

func readMatrix(name string, m Matrix, width int) ([]exact.Vec, error) {
	rows := make([]exact.Vec, len(m))
	for i := range m {
		row, err := readVector(fmt.Sprintf("%s[%d]", name, i), m[i], width)
		if err != nil {
			return nil, err
		}
		rows[i] = row
	}
	return rows, nil
}

// widthOf returns the length of the first row, which the others must share.
func widthOf(m Matrix) int {
	if len(m) == 0 {
		return 0
	}
	return len(m[0])
}

func writeMatrix(rows []exact.Vec) Matrix {
	m := make(Matrix, len(rows))
	for i, row := range rows {
		m[i] = row.Bigs()
	}
	return m
}

func readForm(form Matrix, dim int) ([]exact.Vec, error) {
	if form == nil {
		return nil, nil
	}
	if len(form) != dim {
		return nil, wrongLength("form", len(form), dim)
	}
	rows, err := readMatrix("form", form, dim)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		for j := range i {
			if row[j].Cmp(rows[j][i]) != 0 {
				return nil, fmt.Errorf("lattice: form is not symmetric at [%d][%d]", i, j)
			}
		}
	}
	// Sylvester's criterion: the leading minors are the unit vectors' Gram determinants.
	if _, ok := span(exact.Identity(dim), rows, dim); !ok {
		return nil, errors.New("lattice: form is not positive definite")
	}
	return rows, nil
}

func readSystem(a Matrix, b Vector, unknowns int) ([]exact.Vec, exact.Vec, error) {
	rows, err := readMatrix("a", a, unknowns)
	if err != nil {
		return nil, nil, err
	}
	sides, err := readVector("b", b, len(a))
	return rows, sides, err
}

func readPoint(name string, entries []*big.Rat, dim int) (point, error) {
	if len(entries) != dim {
		return point{}, wrongLength(name, len(entries), dim)
	}
	for i, entry := range entries {
		if entry == nil {
			return point{}, nilEntry(name, i)
		}
	}
	num, den := exact.FromRats(entries)
	return point{num, den}, nil
}

// readBall checks a ball and returns its centre.
func readBall(ball Ball, dim int) (point, error) {
	if ball.RadiusSquared == nil || ball.RadiusSquared.Sign() < 0 {
		return point{}, errors.New("lattice: ball.RadiusSquared is nil or negative")
	}
	return readPoint("ball.Center", ball.Center, dim)
}
