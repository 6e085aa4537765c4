package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A generation is the samples that were drawn at one time, weighted by what was observed since.
type generation struct {
	samples []sample
	// weights add up to the effective number of samples.
	weights []float64
}

// A belief is the posterior, as the latest few generations, the newest first.
type belief []generation

var kGens = knob("gens", 5)

func newGeneration(samples []sample) generation {
	return generation{samples, slices.Repeat([]float64{1}, len(samples))}
}

// reweigh returns the belief after observations with the given log-likelihood.
func (b belief) reweigh(likelihood func(*sample) float64) (next belief) {
	for _, g := range b[:min(len(b), int(*kGens))] {
		weights, top := make([]float64, len(g.samples)), math.Inf(-1)
		for i := range weights {
			if weights[i] = log(g.weights[i]) + likelihood(&g.samples[i]); !(math.Abs(weights[i]) < 1e300) {
				weights[i] = -1e300
			}
			top = max(top, weights[i])
		}
		for i, w := range weights {
			weights[i] = exp(w - top)
		}
		floats.Scale(floats.Sum(weights)/dot(weights, weights), weights)
		next = append(next, generation{g.samples, weights})
	}
	return next
}

// all returns the samples that matter, with weights that add up to 1, and their effective number.
func (b belief) all() (samples []sample, weights []float64, count float64) {
	for _, g := range b {
		for i, w := range g.weights {
			if w > 0.05 {
				samples, weights, count = append(samples, g.samples[i]), append(weights, w), count+w
			}
		}
	}
	floats.Scale(1/count, weights)
	return samples, weights, count
}

// draw returns count samples by systematic resampling, in random order.
func (b belief) draw(count int, random *rand.Rand) []sample {
	samples, weights, _ := b.all()
	drawn, i, ahead := make([]sample, count), 0, random.Float64()/float64(count)
	for k := range drawn {
		for ; ahead > weights[i] && i < len(samples)-1; i++ {
			ahead -= weights[i]
		}
		drawn[k], ahead = samples[i], ahead+1/float64(count)
	}
	random.Shuffle(count, func(i, j int) { drawn[i], drawn[j] = drawn[j], drawn[i] })
	return drawn
}

// A marginal is the weighted distribution of one number, in order.
type marginal []struct{ x, weight float64 }

func newMarginal(samples []sample, weights []float64, of func(*sample) float64) marginal {
	m := make(marginal, len(samples))
	for i := range m {
		m[i].x, m[i].weight = of(&samples[i]), weights[i]
	}
	slices.SortFunc(m, func(a, b struct{ x, weight float64 }) int {
		if a.x < b.x {
			return -1
		} else if a.x > b.x {
			return 1
		}
		return 0
	})
	return m
}

// mean returns that of the part between two quantiles.
func (m marginal) mean(from, to float64) (mean float64) {
	below := 0.0
	for _, entry := range m {
		if share := min(below+entry.weight, to) - max(below, from); share > 0 {
			mean += entry.x * share / (to - from)
		}
		below += entry.weight
	}
	return mean
}

// deviation returns the standard deviation of a normal distribution with like quantiles.
func (m marginal) deviation() float64 {
	// The mean of a standard normal between its 2nd and 30th percentiles is −1.07.
	return max(m.mean(0.7, 0.98)-m.mean(0.02, 0.3), 0) / 2.14
}
