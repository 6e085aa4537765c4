package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/numeric"
)

// A sample is one draw from the posterior. It is never changed once it is in a state.
type sample struct {
	theta []float64
	gauge
	// best is the lattice point that is best if θ is true.
	best []float64
}

// A sampler moves samples by Hamiltonian Monte Carlo (Neal, 2011). Its mass matrix is the
// Fisher information, so that steps suit the posterior at any scale and in any valley.
type sampler struct {
	*model
	evidence evidence
	random   *rand.Rand
	tick     func()
	// root is the Cholesky factor of the mass matrix.
	root [][]float64
}

const (
	// leaps is the length of a trajectory. Steps come out near a quarter of a deviation,
	// so this about reaches an independent sample.
	leaps = 8
	// acceptance is the share of moves that is best for HMC.
	acceptance = 0.65
)

// weigh sets the mass matrix to the mean information under the given samples, plus the prior's.
func (s *sampler) weigh(samples []sample) {
	size := s.size()
	s.root = numeric.Matrix(size, size)
	tables, sharpness := make([][][]float64, len(samples)), make([]float64, len(samples))
	for i := range samples {
		s.decode(samples[i].theta)
		s.evidence.begin(s.model, &samples[i], s.random)
		rows := s.evidence.information(s.model, s.tick)
		// In a long tail of the prior, the information can be nil right up to a cliff.
		// This keeps a leap from changing any factor by much more than e.
		for k := s.n; k < size; k++ {
			if k/s.n == scales || k/s.n == steeps || k == s.first+blur {
				s.root[k][k] += s.rate[k] * s.rate[k] / 4 / float64(len(samples))
			}
		}
		columns := numeric.Matrix(size, len(rows))
		for k, row := range rows {
			if !(dot(row, row) < 1e300) {
				continue
			}
			for j, x := range row {
				columns[j][k] = x
			}
		}
		tables[i], sharpness[i] = columns, 1
		for _, column := range columns[:s.n] {
			sharpness[i] += dot(column, column)
		}
	}
	for i, columns := range tables {
		// One sample of a very sharp judge would slow down all the others.
		share := min(median(sharpness)/sharpness[i], 1) / float64(len(samples))
		for j, column := range columns {
			if j%16 == 0 {
				s.tick()
			}
			for k := range j + 1 {
				s.root[j][k] += share * dot(column, columns[k])
			}
		}
	}
	for i, row := range s.root {
		if row[i]++; i < s.n {
			// Twice the precision of a uniform distribution, since the body's sides are steep.
			row[i] += 6 / (s.radius * s.radius)
		}
	}
	numeric.Cholesky(s.root)
}

// force returns the log-posterior at θ, and sets f to its gradient in whitened coordinates.
func (s *sampler) force(f, theta []float64) float64 {
	s.tick()
	density := s.decode(theta) + s.evidence.likelihood(s.model)
	s.gradient(f, 1)
	for i, row := range s.root {
		f[i] = (f[i] - dot(row[:i], f)) / row[i]
	}
	return density
}

// move returns the sample after one trajectory, and the chance with which that was accepted.
func (s *sampler) move(from sample, step float64) (sample, float64) {
	s.decode(from.theta)
	s.evidence.begin(s.model, &from, s.random)
	theta, scratch := slices.Clone(from.theta), numeric.Matrix(3, s.size())
	momentum, f, velocity := scratch[0], scratch[1], scratch[2]
	for i := range momentum {
		momentum[i] = s.random.NormFloat64()
	}
	start, change := s.force(f, theta)-dot(momentum, momentum)/2, 0.0
	for range leaps {
		addScaled(momentum, step/2, f)
		copy(velocity, momentum)
		for i := len(s.root) - 1; i >= 0; i-- {
			row := s.root[i]
			velocity[i] /= row[i]
			addScaled(velocity[:i], -velocity[i], row)
		}
		addScaled(theta, step, velocity)
		density := s.force(f, theta)
		addScaled(momentum, step/2, f)
		// A trajectory that has diverged does not come back.
		if change = density - dot(momentum, momentum)/2 - start; !(change > -30 && change < math.Inf(1)) {
			change = math.Inf(-1)
			break
		}
	}
	chance := min(exp(change), 1)
	if s.random.Float64() < chance {
		from.theta = theta
	} else {
		s.decode(from.theta)
	}
	s.evidence.end(s.model, &from, s.random)
	return from, chance
}
