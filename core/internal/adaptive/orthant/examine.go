package orthant

import (
	"math"

	"convic/core/internal/judge"
	"convic/core/internal/proof"
)

// maxQuiet is how often in a row an orthant is divided on the strength of the
// ranking alone, which costs time but no questions.
const maxQuiet = 32

// A guide is a cone or a wall that takes in the apex of an orthant, but not all its rays.
type guide struct {
	// held has a bit set for each ray that it takes in.
	held uint64
	// walled says that the apex is outside the domain.
	walled bool
	// holds reports whether it takes in another direction.
	holds func(v vec) bool
	// cured reports whether one step along the failed ray seems to end its clash with the held one.
	cured func(held, failed vec) bool
}

// examine closes o if it can, and otherwise returns a guide to dividing it.
func (w *walk) examine(o orthant, line *lineage) (g guide, closed bool) {
	apex := w.spot(o.apex)
	var beyond *wall
	if apex.id == judge.None || w.shading {
		w.judge.Tick()
	}
	if apex.id == judge.None {
		if beyond, closed = w.facing(o); closed {
			w.exclude(o, beyond)
			return guide{}, true
		}
	}
	if w.shading {
		if g, closed = w.shade(o, line); closed || g.held != 0 && line.quiet < maxQuiet {
			line.quiet++
			g.walled = beyond != nil
			return g, closed
		}
		line.quiet = 0
	}
	if beyond != nil {
		return w.wallGuide(o, beyond), false
	}
	return w.ownCone(o, apex, line)
}

// ownCone asks, for each ray v, whether apex − v ⪯ apex.
func (w *walk) ownCone(o orthant, apex spot, line *lineage) (g guide, closed bool) {
	if w.shading {
		line.lead = w.ranking.add(apex)
	}
	cover := proof.Cover{Apex: apex.id, Scale: one, From: make([]judge.ID, 0, len(o.rays))}
	for i, e := range o.rays {
		if behind := w.spot(o.apex.minus(e.step)); w.noWorse(behind, apex) {
			g.held |= 1 << i
			cover.From = append(cover.From, behind.id)
			if w.shading {
				w.ranking.add(behind)
			}
		}
	}
	if len(cover.From) < len(o.rays) {
		g.holds = func(v vec) bool { return w.noWorse(w.spot(apex.at.minus(v)), apex) }
		g.cured = func(held, failed vec) bool {
			next := w.spot(apex.at.plus(failed))
			return next.id != judge.None && w.noWorse(apex, next) && w.noWorse(w.spot(next.at.minus(held)), next)
		}
		return g, false
	}
	if w.log != nil {
		cover.Flats = w.flats(o, one)
		for i, e := range o.rays {
			cover.Rays = append(cover.Rays, proof.Ray{Row: e.row, Index: i, Weight: one})
		}
	}
	w.region.Discard(w.judge, cover)
	return guide{}, true
}

// noWorse reports whether x is a point of the domain with x ⪯ y. The point y must be one.
func (w *walk) noWorse(x, y spot) bool {
	switch {
	case x.id == judge.None:
		return false
	case w.judge.Known(x.id, y.id) > 0:
		// Knowing y ⪯ x leaves room for a tie, which serves as well.
		return !w.judge.Worse(x.id, y.id)
	}
	return w.judge.NoWorse(x.id, y.id)
}

func (w *walk) wallGuide(o orthant, beyond *wall) guide {
	g := guide{
		walled: true,
		holds:  func(v vec) bool { return beyond.rise(v).Sign() >= 0 },
		cured: func(_, failed vec) bool {
			_, shuts := w.facing(orthant{apex: o.apex.plus(failed), rays: o.rays})
			return shuts
		},
	}
	for i, e := range o.rays {
		if g.holds(e.step) {
			g.held |= 1 << i
		}
	}
	return g
}

// choose picks how to divide o. It prefers a wedge between a held ray and a
// failed one, at the shortest such sum that the guide holds. Otherwise held is
// -1, and the failed ray is to be peeled.
func choose(o orthant, g guide) (held, failed int) {
	type pair struct {
		held, failed int
		length       float64 // of the sum, squared
	}
	var pairs []pair
	failed = -1
	for j, v := range o.rays {
		if g.held&(1<<j) != 0 {
			continue
		}
		if failed < 0 {
			failed = j
		}
		for i, u := range o.rays {
			if g.held&(1<<i) != 0 {
				pairs = append(pairs, pair{i, j, u.step.dot(u.step) + 2*u.step.dot(v.step) + v.step.dot(v.step)})
			}
		}
	}
	for range pairs {
		p := &pairs[0]
		for i := range pairs {
			if pairs[i].length < p.length {
				p = &pairs[i]
			}
		}
		if p.length >= furthest*furthest {
			break
		}
		p.length = math.Inf(1)
		if u, v := o.rays[p.held].step, o.rays[p.failed].step; g.cured(u, v) {
			failed = p.failed
		} else if g.holds(u.plus(v)) {
			return p.held, p.failed
		}
	}
	return -1, failed
}
