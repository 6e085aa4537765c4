package lattice

import (
	"errors"

	"convic/internal/exact"
)

// A Solution holds all integer solutions of a linear system: Point plus any
// integer combination of the rows of Kernel, which are independent.
type Solution struct {
	Point  Vector
	Kernel Matrix
}

var errNoEquation = errors.New("lattice: a has no rows, so the number of unknowns is unknown")

// Solve returns the integer solutions of a·x = b, or ErrEmpty. Each row of a is
// an equation, and there must be at least one. The kernel is in Hermite form;
// for short vectors, pass it to New and reduce it.
func Solve(a Matrix, b Vector) (*Solution, error) {
	if len(a) == 0 {
		return nil, errNoEquation
	}
	rows, sides, err := readSystem(a, b, widthOf(a))
	if err != nil {
		return nil, err
	}
	x, kernel, ok := solve(rows, sides, widthOf(a))
	if !ok {
		return nil, ErrEmpty
	}
	return &Solution{x.Bigs(), writeMatrix(kernel)}, nil
}

// solve reduces (−b | 0) by the lattice of all (a·x | x). The left part of what
// remains is zero exactly when the right part is a solution.
func solve(a []exact.Vec, b exact.Vec, unknowns int) (x exact.Vec, kernel []exact.Vec, ok bool) {
	m := len(a)
	form := echelon(transpose(a, unknowns))
	for _, row := range form {
		if row[:m].IsZero() {
			kernel = append(kernel, row[m:])
		}
	}
	rest := append(b.Neg(), make(exact.Vec, unknowns)...)
	reduceBy(rest, form)
	return rest[m:], kernel, rest[:m].IsZero()
}

// IsSolution reports whether s holds exactly the integer solutions of a·x = b.
// A nil s claims that there are none.
func IsSolution(a Matrix, b Vector, s *Solution) (bool, error) {
	if len(a) == 0 {
		return false, errNoEquation
	}
	n := widthOf(a)
	rows, sides, err := readSystem(a, b, n)
	if err != nil {
		return false, err
	}
	image := generate(transpose(rows, n), len(rows))
	if s == nil {
		return !image.contains(sides), nil
	}
	x, err := readVector("Point", s.Point, n)
	if err != nil || !apply(rows, x).Equal(sides) {
		return false, nil
	}
	kernel, err := readMatrix("Kernel", s.Kernel, n)
	if err != nil || len(kernel) != n-image.Rank() {
		return false, nil
	}
	for _, v := range kernel {
		if !apply(rows, v).IsZero() {
			return false, nil
		}
	}
	// k rows are a basis of the integer points of their span exactly when their
	// columns generate all of Z^k.
	k := len(kernel)
	return generate(transpose(kernel, n), k).containsAll(exact.Identity(k)), nil
}

// generate returns the lattice of the integer combinations of any vectors.
func generate(vectors []exact.Vec, dim int) *Lattice {
	rows := echelon(vectors)
	for i, row := range rows {
		rows[i] = row[:dim]
	}
	l, _ := span(rows, nil, dim) // It stops at the zero rows, which come last.
	return l
}
