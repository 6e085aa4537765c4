package scout

import (
	"slices"

	"convic/internal/exact"
)

const (
	// passes bounds the rounds of settle, and sweeps those of sink.
	passes = 4
	sweeps = 3
	// Two layers whose best points are more than unrelated steps from being mirror
	// images say nothing about a shorter vector.
	unrelated = 100.0
)

// settle finishes at the scale of the lattice, where comparisons of neighbours
// say more than the ellipsoid does. It moves at to the best of them, and reduces
// the basis by the order itself. Once both are right, its questions are those that
// a proof starts with. It reports false if at was still moving in the last pass.
func (s *scout) settle() bool {
	s.home = s.at // and moves with it
	s.offer(s.at)
	s.trim()
	moved, changed := false, true
	for pass := 0; pass < passes && changed; pass++ {
		before := slices.Clone(s.at)
		s.align()
		changed = false
		for i := len(s.basis) - 1; i >= 0; i-- {
			changed = s.tighten(i) || changed
		}
		moved = changed && !before.Equal(s.at)
	}
	return !moved
}

// align slides at along each basis vector, the steepest first.
func (s *scout) align() {
	for _, b := range slices.Backward(s.basis) {
		s.at.SetStep(s.at, s.slide(s.at, b), b)
	}
}

// tighten finds the best points of the two layers next to at, across basis[i].
// It moves at to one that is better, and otherwise shortens basis[i] to point
// midway between the one and the mirror image of the other. It reports whether it did either.
func (s *scout) tighten(i int) bool {
	var shifts [2]exact.Vec
	var outside [2]bool
	b := s.basis[i]
	for side := range shifts {
		// The second side starts from the mirror image of where the first ended.
		x := s.at.Add(b)
		shifts[side] = s.sink(x, i)
		outside[side] = s.violation(x) > 0
		if b = s.at.Sub(x); !s.noWorse(s.at, x) {
			s.basis[i] = b.Neg()
			s.at.SetStep(x, s.slide(x, s.basis[i]), s.basis[i])
			return true
		}
	}
	for side, shift := range shifts {
		// A layer that lies flat behind a wall has no best point, so the other one decides.
		if outside[side] && !outside[1-side] && shift.IsZero() {
			s.basis[i] = b
			return !shifts[1-side].IsZero()
		}
	}
	if shifts[1].Dot(shifts[1]).Float() > unrelated*unrelated {
		if s.layered != nil && s.layered() {
			s.left = 0
		}
		return false
	}
	shift := shifts[0].Scale(two).Sub(shifts[1])
	for k, twice := range shift {
		if shift[k] = twice.Floor(two); twice.Sign() < 0 {
			shift[k] = twice.Ceil(two)
		}
	}
	if shift.IsZero() {
		return false
	}
	// At a corner the two sides can disagree wildly, and their mean is no better.
	b = s.basis[i].Combine(shift, s.basis)
	if shift.Dot(shift).Cmp(one) > 0 && s.noWorse(s.worseEnd(s.basis[i]), s.worseEnd(b)) {
		return false
	}
	s.basis[i] = b
	return true
}

// sink slides x along all the basis vectors but one, and returns the steps it took along each.
func (s *scout) sink(x exact.Vec, but int) (shift exact.Vec) {
	shift = make(exact.Vec, len(s.basis))
	for sweep, rough := 0, true; sweep < sweeps && rough; sweep++ {
		rough = false
		for k := len(s.basis) - 1; k >= 0; k-- {
			if k != but {
				steps := s.slide(x, s.basis[k])
				x.SetStep(x, steps, s.basis[k])
				shift[k] = shift[k].Add(steps)
				rough = rough || steps.Abs().Cmp(one) > 0
			}
		}
	}
	return shift
}

// worseEnd returns the worse of at ± b, which measures the length of b.
func (s *scout) worseEnd(b exact.Vec) exact.Vec {
	ahead, behind := s.at.Add(b), s.at.Sub(b)
	if s.noWorse(ahead, behind) {
		return behind
	}
	return ahead
}
