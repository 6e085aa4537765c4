package lattice

import (
	"context"

	"convic/internal/exact"
)

// δ = deltaNum/deltaDen is the constant of the Lovász condition.
var deltaNum, deltaDen = exact.New(99), exact.New(100)

// LLL returns the same lattice with a basis that is reduced in the sense of
// Lenstra, Lenstra and Lovász, with δ = 99/100.
func (l *Lattice) LLL(ctx context.Context) (*Lattice, error) {
	reduced := l.prefix(l.Rank())
	if err := reduced.lll(ctx); err != nil {
		return nil, err
	}
	return reduced, nil
}

// IsLLLReduced reports whether the basis has |μ[i][j]| ≤ 1/2 for all j < i, and
// ‖b*[i]‖² ≥ (99/100 − μ[i][i−1]²)·‖b*[i−1]‖², in the usual Gram–Schmidt notation.
func (l *Lattice) IsLLLReduced() bool {
	for i := 1; i < l.Rank(); i++ {
		for j := range i {
			if !l.isSizeReduced(i, j) {
				return false
			}
		}
		if !l.meetsLovasz(i) {
			return false
		}
	}
	return true
}

// KZ returns the same lattice with a Korkin–Zolotarev reduced basis.
func (l *Lattice) KZ(ctx context.Context) (*Lattice, error) {
	reduced, err := l.LLL(ctx)
	if err != nil {
		return nil, err
	}
	// The rows before i are final. They meet the Lovász condition whatever
	// follows them, so lll leaves them in place.
	for i := range l.Rank() - 1 {
		weights, err := reduced.shorter(ctx, i)
		if err == nil && weights != nil {
			reduced.insert(weights, i)
			err = reduced.lll(ctx)
		}
		if err != nil {
			return nil, err
		}
	}
	return reduced, nil
}

// IsKZReduced reports whether the basis has |μ[i][j]| ≤ 1/2 for all j < i, and
// each b*[i] is a shortest non-zero vector of the lattice projected orthogonally
// to the basis vectors before it.
func (l *Lattice) IsKZReduced(ctx context.Context) (bool, error) {
	// KZ implies LLL, and the search below is slow on a basis that is not LLL-reduced.
	if !l.IsLLLReduced() {
		return false, nil
	}
	for i := range l.Rank() - 1 {
		if weights, err := l.shorter(ctx, i); err != nil || weights != nil {
			return false, err
		}
	}
	return true, nil
}

// lll reduces the basis in place. The rows before i are reduced. Each swap
// shrinks the product of d, a positive integer, by a factor δ, so the loop ends.
func (b *basis) lll(ctx context.Context) error {
	for i := 1; i < len(b.rows); {
		if err := ctx.Err(); err != nil {
			return err
		}
		b.sizeReduce(i, i-1)
		if !b.meetsLovasz(i) {
			b.swap(i)
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			b.sizeReduce(i, j)
		}
		i++
	}
	return nil
}

func (b *basis) isSizeReduced(i, j int) bool {
	return b.lambda[i][j].Abs().Mul(two).Cmp(b.d[j+1]) <= 0
}

func (b *basis) sizeReduce(i, j int) {
	if !b.isSizeReduced(i, j) {
		b.add(i, nearest(b.lambda[i][j], b.d[j+1]).Neg(), j)
	}
}

func (b *basis) meetsLovasz(i int) bool {
	return b.swapped(i).Mul(deltaDen).Cmp(b.d[i].Mul(b.d[i]).Mul(deltaNum)) >= 0
}

// insert changes the rows from i on so that row i becomes ± their combination
// with the given weights, which must be coprime. It is Euclid's algorithm on the
// weights, which it destroys, with each step mirrored in the basis.
func (b *basis) insert(weights exact.Vec, i int) {
	for j := len(b.rows) - 1; j > i; j-- {
		for !weights[j].IsZero() {
			q := nearest(weights[j-1], weights[j].Abs())
			if weights[j].Sign() < 0 {
				q = q.Neg()
			}
			b.add(j, q, j-1)
			b.swap(j)
			weights[j-1], weights[j] = weights[j], weights[j-1].Sub(q.Mul(weights[j]))
		}
	}
}
