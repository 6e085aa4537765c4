package separable

import (
	"slices"

	"convic/internal/exact"
)

// The audit tests the promise far from the proved point x.
//
// A move that is no gain at x is none anywhere else, if its own variables are where they are
// in x (by separability) or further along the move (by convexity). Each trial draws a move
// and such a place, and asks whether the move is a gain there. Where two variables are
// coupled, one's best value shifts with the other, and one direction or the other says so.

// A variable has a round of trials, and a small problem has more rounds, up to fewestTrials in all.
const fewestTrials = 128

// A place says where a trial starts.
type place int

const (
	aside  place = iota // the other variables are scattered
	beyond              // so are the move's own, in its direction
	along               // on the line from x, which tests convexity alone
)

// round lists the places of a variable's trials. Each has two, in opposite directions.
var round = [...]place{aside, beyond, along, aside}

// A trial is a move, from a point away from x.
type trial struct {
	move
	length exact.Int
	from   *point
	gains  bool
}

func (t *trial) to() *point { return t.from.after(t.move, t.length) }

// aligned reports whether the move's own variables start as they are in x.
func (t *trial) aligned(x *point) bool {
	same := func(i int) bool { return i == none || equal(t.from.sums[i], x.sums[i]) }
	return same(t.down) && same(t.up)
}

// audit returns a breach, or nil. It may also leave the Judge with a better point than x.
func (s *solver) audit(x *point) *Breach {
	n := s.domain.Dim
	if s.audits++; n == 0 {
		return nil
	}
	trials := make([]*trial, max(2*len(round)*n, fewestTrials))
	s.j.Together(len(trials)/2, func(k int) {
		s.j.Tick()
		for side, t := range newSampler(s.audits, k).trials(x, k%n, round[k/n%len(round)]) {
			if trials[2*k+side] = t; t != nil {
				t.gains = s.j.Worse(s.id(t.from), s.id(t.to()))
				s.gauge(t.from)
			}
		}
	})
	trials = slices.DeleteFunc(trials, func(t *trial) bool { return t == nil })
	reversals := slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool { return !t.gains })
	r := newSampler(s.audits, none)
	if breach := s.confirm(x, reversals, r); breach != nil {
		return breach
	}
	// Reversals that may be rounding prove nothing. But if they are real, then the domain
	// is small, or the breach slight, and a better point may well be among these.
	if len(reversals) > 0 {
		s.j.Together(len(trials), func(k int) { s.j.Settle(s.id(trials[k].to())) })
	}
	return s.findMask(x, r)
}

// trials draws the two trials of the variable i at one kind of place. Where it can, it
// tries a move and its reverse from the same point, since a coupling favours one of them.
func (r sampler) trials(x *point, i int, where place) [2]*trial {
	rises := r.IntN(2) == 0
	t := r.trial(x, i, rises, where)
	if t != nil && where == aside {
		if back := (move{t.up, t.down}); x.allows(back, t.length) && t.from.allows(back, t.length) {
			return [2]*trial{t, {move: back, length: t.length, from: t.from}}
		}
	}
	return [2]*trial{t, r.trial(x, i, !rises, where)}
}

// trial draws a trial of the variable i, or returns nil if i cannot move.
func (r sampler) trial(x *point, i int, rises bool, where place) *trial {
	m := r.move(x.Problem, i, rises, x.room)
	if m == stay {
		if m = r.move(x.Problem, i, !rises, x.room); m == stay {
			return nil
		}
	}
	// A unit move is the most sensitive, unless rounding or a flat stretch hides it.
	t := &trial{move: m, length: one, from: x.clone()}
	if r.IntN(3) == 0 {
		t.length = r.scale(x.room(m))
	}
	if rest := x.room(m).Sub(t.length); where == along && rest.Sign() > 0 {
		t.from.apply(m, r.scale(rest))
		return t
	}
	radius := x.width()
	if r.IntN(3) == 0 {
		radius = r.scale(radius)
	}
	r.scatter(t.from, t.to(), radius, func(other move) bool {
		if where == beyond {
			return !(move{other.down, none}).touches(m.up) && !(move{none, other.up}).touches(m.down)
		}
		return m.apart(other)
	})
	return t
}
