package orthant

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// maxDepth bounds how often one orthant is divided.
	maxDepth = 1000
	// committed is the share of the proof after which a slightly better point is no reason to start again.
	committed = 0.3
	// A ray that fails firstLeap times running is leapt along, and then every nextLeap times.
	firstLeap, nextLeap = 6, 25
)

// A walk closes the orthants around one centre, in one basis.
type walk struct {
	*chart
	center judge.ID
	// done is the share of the first orthants that has been reached.
	done float64
	// first counts the first orthants looked at, and extra their parts.
	first, extra float64
	// patience is the excess of extra over first that calls for a sieve.
	patience float64
	// refitted is set when the walk was given up for a better basis.
	refitted []exact.Vec

	// The rest carries over from one walk to the next.
	budget  float64 // of orthants
	random  *rand.Rand
	ranking *ranking
	shading bool // whether every apex is ranked, and ranked cones are tried first
	sieved  int  // points that sieves have let in
	doubt   bool // whether to sieve before anything else
}

func (w *walk) begin(c *chart) {
	if w.doubt || w.chart == nil {
		w.patience = P[3] * float64(len(c.basis)*len(c.basis))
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
	// leads holds ranked points whose cones came close to covering an ancestor.
	leads []*member
}

// close closes an orthant with no free edge, or gives up.
func (w *walk) close(o orthant, line lineage) bool {
	Stats[0]++
	if line.depth > 0 {
		w.extra++
	}
	if w.budget--; w.budget < 0 || line.depth > maxDepth || !w.review() {
		return false
	}
	g, closed := w.examine(o, &line)
	if closed {
		return true
	}
	held, failed := choose(o, g)
	if v := o.rays[failed].step; !slices.Equal(v, line.failed) {
		line.failed, line.run = v, 0
	}
	line.depth++
	if line.run++; line.run%nextLeap == firstLeap {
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
	if w.doubt || w.extra > P[2]*w.first+w.patience {
		if !w.doubt {
			w.patience *= P[4]
		}
		w.doubt = false
		if w.refitted = w.refit(w.sieve()); w.refitted != nil {
			return false
		}
	}
	// The ranking costs time in the square of its size, so the higher the dimension, the later it pays.
	if !w.shading && w.extra > P[1] && w.extra > P[1]+w.first*math.Pow(P[0], float64(len(w.basis)-2)) {
		Stats[9] = int(100 * w.done)
		w.shading = true
	}
	if w.judge.Best() == w.center {
		return true
	}
	move := w.move()
	return w.done >= committed && move != nil && move.dot(move) <= farOff
}
