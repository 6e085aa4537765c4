package ranking

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// BenchmarkStrategies shows the effect of a change to these.
const (
	// A sieve makes up to effort tries for each place, and stops after patience misses in a row for each.
	effort, patience = 25, 2
	// Tries that cost no question, being outside the domain or known, count as one in idleTries.
	idleTries = 8
	// One try in stepOdds is a step along the basis, without which the points could keep to a sublattice.
	stepOdds = 5
	// A best point more than farOff steps away is for a descent to follow, which is quicker than a sieve.
	farOff = 8
	// leastGain is the logarithm of the volume that a new basis must save, as it costs a fresh start.
	leastGain = 0.1
)

// Sieve brings the best points there are to the first size places, and returns a basis
// that suits them. It tries p + q − r for three of them, as differential evolution does,
// until that has failed for a while or the best has gone far off. Flat says that they lie in
// one layer, which the last vector of the basis crosses.
func (r *Ranking) Sieve(size int, random *rand.Rand) (basis []exact.Vec, flat bool) {
	pick := func() exact.Vec { return r.Pick(size, random) }
	tries, misses := 0, 0
	r.judge.Together(min(r.judge.Concurrency(), size), func(int) {
		for ; tries < idleTries*effort*size && misses < patience*size && !r.Astray(); tries++ {
			t, count := pick(), len(r.sorted)
			if count < size || random.IntN(stepOdds) == 0 {
				t = t.Step(exact.New(1-2*random.Int64N(2)), r.basis[random.IntN(len(r.basis))])
			} else {
				t = t.Add(pick()).Sub(pick())
			}
			var last *Point
			if count >= size {
				last = r.sorted[size-1]
			}
			if p := r.addBefore(t, last); p != nil && p.arrival >= count {
				tries, misses = tries+idleTries, 0
			} else if p == nil && r.node.Apex(t) != nil { // Only a try that cost a question is a miss.
				tries, misses = tries+idleTries, misses+1
			}
		}
	})
	return r.reduce(size)
}

// Pick returns one of the best few points, at random.
func (r *Ranking) Pick(few int, random *rand.Rand) exact.Vec {
	return r.sorted[random.IntN(min(few, len(r.sorted)))].At
}

// Distance returns how many steps of the basis the best point lies from the origin.
func (r *Ranking) Distance() float64 { return r.Best().distance }

// Astray reports whether the best point is far from the origin.
func (r *Ranking) Astray() bool { return r.Distance() > farOff }

// reduce returns a basis that is reduced for the shape of the best few points, the longest
// way across them first. It keeps its own if their box would be hardly smaller.
func (r *Ranking) reduce(few int) (basis []exact.Vec, flat bool) {
	// blur is the variance that each coordinate is granted.
	const blur = 0.02
	k, count := len(r.basis), min(few, len(r.sorted))
	spread, gain := numeric.Matrix(k, count+k), 0.0
	for j, row := range spread {
		mean := 0.0
		for i, p := range r.sorted[:count] {
			row[i] = p.local[j]
			mean += row[i] / float64(count)
		}
		floats.AddConst(-mean, row[:count])
		row[count+j] = math.Sqrt(blur * float64(count))
		gain += math.Log(numeric.Length(row))
	}
	// The rows stand for the dual basis, whose short vectors are the steep directions.
	change := numeric.Reduce(spread, r.judge.Tick)
	for _, row := range spread {
		gain -= math.Log(numeric.Length(row))
	}
	flat = numeric.Length(spread[0][:count]) < blur
	if r.Astray() || !(gain > leastGain) && !flat {
		return r.basis, false
	}
	if basis = slices.Clone(r.basis); change != nil {
		basis = numeric.Apply(change.Dual, basis)
	}
	slices.Reverse(basis)
	return basis, flat
}
