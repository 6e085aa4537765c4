package numeric

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// padding is the least slack a row is given at the start of Inscribe. It lends
// a flat polytope some volume, and keeps the matrices well within float precision.
const padding = 1e-5

// An Ellipsoid has the half-width ‖Σ a[j]·Axes[j]‖ along the functional a.
type Ellipsoid struct {
	Center []float64
	Axes   [][]float64
}

// Reach returns the largest value of a·(u − Center) on the ellipsoid.
func (e *Ellipsoid) Reach(a []float64) float64 {
	sum := 0.0
	for c := range a {
		x := 0.0
		for j, axis := range e.Axes {
			x += a[j] * axis[c]
		}
		sum += x * x
	}
	return math.Sqrt(sum)
}

// Scatter returns a random point at about the given number of radii from the centre.
func (e *Ellipsoid) Scatter(radii float64, random *rand.Rand) []float64 {
	point := slices.Clone(e.Center)
	for c := range point {
		u := (2*random.Float64() - 1) * radii * math.Sqrt(3/float64(len(point)))
		for j, axis := range e.Axes {
			point[j] += axis[c] * u
		}
	}
	return point
}

// Inscribe returns an ellipsoid about as large as fits in p, from a point in or
// near p. It takes damped Newton steps on a logarithmic barrier in which each
// row counts by its leverage, so that redundant rows do not push the centre.
func (p *Polytope) Inscribe(start []float64) Ellipsoid {
	n := len(start)
	e := Ellipsoid{append([]float64(nil), start...), Matrix(n, n)}
	hessian, scratch, perRow := Matrix(n, n), Matrix(2, n), Matrix(3, len(p.A))
	pull, step := scratch[0], scratch[1]
	slack, weight, rate := perRow[0], perRow[1], perRow[2]
	for i, a := range p.A {
		slack[i], weight[i] = max(p.B[i]-Dot(a, start), padding), 1
	}
	for round := range 40 {
		for j, row := range hessian {
			clear(row)
			for i, a := range p.A {
				if a[j] != 0 {
					floats.AddScaled(row, weight[i]*a[j]/(slack[i]*slack[i]), a)
				}
			}
		}
		Cholesky(hessian)
		for j, axis := range e.Axes {
			clear(axis)
			axis[j] = 1
			Forward(hessian, axis)
		}
		clear(pull)
		for i, a := range p.A {
			reach := e.Reach(a) / slack[i]
			leverage := weight[i] * reach * reach
			floats.AddScaled(pull, -leverage/slack[i], a)
			weight[i] = math.Sqrt(leverage)
		}
		clear(step)
		for j, axis := range e.Axes {
			floats.AddScaled(step, pull[j], axis)
		}
		if round >= 2 && Dot(step, step) < 0.02 {
			break
		}
		for j, axis := range e.Axes {
			pull[j] = Dot(axis, step)
		}
		length := min(0.4+0.4*Dot(step, step), 1.5)
		for i, a := range p.A {
			if rate[i] = Dot(a, pull); rate[i] > 0 {
				length = min(length, 0.4*slack[i]/rate[i])
			}
		}
		floats.AddScaled(e.Center, length, pull)
		floats.AddScaled(slack, -length, rate)
	}
	disturb(e.Center)
	return e
}
