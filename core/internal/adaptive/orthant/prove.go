// Package orthant proves a guessed minimum with questions about its neighbourhood
// alone, so that the cost does not depend on the radius.
//
// It divides the lattice around the guess into 3^k orthants (orthant.go). One is
// closed when it lies in the cone at its own apex or beyond a wall of the domain,
// and is otherwise divided further (walk.go, examine.go). That is all a smooth
// order needs. Kinks and corners call for three more tools:
//
//   - a sieve that finds a better basis, or a better guess (sieve.go);
//   - a ranking of the points met, which gives each a far wider cone than its
//     neighbours alone do (ranking.go, cone.go, shadow.go);
//   - a leap over a long slope (leap.go).
//
// The package's thresholds were chosen by the counts of the benchmark's families.
// None bears on correctness.
package orthant

import (
	"math"
	"math/rand/v2"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

var Basis []exact.Vec
var Stats [12]int
var P = []float64{0: 1.5, 1: 10, 2: 1, 3: 4, 4: 8, 5: 16, 6: 50, 7: 1, 8: 7, 9: 5, 10: 3, 11: 25, 12: 1, 13: 5, 50: 0}
var Trace func(string, ...any)

// An Outcome says how an attempt at a proof ended.
type Outcome int

// The outcomes. Unless it is Closed, the proof is left as it was.
const (
	Closed Outcome = iota
	// Astray means that the guess was far from the minimum.
	Astray
	// Stuck means that cones near the guess do not cover the region at a fair price.
	Stuck
)

// farOff is how many steps a better point may lie from the guess before the guess counts as astray.
const farOff = 8

// Prove tries to close the region by cones around by.Best, which must lie in the
// slice that the region spans. The basis is one of the region's lattice, best when
// reduced for the shape of the level sets, gentlest vector first. Prove returns
// the basis that it came to prefer. Its cost is bounded in terms of the dimension.
func Prove(r *region.Region, by judge.Judge, basis []exact.Vec) (Outcome, []exact.Vec) {
	k, mark := r.Dim(), r.Log.Mark()
	w := &walk{budget: 100 * math.Pow(7, float64(k)), random: rand.New(rand.NewPCG(1, 2))}
	// From this dimension on, a sieve costs next to nothing beside the proof.
	w.doubt = k >= int(P[8])
	for range 4*k + 4 {
		Stats[7]++
		w.begin(newChart(r, by, basis))
		if w.spread(w.whole(), 1) {
			return Closed, basis
		}
		r.Log.Rewind(mark)
		moved := by.Best() != w.center
		if Trace != nil {
			Trace("done", int(w.done*100), "moved", w.move(), "refit", w.refitted != nil, w.shading, w.basis)
		}
		if w.refitted != nil {
			Stats[10]++
			basis = w.refitted
		} else if !moved || w.budget < 0 {
			Stats[8]++
			return Stuck, basis
		}
		if moved && !w.follow() {
			return Astray, basis
		}
		w.doubt = moved && (k >= int(P[13]) || w.shading)
	}
	return Astray, basis
}

// move returns the best point's coordinates, or nil if it is far off.
func (w *walk) move() vec {
	if z := w.coordinates(w.judge.At(w.judge.Best())); z != nil && z.dot(z) <= farOff*farOff {
		return z
	}
	return nil
}

// follow goes on the way the best point has moved, and reports whether it is still near.
func (w *walk) follow() bool {
	if z := w.move(); z != nil {
		w.bottom(z, z.primitive())
	}
	return w.move() != nil
}
