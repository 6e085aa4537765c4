package scout

import (
	"math"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// An order extends the judge's order to every lattice point, and keeps the budget.
// Points outside the domain come after all others, ranked by how far out they lie.
type order struct {
	domain *domain.Domain
	judge  judge.Judge
	// rowLengths and diameter turn the excess over a row or the ball into a distance.
	rowLengths []float64
	diameter   float64
	// left is how many more comparisons may be made, free ones included.
	left int
}

func newOrder(d *domain.Domain, j judge.Judge, budget int) order {
	o := order{domain: d, judge: j, diameter: 1 + 2*math.Sqrt(d.RadiusSquared.Float()), left: budget}
	for _, row := range d.Rows {
		o.rowLengths = append(o.rowLengths, max(1, math.Sqrt(row.A.Dot(row.A).Float())))
	}
	return o
}

func (o *order) spent() bool { return o.left <= 0 }

// noWorse reports whether x is at least as good as y. Once the budget is spent
// it always says so, which ends every search for something better.
func (o *order) noWorse(x, y exact.Vec) bool {
	if o.spent() {
		return true
	}
	o.left--
	o.judge.Tick()
	outX, outY := o.violation(x), o.violation(y)
	if outX > 0 || outY > 0 {
		return outX <= outY
	}
	return o.judge.NoWorse(o.judge.Point(x), o.judge.Point(y))
}

// violation is 0 in the domain, and otherwise about the distance to it.
func (o *order) violation(t exact.Vec) float64 {
	worst := 0.0
	note := func(excess exact.Int, scale float64) {
		if excess.Sign() > 0 {
			worst = max(worst, math.SmallestNonzeroFloat64, min(excess.Float(), math.MaxFloat64)/scale)
		}
	}
	for i, row := range o.domain.Rows {
		note(row.A.Dot(t).Sub(row.B), o.rowLengths[i])
	}
	if o.domain.Ball {
		u := o.domain.Offset(t)
		note(u.Dot(u).Sub(o.domain.RadiusSquared), o.diameter)
	}
	return worst
}

// value returns the value of t, if t is in the domain and has a finite one.
func (o *order) value(t exact.Vec) (float64, bool) {
	if !o.domain.Contains(t) {
		return 0, false
	}
	v, ok := o.judge.Value(o.judge.Point(t))
	return v, ok && !math.IsInf(v, 0) && !math.IsNaN(v)
}

// slide returns the k for which from + k·step is best. It tries the side of
// step first, and asks about 2·log₂|k| + 2 questions.
func (o *order) slide(from, step exact.Vec) exact.Int {
	x, y := make(exact.Vec, len(from)), make(exact.Vec, len(from))
	for _, sign := range [2]exact.Int{one, one.Neg()} {
		// falls reports whether the k-th step on this side leads down.
		falls := func(k exact.Int) bool {
			y.SetStep(from, k.Mul(sign), step)
			return !o.noWorse(x.SetStep(y, sign.Neg(), step), y)
		}
		if !falls(one) {
			continue
		}
		low, high := one, two
		for falls(high) {
			low, high = high, high.Add(high)
		}
		for high.Sub(low).Cmp(one) > 0 {
			if middle := low.Add(high).Floor(two); falls(middle) {
				low = middle
			} else {
				high = middle
			}
		}
		return low.Mul(sign)
	}
	return exact.Int{}
}

var one, two = exact.New(1), exact.New(2)
