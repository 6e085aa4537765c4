package descent

import (
	"math"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// A vector is suspect when it is bloat times as long as it need be.
const bloat = 10.0

// shorten undoes the noise that a ridge leaves in the basis. While the directions
// along the ridge are hidden, reduction adds vast and arbitrary multiples of them
// to the vector that crosses it. So each vector gives way to the shortest one that
// leads to the same layer, unless the order finds that over twice as long.
func (s *search) shorten() {
	k := len(s.Basis)
	axes, coordinates := numeric.Matrix(k, len(s.At)), make([]float64, k)
	for i, b := range s.Basis {
		s.judge.Tick()
		short := shortest(b, s.Basis[:i], axes)
		if b.Dot(b).Float() > bloat*bloat*short.Dot(short).Float() && s.noWorse(s.worseEnd(short), s.worseEnd(b.Scale(two))) {
			s.Basis[i] = short
		}
		numeric.GramSchmidt(axes, i, short.Floats(), coordinates)
	}
}

// shortest returns b plus a combination of others that makes it about as short as can
// be, by Babai's nearest-plane rule. The axes start with their Gram–Schmidt directions.
func shortest(b exact.Vec, others []exact.Vec, axes [][]float64) exact.Vec {
	// A round removes some 40 bits, so this is enough for any radius.
	const rounds, precise = 12, 1e6
	for round, rough := 0, true; round < rounds && rough; round++ {
		rough = false
		for k := len(others) - 1; k >= 0; k-- {
			steps := -numeric.Dot(b.Floats(), axes[k]) / numeric.Dot(others[k].Floats(), axes[k])
			b = b.Step(exact.Round(steps), others[k])
			rough = rough || math.Abs(steps) > precise
		}
	}
	return b
}
