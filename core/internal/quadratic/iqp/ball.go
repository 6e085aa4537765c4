package iqp

// A ball that cuts the box enters the relaxation twice: in the Lagrangian, with the multiplier
// that gives the best bound at the root, and as tangents where a node's minimum leaves it.

import (
	"slices"

	"convic/core/internal/numeric"
	"convic/core/internal/quadratic/activeset"
)

const (
	// nodeTangents is how many a node may add. With none, some trees grew 40-fold. Six were no better.
	nodeTangents = 2
	// multiplierSteps bounds the search for the multiplier. One that is a quarter off can grow a tree tenfold.
	multiplierSteps = 10
)

type multipliers struct{ objective, ball float64 }

// reweigh chooses the multipliers and solves the relaxation. It returns false if that proves the region empty.
func (p *problem) reweigh(b *barrier) bool {
	if p.objective.idle() {
		p.weight = multipliers{0, 1}
		return p.solveRoot()
	}
	// The bound is concave in the multiplier, and its slope is the ball's value at the minimum.
	best, highest := 0.0, 0.0
	slope := func(weight float64) float64 {
		p.weight = multipliers{1, weight}
		p.factor()
		p.solve(p.root, p.lo, p.hi, 0)
		if bound := p.bound(p.root); weight == 0 || bound > highest {
			best, highest = weight, bound
		}
		return p.ball.at(p.root.X, p.cut.scratch)
	}
	if slope(0) > 0 {
		// The centre's multiplier is near. Widen a bracket round it, and close that by false position.
		// The end that stays is given less say, as in the Illinois rule, so that both move.
		weight, factor := b.terms[len(b.terms)-1].slack/b.terms[len(b.terms)-2].slack, 1.01
		var lo, hi, rise, fall float64
		for step := 0; step < multiplierSteps && weight > 0 && weight < 1/ridge; step++ {
			if s := slope(weight); s > 0 {
				lo, rise, fall, weight = weight, s, fall*0.7, weight*factor
			} else {
				hi, fall, rise, weight = weight, -s, rise*0.7, weight/factor
			}
			if factor *= factor * factor; lo > 0 && hi > 0 {
				if min(rise, fall)*(hi-lo) < -highest/100 {
					break // Hardly any of the gap is left to close.
				}
				weight = lo + (hi-lo)*rise/(rise+fall)
			}
		}
	}
	p.weight = multipliers{1, best}
	return p.solveRoot()
}

// separate returns a tangent of the ball or of the objective that cuts u off, if there is one.
func (p *problem) separate(u []float64) (activeset.Row, bool) {
	for _, q := range []*quadric{p.ball, p.objective} {
		if row := q.tangent(u, p.cut.scratch); numeric.Dot(row.A, u)-row.B > violation {
			row.A = slices.Clone(row.A)
			return row, true
		}
	}
	return activeset.Row{}, false
}
