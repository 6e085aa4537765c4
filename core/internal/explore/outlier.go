package explore

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/judge"
	"convic/core/internal/numeric"
)

const (
	// pointsPerTerm is how many of the best points a quadratic is fitted to, for each of its terms.
	pointsPerTerm = 2
	// outlying is the share of the expected rise below which a point is an outlier.
	outlying = 0.9
)

// outlier returns the point that is lowest beside a quadratic through the best points,
// and so may lie in another basin. It returns None if no point is clearly lower.
func (e *Explorer) outlier(minimum judge.ID) judge.ID {
	size := e.dim() * (e.dim() + 3) / 2
	ranked := e.ledger.Ranked(math.MaxInt)
	if len(ranked) <= pointsPerTerm*size {
		return judge.None
	}
	rise := func(x judge.ID) float64 {
		return e.ledger.ValueOf(x).Parts[0].Float - e.ledger.ValueOf(minimum).Parts[0].Float
	}
	normal, right := numeric.Matrix(size, size), make([]float64, size)
	for _, x := range ranked[1 : 1+pointsPerTerm*size] {
		e.ledger.Tick()
		terms := e.terms(minimum, x)
		for i, term := range terms {
			floats.AddScaled(normal[i], term, terms)
		}
		floats.AddScaled(right, rise(x), terms)
	}
	numeric.Cholesky(normal)
	numeric.Forward(normal, right)

	found, lowest := judge.None, outlying
	evaluated := e.ledger.Evaluated()
	for _, x := range evaluated[max(len(evaluated)-mostRanked, 0):] {
		e.ledger.Tick()
		terms := e.terms(minimum, x)
		numeric.Forward(normal, terms)
		if expected := numeric.Dot(terms, right); expected > 0 && rise(x) < lowest*expected && !e.descended[x] {
			found, lowest = x, rise(x)/expected
		}
	}
	return found
}

// terms returns the monomials of degree one and two of the way from x to y.
func (e *Explorer) terms(x, y judge.ID) []float64 {
	terms := e.way(x, y)
	for i := range e.dim() {
		for j := range i + 1 {
			terms = append(terms, terms[i]*terms[j])
		}
	}
	return terms
}
