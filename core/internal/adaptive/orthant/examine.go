package orthant

import (
	"cmp"
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/proof"
)

// A guide is a cone or a wall that takes in the apex of an orthant, but not all its rays.
type guide struct {
	// held has a bit set for each ray that it takes in.
	held uint64
	// holds reports whether it takes in another direction.
	holds func(v vec) bool
	// cured reports whether one step along the ray failed seems to make it agree with the ray held.
	cured func(held, failed vec) bool
}

// examine closes o if it can, and otherwise returns a guide to dividing it.
func (w *walk) examine(o orthant, line *lineage) (g guide, closed bool) {
	apex := w.spot(o.apex)
	var beyond *wall
	if apex.id == judge.None {
		w.judge.Tick()
		if beyond, closed = w.facing(o); closed {
			w.exclude(o, beyond)
			return guide{}, true
		}
	}
	if w.ranking != nil {
		w.judge.Tick()
		var near *member
		if near, g.held, closed = w.shade(o, line); closed {
			return guide{}, true
		}
		if line.quiet++; near != nil && line.quiet <= int(P[2]) {
			return w.shadowGuide(o, *line, near, g.held), false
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
	cover := proof.Cover{Apex: apex.id, Scale: one, From: make([]judge.ID, 0, len(o.rays))}
	if w.ranking != nil {
		line.leads = append([]*member{w.ranking.add(apex)}, line.leads...)
	}
	for i, e := range o.rays {
		if behind := w.spot(o.apex.minus(e.step)); w.noWorse(behind, apex) {
			g.held |= 1 << i
			cover.From = append(cover.From, behind.id)
			if w.ranking != nil {
				w.ranking.add(behind)
			}
		}
	}
	if len(cover.From) < len(o.rays) {
		g.holds = func(v vec) bool { return w.noWorse(w.spot(o.apex.minus(v)), apex) }
		g.cured = func(held, failed vec) bool {
			next := w.spot(o.apex.plus(failed))
			return next.id == judge.None && P[11] > 0 || next.id != judge.None && w.noWorse(apex, next) && w.noWorse(w.spot(next.at.minus(held)), next)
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

// noWorse reports whether x is a point of the domain with x ⪯ y, as y is.
func (w *walk) noWorse(x, y spot) bool {
	if x.id == judge.None {
		return false
	}
	if w.ranking != nil {
		if a, b := w.ranking.byID[x.id], w.ranking.byID[y.id]; a != nil && b != nil {
			return a.rank <= b.rank
		}
	}
	return w.judge.NoWorse(x.id, y.id)
}

func (w *walk) wallGuide(o orthant, beyond *wall) guide {
	g := guide{
		holds: func(v vec) bool { return beyond.rise(v).Sign() >= 0 },
		cured: func(_, failed vec) bool {
			next := orthant{apex: o.apex.plus(failed), rays: o.rays}
			_, shuts := w.facing(next)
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

// choose picks how to divide o: at the sum of a ray that the guide holds and one
// that it fails, if it holds that sum, trying the shortest sums first. Otherwise
// held is -1, and the failed ray is to be peeled.
func choose(o orthant, g guide) (held, failed int) {
	type pair struct {
		held, failed int
		length       int64
	}
	var pairs []pair
	failed = -1
	for j, v := range o.rays {
		if g.held&(1<<j) != 0 {
			continue
		}
		if failed < 0 || P[12] > 0 {
			failed = j
		}
		for i, u := range o.rays {
			if length := u.step.dot(u.step) + 2*u.step.dot(v.step) + v.step.dot(v.step); g.held&(1<<i) != 0 && length < furthest*furthest {
				pairs = append(pairs, pair{i, j, length})
			}
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.length, b.length) })
	for _, p := range pairs {
		u, v := o.rays[p.held].step, o.rays[p.failed].step
		if g.cured(u, v) {
			if P[13] > 0 {
				return -1, p.failed
			}
			failed = p.failed
			continue
		}
		if g.holds(u.plus(v)) {
			return p.held, p.failed
		}
	}
	return -1, failed
}
