package orthant

import (
	"convic/core/internal/judge"
	"convic/core/internal/proof"
)

// plateau closes the whole region if the centre lies on a plateau with an inside.
// A point that ties with both its neighbours along each basis vector has a cone
// that holds everything. To find one, it moves away from the plateau's edges.
func (w *walk) plateau() bool {
	const passes, stride = 4, 2
	k := len(w.basis)
	middle := w.spot(make(vec, k))
	for moved, pass := true, 0; moved && pass < passes; pass++ {
		moved = false
		var around []judge.ID
		for i := range k {
			up, down := w.spot(middle.at.plus(axis(k, i))), w.spot(middle.at.minus(axis(k, i)))
			level, inward := w.noWorse(up, middle), axis(k, i)
			if level == w.noWorse(down, middle) {
				if level {
					around = append(around, down.id, up.id)
				}
				continue
			}
			if !level {
				inward = inward.neg()
			}
			if w.noWorse(w.spot(middle.at.along(2*stride, inward)), middle) {
				middle, moved = w.spot(middle.at.along(stride, inward)), true
			} else if w.noWorse(w.spot(middle.at.along(2, inward)), middle) {
				middle, moved = w.spot(middle.at.plus(inward)), true
			}
		}
		if !moved && len(around) == 2*k {
			w.coverAll(middle, around)
			return true
		}
	}
	return false
}

// coverAll closes the region by the cone at apex. Around holds, for each basis
// vector, the neighbour behind the apex and the one ahead.
func (c *chart) coverAll(apex spot, around []judge.ID) {
	cover := proof.Cover{Apex: apex.id, From: around, Scale: one, Flats: c.region.Flats}
	for i, dual := range c.dual {
		// Coordinate i is the slack of its lower bound, less that slack at the apex.
		lower := c.region.Bound(dual.Neg())
		slack := lower.B.Add(dual.Dot(c.locate(apex.at)))
		cover.Rays = append(cover.Rays,
			proof.Ray{Row: lower.Ref, Index: 2 * i, Weight: one},
			proof.Ray{Row: proof.One, Index: 2*i + max(slack.Sign(), 0), Weight: slack.Abs()})
	}
	c.region.Discard(c.judge, cover)
}
