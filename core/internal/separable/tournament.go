package separable

import (
	"iter"
	"slices"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

// A move changes the sum by the cost of its up less the gain of its down, and neither
// depends on the other end. So two moves with one end in common rank their other ends, and
// two knockout tournaments find the best of m² moves in 2m comparisons.

// A match is between two ends on the same side of a move, each at a position.
type match struct {
	ups            bool
	a, b, atA, atB int
}

// A tournament ranks the moves of one length from a point.
type tournament struct {
	j      judge.Judge
	x      *point
	length exact.Int
	// at counts the moves that each variable has made since the first match, up less down.
	at map[int]int
	// won says whether a beat b. That holds wherever the other variables go.
	won map[match]bool
	// record, unless nil, is told of each comparison: the first move is at least as good as the second.
	record func(better, worse move)

	scratch exact.Vec
}

func newTournament(j judge.Judge, x *point, length exact.Int) *tournament {
	return &tournament{j: j, x: x, length: length, at: map[int]int{}, won: map[match]bool{}}
}

// id returns the point that some moves lead to.
func (t *tournament) id(moves ...move) judge.ID {
	t.scratch = append(t.scratch[:0], t.x.t()...)
	for _, m := range moves {
		if m.down != none {
			t.scratch[m.down] = t.scratch[m.down].Sub(t.length)
		}
		if m.up != none {
			t.scratch[m.up] = t.scratch[m.up].Add(t.length)
		}
	}
	return t.j.Point(t.scratch)
}

// advance makes a move.
func (t *tournament) advance(m move) {
	t.x.apply(m, t.length)
	t.at[m.down]--
	t.at[m.up]++
	delete(t.at, none)
}

// better returns the better of two moves. A tie usually goes to the first.
func (t *tournament) better(a, b move) move {
	if a == b {
		return a
	}
	if !t.j.NoWorse(t.id(a), t.id(b)) {
		a, b = b, a
	}
	if t.record != nil {
		t.record(a, b)
	}
	return a
}

// winner returns the best move that has partner at one end, and another of the players
// at the other: at its up if ups is true. It returns stay if there is no such player.
//
// The draw goes by rank, so a change to one player replays only the matches on its way.
func (t *tournament) winner(players []int, ups bool, partner int) move {
	pair := func(player int) move {
		if ups {
			return move{partner, player}
		}
		return move{player, partner}
	}
	seat := func(player int) int {
		if player == none {
			return len(t.x.rank)
		}
		return t.x.rank[player]
	}
	left := slices.DeleteFunc(slices.Clone(players), func(player int) bool { return player == partner })
	for round := 1; len(left) > 1; round++ {
		meet := func(k int) (match, bool) {
			if k+1 == len(left) || seat(left[k])>>round != seat(left[k+1])>>round {
				return match{}, false
			}
			return match{ups, left[k], left[k+1], t.at[left[k]], t.at[left[k+1]]}, true
		}
		var open []match
		for k := range left {
			if m, drawn := meet(k); drawn {
				if _, played := t.won[m]; !played {
					open = append(open, m)
				}
			}
		}
		t.j.Together(len(open), func(k int) {
			m := open[k]
			t.won[m] = t.better(pair(m.a), pair(m.b)) == pair(m.a)
		})
		var next []int
		for k := 0; k < len(left); k++ {
			player := left[k]
			if m, drawn := meet(k); drawn {
				if k++; !t.won[m] {
					player = m.b
				}
			}
			next = append(next, player)
		}
		left = next
	}
	if len(left) == 0 {
		return stay
	}
	return pair(left[0])
}

// finalists returns up to three moves, such that no move between the downs and the ups is
// better than all of them. The pivot is one of the downs. With all false it leaves out moves
// that by convexity are improvements only if one of the others is.
func (t *tournament) finalists(downs, ups []int, pivot int, all bool) []move {
	var moves []move
	// No variable can be both ends, so the two partners have their other roles played apart.
	if first := t.winner(ups, true, pivot); first != stay {
		moves = append(moves, t.winner(downs, false, first.up))
		if all && slices.Contains(downs, first.up) {
			moves = append(moves, t.winner(ups, true, first.up))
		}
	}
	if slices.Contains(ups, pivot) {
		moves = append(moves, t.winner(downs, false, pivot))
	}
	return slices.DeleteFunc(moves, func(m move) bool { return m == stay })
}

// best returns the best of some moves, or stay if there are none.
func (t *tournament) best(moves []move) move {
	if len(moves) == 0 {
		return stay
	}
	best := moves[0]
	for _, m := range moves[1:] {
		best = t.better(best, m)
	}
	return best
}

// pairings yields every move between the downs and the ups, so that the first few cover every end.
func pairings(downs, ups []int) iter.Seq[move] {
	return func(yield func(move) bool) {
		for shift := range min(len(downs), len(ups)) {
			for k := range max(len(downs), len(ups)) {
				m := move{downs[k%len(downs)], ups[(k+shift)%len(ups)]}
				if len(downs) < len(ups) {
					m = move{downs[(k+shift)%len(downs)], ups[k]}
				}
				if m.down != m.up && !yield(m) {
					return
				}
			}
		}
	}
}

// finite reports whether a move is seen to lead to a finite value. An end that costs
// Infinity would make a tie of every match in which it is the partner. The evidence is
// a worse point, one move further, or else that the move is no worse than staying.
func (t *tournament) finite(m move, downs, ups []int) bool {
	there := t.x.after(m, t.length)
	// One move further is m again, or a move between the last of the other ends.
	further := m
	if !there.allows(m, t.length) {
		other := func(ends []int, not ...int) int {
			for _, end := range slices.Backward(ends) {
				if !slices.Contains(not, end) {
					return end
				}
			}
			return none
		}
		further.down = other(downs, m.down, m.up)
		further.up = other(ups, m.down, m.up, further.down)
	}
	return there.allows(further, t.length) && t.j.Worse(t.id(m, further), t.id(m)) || t.j.NoWorse(t.id(m), t.id())
}
