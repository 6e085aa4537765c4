package noise

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
)

// A summary describes where a belief puts the best point.
type summary struct {
	// center is a lattice point, and spread the deviation of each coordinate.
	center, spread []float64
	// agreement is the share of the belief for which center is best.
	agreement float64
	// size is the logarithm of the belief's width, as a geometric mean over its axes.
	size float64
}

func (s *state) summarize(random *rand.Rand) {
	b := s.body
	samples, weights := s.belief.all()
	center, settings := make([]float64, b.n), make([]float64, len(samples))
	s.spread = make([]float64, b.n)
	for j := range center {
		for k := range samples {
			settings[k] = samples[k].best[j]
		}
		m := newMarginal(settings, weights)
		center[j], s.spread[j] = m.mean(0.15, 0.85), m.deviation()
	}
	s.size = 0
	for j, residual := range residuals(samples, weights) {
		for k, w := range weights {
			residual[k] = w * math.Abs(residual[k])
		}
		s.size += log(floats.Sum(residual)+0.1/b.half[j]) / float64(b.n)
	}
	// A majority vote (Boyer and Moore) finds the one point that could have most of the weight.
	leader, lead := samples[0].best, 0.0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			lead += weights[i]
		} else if lead -= weights[i]; lead < 0 {
			leader, lead = sample.best, -lead
		}
	}
	s.center, s.agreement = leader, 0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			s.agreement += weights[i]
		}
	}
	if s.agreement < 0.5 {
		s.center = b.snap(center, random)
	}
}

// residuals returns, for each coordinate and sample, the part of the best point that the mean
// and the earlier coordinates do not explain. In a narrow valley, the later ones are small.
func residuals(samples []sample, weights []float64) [][]float64 {
	n := len(samples[0].best)
	rows, weighted := numeric.Matrix(n, len(samples)), make([]float64, len(samples))
	for j, row := range rows {
		for k, sample := range samples {
			row[k] = sample.best[j] - samples[0].best[j]
		}
		floats.AddConst(-dot(row, weights), row)
	}
	for j, row := range rows {
		floats.MulTo(weighted, row, weights)
		if variance := dot(weighted, row); variance > 0 {
			for _, later := range rows[j+1:] {
				addScaled(later, -dot(weighted, later)/variance, row)
			}
		}
	}
	return rows
}

// discrete reports whether the belief is narrow enough for single steps to matter.
func (s *state) discrete() bool {
	for j, spread := range s.spread {
		if spread*s.body.half[j] < 1.5 {
			return true
		}
	}
	return false
}
