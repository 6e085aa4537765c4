package explore

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

// anywhere draws the next point of a sequence that fills the domain: two opposite corners,
// and then the multiples of an irrational vector (Kronecker), which leave no wide gap
// in any coordinate. The square roots of the primes are independent over the rationals.
func (e *Explorer) anywhere() exact.Vec {
	shares, prime := make([]float64, e.dim()), 1
	for i := range shares {
		prime = nextPrime(prime)
		if shares[i] = float64(e.spread); e.spread > 1 {
			_, shares[i] = math.Modf(float64(e.spread) * math.Sqrt(float64(prime)))
		}
	}
	e.spread++
	return e.at(shares)
}

func nextPrime(after int) int {
	for divisor := 2; divisor*divisor <= after+1; divisor++ {
		if (after+1)%divisor == 0 {
			return nextPrime(after + 1)
		}
	}
	return after + 1
}

// finest is the part of a width above which most flaws in models lie.
const finest = 100

// near returns a way to draw points around x, at every scale from one step to the whole
// domain. Half of them go along one axis alone, since models often have a flaw in one variable.
func (e *Explorer) near(x judge.ID) func() exact.Vec {
	t, widest := e.ledger.At(x), max(slices.Max(e.widths), 4)
	return func() exact.Vec {
		way := make([]float64, e.dim())
		if e.random.IntN(2) == 0 {
			way[e.random.IntN(len(way))] = float64(2*e.random.IntN(2) - 1)
		} else {
			for i := range way {
				way[i] = e.random.NormFloat64()
			}
		}
		floats.Scale(1/floats.Norm(way, math.Inf(1)), way)
		length := e.logUniform(1, widest)
		if e.random.IntN(4) > 0 {
			length = e.logUniform(max(widest/finest, 1), widest/2)
		}
		for i := range way {
			way[i] *= min(length, e.widths[i])
		}
		return e.move(t, way)
	}
}

// along returns a way to draw points by adding a difference of two good points to a
// third, as differential evolution does (Storn and Price, 1997). Such differences follow
// a valley or a wall, and keep to the lattice.
func (e *Explorer) along(good []judge.ID) func() exact.Vec {
	// Each rank is about as likely as all those from twice it to three times.
	pick := func() judge.ID { return good[int(e.logUniform(1, float64(len(good)+1)))-1] }
	return func() exact.Vec {
		from, way := good[0], e.way(pick(), pick())
		if e.random.IntN(2) == 0 {
			from = pick()
		}
		if e.random.IntN(2) == 0 {
			floats.Scale(e.logUniform(0.25, 4), way)
		}
		if e.random.IntN(3) == 0 {
			way[e.random.IntN(len(way))] += float64(2*e.random.IntN(2) - 1)
		}
		return e.move(e.ledger.At(from), way)
	}
}
