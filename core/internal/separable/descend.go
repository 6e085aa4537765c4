package separable

import (
	"slices"

	"convic/internal/exact"
)

// Scaling. The points that differ from x by multiples of a length form a problem of the
// same kind, and its minimum is a few moves for each variable away from that of the next
// shorter length. Nothing here is trusted: the survey proves the point, or improves it.

// ratio is the factor between one length and the next.
var ratio = exact.New(3)

// movesPerMember bounds the moves in a group at one length. A true promise needs about
// ratio/4. A false one could go on for as long as the range is wide.
const movesPerMember = 6

// descend moves x toward the minimum, which is about reach away in each variable.
// The first time that it runs out of moves it has the promise tested, and returns any breach.
func (s *solver) descend(x *point, reach exact.Int) *Breach {
	length := one
	for length.Mul(ratio).Cmp(reach) <= 0 {
		length = length.Mul(ratio)
	}
	for ; length.Sign() > 0; length = length.Floor(ratio) {
		t := newTournament(s.j, x, length)
		t.improveAll(s.roots)
		if s.j.Settle(t.id()); t.exhausted && s.audits == 0 {
			if breach := s.audit(x); breach != nil {
				return breach
			}
		}
	}
	return nil
}

// improveAll improves disjoint groups, each from the inside out. A move within one changes
// no sum in another, so they can take turns. The best move of a group leaves its children at their best.
func (t *tournament) improveAll(groups []int) {
	groups = slices.DeleteFunc(slices.Clone(groups), func(v int) bool { return !t.x.hasMoves(v) })
	t.j.Together(len(groups), func(k int) {
		t.improveAll(t.x.groups[groups[k]].children)
		t.improve(groups[k])
	})
}

// improve makes the best move of a group for as long as that is an improvement.
func (t *tournament) improve(v int) {
	downs, ups := t.x.ends(v, t.length)
	if len(downs) == 0 {
		return
	}
	pivot := t.pivot(downs, ups)
	for range movesPerMember * len(t.x.groups[v].members) {
		t.j.Tick()
		m := t.best(t.finalists(downs, ups, pivot, false))
		if t.better(stay, m) == stay {
			return
		}
		t.advance(m)
		downs, ups = t.x.ends(v, t.length)
		pivot = m.up // it can step back, to a value that is finite
	}
	t.exhausted = true
}

// pivot returns one of the downs, with a finite cost if a short search finds one.
func (t *tournament) pivot(downs, ups []int) int {
	tries := max(len(downs), len(ups))
	if tries > 2 && len(downs) > 1 {
		for m := range pairings(downs, ups) {
			if t.finite(m, downs, ups) {
				return m.down
			}
			if tries--; tries == 0 {
				break
			}
		}
	}
	return downs[0]
}
