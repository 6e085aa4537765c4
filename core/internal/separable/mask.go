package separable

import (
	"fmt"

	"convic/core/internal/order"
	"convic/internal/exact"
)

// In a sum, two losses in different variables are together worse than either. In a maximum
// the larger masks the smaller, and there is no reversal to find. Rounding masks too, across
// a ratio of 10¹⁶. So the evidence is three losses a, b and c, each masked by the next,
// where a is steady or wide, and c is one unit past a. Rounding would need a jump of 10³² there.

// maskTrials is the number of pairs of moves tried. A maximum of all terms fails on most pairs.
const maskTrials = 12

// findMask returns a breach of that kind, or nil.
func (s *solver) findMask(x *point, r sampler) *Breach {
	n := s.domain.Dim
	for range maskTrials {
		p := r.move(s.Problem, r.IntN(n), r.IntN(2) == 0, x.room)
		far := x.after(p, x.room(p))
		// The room of q is what it has at both ends of p, and so all along it.
		room := func(q move) exact.Int {
			if !p.apart(q) {
				return exact.Int{}
			}
			return least(x.room(q), far.room(q))
		}
		q := r.move(s.Problem, r.IntN(n), r.IntN(2) == 0, room)
		if q == stay || !x.allows(p, two) {
			continue
		}
		masks := func(high, low *point) bool {
			both := x.clone()
			both.sums = high.sums.Add(low.sums).Sub(x.sums)
			return !s.j.Worse(s.id(both), s.id(high))
		}
		// This spares a true promise the rest.
		if other := x.after(q, room(q)); !masks(far, other) && !masks(other, far) {
			continue
		}
		b := x.after(q, s.longestBetter(x, q, room(q), far))
		length := s.longestBetter(x, p, x.room(p), b)
		a := x.after(p, length)
		if length.IsZero() || equal(length, x.room(p)) || !masks(a.after(p, one), b) || !masks(b, a) {
			continue
		}
		line, _ := s.line(a, move{p.up, p.down}, one, false)
		if len(line) > rungs && s.j.NoWorse(s.id(x), line[rungs]) || s.wide(x, a) {
			return &Breach{
				Facts: []order.Fact{{X: s.id(x), Y: s.id(a), Answer: order.Better}, {X: s.id(a), Y: s.id(b), Answer: order.Better}},
				Explanation: fmt.Sprintf("The change from %s to %s makes things worse, but the same change from %s does not. "+
					"In a sum, a loss in some variables counts whatever the others are. Here the larger loss hides the smaller, "+
					"as in a maximum of terms.", s.Spell(x.t()), s.Spell(a.t()), s.Spell(b.t())),
			}
		}
	}
	return nil
}

// longestBetter returns the greatest length up to most at which a move from x is strictly better than y, or 0.
func (s *solver) longestBetter(x *point, m move, most exact.Int, y *point) (length exact.Int) {
	for length.Cmp(most) < 0 {
		if middle := length.Add(most).Ceil(two); s.j.Worse(s.id(y), s.id(x.after(m, middle))) {
			length = middle
		} else {
			most = middle.Sub(one)
		}
	}
	return length
}
