package descent

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// passes bounds the rounds of Polish, and sweeps those of sink. A smooth order needs two of each.
	passes, sweeps = 4, 3
	// Two layers whose best points are more than unrelated steps from being mirror
	// images say nothing about a shorter vector.
	unrelated = 100.0
)

// Polish finishes at the scale of the lattice, where comparisons of neighbours say more
// than an ellipsoid does. It moves to the best of them, and size-reduces the basis by
// the order itself. Once both are right, its questions are those that a proof starts
// with. It reports false if the point was still moving in the last pass.
func Polish(r *region.Region, j judge.Judge, from Guess) (g Guess, settled bool) {
	s := newSearch(r, j, from)
	for pass, changed := 0, true; pass < passes && changed; pass++ {
		before := s.At
		s.align()
		changed = false
		j.Together(len(s.Basis), func(i int) {
			if s.reduceAcross(len(s.Basis) - 1 - i) {
				changed = true
			}
		})
		settled = !changed || before.Equal(s.At)
	}
	return s.Guess, settled
}

// reduceAcross finds the best points of the two layers next to At, across Basis[i].
// It moves to one that is better, and otherwise makes Basis[i] point midway between
// the one and the mirror image of the other. It reports whether it did either.
//
// Whatever other tasks do meanwhile, it adds only other vectors to Basis[i], so the basis stays one.
func (s *search) reduceAcross(i int) bool {
	var shifts [2]exact.Vec
	var outside [2]bool
	adopt := func(shift exact.Vec) bool {
		s.Basis[i] = s.Basis[i].Combine(shift, s.Basis)
		return !shift.IsZero()
	}
	// The second side starts from the mirror image of where the first ended.
	at, b := s.At, s.Basis[i]
	for side := range shifts {
		x := at.Add(b)
		shifts[side] = s.sink(x, i)
		if b, outside[side] = at.Sub(x), s.violation(x) > 0; !s.noWorse(s.At, x) {
			if adopt(shifts[0]); side == 1 {
				adopt(shifts[1].Neg())
			}
			s.At = x.Step(s.lineSearch(x, b.Neg()), b.Neg())
			s.home = s.At
			return true
		}
	}
	for side, shift := range shifts {
		// A layer that lies flat behind a wall has no best point, so the other one decides.
		if outside[side] && !outside[1-side] && shift.IsZero() {
			return adopt(shifts[0].Sub(shifts[1]))
		}
	}
	if shifts[1].Dot(shifts[1]).Float() > unrelated*unrelated {
		return false
	}
	shift := shifts[0].Scale(two).Sub(shifts[1])
	for k, twice := range shift {
		if shift[k] = twice.Floor(two); twice.Sign() < 0 {
			shift[k] = twice.Ceil(two)
		}
	}
	// At a corner the two sides can disagree wildly, and their mean is no better.
	if shift.Dot(shift).Cmp(one) > 0 && s.noWorse(s.worseEnd(s.Basis[i]), s.worseEnd(s.Basis[i].Combine(shift, s.Basis))) {
		return false
	}
	return adopt(shift)
}

// sink moves x by line searches along all the basis vectors but one, and returns the steps it took along each.
func (s *search) sink(x exact.Vec, but int) (shift exact.Vec) {
	shift = make(exact.Vec, len(s.Basis))
	for sweep, rough := 0, true; sweep < sweeps && rough; sweep++ {
		rough = false
		for k := len(s.Basis) - 1; k >= 0; k-- {
			if b := s.Basis[k]; k != but {
				steps := s.lineSearch(x, b)
				x.SetStep(x, steps, b)
				shift[k] = shift[k].Add(steps)
				rough = rough || steps.Abs().Cmp(one) > 0
			}
		}
	}
	return shift
}
