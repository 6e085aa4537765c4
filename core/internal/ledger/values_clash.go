package ledger

import (
	"slices"

	"convic/core/internal/breach"
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/value"
)

func (v *values) Scrutinize(count int) {
	points := v.Ranked(count)
	for _, x := range v.evaluated[max(len(v.evaluated)-count, 0):] {
		if !v.of(x).Barred() && !slices.Contains(points, x) {
			points = append(points, x)
		}
	}
	var below []order.Reach
	for _, apex := range points {
		v.Tick()
		below = below[:0]
		for _, x := range points {
			below = v.reach(below, apex, x, order.Down)
		}
		v.press(v.watch.Find(apex, below))
	}
}

// reach appends x if it lies in the direction d from p. It does not call a point strictly
// better or worse when rounding could explain the difference.
func (v *values) reach(dst []order.Reach, p, x judge.ID, d order.Direction) []order.Reach {
	here, there := v.of(p), v.of(x)
	if sign := there.Cmp(here); x != p && (sign == 0 || sign < 0 == (d == order.Down)) {
		dst = append(dst, order.Reach{Point: x, Strict: !there.Near(here, noiseUlps)})
	}
	return dst
}

// Closure serves the watch with Best and the latest points.
func (v *values) Closure(dst []order.Reach, p judge.ID, d order.Direction, limit int) []order.Reach {
	if here := v.of(p); here.Parts == nil || here.Barred() {
		return dst
	}
	dst = v.reach(dst, p, v.best, d)
	for i := len(v.evaluated) - 1; i >= max(0, len(v.evaluated)-limit); i-- {
		if x := v.evaluated[i]; x != v.best {
			dst = v.reach(dst, p, x, d)
		}
	}
	return dst
}

// press stops the run with a breach, unless that is nil.
func (v *values) press(found *breach.Breach) {
	if found == nil {
		return
	}
	clash := &Clash{Breach: found}
	top := v.of(found.Apex)
	for _, x := range append([]judge.ID{found.Point}, found.From...) {
		fact := order.Fact{X: x, Y: found.Apex, Answer: order.Better}
		if v.of(x).Cmp(top) == 0 {
			fact.Answer = order.Tie
		}
		clash.Facts = append(clash.Facts, fact)
		clash.Values = append(clash.Values, [2]value.Value{v.of(x), top})
	}
	panic(clash)
}

// clearlyWorse reports whether x is worse than y by more than rounding could explain.
func (v *values) clearlyWorse(x, y judge.ID) bool {
	return v.Worse(x, y) && !v.of(x).Near(v.of(y), noiseUlps)
}

func (v *values) Accuse(apex, point, from judge.ID) {
	if v.clearlyWorse(apex, point) && !v.of(apex).Barred() {
		v.press(&breach.Breach{Apex: apex, Point: point, From: []judge.ID{from}})
	}
}

func (v *values) Defend(proved judge.ID) {
	if v.clearlyWorse(proved, v.best) {
		v.press(v.intruder())
	}
}

// doubt stops the run if Best has clearly overtaken the proved minimum. It returns a
// warning if it has in its last digits, or if the values are level around it.
func (v *values) doubt(proved judge.ID) []string {
	if v.Defend(proved); v.best != proved {
		return []string{roundedProof}
	}
	return v.aboutFlatness()
}
