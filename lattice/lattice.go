// Package lattice does exact algebra on integer lattices: LLL and
// Korkin–Zolotarev reduction under any positive definite form, shortest and
// closest vectors, the Hermite normal form, integer solutions of Ax = b, and the
// lattice points that a ball shares with an affine subspace.
//
// No step uses floating point, so entries may have any size. Each algorithm
// comes with a predicate, named Is…, that checks a result. A predicate is false
// for a malformed result, and reports an error only for a malformed question.
//
// Vectors are rows. Arguments are never changed or kept, and results belong to
// the caller. A Lattice is immutable and safe for concurrent use.
//
// Calls that can run long take a context, poll its Err method and return that
// error. LLL takes polynomial time; the others that take a context are
// exponential in the rank.
package lattice

import (
	"errors"
	"fmt"
	"math/big"

	"convic/internal/exact"
)

// A Vector is a point with integer coordinates.
type Vector = []*big.Int

// A Matrix is a list of rows of one length.
type Matrix = [][]*big.Int

// A Ball holds the points whose squared distance from Center, under the form of
// the lattice it is used with, is at most RadiusSquared.
type Ball struct {
	Center        []*big.Rat
	RadiusSquared *big.Rat
}

// ErrEmpty is the result of Solve and Section when they prove that no point exists.
var ErrEmpty = errors.New("lattice: no integer point satisfies the conditions")

// A Lattice is the set of integer combinations of a basis, with a quadratic form
// that measures lengths. The zero value is not usable; call New.
type Lattice struct {
	dim  int         // of the surrounding space
	form []exact.Vec // nil for the Euclidean form
	basis
}

// New returns the lattice spanned by the rows of basis, which must be linearly
// independent. There may be fewer rows than columns, or none.
//
// The squared length of x is x·form·xᵀ, for a symmetric, positive definite form.
// A nil form gives Euclidean lengths. Clear the denominators of a rational form:
// scaling changes neither reduced bases nor shortest and closest vectors.
func New(basis, form Matrix) (*Lattice, error) {
	dim := len(form)
	if len(basis) > 0 {
		dim = len(basis[0])
	}
	rows, err := readMatrix("basis", basis, dim)
	if err != nil {
		return nil, err
	}
	metric, err := readForm(form, dim)
	if err != nil {
		return nil, err
	}
	l, ok := span(rows, metric, dim)
	if !ok {
		return nil, fmt.Errorf("lattice: basis[%d] is zero or a combination of the rows before it", l.Rank())
	}
	return l, nil
}

// Rank returns the number of basis vectors.
func (l *Lattice) Rank() int { return len(l.rows) }

// Basis returns the basis vectors.
func (l *Lattice) Basis() Matrix { return writeMatrix(l.rows) }

// Gram returns the scalar products of the basis vectors under the form.
func (l *Lattice) Gram() Matrix {
	gram := make(Matrix, l.Rank())
	for i, row := range l.rows {
		gram[i] = apply(l.rows, l.covector(row)).Bigs()
	}
	return gram
}

// Coordinates returns the weights with which the basis vectors add up to point,
// or to its orthogonal projection if it lies outside their span.
func (l *Lattice) Coordinates(point []*big.Rat) ([]*big.Rat, error) {
	p, err := readPoint("point", point, l.dim)
	if err != nil {
		return nil, err
	}
	weights, _ := l.decompose(p)
	return weights.rats(), nil
}

// Contains reports whether v is a point of the lattice.
func (l *Lattice) Contains(v Vector) bool {
	x, err := readVector("v", v, l.dim)
	return err == nil && l.contains(x)
}

// Equal reports whether l and m hold the same points, whatever their forms.
func (l *Lattice) Equal(m *Lattice) bool {
	return m != nil && l.dim == m.dim && l.containsAll(m.rows) && m.containsAll(l.rows)
}

func (l *Lattice) contains(v exact.Vec) bool {
	weights, away := l.decompose(whole(v))
	return away.Sign() == 0 && exact.GCD(weights.num.Content(), weights.den).Cmp(weights.den) == 0
}

func (l *Lattice) containsAll(vectors []exact.Vec) bool {
	for _, v := range vectors {
		if !l.contains(v) {
			return false
		}
	}
	return true
}

// combine returns the lattice point with the given weights.
func (l *Lattice) combine(weights exact.Vec) exact.Vec {
	return make(exact.Vec, l.dim).Combine(weights, l.rows)
}

// covector returns the vector whose plain product with w is v·form·wᵀ.
func (l *Lattice) covector(v exact.Vec) exact.Vec {
	if l.form == nil {
		return v
	}
	return apply(l.form, v)
}

// norm returns the squared length of v.
func (l *Lattice) norm(v exact.Vec) exact.Int { return v.Dot(l.covector(v)) }
