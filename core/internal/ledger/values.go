package ledger

import (
	"math"
	"slices"
	"sort"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/store"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// Values is the Ledger of a run by values. Any two evaluated points compare directly,
// so it needs no graph and can meet no cycle.
//
// A point that is not allowed is no evidence, either for a cone or for a breach. Cone
// panics with [Unfounded] rather than let one rule out another point.
type Values interface {
	Ledger
	// Ranked returns up to count of the best evaluated points that are allowed, in order.
	// Of those that tie, Best is first and then the earlier.
	Ranked(count int) []judge.ID
	// Evaluated returns the points that have values. The caller must not change them.
	Evaluated() []judge.ID
	// Scrutinize tests the latest count points, and the best count, against each other for a breach.
	Scrutinize(count int)
	// Relent makes the Ledger pass over every breach from now on.
	Relent()
}

// Unfounded is the panic for a cone whose apex is not allowed.
type Unfounded struct{}

type values struct {
	base
	known     store.List[value.Value] // by ID; no parts until evaluated
	evaluated []judge.ID
	asked     []judge.ID // those that were not saved
	// reliedOnTie says that a cone rests on two floats being equal.
	reliedOnTie bool
	flatness    flatness
	relented    bool
	// sorted holds, in order, the first so many of evaluated.
	sorted []judge.ID
}

// ByValues returns a Ledger that calls the Host's Evaluate. The values must all
// have as many parts, and no NaN.
func ByValues(config Config) Values {
	v := &values{base: newBase(config)}
	v.keepCones = true // the look around a tie can find a better point
	v.watch = v.newWatch(v.points, v, config.Thorough)
	return v
}

// of returns the value of x, which has no parts if x was not evaluated.
func (v *values) of(x judge.ID) value.Value {
	if x == judge.None || int(x) >= v.known.Len() {
		return value.Value{}
	}
	return *v.known.At(int(x))
}

func (v *values) ValueOf(x judge.ID) value.Value { return v.of(x) }

func (v *values) BestIn(part *domain.Domain) exact.Vec { return v.bestIn(part, v.Known) }

// evaluate returns the value of x, and gets it first if need be.
func (v *values) evaluate(x judge.ID) value.Value {
	v.step()
	if known := v.of(x); known.Parts != nil {
		return known
	}
	v.admit(x)
	v.spend()
	if saved := v.savedID(x); saved != judge.None {
		v.take(saved)
	} else {
		result := v.Host.Evaluate(x)
		if v.of(x).Parts != nil { // another task shared the question
			v.used--
			return result
		}
		v.noteFresh()
		v.asked = append(v.asked, x)
		v.learn(x, result)
	}
	if !v.relented {
		v.press(v.watch.After(x))
	}
	return v.of(x)
}

func (v *values) take(saved judge.ID) {
	if x := v.liveID(saved); v.of(x).Parts == nil {
		v.noteSaved(int(saved))
		v.learn(x, v.Saved.values[saved])
	}
}

func (v *values) learn(x judge.ID, result value.Value) {
	for v.known.Len() <= int(x) {
		v.known.Append(value.Value{})
	}
	*v.known.At(int(x)) = result
	v.evaluated = append(v.evaluated, x)
	v.Host.Evaluated(x, result)
	if v.best == judge.None || result.Cmp(v.of(v.best)) < 0 {
		v.best = x
		v.Host.Improved()
	}
}

func (v *values) NoWorse(x, y judge.ID) bool { return !v.Worse(x, y) }

func (v *values) Worse(x, y judge.ID) bool {
	if x == y {
		return false
	}
	if v.Concurrency() > 1 && v.of(x).Parts == nil && v.of(y).Parts == nil {
		v.Together(2, func(i int) { v.evaluate([2]judge.ID{x, y}[i]) })
	}
	return v.evaluate(x).Cmp(v.evaluate(y)) > 0
}

func (v *values) Known(x, y judge.ID) int {
	v.step()
	switch {
	case x == y:
		return -1
	case v.of(x).Parts == nil || v.of(y).Parts == nil:
		return 0
	case v.of(x).Cmp(v.of(y)) <= 0:
		return -1
	}
	return 1
}

func (v *values) Value(x judge.ID) (float64, bool) {
	if len(v.of(v.best).Parts) > 1 {
		return 0, false
	}
	parts := v.evaluate(x).Parts
	if len(parts) > 1 || math.IsInf(parts[0].Float, 0) {
		return 0, false
	}
	return parts[0].Float, true
}

func (v *values) Settle(x judge.ID) { v.evaluate(x) }

func (v *values) Cone(apex judge.ID, from []judge.ID) {
	top := v.evaluate(apex)
	if top.Barred() {
		if !v.leavesDomain(apex, from) {
			panic(Unfounded{})
		}
		from = nil
	}
	for _, x := range from {
		v.reliedOnTie = v.reliedOnTie || x != apex && top.Rounded() && top.Cmp(v.of(x)) == 0
	}
	v.rely(apex, from)
}

// leavesDomain reports whether the apex is plainly the only point of its cone in the
// domain: every ray crosses the sum of the rows that the apex lies on.
func (v *values) leavesDomain(apex judge.ID, from []judge.ID) bool {
	t := v.At(apex)
	outward := make(exact.Vec, len(t))
	for _, row := range v.Domain.Rows {
		if row.A.Dot(t).Cmp(row.B) == 0 {
			outward = outward.Add(row.A)
		}
	}
	return !slices.ContainsFunc(from, func(x judge.ID) bool {
		ray := t.Sub(v.At(x))
		onLine := len(t) == 1 && !v.Domain.Contains(t.Step(exact.New(int64(ray[0].Sign())), exact.Of(1)))
		return x != apex && !onLine && outward.Dot(ray).Sign() <= 0
	})
}

func (v *values) Evaluated() []judge.ID { return v.evaluated }

func (v *values) Relent() { v.relented = true }

func (v *values) Ranked(count int) []judge.ID {
	switch fresh := v.evaluated[len(v.sorted):]; {
	case len(fresh) > len(v.sorted):
		v.sorted = append(v.sorted, fresh...)
		slices.SortStableFunc(v.sorted, func(x, y judge.ID) int { return v.of(x).Cmp(v.of(y)) })
	default:
		for _, x := range fresh {
			at := sort.Search(len(v.sorted), func(i int) bool { return v.of(v.sorted[i]).Cmp(v.of(x)) > 0 })
			v.sorted = slices.Insert(v.sorted, at, x)
		}
	}
	allowed := sort.Search(len(v.sorted), func(i int) bool { return v.of(v.sorted[i]).Barred() })
	return slices.Clone(v.sorted[:min(count, allowed)])
}

func (v *values) Salvage() {
	for saved := range judge.ID(v.Saved.Len()) {
		v.step()
		v.take(saved)
	}
}

func (v *values) Reconcile(proved judge.ID) []string {
	before := len(v.evaluated)
	if v.Salvage(); len(v.evaluated) > before {
		v.press(v.watch.Sweep())
	}
	return v.doubt(proved)
}

func (v *values) Conclude() []string {
	proved := v.best
	if v.reliedOnTie {
		v.flatness = v.lookAround()
	}
	v.press(v.watch.Sweep())
	return v.doubt(proved)
}

func (v *values) Entry(i int) Entry {
	if i < v.Saved.Len() {
		return v.Saved.entry(i)
	}
	x := v.asked[i-v.Saved.Len()]
	return Entry{X: v.At(x), Value: v.of(x)}
}
