package lattice

// Gram–Schmidt data in integers, after de Weger. Write b*[i] for the part of
// rows[i] orthogonal to the rows before it, and μ[i][j] for the weight of b*[j]
// in rows[i]. Both d and lambda below are determinants of scalar products, so
// every division in this file is exact.

import (
	"math/big"
	"slices"

	"convic/internal/exact"
)

// A basis is a list of independent vectors with their Gram–Schmidt data. The
// vectors in rows are replaced but never changed, so copies may share them.
type basis struct {
	rows   []exact.Vec
	d      exact.Vec   // d[i] = Π ‖b*[j]‖² over j < i; one more than there are rows
	lambda []exact.Vec // lambda[i][j] = d[j+1]·μ[i][j], for j < i
}

// span returns the lattice with the given basis. If a row adds no positive
// length to those before it, span returns the lattice of those, and false.
func span(rows, form []exact.Vec, dim int) (*Lattice, bool) {
	l := &Lattice{dim: dim, form: form, basis: basis{d: exact.Vec{one}}}
	for _, row := range rows {
		lambda, rest := l.project(row)
		if rest.Sign() <= 0 {
			return l, false
		}
		l.rows = append(l.rows, row)
		l.d = append(l.d, rest)
		l.lambda = append(l.lambda, lambda)
	}
	return l, true
}

// prefix returns a copy of the lattice of the first k basis vectors.
func (l *Lattice) prefix(k int) *Lattice {
	lambda := make([]exact.Vec, k)
	for i := range lambda {
		lambda[i] = slices.Clone(l.lambda[i])
	}
	return &Lattice{l.dim, l.form, basis{slices.Clone(l.rows[:k]), slices.Clone(l.d[:k+1]), lambda}}
}

// project returns the entries that lambda and d would gain if v joined the basis.
func (l *Lattice) project(v exact.Vec) (lambda exact.Vec, rest exact.Int) {
	covector := l.covector(v)
	lambda = apply(l.rows, covector)
	eliminate := func(product exact.Int, other exact.Vec) exact.Int {
		for i, weight := range other {
			product = l.d[i+1].Mul(product).Sub(lambda[i].Mul(weight)).Floor(l.d[i])
		}
		return product
	}
	for j := range lambda {
		lambda[j] = eliminate(lambda[j], l.lambda[j])
	}
	return lambda, eliminate(v.Dot(covector), lambda)
}

// decompose returns the weights of the basis vectors in the projection of p onto
// their span, and the squared distance from p to the span.
func (l *Lattice) decompose(p point) (weights point, away *big.Rat) {
	lambda, rest := l.project(p.num)
	// By Cramer's rule, the Gram determinant clears the weights' denominators.
	det := l.d[l.Rank()]
	num := lambda.Scale(det)
	for i := len(num) - 1; i >= 0; i-- {
		num[i] = num[i].Floor(l.d[i+1])
		num[:i].SetStep(num, num[i].Neg(), l.lambda[i])
	}
	den := det.Mul(p.den)
	return point{num, den}, ratio(rest, den.Mul(p.den))
}

// add adds q times row j to row i, for j < i.
func (b *basis) add(i int, q exact.Int, j int) {
	b.rows[i] = b.rows[i].Step(q, b.rows[j])
	b.lambda[i][:j].SetStep(b.lambda[i], q, b.lambda[j])
	b.lambda[i][j] = b.lambda[i][j].Add(q.Mul(b.d[j+1]))
}

// swapped returns d[i]·d'[i], where d' is d after swap(i).
func (b *basis) swapped(i int) exact.Int {
	lambda := b.lambda[i][i-1]
	return b.d[i-1].Mul(b.d[i+1]).Add(lambda.Mul(lambda))
}

// swap exchanges rows i−1 and i.
func (b *basis) swap(i int) {
	lambda, d := b.lambda[i][i-1], b.swapped(i).Floor(b.d[i])
	b.rows[i-1], b.rows[i] = b.rows[i], b.rows[i-1]
	for j := range i - 1 {
		b.lambda[i-1][j], b.lambda[i][j] = b.lambda[i][j], b.lambda[i-1][j]
	}
	for _, later := range b.lambda[i+1:] {
		old := later[i]
		later[i] = b.d[i+1].Mul(later[i-1]).Sub(lambda.Mul(old)).Floor(b.d[i])
		later[i-1] = d.Mul(old).Add(lambda.Mul(later[i])).Floor(b.d[i+1])
	}
	b.d[i] = d
}
