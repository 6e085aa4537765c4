package ledger

import (
	"math"
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// Rounding that keeps the order of values can only turn a difference into a tie. So
// a proof that rests on no tie stands, and for one that does we look around its point.

const (
	// noiseUlps is the error, in units in the last place, that we put down to the
	// rounding in an objective's formula rather than to its shape.
	noiseUlps = 256
	// stairUlps bounds the first step up from a plateau that rounding has made.
	stairUlps = 4
	// Values within offsetUlps agree in six digits, which is the mark of a large constant.
	offsetUlps = 1 << 32
	// From wholeLimit on, floats lose even differences of 1.
	wholeLimit = 1 << 53
)

// A flatness is what the values near the proved point look like.
type flatness uint8

const (
	varied   flatness = iota
	stairs            // some are equal, and others differ only in their last digits
	allLevel          // all are equal
)

const (
	// Whole numbers that are all multiples of grain, and take grainSample values, have lost their last bits.
	grain, grainSample = 16, 12
)

const (
	slopeAdvice = " Give the level part a slope toward better points: leave the clamp out, or return [violation, value]."
	levelFloor  = "Every value near the point was equal. That is harmless if no value can be better. If the level is a " +
		"clamp, a flat penalty or a score in whole steps, a better point may exist." + slopeAdvice
	ledge = "The values are level on a ledge, as a clamp, a flat penalty or a score in whole steps makes them, " +
		"so no proof can be had." + slopeAdvice
	saturated = "Every value was equal, wherever it was tried, so a better point may exist. Either floating-point " +
		"rounding may hide the order, as when exp underflows, or the objective is clamped. Remove the outer function or the clamp."
)

const (
	advice = " Remove large constants and outer functions such as exp from the objective, " +
		"or return exact integers."
	allEqual = "Every value near the point was equal, so floating-point rounding may hide " +
		"the order and a better point may exist." + advice
	nearlyEqual = "Every value near the point was equal or differed only in its last digits along " +
		"some direction, so floating-point rounding may hide the order and a better point may exist." + advice
	roundedProof = "The proof rests on values that were equal or differed only in their last digits, " +
		"so floating-point rounding may hide the order and a better point may exist." + advice
	roundedWitness = "Values in the witness are equal, or nearly so. Floating-point rounding may hide " +
		"their order and be the cause of the contradiction." + advice
)

// lookAround evaluates the neighbours of Best.
func (v *values) lookAround() flatness {
	center, low := v.best, v.of(v.best)
	t := v.At(center)
	for i := range t {
		for _, sign := range [2]int64{1, -1} {
			if next := t.Step(exact.New(sign), exact.Unit(len(t), i)); v.Domain.Contains(next) {
				v.evaluate(v.Point(next))
			}
		}
	}

	nearby := v.nearest(center, 2*len(t))
	ties, steps := 0, 0
	for _, x := range nearby {
		if v.of(x).Cmp(low) == 0 {
			ties++
		} else if v.of(x).Near(low, stairUlps) {
			steps++
		}
	}
	switch {
	case ties == len(nearby) && ties >= 2:
		return allLevel
	case ties >= 1 && steps >= 1, ties >= 2 && coarse(low):
		return stairs
	}
	return varied
}

func coarse(v value.Value) bool {
	last := v.Parts[len(v.Parts)-1]
	return last.Int == nil && math.Abs(last.Float) >= wholeLimit
}

// aboutFlatness returns a warning if the values near the proved point are level, and names the likely cause.
func (v *values) aboutFlatness() []string {
	low := v.of(v.best)
	size := math.Abs(low.Parts[0].Float)
	switch {
	case v.flatness == varied:
		return nil
	case v.flatness == stairs:
		return []string{nearlyEqual}
	case v.roundedAt(low):
		return []string{allEqual}
	case (size == 0 || size == 1) && !slices.ContainsFunc(v.evaluated, func(x judge.ID) bool { return v.of(x).Cmp(low) != 0 }):
		return []string{saturated} // these are where exp, tanh and their kin end up
	}
	return []string{levelFloor}
}

func (v *values) Explain(clash *Clash) []string {
	top := clash.Values[0][1]
	switch {
	case !slices.ContainsFunc(clash.Values, func(pair [2]value.Value) bool { return pair[0].Near(top, noiseUlps) }):
		return nil
	case v.roundedAt(top):
		return []string{roundedWitness}
	}
	return []string{ledge}
}

// roundedAt reports whether rounding, and not the objective's own shape, seems to have made a level.
func (v *values) roundedAt(level value.Value) bool {
	if !level.Rounded() {
		return false
	}
	grainy, distinct := true, map[float64]bool{}
	for _, x := range v.evaluated {
		other := v.of(x)
		if other.Cmp(level) != 0 && other.Near(level, offsetUlps) {
			return true
		}
		if last := other.Parts[len(other.Parts)-1].Float; grainy && !other.Barred() && math.Abs(last) < wholeLimit {
			grainy, distinct[last] = math.Mod(last, grain) == 0, true
		}
	}
	return coarse(level) || grainy && len(distinct) >= grainSample
}

// nearest returns up to count other evaluated points, the nearest to center first.
func (v *values) nearest(center judge.ID, count int) []judge.ID {
	var points []judge.ID
	var distances exact.Vec
	t := v.At(center)
	for _, x := range v.evaluated {
		v.step()
		if x == center {
			continue
		}
		offset := v.scratch.SetStep(v.points.Read(v.scratch, x), exact.New(-1), t)
		points, distances = append(points, x), append(distances, offset.Dot(offset))
		for i := len(points) - 1; i > 0 && distances[i].Cmp(distances[i-1]) < 0; i-- {
			points[i], points[i-1] = points[i-1], points[i]
			distances[i], distances[i-1] = distances[i-1], distances[i]
		}
		if len(points) > count {
			points, distances = points[:count], distances[:count]
		}
	}
	return points
}
