package lattice

import (
	"context"
	"errors"
	"math/big"

	"convic/internal/exact"
)

// Shortest returns a non-zero lattice vector of least length. The rank must be positive.
func (l *Lattice) Shortest(ctx context.Context) (Vector, error) {
	if l.Rank() == 0 {
		return nil, errors.New("lattice: a lattice of rank 0 has no shortest vector")
	}
	reduced, err := l.LLL(ctx)
	if err != nil {
		return nil, err
	}
	weights, err := reduced.shorter(ctx, 0)
	if err != nil {
		return nil, err
	}
	if weights == nil {
		return reduced.rows[0].Bigs(), nil
	}
	return reduced.combine(weights).Bigs(), nil
}

// IsShortest reports whether v is a non-zero lattice vector of least length.
func (l *Lattice) IsShortest(ctx context.Context, v Vector) (bool, error) {
	x, err := readVector("v", v, l.dim)
	if err != nil || x.IsZero() || !l.contains(x) {
		return false, nil
	}
	beaten := false
	err = l.enumerate(ctx, whole(make(exact.Vec, l.dim)), l.norm(x).Sub(one), func(y exact.Vec) bool {
		beaten = !y.IsZero()
		return !beaten
	})
	return err == nil && !beaten, err
}

// Closest returns a lattice point at the least distance from target, which need
// not lie in the span of the basis.
func (l *Lattice) Closest(ctx context.Context, target []*big.Rat) (Vector, error) {
	p, err := readPoint("target", target, l.dim)
	if err != nil {
		return nil, err
	}
	reduced, err := l.LLL(ctx)
	if err != nil {
		return nil, err
	}
	v, err := reduced.closest(ctx, p)
	if err != nil {
		return nil, err
	}
	return v.Bigs(), nil
}

// closest is Closest for a basis that is already reduced.
func (l *Lattice) closest(ctx context.Context, p point) (exact.Vec, error) {
	if l.Rank() == 0 {
		return l.combine(nil), nil
	}
	// The origin is within this bound, and the first descent lowers it to Babai's point.
	lambda, rest := l.project(p.num)
	weights, err := l.newWalk(ctx, 0, p.den, l.norm(p.num)).minimum(lambda, rest, false)
	return l.combine(weights), err
}

// IsClosest reports whether v is a lattice point at the least distance from target.
func (l *Lattice) IsClosest(ctx context.Context, target []*big.Rat, v Vector) (bool, error) {
	p, err := readPoint("target", target, l.dim)
	if err != nil {
		return false, err
	}
	x, err := readVector("v", v, l.dim)
	if err != nil || !l.contains(x) {
		return false, nil
	}
	beaten := false
	err = l.enumerate(ctx, p, l.norm(p.minus(x).num).Sub(one), func(exact.Vec) bool {
		beaten = true
		return false
	})
	return err == nil && !beaten, err
}

// Enumerate calls visit once for each lattice point in the ball, until visit
// returns false. It stores no points, and the same arguments give the same order.
func (l *Lattice) Enumerate(ctx context.Context, ball Ball, visit func(Vector) bool) error {
	center, err := readBall(ball, l.dim)
	if err != nil {
		return err
	}
	if visit == nil {
		return errors.New("lattice: visit is nil")
	}
	return l.enumerate(ctx, center, boundOf(center, ball.RadiusSquared), func(v exact.Vec) bool {
		return visit(v.Bigs())
	})
}

// boundOf returns ⌊center.den²·radiusSquared⌋. An integer point v lies in the
// ball exactly when ‖center.den·v − center.num‖² is at most this.
func boundOf(center point, radiusSquared *big.Rat) exact.Int {
	num, den := exact.FromBig(radiusSquared.Num()), exact.FromBig(radiusSquared.Denom())
	return center.den.Mul(center.den).Mul(num).Floor(den)
}

// enumerate visits each lattice point v with ‖center.den·v − center.num‖² ≤ bound.
// The vector is reused after visit returns.
func (l *Lattice) enumerate(ctx context.Context, center point, bound exact.Int, visit func(exact.Vec) bool) error {
	reduced, err := l.LLL(ctx)
	if err != nil {
		return err
	}
	if l.Rank() == 0 {
		if l.norm(center.num).Cmp(bound) <= 0 {
			visit(l.combine(nil))
		}
		return nil
	}
	w := reduced.newWalk(ctx, 0, center.den, bound)
	var stopped error
	w.visit = func(ln line) bool {
		first, last := w.ends(ln)
		w.x[0] = first
		v := reduced.combine(w.x)
		for x := first; x.Cmp(last) <= 0; x = x.Add(one) {
			if stopped = ctx.Err(); stopped != nil || !visit(v) {
				return false
			}
			v.SetStep(v, one, reduced.rows[0])
		}
		return true
	}
	if err := w.run(reduced.project(center.num)); err != nil {
		return err
	}
	return stopped
}
