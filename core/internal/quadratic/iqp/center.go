package iqp

// The analytic centre of a relaxation is the point that maximises Σ weight·log(slack). The
// Hessian there describes the region's shape, and bounds its extent in any direction.
//
// A region may be empty or flat, so every constraint is first loosened by δ, and Newton's
// method minimises t·δ − Σ weight·log(slack) for growing t (Boyd and Vandenberghe, Convex
// Optimization, §11.4). That ends with δ = 0, with a proof that the region is empty, or with
// the centre of a region loosened as little as floats can resolve.

import (
	"slices"

	"convic/core/internal/numeric"
	"convic/core/internal/quadratic/activeset"
)

const (
	// growth multiplies t. Boyd and Vandenberghe find the total work level from 10 to 100.
	growth = 30
	// centered is the squared Newton decrement below which a full step stays inside.
	centered = 0.2
	// maxNewton is several times the steps that it takes to bring δ from 1 to leastSlack.
	maxNewton = 150
	// leastSlack is ten times the margin of a cut of a thousand terms.
	leastSlack = 1e-11
	// leastPivot, as a share of its diagonal entry, leaves a pivot four correct digits.
	leastPivot = 1e-12
)

// A term is one constraint of the barrier. For a quadric, Row.A is its gradient at the point.
type term struct {
	activeset.Row
	*quadric
	weight, slack float64
	slope, bend   float64 // a step of α lowers slack by α·slope + α²·bend
}

type barrier struct {
	*relaxation
	terms []term
	u     []float64 // the point, and then δ
	// lower is the Cholesky factor of the Hessian in u and δ. Its first rows serve for u alone.
	lower    [][]float64
	gradient []float64
	newton   []float64 // the step in u that remains
	cut      *cut
}

// center returns the barrier at its centre, or nil if the region is proved empty.
func (x *relaxation) center(tick func()) *barrier {
	b := x.newBarrier()
	n := len(x.scale)
	good, step := slices.Clone(b.u), make([]float64, n+1)
	t := 0.0
	for round := range maxNewton {
		if !b.factor(tick) {
			copy(b.u, good)
			break
		}
		if round == 0 {
			t = -growth * b.gradient[n]
		}
		loose := b.u[n] > 0
		if b.direction(step, t, loose) < centered {
			if copy(good, b.u); !loose || b.u[n] < leastSlack {
				break
			}
			if b.refutes(step) {
				return nil
			}
			t *= growth
			b.direction(step, t, loose)
		}
		addScaled(b.u, b.lineSearch(step, t), step)
		b.u[n] = max(b.u[n], 0)
	}
	b.factor(tick)
	b.direction(step, 0, false)
	b.newton = step[:n]
	return b
}

func (x *relaxation) newBarrier() *barrier {
	n := len(x.scale)
	m := numeric.Matrix(n+3, n+1)
	b := &barrier{relaxation: x, u: m[0], gradient: m[1], lower: m[2:], cut: newCut(n)}
	b.terms = make([]term, 0, 2*n+len(x.rows)+2)
	for j := range n {
		b.terms = append(b.terms, term{Row: activeset.Row{A: x.axes[2*j], B: x.hi[j], Size: 2}, weight: 1},
			term{Row: activeset.Row{A: x.axes[2*j+1], B: -x.lo[j], Size: 2}, weight: 1})
	}
	for _, row := range x.rows {
		b.terms = append(b.terms, term{Row: row, weight: 1})
	}
	for _, q := range []*quadric{x.ball, x.objective} {
		if q != nil && !q.idle() {
			// An ellipsoid must weigh as much as the box round it, or its bounds are n times too wide.
			b.terms = append(b.terms, term{Row: activeset.Row{A: make([]float64, n)}, quadric: q, weight: float64(n)})
		}
	}
	b.measure()
	for _, c := range b.terms {
		b.u[n] = max(b.u[n], 0.25-c.slack)
	}
	return b
}

// measure sets the slacks and the quadrics' gradients.
func (b *barrier) measure() {
	n := len(b.scale)
	for i := range b.terms {
		if c := &b.terms[i]; c.quadric != nil {
			c.slack = b.u[n] - c.at(b.u[:n], c.A)
		} else {
			c.slack = b.u[n] + c.B - numeric.Dot(c.A, b.u)
		}
	}
}

// factor sets gradient and lower, and reports whether floats could resolve them.
func (b *barrier) factor(tick func()) bool {
	n := len(b.scale)
	b.measure()
	clear(b.gradient)
	for _, row := range b.lower {
		clear(row)
	}
	for index := range b.terms {
		if index%64 == 0 {
			tick()
		}
		c := &b.terms[index]
		if !(c.slack > 0) {
			return false
		}
		first := c.weight / c.slack
		second := first / c.slack
		for i, a := range c.A {
			if a != 0 {
				b.gradient[i] += first * a
				b.lower[n][i] -= second * a
				addScaled(b.lower[i][:i+1], second*a, c.A)
			}
		}
		b.gradient[n] -= first
		b.lower[n][n] += second
		if c.quadric != nil {
			for i, row := range c.a {
				addScaled(b.lower[i][:i+1], 2*first, row)
			}
		}
	}
	numeric.Cholesky(b.lower)
	for i, row := range b.lower[:n] {
		if !(row[i]*row[i] > leastPivot*numeric.Dot(row[:i], row)) {
			return false
		}
	}
	return true
}
