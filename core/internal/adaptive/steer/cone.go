package steer

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A Projector finds the point of a cone that is nearest to a target, by the
// active-set method of Lawson and Hanson. It holds scratch space for one dimension.
type Projector struct {
	// Support and Weights give the nearest point as a combination of independent generators.
	Support []int
	Weights []float64
	// Residual is the target less the nearest point. Unless it is zero, it
	// separates: no generator has a positive product with it.
	Residual []float64

	// q is an orthonormal basis of the support, and r[i] holds the coordinates of generator i in it.
	q, r  [][]float64
	trial []float64
}

// NewProjector returns a Projector for vectors of length n.
func NewProjector(n int) *Projector {
	return &Projector{Residual: make([]float64, n), q: Matrix(n, n), r: Matrix(n, n), trial: make([]float64, n)}
}

// Reset starts over with a new target.
func (p *Projector) Reset(target []float64) {
	p.Support, p.Weights = p.Support[:0], p.Weights[:0]
	copy(p.Residual, target)
}

// Project reports whether the cone seems to hold the target given to Reset.
// Generators have length 1. It may be called again once more are appended.
func (p *Projector) Project(generators [][]float64, target []float64) bool {
	n, small := len(target), 1e-18*Dot(target, target)
	for range 6 * n {
		size := Dot(p.Residual, p.Residual)
		if size <= small {
			return true
		}
		enter, gain := -1, 0.0
		for i, g := range generators {
			if x := Dot(g, p.Residual); x > gain {
				enter, gain = i, x
			}
		}
		if !(gain*gain > 1e-12*size) || len(p.Support) == n {
			return false
		}
		p.Support, p.Weights = append(p.Support, enter), append(p.Weights, 0)
		for from := len(p.Support) - 1; from >= 0; {
			p.factor(generators, from)
			from = p.advance(target)
		}
		copy(p.Residual, target)
		for i, index := range p.Support {
			floats.AddScaled(p.Residual, -p.Weights[i], generators[index])
		}
	}
	return false
}

// factor brings q and r up to date, from the given place in the support.
func (p *Projector) factor(generators [][]float64, from int) {
	for i := from; i < len(p.Support); i++ {
		copy(p.q[i], generators[p.Support[i]])
		for j := range i {
			p.r[i][j] = Dot(p.q[i], p.q[j])
			floats.AddScaled(p.q[i], -p.r[i][j], p.q[j])
		}
		p.r[i][i] = math.Sqrt(Dot(p.q[i], p.q[i]))
		floats.Scale(1/p.r[i][i], p.q[i])
	}
}

// advance moves the weights towards the least-squares fit of the target. If one
// reaches zero on the way, it drops that generator and returns its place; else -1.
func (p *Projector) advance(target []float64) int {
	drop, share := -1, 1.0
	for i := len(p.Support) - 1; i >= 0; i-- {
		x := Dot(p.q[i], target)
		for j := i + 1; j < len(p.Support); j++ {
			x -= p.r[j][i] * p.trial[j]
		}
		p.trial[i] = x / p.r[i][i]
		if s := p.Weights[i] / (p.Weights[i] - p.trial[i]); p.trial[i] < 0 && s < share {
			drop, share = i, s
		}
	}
	for i := range p.Weights {
		p.Weights[i] += share * (p.trial[i] - p.Weights[i])
	}
	if drop >= 0 {
		p.Support = append(p.Support[:drop], p.Support[drop+1:]...)
		p.Weights = append(p.Weights[:drop], p.Weights[drop+1:]...)
	}
	return drop
}
