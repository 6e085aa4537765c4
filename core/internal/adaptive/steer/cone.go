package steer

import "slices"

// A Projector finds the point of a cone that is nearest to a target, by the
// active-set method of Lawson and Hanson.
type Projector struct {
	// Support names independent generators of which the nearest point is a positive combination.
	Support []int
	// Residual is the target less the nearest point. Unless it is zero, it
	// separates: no generator has a positive product with it.
	Residual Short

	target  Short
	weights []float64
	// q is an orthonormal basis of the support, and r[i] holds the coordinates of generator i in it.
	q, r [len(Short{})]Short
}

// Reset starts over with a new target.
func (p *Projector) Reset(target *Short) {
	p.Support, p.weights, p.target, p.Residual = p.Support[:0], p.weights[:0], *target, *target
}

// Project reports whether the cone seems to hold the target. Generators have
// length 1. It may be called again once more are appended.
func (p *Projector) Project(generators []Short) bool {
	small := 1e-18 * p.target.Dot(&p.target)
	// Without rounding, no support comes twice, and a few rounds per dimension are enough.
	for range 5 * len(p.q) {
		size := p.Residual.Dot(&p.Residual)
		if size <= small {
			return true
		}
		enter, gain := -1, 0.0
		for i := range generators {
			if x := generators[i].Dot(&p.Residual); x > gain {
				enter, gain = i, x
			}
		}
		if !(gain*gain > 1e-12*size) || len(p.Support) == len(p.q) {
			return false
		}
		p.Support, p.weights = append(p.Support, enter), append(p.weights, 0)
		for from := len(p.Support) - 1; from >= 0; from = p.advance() {
			p.factor(generators, from)
		}
		p.Residual = p.target
		for i, index := range p.Support {
			p.Residual.SetStep(&p.Residual, -p.weights[i], &generators[index])
		}
	}
	return false
}

// factor brings q and r up to date, from the given place in the support.
func (p *Projector) factor(generators []Short, from int) {
	for i := from; i < len(p.Support); i++ {
		q := &p.q[i]
		*q = generators[p.Support[i]]
		for j := range i {
			p.r[i][j] = q.Dot(&p.q[j])
			q.SetStep(q, -p.r[i][j], &p.q[j])
		}
		p.r[i][i] = q.Normalize()
	}
}

// advance moves the weights towards the least-squares fit of the target. If one
// reaches zero on the way, it drops that generator and returns its place; else -1.
func (p *Projector) advance() int {
	var fit Short
	drop, share := -1, 1.0
	for i := len(p.Support) - 1; i >= 0; i-- {
		x := p.q[i].Dot(&p.target)
		for j := i + 1; j < len(p.Support); j++ {
			x -= p.r[j][i] * fit[j]
		}
		fit[i] = x / p.r[i][i]
		if s := p.weights[i] / (p.weights[i] - fit[i]); fit[i] < 0 && s < share {
			drop, share = i, s
		}
	}
	for i := range p.weights {
		p.weights[i] += share * (fit[i] - p.weights[i])
	}
	if drop >= 0 {
		p.Support, p.weights = slices.Delete(p.Support, drop, drop+1), slices.Delete(p.weights, drop, drop+1)
	}
	return drop
}
