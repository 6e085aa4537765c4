package cut

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// Bisect narrows a one-dimensional region to a point, or until it meets the
// edge of the domain. Whichever of two neighbours is no better rules out the
// ray behind it, and only the last such ray on each side enters the proof.
// A guess, if not nil, is compared with its neighbours first.
func Bisect(r *region.Region, by judge.Judge, guess exact.Vec) {
	type ray struct{ apex, from judge.ID }
	var rays [2]*ray // above and below
	low, high := r.Lower(0).B.Neg(), r.Upper(0).B
	var outside exact.Vec
	for tries := 0; low.Cmp(high) < 0 && outside == nil; tries++ {
		c := low.Add(high).Floor(exact.New(2))
		if guess != nil && tries < 2 {
			if near := r.Coordinates(guess)[0].Sub(exact.New(int64(tries))); near.Cmp(low) >= 0 && near.Cmp(high) < 0 {
				c = near
			}
		}
		t := r.Point(exact.Vec{c})
		next := t.Add(r.Basis[0])
		switch {
		case !r.Domain.Contains(t):
			outside = t
		case !r.Domain.Contains(next):
			outside = next
		default:
			if x, y := by.Point(t), by.Point(next); by.NoWorse(x, y) {
				rays[0], high = &ray{y, x}, c
			} else {
				rays[1], low = &ray{x, y}, c.Add(one)
			}
		}
	}
	beyond := [2]domain.Row{{A: exact.Of(-1), B: high.Add(one).Neg()}, {A: exact.Of(1), B: low.Sub(one)}}
	for side, ray := range rays {
		if ray == nil {
			continue
		}
		gone, kept := r.Split(beyond[side])
		r.Discard(by, proof.Cover{
			Apex: ray.apex, From: []judge.ID{ray.from}, Scale: one,
			Rays: []proof.Ray{{Row: gone.Ref, Weight: one}}, Flats: r.Flats,
		})
		r.Restrict(kept)
	}
	if outside != nil {
		r.Exclude(outside)
	}
}
