package descent

import (
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// passes bounds the rounds of Polish, and sweeps those of sink. A smooth order needs two of each,
	// and at a corner a third sweep only crawls.
	passes, sweeps = 4, 2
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
		current := &Guess{s.At, s.Basis}
		j.Together(len(s.Basis), func(i int) {
			// A result that another task has overtaken is worked out again, mostly from answers in hand.
			for from := (*Guess)(nil); from != current; {
				from = current
				if next := s.reduceAcross(*from, len(s.Basis)-1-i); next != nil && from == current {
					s.Guess, s.home, changed = *next, next.At, true
					current, from = next, next
				}
			}
		})
		settled = !changed || before.Equal(s.At)
	}
	return s.Guess, settled
}

// reduceAcross finds the best points of the two layers next to g.At, across g.Basis[i].
// It returns a guess at one that is better, or one whose Basis[i] points midway between
// the one and the mirror image of the other. It returns nil if there is nothing to change.
func (s *search) reduceAcross(g Guess, i int) *Guess {
	var shifts [2]exact.Vec
	var outside [2]bool
	with := func(at, b exact.Vec) *Guess {
		if at.Equal(g.At) && b.Equal(g.Basis[i]) {
			return nil
		}
		return &Guess{at, slices.Concat(g.Basis[:i], []exact.Vec{b}, g.Basis[i+1:])}
	}
	// The second side starts from the mirror image of where the first ended.
	b := g.Basis[i]
	for side := range shifts {
		x := g.At.Add(b)
		shifts[side] = s.sink(x, g.Basis, i)
		if b, outside[side] = g.At.Sub(x), s.violation(x) > 0; !s.noWorse(g.At, x) {
			return with(x.Step(s.lineSearch(x, b.Neg()), b.Neg()), b.Neg())
		}
	}
	for side, shift := range shifts {
		// A layer that lies flat behind a wall has no best point, so the other one decides.
		if outside[side] && !outside[1-side] && shift.IsZero() {
			return with(g.At, b)
		}
	}
	if shifts[1].Dot(shifts[1]).Float() > unrelated*unrelated {
		return nil
	}
	shift := shifts[0].Scale(two).Sub(shifts[1])
	for k, twice := range shift {
		if shift[k] = twice.Floor(two); twice.Sign() < 0 {
			shift[k] = twice.Ceil(two)
		}
	}
	// At a corner the two sides can disagree wildly, and their mean is no better.
	if b = g.Basis[i].Combine(shift, g.Basis); shift.Dot(shift).Cmp(one) > 0 && s.noWorse(s.worseEnd(g.Basis[i]), s.worseEnd(b)) {
		return nil
	}
	return with(g.At, b)
}

// sink moves x by line searches along all the basis vectors but one, and returns the steps it took along each.
func (s *search) sink(x exact.Vec, basis []exact.Vec, but int) (shift exact.Vec) {
	shift = make(exact.Vec, len(basis))
	for sweep, rough := 0, true; sweep < sweeps && rough; sweep++ {
		rough = false
		for k, b := range slices.Backward(basis) {
			if k != but {
				steps := s.lineSearch(x, b)
				x.SetStep(x, steps, b)
				shift[k] = shift[k].Add(steps)
				rough = rough || steps.Abs().Cmp(one) > 0
			}
		}
	}
	return shift
}
