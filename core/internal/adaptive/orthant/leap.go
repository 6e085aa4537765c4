package orthant

import (
	"slices"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

// shortSlope is the number of steps below which a slope is simply walked down.
const shortSlope = 8

// longSlope is the length of a slope that shows the order to have little to do with
// the guess's neighbourhood. The higher the dimension, the more it costs to give up.
func (w *walk) longSlope() int64 { return 4 << (2 * min(max(len(w.basis), 3), 6)) }

// leap deals with a ray that keeps leading downhill. It closes the part of o above
// the bottom of that slope by one cone that looks back up it, and returns the rest,
// or all of o if there is no such cone. It returns false if the slope is too long.
func (w *walk) leap(o orthant, i int) (rest orthant, hope bool) {
	v := o.rays[i]
	bottom, steps := w.bottom(o.apex, v.step)
	if steps < shortSlope {
		return o, true
	}
	if steps >= w.longSlope() || w.Layered() {
		return o, false
	}
	last := w.spot(bottom.at.minus(v.step))
	if last.id == judge.None || !w.noWorse(bottom, last) {
		return o, true
	}
	// Each other ray that the cone lacks is tilted along v, to come from the bottom of the line behind.
	rays := slices.Clone(o.rays)
	for j, u := range rays {
		if j == i || w.noWorse(w.spot(last.at.minus(u.step)), last) {
			continue
		}
		behind, back := w.bottom(last.at.minus(u.step), v.step)
		if rays[j].step = last.at.minus(behind.at); back >= 0 || !rays[j].step.near() || !w.noWorse(behind, last) {
			return o, true
		}
		v.dual = v.dual.Step(exact.New(back), u.dual)
	}
	up := edge{step: v.step.neg(), dual: v.dual.Neg()}
	up.row, v.row = w.split(v.dual, last.at)
	slope := orthant{apex: last.at, rays: slices.Clone(rays), fixed: o.fixed}
	slope.rays[i], rays[i] = up, v
	_, hope = w.ownCone(slope, last, &lineage{})
	return orthant{apex: bottom.at, rays: rays, fixed: o.fixed}, hope
}

// bottom settles the best point of the line z + Z·v, and returns it with its number
// of steps from z. It gallops, for longSlope steps at most, and then bisects.
func (w *walk) bottom(z, v vec) (spot, int64) {
	direction := int64(1)
	// falls reports whether the line still falls on reaching the given step.
	falls := func(steps int64) bool {
		return w.beats(w.spot(z.along(direction*steps, v)), w.spot(z.along(direction*(steps-1), v)))
	}
	if !falls(1) {
		direction = -1
	}
	low, high := int64(0), int64(1)
	for low < w.longSlope() && falls(high) {
		low, high = high, 4*high
	}
	for low < w.longSlope() && high-low > 1 {
		if mid := (low + high) / 2; falls(mid) {
			low = mid
		} else {
			high = mid
		}
	}
	bottom := w.spot(z.along(direction*low, v))
	if bottom.id != judge.None {
		w.judge.Settle(bottom.id)
	}
	return bottom, direction * low
}

// beats reports whether x seems better than y. Outside the domain, nearer is better.
func (w *walk) beats(x, y spot) bool {
	switch {
	case x.id != judge.None:
		return y.id == judge.None || !w.noWorse(y, x)
	case y.id != judge.None:
		return false
	}
	return w.distance(x.at) < w.distance(y.at)
}
