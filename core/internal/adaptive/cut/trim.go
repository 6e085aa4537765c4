package cut

import (
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// trim needs more boxes as the dimension grows. Above maxTrimmed they cost more
// than the layers they save. On one side it halves maxPieces boxes at most.
const maxTrimmed, maxPieces = 4, 1000

// trim finishes what Flat began. A fan's ribs cannot be longer than the domain is
// wide, so Flat leaves a few layers too many. trim makes the same bet, and leaves
// only the best layer and its two neighbours. It reports whether it discarded any.
func trim(r *region.Region, by judge.Judge) (trimmed bool) {
	t := trimmer{judge: by, axis: r.Thinnest(), best: r.Nearest(r.Shape().Center)}
	for _, sign := range [2]exact.Int{one, one.Neg()} {
		// Invariant: best has only moved to better points, within the few layers of the box.
		for step := exact.Unit(r.Dim(), t.axis).Scale(sign); t.layersAbove(r, sign).Sign() > 0; t.best = t.best.Add(step) {
			here, next := r.Point(t.best), r.Point(t.best.Add(step))
			if !r.Domain.Contains(here) || !r.Domain.Contains(next) || by.NoWorse(by.Point(here), by.Point(next)) {
				break
			}
		}
	}
	for _, sign := range [2]exact.Int{one, one.Neg()} {
		if t.layersAbove(r, sign).Cmp(one) <= 0 {
			continue
		}
		t.up, t.pieces = exact.Unit(r.Dim(), t.axis).Scale(sign), 0
		mark := r.Log.Mark()
		gone, kept := r.Split(domain.Row{A: t.up.Neg(), B: t.up.Dot(t.best).Add(exact.New(2)).Neg()})
		if t.floor = gone.Ref; !t.sweep(r.Clone().Restrict(gone)) {
			r.Log.Rewind(mark)
			break
		}
		r.Restrict(kept)
		trimmed = true
	}
	return trimmed
}

// A trimmer works in the coordinates of one region.
type trimmer struct {
	judge judge.Judge
	axis  int
	// best is the middle of the best layer, and up a step away from it.
	best, up exact.Vec
	// floor is the row of the points two steps up or more.
	floor  proof.Ref
	pieces int
}

func (t *trimmer) layersAbove(r *region.Region, sign exact.Int) exact.Int {
	if sign.Sign() > 0 {
		return r.Upper(t.axis).B.Sub(t.best[t.axis])
	}
	return r.Lower(t.axis).B.Add(t.best[t.axis])
}

// sweep closes a box that starts two layers up. The apex lies in the layer between,
// halfway to the box, so that it mirrors the box into the middle of the best layer.
// A box whose mirror image does not fit the domain is halved.
func (t *trimmer) sweep(box *region.Region) bool {
	t.judge.Tick()
	two, widest := exact.New(2), (t.axis+1)%box.Dim()
	middle, apex := t.best.Step(two, t.up), t.best.Add(t.up)
	for j := range middle {
		if j != t.axis {
			middle[j] = box.Upper(j).B.Sub(box.Lower(j).B).Floor(two)
			apex[j] = middle[j].Add(t.best[j]).Floor(two)
			if box.Width(j) > box.Width(widest) {
				widest = j
			}
		}
	}
	cover, points := t.cover(box, middle, apex)
	if !slices.ContainsFunc(points, func(p exact.Vec) bool { return !box.Domain.Contains(p) }) {
		cover.Apex = t.judge.Point(points[0])
		for _, p := range points[1:] {
			if cover.From = append(cover.From, t.judge.Point(p)); !t.judge.NoWorse(t.judge.Point(p), cover.Apex) {
				return false
			}
		}
		box.Discard(t.judge, cover)
		return true
	}
	if t.pieces++; t.pieces > maxPieces || box.Width(widest) < leastWidth {
		return false
	}
	first, second := box.Split(domain.Row{A: exact.Unit(box.Dim(), widest), B: middle[widest]})
	return t.sweep(box.Clone().Restrict(first)) && t.sweep(box.Restrict(second))
}

// cover writes the box as a combination of directions from the apex. It returns the
// apex, then the points that must be no worse, in the order that the cover names them.
//
// With m other coordinates, a point of the box's first layer is the mean of m points,
// each m times as far from the middle along one coordinate. Each of those lies between
// two tips, weighted by the slacks of that coordinate's bounds over its width.
func (t *trimmer) cover(box *region.Region, middle, apex exact.Vec) (proof.Cover, []exact.Vec) {
	m := exact.New(int64(box.Dim() - 1))
	scale := m
	for j := range middle {
		if j != t.axis {
			scale = scale.Mul(box.Upper(j).B.Add(box.Lower(j).B))
		}
	}
	cover := proof.Cover{Scale: scale, Flats: box.ScaledFlats(scale), Rays: []proof.Ray{{Row: t.floor, Weight: scale}}}
	points, image := []exact.Vec{box.Point(apex), box.Point(apex.Sub(t.up))}, apex.Add(apex).Sub(middle)
	for j := range middle {
		if j == t.axis {
			continue
		}
		upper, lower := box.Upper(j), box.Lower(j)
		weight := scale.Floor(m.Mul(upper.B.Add(lower.B)))
		for side, end := range [2]exact.Int{upper.B, lower.B.Neg()} {
			opposite := [2]proof.Ref{lower.Ref, upper.Ref}[side]
			cover.Rays = append(cover.Rays, proof.Ray{Row: opposite, Index: len(points) - 1, Weight: weight})
			points = append(points, box.Point(image.Step(m.Mul(middle[j].Sub(end)), exact.Unit(len(image), j))))
		}
	}
	return cover, points
}
