package main

import (
	"math"
	"math/rand/v2"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"convic/internal/exact"
	"convic/internal/problems"
)

// firstStep is the size of a rival's first moves, as a share of the radius.
const firstStep = 1.0 / 3

func byCMAES(j job, p problems.Problem) (outcome, error) {
	variances := make([]float64, p.N)
	floats.AddConst(math.Pow(firstStep*p.Radius.Float(), 2), variances)
	var spread mat.Cholesky
	spread.Factorize(mat.NewDiagDense(p.N, variances))
	method := &optimize.CmaEsChol{Population: 10 * p.N, InitCholesky: &spread, Src: rand.NewPCG(uint64(j.Seed), 0)}
	return byRounding(j, p, method)
}

func byNelderMead(j job, p problems.Problem) (outcome, error) {
	return byRounding(j, p, &optimize.NelderMead{SimplexSize: firstStep * p.Radius.Float()})
}

// byRounding runs a continuous method, from the origin, on the value of the nearest
// integer point. It is credited with the best point that it ever meets.
func byRounding(j job, p problems.Problem, method optimize.Method) (outcome, error) {
	var o outcome
	var best exact.Vec
	var least exact.Int
	// Rounding moves a point by less than n, so from within this radius it stays in the ball.
	inner := p.Radius.Float() - float64(p.N)
	f := func(x []float64) float64 {
		o.Calls++
		excess := max(1, floats.Norm(x, 2)/inner)
		if math.IsNaN(excess) || math.IsInf(excess, 0) {
			return math.Inf(1)
		}
		point := make(exact.Vec, len(x))
		for i, v := range x {
			point[i] = exact.Round(v / excess)
		}
		value := p.Value(point)
		if best == nil || value.Cmp(least) < 0 {
			best, least, o.FirstHit = point, value, o.Calls
		}
		return value.Float() + math.Abs(value.Float())*(excess-1)
	}
	began := time.Now()
	settings := &optimize.Settings{FuncEvaluations: j.Budget, Runtime: time.Duration(j.Seconds * float64(time.Second))}
	result, err := optimize.Minimize(optimize.Problem{Func: f}, make([]float64, p.N), settings, method)
	if result == nil { // With a result, an error only says that the method broke down on the way.
		return o, err
	}
	o.Millis, o.Hit = millisSince(began), isMinimum(p, best)
	return o, nil
}
