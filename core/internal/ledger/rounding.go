package ledger

import (
	"math"

	"convic/core/internal/judge"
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
	// From wholeLimit on, floats lose even differences of 1.
	wholeLimit = 1 << 53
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

// lookAround evaluates the neighbours of Best, and warns if rounding may have levelled them.
func (v *values) lookAround() []string {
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
	ties, stairs := 0, 0
	for _, x := range nearby {
		if v.of(x).Cmp(low) == 0 {
			ties++
		} else if v.of(x).Near(low, stairUlps) {
			stairs++
		}
	}
	last := low.Parts[len(low.Parts)-1]
	coarse := last.Int == nil && math.Abs(last.Float) >= wholeLimit
	switch {
	case ties == len(nearby) && ties >= 2:
		return []string{allEqual}
	case ties >= 1 && stairs >= 1, ties >= 2 && coarse:
		return []string{nearlyEqual}
	}
	return nil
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
