package orthant

import (
	"math/rand/v2"
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// maxDepth is how often an orthant is divided before it counts as a sliver.
	maxDepth = 2000
	// Once the share committed of the proof is done, a better point whose squared
	// distance is within nearby is no reason to start again.
	committed, nearby = 0.3, 8
	// leapEvery is how many failures of one ray pass between tries to leap along it.
	leapEvery = 50
)

// rankFrom gives, by dimension, the extra orthants per first one that call for the ranking.
// It costs time in the square of its size, so the higher the dimension, the later it pays.
var rankFrom = [len(steer.Short{}) + 1]float64{2: 1, 1.5, 2.25, 3.4, 5, 15, 45}

// A walk closes the orthants around one centre, in one basis.
type walk struct {
	*chart
	center judge.ID
	// done is the share of the first orthants that has been reached.
	done float64
	// first counts the first orthants looked at, and extra their parts.
	first, extra float64
	// refitted is set when the walk was given up for a better basis.
	refitted []exact.Vec

	// The rest carries over from one walk to the next.
	Help
	random  *rand.Rand
	budget  float64 // orthants that may still be looked at
	slivers int     // those that may still be given to Clear
	ranking *ranking
	shading bool // whether ranked cones are tried first, and points are ranked when they fail
	doubt   bool // whether to sieve before anything else
	// patience is the surplus of extra orthants that calls for a sieve.
	patience float64
	// sieves counts those so called for, and sieved the points that any sieve let in.
	sieves, sieved int
	// layer says that the best points of the last sieve lay in one layer.
	layer bool
}

func (w *walk) begin(c *chart) {
	if k := float64(len(c.basis)); w.chart == nil || w.center != c.judge.Best() {
		w.patience = 4 * k * k
	}
	w.chart, w.center, w.ranking = c, c.judge.Best(), w.ranking.redrawn(c)
	w.done, w.first, w.extra, w.refitted = 0, 0, 0, nil
}

// spread closes o, which is the given share of the whole, or gives up.
func (w *walk) spread(o orthant, share float64) bool {
	if len(o.free) == 0 {
		w.done += share
		w.first++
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
	// failed is the ray that the last division was about, and run how many in a row were.
	failed vec
	run    int
	// walled counts the divisions at which the apex was outside the domain.
	walled int
	// lead is the ranked point whose cone guided the last division.
	lead *member
}

// close closes an orthant with no free edge, or gives up.
func (w *walk) close(o orthant, line lineage) bool {
	if line.depth > 0 {
		w.extra++
	}
	if w.budget--; w.budget < 0 || !w.review() {
		return false
	}
	if line.depth > maxDepth {
		if w.slivers--; w.slivers >= 0 {
			w.Clear(w.part(o))
		}
		return w.slivers >= 0
	}
	g, closed := w.examine(o, &line)
	if closed {
		return true
	}
	if g.walled {
		// A fit sees all the walls at once. It is slow, more so in high dimensions, so it is tried seldom.
		line.walled++
		if line.walled >= max(8, 1<<(len(w.basis)-1)) && line.walled&(line.walled-1) == 0 && w.cramped(o) {
			return true
		}
	}
	held, failed := choose(o, g)
	if v := o.rays[failed].step; !slices.Equal(v, line.failed) {
		line.failed, line.run = v, 0
	}
	line.depth++
	// Short runs of failures are common, and more so in high dimensions.
	if line.run++; line.run%leapEvery == 4*len(w.basis)-2 {
		rest, hope := w.leap(o, failed)
		return hope && w.close(rest, line)
	}
	var first, second orthant
	if held < 0 {
		first, second = w.peel(o, failed)
	} else {
		first, second = w.wedge(o, held, failed)
	}
	return w.close(first, line) && w.close(second, line)
}

// review brings in stronger tools as the extra orthants mount up, and reports
// whether the walk is worth going on with.
func (w *walk) review() bool {
	k := float64(len(w.basis))
	// Even a smooth order in a good basis needs this many extra orthants per first one.
	usual := max(1, k/2-1)
	if w.doubt || w.extra > usual*w.first+w.patience {
		if !w.doubt {
			w.patience *= 8
			w.sieves++
		}
		w.doubt = false
		if w.refitted = w.refit(w.sieve()); w.refitted != nil || w.blind() {
			return false
		}
	}
	if len(w.basis) < len(rankFrom) && w.extra > 10+w.first*rankFrom[len(w.basis)] {
		w.shading = true
	}
	if w.judge.Best() == w.center {
		return true
	}
	move := w.move()
	return w.done >= committed && move != nil && move.dot(move) <= nearby
}
