package numeric

import "slices"

// With vectors of length 1 these are a few million roundings above noise.
const (
	// reached is the distance at which the target counts as inside the cone.
	reached = 1e-9
	// noGain is the cosine with the residual below which a generator cannot help.
	noGain = 1e-7
)

// A Projector finds the point of a cone that is nearest to a target: non-negative
// least squares, by the active-set method of Lawson and Hanson.
type Projector struct {
	// Support names independent generators of which the nearest point is a positive combination.
	Support []int
	// Weights are theirs in that combination, for the target at length 1.
	Weights []float64
	// Residual is the target less the nearest point. Unless it is zero, it
	// separates: no generator has a positive product with it.
	Residual []float64
	// Work counts the multiplications since the last Reset, roughly.
	Work int

	// along holds the coordinates of the target in q.
	target, along, fit []float64
	// q is an orthonormal basis of the support, and r[i] holds the coordinates of generator i in it.
	q, r [][]float64
}

// NewProjector returns a Projector for vectors of n entries.
func NewProjector(n int) *Projector {
	m := Matrix(2*n+4, n)
	return &Projector{q: m[:n], r: m[n : 2*n], Residual: m[2*n], target: m[2*n+1], along: m[2*n+2], fit: m[2*n+3]}
}

// Reset starts over with a new target.
func (p *Projector) Reset(target []float64) {
	p.Support, p.Weights, p.Work = p.Support[:0], p.Weights[:0], 0
	copy(p.target, target)
	Normalize(p.target)
	copy(p.Residual, p.target)
}

// Project reports whether the cone seems to hold the target. The generators lie end to
// end, each of a length near 1. It may be called again once more are appended.
func (p *Projector) Project(generators []float64) bool {
	n := len(p.target)
	// Without rounding, no support comes twice, and a few rounds per dimension are enough.
	for range 4*n + 8 {
		disturb(p.Residual)
		distance := Length(p.Residual)
		if distance < reached {
			return true
		}
		enter, gain := -1, noGain*distance
		for at := 0; at < len(generators); at += n {
			if x := Dot(p.Residual, generators[at:]); x > gain {
				enter, gain = at, x
			}
		}
		if p.Work += len(generators); enter < 0 || len(p.Support) == n {
			return false
		}
		p.Support, p.Weights = append(p.Support, enter/n), append(p.Weights, 0)
		for from := len(p.Support) - 1; from >= 0; from = p.advance() {
			for i := from; i < len(p.Support); i++ {
				GramSchmidt(p.q, i, generators[p.Support[i]*n:], p.r[i])
				p.along[i] = Dot(p.q[i], p.target)
				p.Work += 3 * (i + 4) * n
			}
		}
		copy(p.Residual, p.target)
		for i := range p.Support {
			project(p.Residual, p.q[i])
		}
	}
	return false
}

// advance moves the weights towards the least-squares fit of the target. If one
// reaches zero on the way, it drops that generator and returns its place; else -1.
func (p *Projector) advance() int {
	drop, share := -1, 1.0
	for i := len(p.Support) - 1; i >= 0; i-- {
		x := p.along[i]
		for j := i + 1; j < len(p.Support); j++ {
			x -= p.r[j][i] * p.fit[j]
		}
		p.fit[i] = x / p.r[i][i]
		if s := p.Weights[i] / (p.Weights[i] - p.fit[i]); p.fit[i] < 0 && s < share {
			drop, share = i, s
		}
	}
	for i := range p.Weights {
		p.Weights[i] += share * (p.fit[i] - p.Weights[i])
	}
	if drop >= 0 {
		p.Support, p.Weights = slices.Delete(p.Support, drop, drop+1), slices.Delete(p.Weights, drop, drop+1)
	}
	return drop
}
