package scout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

const (
	// A vector is suspect when it is bloat times as long as it need be.
	bloat = 10.0
	// trimRounds bounds the rounds of shortest. Each removes some 40 bits.
	trimRounds = 12
)

// trim undoes the noise that a ridge leaves in the basis. While the directions
// along the ridge are hidden, reduction adds vast and arbitrary multiples of them
// to the vector that crosses it. So each vector competes with the shortest one
// that leads to the same layer.
func (s *scout) trim() {
	axes := steer.Matrix(len(s.basis), len(s.at))
	for i, b := range s.basis {
		s.judge.Tick()
		short := shortest(b, s.basis[:i], axes)
		if b.Dot(b).Float() > bloat*bloat*short.Dot(short).Float() && s.noWorse(s.worseEnd(short), s.worseEnd(b)) {
			s.basis[i] = short
		}
		approximate(axes[i], short)
		for _, before := range axes[:i] {
			floats.AddScaled(axes[i], -steer.Dot(axes[i], before), before)
		}
		normalize(axes[i])
	}
}

// shortest returns b plus a combination of others that makes it about as short as
// can be. The axes start with the Gram–Schmidt directions of the others.
func shortest(b exact.Vec, others []exact.Vec, axes [][]float64) exact.Vec {
	v, w := make([]float64, len(b)), make([]float64, len(b))
	for round, rough := 0, true; round < trimRounds && rough; round++ {
		rough = false
		for k := len(others) - 1; k >= 0; k-- {
			steps := -steer.Dot(approximate(v, b), axes[k]) / steer.Dot(approximate(w, others[k]), axes[k])
			b = b.Step(exact.Round(steps), others[k])
			rough = rough || math.Abs(steps) > 1e6
		}
	}
	return b
}

// approximate sets v to x, and returns v.
func approximate(v []float64, x exact.Vec) []float64 {
	for c := range x {
		v[c] = x[c].Float()
	}
	return v
}
