// Package scout looks for the minimum with few questions, and proves nothing.
//
// It keeps a frame: a guess at the minimum, an ellipsoid of doubt around it, and
// a lattice basis reduced for that ellipsoid. The stages each have a file.
//
//   - newton, when the run has values, fits quadratics and jumps to their minima.
//   - descend finds the slope from comparisons, steps against it and reshapes the
//     ellipsoid, until the doubt is below one lattice step in every direction.
//   - settle searches among the neighbours of the guess, and fits the basis to the
//     order itself. If the guess keeps moving, it hands back to descend.
//
// Nothing is random, and floats meet only +, −, ×, ÷ and square roots in a fixed
// order, so native and WebAssembly builds ask the same questions.
package scout

import (
	"math"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// The constants of this package were chosen for the fewest questions and misses on
// the families of package problems. BenchmarkFind prints both. None is delicate.
const (
	// firstDoubt is the doubt about the Origin, as a share of the Reach.
	firstDoubt = 0.1
	// The doubt, in lattice steps, about a given start and about a guess that will not settle.
	startDoubt = 4.0
	lostDoubt  = 32.0
	// Each further failure multiplies the doubt by widening.
	widening = 8.0
	// A search that ends worse off than the judge's best point has not learned the shape
	// of the level sets. It gets a few retries from there.
	retries = 3
	// patience·n²·(log₂ Reach + patience) is the budget of comparisons. Smooth
	// families use under a fifth of it.
	patience = 8
)

// Space is where to look: the points Origin + Σ c[i]·Basis[i] for integer c, in lattice coordinates.
type Space struct {
	// Origin is in the domain, near its middle.
	Origin exact.Vec
	// Basis holds two vectors or more, reduced for the domain's shape.
	Basis []exact.Vec
	// Reach says that the domain lies within about |c[i]| ≤ Reach[i].
	Reach []float64
	// Layered, unless nil, reports whether one coordinate outranks the others. Find
	// gives up if so and the layers' minima are unrelated, for there is no shape to learn.
	Layered func() bool
}

type scout struct {
	order
	frame
	layered func() bool
}

// Find leaves j.Best at or near the least point of the space, and asks only about
// points of the space that lie in d. Both start and j.Best must be such points,
// or absent.
//
// It returns a basis of the same lattice that suits the level sets around j.Best,
// with the flattest direction first. It asks O(n² log Reach) questions at most,
// whatever the answers.
func Find(d *domain.Domain, j judge.Judge, space Space, start exact.Vec) []exact.Vec {
	n := len(space.Basis)
	_, bits := math.Frexp(max(1, slices.Max(space.Reach)))
	s := &scout{order: newOrder(d, j, patience*n*n*(bits+patience)), layered: space.Layered}
	if start == nil {
		s.frame = newFrame(space.Origin, space.Basis, func(i int) float64 { return space.Reach[i] * firstDoubt })
	} else {
		s.frame = newFrame(start, space.Basis, func(i int) float64 { return min(space.Reach[i]*firstDoubt, startDoubt) })
		s.offer(start)
	}
	s.search()
	for try, doubt := 0, startDoubt; s.outdone(); try++ {
		if try == retries || s.spent() {
			return s.basis
		}
		doubt *= widening
		s.restart(j.At(j.Best()), doubt)
		s.search()
	}
	if !s.offer(s.at) {
		s.offer(space.Origin)
	}
	return s.basis
}

// search ends because every round spends some of the budget.
func (s *scout) search() {
	if !s.newton() {
		s.descend()
	}
	for doubt := lostDoubt; !s.settle() && !s.spent(); doubt *= widening {
		s.restart(s.at, doubt)
		s.descend()
	}
}

// restart forgets all but the basis, and doubts x by the same number of steps along each vector.
func (s *scout) restart(x exact.Vec, doubt float64) {
	s.frame = newFrame(x, s.basis, func(int) float64 { return doubt })
}

// outdone reports whether the judge knows a better point than at.
func (s *scout) outdone() bool {
	if !s.offer(s.at) {
		return s.judge.Best() != judge.None
	}
	return s.judge.Worse(s.judge.Point(s.at), s.judge.Best())
}
