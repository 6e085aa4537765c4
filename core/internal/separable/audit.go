package separable

import "convic/internal/exact"

// The audit tests the promise far from the proved point x.
//
// A move that is no gain at x is none anywhere else, if its own variables are where they are
// in x (by separability) or further along the move (by convexity). Each trial draws a move
// and such a place, and asks whether the move is a gain there. Where two variables are
// coupled, one's best value shifts with the other, and about a third of their trials say so.

// A variable has trialsEach trials, half in each direction, and a small problem has fewestTrials.
const (
	trialsEach   = 6
	fewestTrials = 96
)

// A trial is a move, from a point away from x.
type trial struct {
	move
	length exact.Int
	from   *point
	// aligned says that the move's own variables are as in x.
	aligned bool
}

// audit returns a breach, or nil. It may also leave the Judge with a better point than x.
func (s *solver) audit(x *point, attempt int) *Breach {
	n := s.domain.Dim
	if n == 0 {
		return nil
	}
	trials := make([]*trial, max(trialsEach*n, fewestTrials))
	gains := make([]bool, len(trials))
	s.j.Together(len(trials), func(k int) {
		s.j.Tick()
		if t := newSampler(attempt, k).trial(x, k%n, k/n); t != nil {
			trials[k], gains[k] = t, s.j.Worse(s.id(t.from), s.id(t.from.after(t.move, t.length)))
		}
	})
	var reversals []*trial
	for k, t := range trials {
		if gains[k] {
			reversals = append(reversals, t)
		}
	}
	r := newSampler(attempt, len(trials))
	if breach := s.confirm(x, reversals, r); breach != nil {
		return breach
	}
	// Reversals that may be rounding prove nothing. But if they are real, then the domain
	// is small, or the coupling weak, and a better point is likely to be among these.
	s.j.Together(len(trials), func(k int) {
		if t := trials[k]; t != nil && len(reversals) > 0 {
			s.j.Settle(s.id(t.from))
			s.j.Settle(s.id(t.from.after(t.move, t.length)))
		}
	})
	return nil
}

// trial draws the trial of the variable i in a given round, or returns nil if i cannot move.
func (r sampler) trial(x *point, i, round int) *trial {
	m := r.move(x.Problem, i, round%2 == 0, x.room)
	if m == stay {
		if m = r.move(x.Problem, i, round%2 != 0, x.room); m == stay {
			return nil
		}
	}
	// A unit move is the most sensitive, unless rounding or a flat stretch hides it.
	t := &trial{move: m, length: one, from: x.clone(), aligned: round%3 != 2}
	if r.IntN(3) == 0 {
		t.length = r.scale(x.room(m))
	}
	radius := x.width()
	if r.IntN(3) == 0 {
		radius = r.scale(radius)
	}
	touches := func(a, b int) bool { return a == b && a != none }
	to := x.after(m, t.length)
	r.scatter(t.from, to, radius, func(other move) bool {
		return !touches(other.down, m.up) && !touches(other.up, m.down) &&
			!(t.aligned && (touches(other.down, m.down) || touches(other.up, m.up)))
	})
	t.aligned = (m.down == none || t.from.sums[m.down].Cmp(x.sums[m.down]) == 0) &&
		(m.up == none || t.from.sums[m.up].Cmp(x.sums[m.up]) == 0)
	return t
}
