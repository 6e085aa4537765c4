package cut

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// Bisect narrows a fitted region of one dimension to a point, and returns that. Whichever of
// two neighbours is no better rules out the ray behind it, and only the last such ray on
// each side enters the proof. A guess, if not nil, is compared with its neighbours first.
func Bisect(r *region.Region, by judge.Judge, guess exact.Vec) *region.Region {
	low, high := r.Lower(0).B.Neg(), r.Upper(0).B
	// ask compares c with c + 1, unless that is ruled out before or during the question.
	ask := func(c exact.Int) {
		open := func() bool { return low.Cmp(c) <= 0 && c.Cmp(high) < 0 }
		if !open() {
			return
		}
		if rises := by.NoWorse(by.Point(r.Point(exact.Vec{c})), by.Point(r.Point(exact.Vec{c.Add(one)}))); open() && rises {
			high = c
		} else if open() {
			low = c.Add(one)
		}
	}
	if guess != nil {
		ask(r.Coordinates(guess)[0])
		ask(r.Coordinates(guess)[0].Sub(one))
	}
	for low.Cmp(high) < 0 {
		from, length, parts := low, high.Sub(low), by.Concurrency()+1
		if length.Float() < float64(parts) {
			parts = int(length.Float()) + 1
		}
		by.Together(parts-1, func(i int) {
			ask(from.Add(length.Mul(exact.New(int64(i + 1))).Floor(exact.New(int64(parts)))))
		})
	}
	for side, apex := range [2]exact.Int{high.Add(one), low.Sub(one)} {
		if away := direction(side); apex.Mul(away).Cmp(r.Rows()[side].B) <= 0 {
			gone, kept := r.Split(domain.Row{A: exact.Vec{away.Neg()}, B: apex.Mul(away).Neg()})
			y := r.Node.Apex(r.Point(exact.Vec{apex}))
			stride := proof.Stride{Row: gone.Node.Row(), Weight: one, Ray: y.Ray(r.Basis[0].Scale(away))}
			gone.Node.Cone(proof.Cover{Apex: y, Scale: one, Strides: []proof.Stride{stride}, Flats: r.Flats})
			r = kept
		}
	}
	return r
}
