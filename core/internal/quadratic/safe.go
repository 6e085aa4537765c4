package quadratic

// A caller whose domain holds only safe integers may keep coordinates in floats. Then f must
// be called only at safe integers, even outside the domain.

import (
	"slices"

	"convic/internal/exact"
)

// safeInteger is the greatest integer below which floats hold every one.
var safeInteger = exact.New(1<<53 - 1)

func allSafe(x exact.Vec) bool {
	return !slices.ContainsFunc(x, func(entry exact.Int) bool { return entry.Abs().Cmp(safeInteger) > 0 })
}

// isSafe reports whether f may be called at t.
func (s *solver) isSafe(t exact.Vec) bool { return !s.small || allSafe(s.Point(t)) }

// overshoot returns by how much the user's coordinates of y, with a margin for each, pass
// safeInteger in all.
func (s *solver) overshoot(p *sample, y, margins exact.Vec) (sum exact.Int) {
	for j, x := range s.Point(p.lift(y)) {
		sum = sum.Add(exact.Max(x.Abs().Add(margins[j]).Sub(safeInteger), exact.Int{}))
	}
	return sum
}

// keepSafe moves the centre and shortens the steps, so that a domain of safe integers is
// sampled at safe integers.
func (s *solver) keepSafe(p *sample) {
	// reach returns how far two steps can move each of the user's coordinates.
	reach := func(bits func(i int) int) exact.Vec {
		first, second := make(exact.Vec, len(s.Center)), make(exact.Vec, len(s.Center))
		for i, b := range p.basis {
			for j, x := range s.Offset(b) {
				if x = x.Abs().Mul(power(bits(i))); x.Cmp(first[j]) > 0 {
					x, first[j] = first[j], x
				}
				second[j] = exact.Max(second[j], x)
			}
		}
		return first.Add(second)
	}
	for limit := 53; limit >= 0 && s.small; limit-- {
		s.oracle.Tick()
		margins := reach(func(i int) int { return min(p.bits[i], limit) })
		excess := s.overshoot(p, p.center, margins)
		if excess.IsZero() && limit == 53 {
			return
		}
		for i := range p.bits {
			p.bits[i] = min(p.bits[i], limit)
			for _, sign := range []int64{1, -1} {
				y := p.step(p.center, i, sign)
				if less := s.overshoot(p, y, margins); less.Cmp(excess) < 0 {
					p.center, p.origin, excess = y, p.lift(y), less
				}
			}
		}
		if excess.IsZero() {
			return
		}
	}
}
