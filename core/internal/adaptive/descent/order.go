package descent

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
	// home breaks ties: the nearer point wins. This keeps the search from wandering
	// on a flat floor, and the basis from growing long along one.
	home exact.Vec
	// left is how much of the budget of comparisons remains. Free ones count too.
	budget, left int
}

func newOrder(d *domain.Domain, j judge.Judge, home exact.Vec, budget int) order {
	o := order{domain: d, judge: j, home: home, diameter: 1 + 2*math.Sqrt(d.RadiusSquared.Float()), budget: budget, left: budget}
	for _, row := range d.Rows {
		o.rowLengths = append(o.rowLengths, max(1, math.Sqrt(row.A.Dot(row.A).Float())))
	}
	return o
}

func (o *order) spent() bool { return o.left <= 0 }

// slow reports whether the search has taken longer than a smooth function needs.
func (o *order) slow() bool { return o.budget-o.left > o.budget/5 }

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
	// The judge settles a tie for its first point.
	if o.farther(x, y) {
		return !o.judge.NoWorse(o.judge.Point(y), o.judge.Point(x))
	}
	return o.judge.NoWorse(o.judge.Point(x), o.judge.Point(y))
}

// farther reports whether x is farther from home than y is.
func (o *order) farther(x, y exact.Vec) bool {
	var excess exact.Int
	for i, h := range o.home {
		excess = excess.Add(x[i].Sub(y[i]).Mul(x[i].Add(y[i]).Sub(h).Sub(h)))
	}
	return excess.Sign() > 0
}

// offer lets t become the judge's best point, which is what users see of the
// search and get if they stop it. It reports whether t is in the domain.
func (o *order) offer(t exact.Vec) bool {
	inside := o.domain.Contains(t)
	if inside {
		o.judge.Settle(o.judge.Point(t))
	}
	return inside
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

// value returns the value of t, or NaN unless t is in the domain and has a finite one.
func (o *order) value(t exact.Vec) float64 {
	if o.domain.Contains(t) {
		if v, ok := o.judge.Value(o.judge.Point(t)); ok && !math.IsInf(v, 0) {
			return v
		}
	}
	return math.NaN()
}

// lineSearch returns the k for which from + k·step is best. It tries k > 0 first, and
// asks about 3·log₂|k| + 2 questions. This is Fibonacci search: each question is
// about the best point so far, so the judge's best point can follow.
func (o *order) lineSearch(from, step exact.Vec) (best exact.Int) {
	x, y := make(exact.Vec, len(from)), make(exact.Vec, len(from))
	beats := func(k exact.Int) bool { return !o.noWorse(x.SetStep(from, best, step), y.SetStep(from, k, step)) }
	unit := one
	if !beats(unit) {
		if unit = one.Neg(); !beats(unit) {
			return best
		}
	}
	// Invariant: the least point lies strictly between best − near and best + far.
	// Their magnitudes are Fibonacci numbers, equal or in a row.
	near, far := unit, unit
	for best = unit; beats(best.Add(far)); {
		best, near, far = best.Add(far), far, best
	}
	for far.Abs().Cmp(one) > 0 {
		if probe := far.Sub(near); beats(best.Add(probe)) {
			best, near, far = best.Add(probe), probe, near
		} else {
			near, far = probe.Neg(), near.Neg()
		}
	}
	return best
}

var one, two = exact.New(1), exact.New(2)
