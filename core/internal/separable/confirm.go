package separable

import (
	"fmt"
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/internal/exact"
)

// A move that is truly a tie can be a loss at x and a gain elsewhere, by rounding alone.
// Comparisons cannot measure a gap, but they can count the distinct values in it, and
// rounding moves a sum by a few representable values, in no steady direction. So a reversal
// is a breach only if the move keeps losing when it is repeated from x, and gains several
// values at the other place. A run by values can also just measure the gaps.

const (
	// rungs is the number of strict steps that rounding is not taken to explain. Noise
	// falls 8 times in a row once in 9! = 362,880 lines, if it has 9 values at all.
	rungs = 8
	// Where a line is too short, the steps are sought among neighbours, until ladderDraws in a row are
	// no use, and for up to ladders reversals. That bounds what a true promise with rounded ties pays.
	ladderDraws = 32
	ladders     = 8
	// A move that ties in a quarter of its places has fewTies in tieDraws 9,999 times in 10,000.
	tieDraws = 48
	fewTies  = 3
	// A reversal of doubtRungs steps at both places is worth a warning.
	doubtRungs = 3
)

const doubtWarning = "Some answers do not fit a separable convex objective, by margins that floating-point rounding " +
	"could explain. If rounding is not the cause, the promise is false and a better point may exist."

// confirm returns a breach made of one of the reversals, or nil.
func (s *solver) confirm(x *point, reversals []*trial, r sampler) *Breach {
	for _, t := range reversals {
		if s.wide(t.to(), t.from) && s.wide(x, x.after(t.move, t.length)) {
			return s.reversal(x, t)
		}
	}
	type lead struct {
		*trial
		line []judge.ID
	}
	var leads []lead
	for _, t := range reversals {
		// A long move that gains may do so in several short steps, or go on gaining.
		for k, length := range [2]exact.Int{t.length, t.length.Ceil(exact.New(rungs))} {
			if k == 1 && equal(length, t.length) {
				break
			}
			short := &trial{move: t.move, length: length, from: t.from}
			line, _ := s.line(t.from, t.move, length, false)
			if len(line) == 1 {
				continue
			}
			s.j.Settle(line[len(line)-1])
			loss, whole := s.line(x, t.move, length, true)
			if s.doubt = s.doubt || min(len(loss), len(line)) > doubtRungs; len(loss) == 1 {
				continue
			}
			// A loss that runs into a wall is not steady, but it can span the whole line of the gain.
			if len(line) > rungs && (whole || s.j.Worse(loss[1], line[0]) && s.j.Worse(line[rungs], loss[0])) {
				return s.reversal(x, short)
			}
			// Terms have rounding of their own, which is the same in both places only if they are aligned.
			if whole && t.aligned(x) || len(line) > 2 && len(loss) > rungs {
				leads = append(leads, lead{short, line})
			}
		}
	}
	for steps, tried := rungs, 0; steps > 1; steps-- { // the longest lines first
		for _, l := range leads {
			if len(l.line) == steps && tried < ladders {
				if tried++; !s.tiesOften(l.trial, r) && s.ladder(l.line, r) {
					return s.reversal(x, l.trial)
				}
			}
		}
	}
	return nil
}

func equal(a, b exact.Int) bool { return a.Cmp(b) == 0 }

// line repeats a move while each step is a strict loss, or else a strict gain, and returns
// the points from x on. It is whole if it has all its rungs, or ends with the domain.
func (s *solver) line(x *point, m move, length exact.Int, loses bool) (line []judge.ID, whole bool) {
	line = []judge.ID{s.id(x)}
	for x = x.clone(); len(line) <= rungs && x.allows(m, length); {
		x.apply(m, length)
		next := s.id(x)
		worse, better := line[len(line)-1], next
		if loses {
			worse, better = better, worse
		}
		if !s.j.Worse(worse, better) {
			return line, false
		}
		line = append(line, next)
	}
	return line, true
}

// tiesOften reports whether a trial's move is an exact tie at some of the places around it.
// Terms that cancel leave rounding with enough values for a ladder, but it still shows in that way.
func (s *solver) tiesOften(t *trial, r sampler) bool {
	for draw, ties := 0, 0; draw < tieDraws; draw++ {
		from, to := t.from.clone(), t.to()
		r.scatter(from, to, r.scale(s.width()), t.apart)
		if a, b := s.id(from), s.id(to); !s.j.Worse(a, b) && !s.j.Worse(b, a) {
			if ties++; ties == fewTies {
				return true
			}
		}
	}
	return false
}

// ladder reports whether neighbours of a trial's falling line fill it up to all its rungs.
func (s *solver) ladder(list []judge.ID, r sampler) bool {
	for left := ladderDraws; left > 0; left-- {
		y := s.near(s.j.At(list[r.IntN(len(list))]))
		for range 1 + r.IntN(2) {
			y.apply(r.move(s.Problem, r.IntN(s.domain.Dim), r.IntN(2) == 0, y.room), one)
		}
		id, at := s.id(y), 0
		for at < len(list) && s.j.Worse(list[at], id) {
			at++
		}
		if 0 < at && at < len(list) && s.j.Worse(id, list[at]) {
			if list, left = slices.Insert(list, at, id), ladderDraws; len(list) > rungs {
				return true
			}
		}
	}
	return false
}

func (s *solver) reversal(x *point, t *trial) *Breach {
	loss, gain := x.after(t.move, t.length), t.to()
	cause := "In a separable objective, whether a change helps cannot depend on variables that it leaves alone."
	if !t.aligned(x) {
		cause = "In a separable convex objective, a change that hurts also hurts when its variables are further along, " +
			"wherever the others are."
	}
	return &Breach{
		Facts: []order.Fact{
			{X: s.id(x), Y: s.id(loss), Answer: order.Better},
			{X: s.id(gain), Y: s.id(t.from), Answer: order.Better},
		},
		Explanation: fmt.Sprintf("The change from %s to %s makes things worse, but the same change from %s to %s makes them better. %s",
			s.Spell(x.t()), s.Spell(loss.t()), s.Spell(t.from.t()), s.Spell(gain.t()), cause),
	}
}
