package separable

import (
	"slices"

	"convic/core/internal/judge"
)

// A survey ranks the unit moves from a point, by comparisons among its neighbours alone.
type survey struct {
	x *point
	// No move from x is better than all the finalists.
	finalists []move
	// comparisons show that, each with the better move first.
	comparisons [][2]move
}

func newSurvey(j judge.Judge, x *point) *survey {
	parts := make([]survey, len(x.groups))
	j.Together(len(parts), func(v int) {
		if x.hasMoves(v) {
			parts[v].ofGroup(j, x, v)
		}
	})
	s := &survey{x: x}
	listed := map[[2]move]bool{}
	fresh := func(c [2]move) bool {
		seen := listed[c]
		listed[c] = true
		return !seen
	}
	for _, part := range parts {
		j.Tick()
		for _, m := range part.finalists {
			if fresh([2]move{stay, m}) {
				s.finalists = append(s.finalists, m)
			}
		}
		for _, c := range part.comparisons {
			if fresh(c) {
				s.comparisons = append(s.comparisons, c)
			}
		}
	}
	return s
}

// ofGroup surveys the moves of one group.
//
// A match is only as sharp as its partner allows: beside a cost of 10²⁰, floats lose a
// difference of 1. So a first tournament, around a finite move, only picks the partners for
// a second. Moves that are not seen to be finite are finalists themselves.
func (s *survey) ofGroup(j judge.Judge, x *point, v int) {
	j.Tick()
	downs, ups := x.ends(v, one)
	if min(len(downs), len(ups)) <= 2 { // then a tournament saves nothing
		s.finalists = slices.Collect(pairings(downs, ups))
		return
	}
	trial := newTournament(j, x, one)
	for m := range pairings(downs, ups) {
		if s.finalists = append(s.finalists, m); !trial.finite(m, downs, ups) {
			continue
		}
		pivot := trial.winner(downs, false, m.up).down
		final := newTournament(j, x, one)
		final.record = func(better, worse move) { s.comparisons = append(s.comparisons, [2]move{better, worse}) }
		s.finalists = final.finalists(downs, ups, pivot, true)
		return
	}
}

// improvement returns a move to a strictly better point. If it returns stay, then x is
// at least as good as every finalist, and so a minimum.
func (s *survey) improvement(j judge.Judge) move {
	t, found := newTournament(j, s.x, one), stay
	j.Together(len(s.finalists), func(k int) {
		if m := s.finalists[k]; found == stay && j.Worse(t.id(), t.id(m)) {
			found = m
		}
	})
	return found
}
