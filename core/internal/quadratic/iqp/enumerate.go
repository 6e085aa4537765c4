package iqp

// Schnorr–Euchner enumeration of the ellipsoid where the Lagrangian is at most 0,
// in floats. It ignores the rows until it reaches a point, so a node costs little.
//
// For any lower triangular L and any vector r, the Lagrangian is
//
//	Σ_i (r[i] + Σ_{j≥i} L[j][i]·u[j])² + c − ‖r‖² + uᵀ(a − LLᵀ)u + (b − 2Lr)·u,
//
// and on the box the last two terms are at least minus the sum of their coefficients'
// magnitudes. Square i depends only on u[i:], so the coordinates are fixed from the last.
// Every sum here has products whose magnitudes total at most 3(1 + weight.ball) + 4N, where N is the sum over
// i of (|r[i]| + Σ_j |L[j][i]|)², and at most 4n + 12 roundings on a path (see cut.go). The
// margin is four times that bound: once for the residual, once for a node's sum, and twice for the
// nodes that are passed over because a rounded centre says that they lie further out.

import (
	"math"

	"convic/core/internal/numeric"
)

// Enumeration gives way to branch and bound when the points that it was wrong to reach have
// cost more than its nodes, and more than fitting the region. One costs about pointNodes nodes.
const (
	pointNodes = 100
	freePoints = 100
)

type enumeration struct {
	*problem
	lower [][]float64
	// sums[i][:i+1] is r plus what the coordinates after i contribute to each square.
	sums [][]float64
	// rest[i] is a lower bound on the squares before i, less ‖r‖² and the margins.
	rest          []float64
	u             []float64
	nodes, wasted int
}

// enumerate searches the region. It returns false if the Lagrangian is flat in some
// direction, or the rows exclude too much of the ellipsoid.
func (p *problem) enumerate() bool {
	q, n := p.lagrangian, len(p.lo)
	if q.a == nil || p.stalled() {
		return false
	}
	e := &enumeration{problem: p, lower: numeric.Matrix(n, n), sums: numeric.Matrix(n, n), rest: make([]float64, n), u: make([]float64, n)}
	for i, row := range q.a {
		copy(e.lower[i], row[:i+1])
	}
	numeric.Cholesky(e.lower)
	r := e.sums[n-1]
	addScaled(r, 0.5, q.b)
	numeric.Forward(e.lower, r)
	residual, size := 0.0, 0.0
	for i, row := range e.lower {
		if clear(row[i+1:]); row[i] == 0 {
			return false
		}
		residual += math.Abs(q.b[i] - 2*numeric.Dot(row, r))
		column := math.Abs(r[i])
		for j, other := range e.lower {
			residual += math.Abs(q.a[i][j] - numeric.Dot(row[:min(i, j)+1], other))
			if j >= i {
				column += math.Abs(other[i])
			}
		}
		size += column * column
	}
	margin := residual*(1+float64(n*n+n)*2*epsilon) + 4*float64(4*n+12)*epsilon*(3*(1+p.weight.ball)+4*size) + underflow
	// With its centre far outside the region, the ellipsoid says little.
	if !(numeric.Dot(r, r)-p.constant() < 4*p.gap) {
		return false
	}
	// The basis must be reduced: by Lovász's condition, no step is much shorter than the one before.
	for i, before := 0, 0.0; i < n; i++ {
		step := e.lower[i][i] * p.unit[i]
		if !(step*step > 100*margin && step > 0.7*before) {
			return false
		}
		before = step
	}
	e.rest[0] = -numeric.Dot(r, r) - margin
	for i := range n - 1 {
		e.rest[i+1] = e.rest[i] + e.leastSquare(i)
	}
	return e.descend(n-1, 0)
}

// stalled reports whether the goal would rather lower its cutoff than see more points.
func (p *problem) stalled() bool { return !p.final && p.goal.Crowded() }

// leastSquare bounds square i from below. That is of use when the later coordinates hardly
// move its centre, as in a separable objective, where it spares a search through all ties.
func (e *enumeration) leastSquare(i int) float64 {
	step, offset, sway := e.lower[i][i]*e.unit[i], e.sums[len(e.u)-1][i], 0.0
	for _, row := range e.lower[i+1:] {
		sway += math.Abs(row[i])
	}
	nearest := max(e.lo[i]/e.unit[i], min(math.Round(-offset/step), e.hi[i]/e.unit[i]))
	if least := math.Abs(offset+nearest*step) - sway; least > 0 {
		return least * least
	}
	return 0
}

// descend tries the values of coordinate i from the centre outwards. above is the sum of the later squares.
func (e *enumeration) descend(i int, above float64) bool {
	row, unit, offset := e.lower[i], e.unit[i], e.sums[i][i]
	center := max(e.lo[i], min(-offset/row[i], e.hi[i]))
	down := math.Floor(center/unit) * unit
	for up := down + unit; ; {
		u := down
		if up <= e.hi[i] && (down < e.lo[i] || up-center < center-down) {
			u, up = up, up+unit
		} else if down -= unit; u < e.lo[i] {
			return true
		}
		if e.nodes++; e.nodes%256 == 0 {
			e.goal.Tick()
		}
		root := offset + row[i]*u
		sum := above + root*root
		if sum+e.rest[i]+e.constant() > 0 {
			return true
		}
		if e.u[i] = u; i == 0 {
			if _, wanted := e.offer(e.round(e.u)); !wanted {
				e.wasted++
			}
			if e.wasted > freePoints+e.nodes/pointNodes || e.stalled() {
				return false
			}
			continue
		}
		next, sums := e.sums[i-1][:i], e.sums[i][:i]
		for j, x := range row[:i] {
			next[j] = sums[j] + x*u
		}
		if !e.descend(i-1, sum) {
			return false
		}
	}
}
