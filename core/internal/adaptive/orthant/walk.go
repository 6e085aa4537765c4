// Package orthant proves a guessed minimum with questions about its neighbourhood
// alone, so that the cost does not depend on the radius.
//
// It divides the lattice around the guess into 3^k orthants. One is closed when
// it lies in a cone or beyond a wall of the domain, and otherwise divided further.
package orthant

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

var one = exact.New(1)

var Basis []exact.Vec
var Stats [12]int
var P = []float64{0: 100, 1: 0.3, 2: 4, 3: 4, 4: 1e4, 5: 0.3, 6: 2, 7: 8, 8: 30, 9: 7, 10: 0, 40: 0}

// Prove tries to close the region by cones around by.Best, which must lie in the
// slice that the region spans. The basis is one of the region's lattice, best when
// reduced for the shape of the level sets, gentlest vector first. If Prove
// returns false, it has left the proof as it was.
func Prove(r *region.Region, by judge.Judge, basis []exact.Vec) bool {
	k := r.Dim()
	w := &walk{chart: newChart(r, by, basis), budget: P[8] * math.Pow(P[9], float64(k))}
	whole := orthant{apex: make(vec, k), free: make([]edge, k)}
	for i := range whole.free {
		whole.free[i].step = make(vec, k)
		whole.free[i].step[i] = 1
	}
	duals := w.duals()
	if w.log != nil {
		for i, dual := range duals {
			whole.free[i].dual = dual
		}
	}
	mark := w.log.Mark()
	for range 4*k + 4 {
		Stats[7]++
		w.center, w.done, w.plain, w.troubled = by.Best(), 0, 0, 0
		offset := by.At(w.center).Sub(w.origin)
		whole.apex = make(vec, k)
		for i, dual := range duals {
			steps := dual.Dot(offset)
			if steps.Abs().Cmp(exact.New(furthest)) > 0 {
				return false
			}
			whole.apex[i], _ = steps.Int64()
		}
		w.middle = whole.apex
		if w.spread(whole, 1) {
			return true
		}
		w.log.Rewind(mark)
		if w.center == by.Best() && !w.again || w.budget < 0 {
			break
		}
		w.again = false
	}
	Stats[8]++
	return false
}

// A walk is one attempt at a proof.
type walk struct {
	*chart
	// center is the point that the orthants surround.
	center judge.ID
	middle vec
	// done is the share of the first orthants that is closed.
	done float64
	// budget is the number of orthants that may still be looked at.
	budget float64
	// ranking is nil until the orthants' own cones prove too narrow.
	ranking         *ranking
	plain, troubled float64
	again           bool
}

// spread closes o, which is the given share of the whole, or gives up.
func (w *walk) spread(o orthant, share float64) bool {
	if len(o.free) == 0 {
		w.done += share
		w.plain++
		return w.close(o, lineage{})
	}
	if w.spot(o.apex).id == judge.None {
		if wall, shuts := w.facing(o); shuts {
			w.exclude(o, wall)
			w.done += share
			return true
		}
	}
	for _, part := range w.trisect(o) {
		if !w.spread(part, share/3) {
			return false
		}
	}
	return true
}

// A lineage is what an orthant inherits from the one it was cut from.
type lineage struct {
	// depth counts the divisions since the last free edge went, and quiet those
	// since the last question.
	depth, quiet int
	// leads holds the cones that came close to covering the ancestors.
	leads []*member
}

// close closes an orthant with no free edge, or gives up.
func (w *walk) close(o orthant, line lineage) bool {
	Stats[0]++
	if w.budget--; w.budget < 0 || line.depth > int(P[0]) || w.judge.Best() != w.center && w.done < P[1] {
		return false
	}
	if line.depth > 0 && w.ranking == nil {
		if w.troubled++; w.troubled > P[6]*w.plain+P[7] {
			w.ranking = newRanking(w.chart)
			Stats[9] = int(w.done * 100)
			if w.done < P[10] {
				w.again = true
				return false
			}
		}
	}
	g, closed := w.examine(o, &line)
	if closed {
		return true
	}
	line.depth++
	var first, second orthant
	if held, failed := choose(o, g); held < 0 {
		first, second = w.peel(o, failed)
	} else {
		first, second = w.wedge(o, held, failed)
	}
	return w.close(first, line) && w.close(second, line)
}
