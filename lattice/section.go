package lattice

import (
	"context"
	"math/big"

	"convic/internal/exact"
)

// A Section is the part of a lattice that lies in a ball and an affine subspace,
// restated without the subspace: Shift plus each point of Lattice in Ball.
type Section struct {
	// Shift is a point of the section, as near to the first ball's centre as any.
	Shift Vector
	// Lattice is a sublattice with the same form and a Korkin–Zolotarev basis.
	// At rank k, no basis vector is longer than 2√k times the radius of Ball.
	Lattice *Lattice
	// Ball has its centre in the span of Lattice, and is no larger than the first.
	Ball Ball
}

// Section returns the lattice points x in the ball that satisfy a·x = b, or
// ErrEmpty if there are none. The system may have no equations.
//
// This is Lemma 6 of Veselov, Gribanov, Zolotykh and Chirkov, "A polynomial
// algorithm for minimizing discrete convic functions in fixed dimension", who
// credit it to Dadush.
func (l *Lattice) Section(ctx context.Context, ball Ball, a Matrix, b Vector) (*Section, error) {
	center, err := readBall(ball, l.dim)
	if err != nil {
		return nil, err
	}
	rows, sides, err := readSystem(a, b, l.dim)
	if err != nil {
		return nil, err
	}
	shift, sub, ok := l.restrict(rows, sides)
	if !ok {
		return nil, ErrEmpty
	}
	if sub, err = sub.KZ(ctx); err != nil {
		return nil, err
	}
	step, err := sub.closest(ctx, center.minus(shift))
	if err != nil {
		return nil, err
	}
	shift = shift.Add(step)
	bound := boundOf(center, ball.RadiusSquared)
	if center = center.minus(shift); l.norm(center.num).Cmp(bound) > 0 {
		return nil, ErrEmpty
	}
	// The ball now holds the origin. Each round lowers the rank or is the last.
	for {
		weights, away := sub.decompose(center)
		radiusSquared := away.Sub(ball.RadiusSquared, away)
		k := sub.reachable(radiusSquared)
		if k == sub.Rank() {
			inSpan := point{sub.combine(weights.num), weights.den}
			return &Section{shift.Bigs(), sub, Ball{inSpan.rats(), radiusSquared}}, nil
		}
		sub = sub.prefix(k)
	}
}

// restrict writes the lattice points with a·x = b as shift + sub.
func (l *Lattice) restrict(a []exact.Vec, b exact.Vec) (shift exact.Vec, sub *Lattice, ok bool) {
	onWeights := make([]exact.Vec, len(a))
	for i, row := range a {
		onWeights[i] = apply(l.rows, row)
	}
	weights, kernel, ok := solve(onWeights, b, l.Rank())
	if !ok {
		return nil, nil, false
	}
	for i, row := range kernel {
		kernel[i] = l.combine(row)
	}
	sub, _ = span(kernel, l.form, l.dim)
	return l.combine(weights), sub, true
}

// reachable returns how many vectors of a Korkin–Zolotarev basis suffice to span
// the lattice points of a ball that holds the origin. A point that needs row k or
// a later one is at least as long as b*[k], which must not exceed the diameter.
func (l *Lattice) reachable(radiusSquared *big.Rat) int {
	num, den := exact.FromBig(radiusSquared.Num()), exact.FromBig(radiusSquared.Denom())
	num = num.Mul(exact.New(4))
	k := 0
	for k < l.Rank() && l.d[k+1].Mul(den).Cmp(l.d[k].Mul(num)) <= 0 {
		k++
	}
	return k
}

// IsSection reports whether s holds exactly the lattice points x in the ball
// with a·x = b, and has every property that the fields of Section state. A nil s
// claims that there are no such points. It visits every lattice point of the ball.
func (l *Lattice) IsSection(ctx context.Context, ball Ball, a Matrix, b Vector, s *Section) (bool, error) {
	center, err := readBall(ball, l.dim)
	if err != nil {
		return false, err
	}
	rows, sides, err := readSystem(a, b, l.dim)
	if err != nil {
		return false, err
	}
	bound := boundOf(center, ball.RadiusSquared)
	count, least := 0, bound
	err = l.enumerate(ctx, center, bound, func(x exact.Vec) bool {
		if apply(rows, x).Equal(sides) {
			count++
			if distance := l.norm(center.minus(x).num); distance.Cmp(least) < 0 {
				least = distance
			}
		}
		return true
	})
	if err != nil || s == nil {
		return err == nil && count == 0, err
	}
	if count == 0 || !l.isTidy(s, ball.RadiusSquared) {
		return false, nil
	}
	shift := exact.FromBigs(s.Shift)
	if !apply(rows, shift).Equal(sides) || l.norm(center.minus(shift).num).Cmp(least) != 0 {
		return false, nil
	}
	// The sets are equal if each point of s is in the other and there are as many.
	inside := true
	err = s.Lattice.Enumerate(ctx, s.Ball, func(v Vector) bool {
		x := shift.Add(exact.FromBigs(v))
		inside = apply(rows, x).Equal(sides) && l.norm(center.minus(x).num).Cmp(bound) <= 0
		count--
		return inside
	})
	if err != nil || !inside || count != 0 {
		return false, err
	}
	return s.Lattice.IsKZReduced(ctx)
}

// isTidy checks the properties of a section of l that take no search.
func (l *Lattice) isTidy(s *Section, radiusSquared *big.Rat) bool {
	sub := s.Lattice
	if sub == nil || sub.dim != l.dim || !l.Contains(s.Shift) || !l.containsAll(sub.rows) {
		return false
	}
	center, err := readBall(s.Ball, l.dim)
	if err != nil || s.Ball.RadiusSquared.Cmp(radiusSquared) > 0 {
		return false
	}
	longest := big.NewRat(4*int64(sub.Rank()), 1)
	longest.Mul(longest, s.Ball.RadiusSquared)
	for _, row := range sub.rows {
		if !l.covector(row).Equal(sub.covector(row)) || ratio(l.norm(row), one).Cmp(longest) > 0 {
			return false
		}
	}
	_, away := sub.decompose(center)
	return away.Sign() == 0
}
