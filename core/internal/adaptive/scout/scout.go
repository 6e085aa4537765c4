// Package scout looks for the minimum quickly, and proves nothing.
package scout

import (
	"math"
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// Space is where to look: the points Origin + Σ c[i]·Basis[i] for integer c, in lattice coordinates.
type Space struct {
	// Origin is in the domain, near its middle.
	Origin exact.Vec
	// Basis holds two vectors or more, reduced for the domain's shape.
	Basis []exact.Vec
	// Reach says that the domain lies within about |c[i]| ≤ Reach[i].
	Reach []float64
}

var P = []float64{
	0: -1.4, 1: 0.286, 2: -0.114, 3: 0.527, 4: -0.112, 5: 0.168, 6: 0.161, 7: 0.01, 8: 0.009, 9: -0.142, 10: 0.586, 11: -0.028, 12: 0.498, 13: 0.016, 14: 1.193, 15: 0.096, 16: 1, 17: 4, 18: 1, 21: 1.133, 23: -0.077, 24: -0.059, 25: 0.208, 26: -0.052, 27: -0.049, 28: 0.02, 29: 0.037, 30: 0.182, 31: 0.142, 32: 0.081, 33: -0.027, 37: 0.85,
	69: 0,
}

// Find leaves j.Best at or near the minimum.
func Find(d *domain.Domain, j judge.Judge, space Space, start exact.Vec) (basis []exact.Vec, converged bool) {
	n := len(space.Basis)
	bits := math.Log2(slices.Max(space.Reach) + 1)
	s := &scout{
		order: newOrder(d, j, int(6*float64(n*(n+1))*(bits+6))),
		frame: frame{slices.Clone(space.Origin), make([]float64, n), slices.Clone(space.Basis), steer.Matrix(n, n)},
	}
	if start != nil {
		copy(s.at, start)
		s.resize(func(i int) float64 { return min(space.Reach[i], 16) })
	} else {
		s.resize(func(i int) float64 { return space.Reach[i] * math.Exp(P[0]) })
	}
	if !s.newton() && start == nil {
		s.descend()
	}
	for range int(P[17]) {
		drift := s.polish()
		if converged = drift == 0; converged || s.spent() {
			break
		}
		s.resize(func(int) float64 { return drift * math.Exp(P[15]) })
		s.descend()
	}
	if !d.Contains(s.at) {
		s.at, converged = space.Origin, false
	}
	j.Settle(j.Point(s.at))
	return s.basis, converged
}

type scout struct {
	order
	frame
}
