package ranking

import (
	"math/rand/v2"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// BenchmarkStrategies shows the effect of a change to these.
const (
	// A sieve makes up to effort tries for each place, and stops after patience misses in a row for each.
	effort, patience = 25, 2
	// Tries that cost no question, being beyond a wall or known, count as one in idleTries.
	idleTries = 8
	// One try in stepOdds is a step along the basis, without which the points could keep to a sublattice.
	stepOdds = 5
	// A best point more than farOff steps away is for a descent to follow, which is quicker than a sieve.
	farOff = 8
)

// Sieve brings the best points there are to the first size places. It tries p + q − r for three from
// the first parents places, as differential evolution does, until that has failed for a while or the best has gone far off.
func (r *Ranking) Sieve(size, parents int, random *rand.Rand) {
	pick := func() exact.Vec { return r.sorted[random.IntN(min(parents, len(r.sorted)))].At }
	tries, misses := 0, 0
	r.judge.Together(min(r.judge.Concurrency(), size), func(int) {
		for ; tries < idleTries*effort*size && misses < patience*size && !r.Astray(); tries++ {
			t, count := pick(), len(r.sorted)
			if count < size || random.IntN(stepOdds) == 0 {
				t = t.Step(exact.New(1-2*random.Int64N(2)), r.basis[random.IntN(len(r.basis))])
			} else {
				t = t.Add(pick()).Sub(pick())
			}
			if r.Walled(t) {
				continue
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
}

// Distance returns how many steps of the basis the best point lies from the origin.
func (r *Ranking) Distance() float64 { return numeric.Length(r.Best().local) }

// Astray reports whether the best point is far from the origin.
func (r *Ranking) Astray() bool { return r.Distance() > farOff }
