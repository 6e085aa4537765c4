package iqp

// One step of Newton's method on a barrier that has been factored.

import (
	"math"

	"convic/core/internal/numeric"
)

// solve overwrites v with the inverse Hessian times v, in u alone or with δ, as its length says.
func (b *barrier) solve(v []float64) (product float64) {
	numeric.Forward(b.lower, v)
	product = numeric.Dot(v, v)
	for i := len(v) - 1; i >= 0; i-- {
		v[i] /= b.lower[i][i]
		addScaled(v[:i], -v[i], b.lower[i])
	}
	return product
}

// direction sets Newton's step, which moves δ only if loose, and returns its squared decrement.
func (b *barrier) direction(step []float64, t float64, loose bool) float64 {
	n := len(b.scale)
	clear(step)
	addScaled(step[:n], -1, b.gradient)
	if !loose {
		return b.solve(step[:n])
	}
	step[n] = -t - b.gradient[n]
	return b.solve(step)
}

// follow sets each term's slope and bend along a step in u and δ.
func (b *barrier) follow(step []float64, delta float64) {
	for i := range b.terms {
		c := &b.terms[i]
		if c.slope = numeric.Dot(c.A, step) - delta; c.quadric != nil {
			c.bend = c.curvature(step)
		}
	}
}

// lineSearch returns the multiple of step that nearly minimises the barrier, by doubling
// and then bisection on the sign of its derivative.
func (b *barrier) lineSearch(step []float64, t float64) float64 {
	n := len(b.scale)
	b.follow(step[:n], step[n])
	lo, hi, alpha := 0.0, math.Inf(1), 1.0
	for range 60 {
		derivative, steepest := t*step[n], 0.0
		for i := range b.terms {
			c := &b.terms[i]
			slack := c.slack - alpha*(c.slope+alpha*c.bend)
			if !(slack > 0) {
				derivative = math.Inf(1)
				break
			}
			rate := (c.slope + 2*alpha*c.bend) / slack
			derivative, steepest = derivative+c.weight*rate, max(steepest, rate)
		}
		if derivative < 0 {
			// Stop when no slack would change by a quarter in what is left, or δ has reached 0.
			if lo = alpha; (hi-lo)*steepest < 0.25 || step[n] < 0 && b.u[n]+alpha*step[n] <= 0 {
				break
			}
		} else {
			hi = alpha
		}
		alpha = min(2*alpha, (lo+hi)/2)
	}
	return lo
}
