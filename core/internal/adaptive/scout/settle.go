package scout

import (
	"math"
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

const (
	// passes bounds the rounds of settle, and sweeps those of sink.
	passes = 4
	sweeps = 3
	// A slide of more than farSlide steps shows that the frame was wrong. The
	// doubt along it becomes slideDoubt times its length.
	farSlide   = 8.0
	slideDoubt = 0.5
	// lostDoubt is the doubt, in steps, about a guess that is still moving after the last pass.
	lostDoubt = 16.0
)

// settle finishes at the scale of the lattice, where comparisons of neighbours
// say more than the ellipsoid does. It moves at to the best of them, and reduces
// the basis by the order itself. Once both are right, its questions are those that
// a proof starts with. It reports false if it has reopened the doubt instead.
func (s *scout) settle() bool {
	s.offer(s.at)
	moved, changed := false, true
	for pass := 0; pass < passes && changed; pass++ {
		if !s.align() {
			return false
		}
		before := slices.Clone(s.at)
		changed = false
		for i := len(s.basis) - 1; i >= 0; i-- {
			changed = s.tighten(i) || changed
		}
		moved = !before.Equal(s.at)
	}
	if moved {
		s.frame = newFrame(s.at, s.basis, func(int) float64 { return lostDoubt })
	}
	return !moved
}

// align slides at along each basis vector, and reports whether every slide was short.
func (s *scout) align() (short bool) {
	short = true
	for i := len(s.basis) - 1; i >= 0; i-- {
		b := s.basis[i]
		if steer.Dot(s.here, s.image[i]) > 0 {
			b = b.Neg() // toward the guess
		}
		k := s.slide(s.at, b)
		s.at.SetStep(s.at, k, b)
		if steps := math.Abs(k.Float()); steps > farSlide {
			s.space(i, 1/(slideDoubt*steps))
			short = false
		}
	}
	clear(s.here)
	return short
}

// tighten finds the best points of the two layers next to at, across basis[i].
// It moves at to one that is better, and otherwise shortens basis[i] to point
// midway between the one and the mirror image of the other. It reports whether it did either.
func (s *scout) tighten(i int) bool {
	var shifts [2]exact.Vec
	b := s.basis[i]
	for side := range shifts {
		// The second side starts from the mirror image of where the first ended.
		x := s.at.Add(b)
		shifts[side] = s.sink(x, i)
		if b = s.at.Sub(x); !s.noWorse(s.at, x) {
			s.basis[i] = b.Neg()
			s.at.SetStep(x, s.slide(x, s.basis[i]), s.basis[i])
			return true
		}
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
	for k := range i {
		if !shift[k].IsZero() {
			s.image[i][k] = 0
		}
	}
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
