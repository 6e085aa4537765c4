package separable

import (
	"fmt"

	"convic/core/internal/order"
	"convic/internal/exact"
)

// Ties can hide a better point from the proof. Rounding does so, under a true promise,
// and so does a maximum of terms: it has no reversal for the audit to find, and yet no move
// improves a point where two terms are largest. Either way the search goes on from the
// better point. That is an upset, and it is steady if the gain lasts along a whole line.

const (
	// Rounding gives a steady upset only when a term that hid others has vanished, which
	// takes a ratio of 10¹⁶ each time.
	steadyUpsets = 4
	// It gives slight ones without end where many moves are below its resolution.
	slightUpsets = 4
)

const upsetWarning = "Several points were proved and then narrowly beaten, so ties or floating-point rounding " +
	"hide the order near the point, and a better one may exist."

type upsets struct{ steadily, slightly int }

func (u *upsets) count(steady bool) {
	if steady {
		u.steadily++
	} else {
		u.slightly++
	}
}

// crossPlateau goes to the middle of one flat line after another, which takes the terms of a
// maximum off the top. The Judge keeps any better point. It reports whether a gain was steady.
func (s *solver) crossPlateau(x *point) (steady bool) {
	r := newSampler(-s.audits, none)
	w := x.clone()
	for k := range 2 * s.domain.Dim {
		m, here := r.move(s.Problem, k/2, k%2 == 0, w.room), s.id(w)
		var flat exact.Int
		for length := one; w.allows(m, length) && !s.j.Worse(s.id(w.after(m, length)), here); length = length.Mul(two) {
			flat = length
		}
		half := flat.Ceil(two)
		if !steady && half.Cmp(exact.New(rungs)) >= 0 && s.j.Worse(here, s.id(w.after(m, half))) {
			line, _ := s.line(w, m, half.Floor(exact.New(rungs)), false)
			steady = len(line) > rungs
		}
		w.apply(m, half)
	}
	return steady
}

// upset returns the breach for a proved point that was beaten once too often.
func (s *solver) upset(x *point) *Breach {
	return &Breach{
		Facts: []order.Fact{{X: s.j.Best(), Y: s.id(x), Answer: order.Better}},
		Explanation: fmt.Sprintf("No move of one unit improves %s, which makes it a minimum of a separable convex objective. "+
			"But %s is better, and earlier points were beaten likewise. The objective has flat stretches that such a sum "+
			"cannot have, as a maximum of terms does.", s.Spell(x.t()), s.Spell(s.j.At(s.j.Best()))),
	}
}
