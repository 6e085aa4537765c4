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

// kept is about how many samples a belief holds besides its newest generation.
const kept = 110

func newGeneration(samples []sample) generation {
	return generation{samples, slices.Repeat([]float64{1}, len(samples))}
}

// reweigh returns the belief after observations with the given log-likelihood.
func (b belief) reweigh(likelihood func(*sample) float64) (next belief) {
	count := 0
	for _, g := range b {
		if count >= kept {
			break
		}
		count += len(g.samples)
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

// all returns the samples that matter, with weights that add up to 1.
func (b belief) all() (samples []sample, weights []float64) {
	for _, g := range b {
		for i, w := range g.weights {
			if w > 0.05 {
				samples, weights = append(samples, g.samples[i]), append(weights, w)
			}
		}
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return samples, weights
}

// draw returns count samples.
func (b belief) draw(count int, random *rand.Rand) (drawn []sample) {
	samples, weights := b.all()
	for _, i := range resample(weights, count, random) {
		drawn = append(drawn, samples[i])
	}
	return drawn
}

// resample returns count indices by systematic resampling, in random order.
func resample(weights []float64, count int, random *rand.Rand) []int {
	gap := floats.Sum(weights) / float64(count)
	drawn, i, ahead := make([]int, count), 0, gap*random.Float64()
	for _, k := range random.Perm(count) {
		for ; ahead > weights[i] && i < len(weights)-1; i++ {
			ahead -= weights[i]
		}
		drawn[k], ahead = i, ahead+gap
	}
	return drawn
}

// successors returns where the next generation starts from, and with what weights. After a
// surprise a few samples hold all the weight, and copies of those alone might share a flaw for
// good. So the weights are flattened until four in five samples count, since a move mends most
// of a misfit. What it may not mend is carried over as the square root of the remaining weight.
func (g generation) successors(count int, random *rand.Rand) generation {
	flat := slices.Clone(g.weights)
	for range 8 {
		if sum := floats.Sum(flat); sum*sum >= 0.8*float64(len(g.samples))*dot(flat, flat) {
			break
		}
		for i, w := range flat {
			flat[i] = math.Pow(w, 0.7)
		}
	}
	next := generation{}
	for _, i := range resample(flat, count, random) {
		next.samples = append(next.samples, g.samples[i])
		next.weights = append(next.weights, math.Sqrt(g.weights[i]/flat[i]))
	}
	floats.Scale(floats.Sum(next.weights)/dot(next.weights, next.weights), next.weights)
	return next
}

// ranking returns the indices of the keys, the least first.
func ranking(keys []float64) []int {
	indices := make([]int, len(keys))
	floats.ArgsortStable(slices.Clone(keys), indices)
	return indices
}

func median(v []float64) float64 { return v[ranking(v)[len(v)/2]] }

// A marginal is the weighted distribution of one number.
type marginal struct {
	x, weights []float64
	order      []int
}

func newMarginal(x, weights []float64) *marginal { return &marginal{x, weights, ranking(x)} }

// mean returns that of the part between two quantiles.
func (m *marginal) mean(from, to float64) float64 {
	// Measuring from the median keeps the digits of numbers that are nearly equal.
	middle, below, sum := m.x[m.order[len(m.order)/2]], 0.0, 0.0
	for _, k := range m.order {
		if share := min(below+m.weights[k], to) - max(below, from); share > 0 {
			sum += (m.x[k] - middle) * share
		}
		below += m.weights[k]
	}
	return middle + sum/(to-from)
}

// deviation returns the standard deviation of a normal distribution with like quantiles.
func (m *marginal) deviation() float64 {
	// The mean of a standard normal between its 2nd and 30th percentiles is −1.07.
	return max(m.mean(0.7, 0.98)-m.mean(0.02, 0.3), 0) / 2.14
}
