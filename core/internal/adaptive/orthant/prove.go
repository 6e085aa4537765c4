// Package orthant proves a guessed minimum with questions about its neighbourhood
// alone, so that the cost does not depend on the radius.
//
// It divides the lattice around the guess into 3^k orthants (orthant.go). One is
// closed when it lies in the cone at its own apex or beyond a wall of the domain,
// and is otherwise divided further (walk.go, examine.go). That is all a smooth
// order needs. Ties, kinks and corners call for more:
//
//   - one cone from the inside of a plateau (plateau.go);
//   - a sieve that finds a better basis, or a better guess (sieve.go);
//   - a ranking of the points met, which gives each a far wider cone than its
//     neighbours alone do (ranking.go, cone.go, shadow.go, discard.go);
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

// An Outcome says how an attempt at a proof ended.
type Outcome int

// The outcomes. Unless it is Closed, the proof is left as it was.
const (
	Closed Outcome = iota
	// Astray means that the guess was, or seems, far from the minimum.
	Astray
	// Stuck means that cones near the guess do not cover the region at a fair price.
	Stuck
)

// farOff is how many steps a better point may lie from the guess before the guess counts as astray.
const farOff = 8

// The dimensions from which a tool costs little beside the proof, and is used on mere suspicion.
const (
	plateauFrom    = 3
	sieveAgainFrom = 5
	sieveFirstFrom = 7
)

// Help is what a proof may call on.
type Help struct {
	// Clear closes a sliver that the orthants cannot, in another way.
	Clear func(sliver *region.Region)
	// Layered reports whether the order goes layer by layer, which makes a slope a bad sign.
	Layered func() bool
	// Spare says that another guess can be had for the asking.
	Spare bool
}

// Prove tries to close the region by cones around by.Best, which must lie in the
// slice that the region spans. The basis is one of the region's lattice, best when
// reduced for the shape of the level sets, gentlest vector first. Prove returns
// the basis that it came to prefer.
//
// Its questions and its calls for help are bounded in terms of the dimension.
func Prove(r *region.Region, by judge.Judge, basis []exact.Vec, help Help) (Outcome, []exact.Vec) {
	k, mark := r.Dim(), r.Log.Mark()
	w := &walk{
		Help: help, random: rand.New(rand.NewPCG(1, 2)),
		budget: 20 * math.Pow(6, float64(k)), slivers: 8 * k,
	}
	// A basis that was fitted to values needs no second opinion.
	_, valued := by.Value(by.Best())
	w.doubt = k >= sieveFirstFrom && !valued
	for try := range 4*k + 4 {
		w.begin(newChart(r, by, basis))
		if try == 0 && k >= plateauFrom && w.plateau() || w.spread(w.whole(), 1) {
			return Closed, basis
		}
		r.Log.Rewind(mark)
		moved := by.Best() != w.center
		if w.blind() {
			break
		}
		if w.refitted != nil {
			basis = w.refitted
		} else if !moved || w.budget < 0 {
			return Stuck, basis
		}
		if moved && !w.follow() {
			break
		}
		w.doubt = k >= sieveAgainFrom || moved && w.shading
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

// blind reports whether to ask for another guess. A proof in trouble whose best points
// keep to one layer may well have its minimum in the next, out of a sieve's reach.
func (w *walk) blind() bool {
	return w.Spare && len(w.basis) >= sieveAgainFrom && w.sieves > 0 && w.layer
}
