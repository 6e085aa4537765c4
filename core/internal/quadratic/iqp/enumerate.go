package iqp

// Schnorr–Euchner enumeration of the ellipsoid where the objective is within its cutoff,
// in floats. It ignores the rows until it reaches a point, so a node costs little.
//
// For any lower triangular L and any vector r, the objective is
//
//	Σ_i (r[i] + Σ_{j≥i} L[j][i]·u[j])² + c − ‖r‖² + uᵀ(a − LLᵀ)u + (b − 2Lr)·u,
//
// and on the box the last two terms are at least minus the sum of their coefficients'
// magnitudes. Square i depends only on u[i:], so the coordinates are fixed from the last.
// Every sum here has products whose magnitudes total at most 3 + 4N, where N is the sum over
// i of (|r[i]| + Σ_j |L[j][i]|)², and at most 4n + 8 roundings on a path (see cut.go). The
// margin is four times that bound: once for the residual, once for a node's sum, and twice for the
// nodes that are passed over because a rounded centre says that they lie further out.

import (
	"math"

	"convic/core/internal/quadratic/numeric"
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

// enumerate searches the region. It returns false if the objective is flat in some
// direction, or the rows exclude too much of the ellipsoid.
func (p *problem) enumerate() bool {
	q, n := p.objective, len(p.lo)
	if p.limit(p.cutoff); q.a == nil {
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
	margin := residual*(1+float64(n*n+n)*2*epsilon) + 4*float64(4*n+8)*epsilon*(3+4*size) + underflow
	// With its centre far outside the box, or a large margin, the ellipsoid says little.
	if !(margin < p.gap/100 && numeric.Dot(r, r)-q.c < 4*p.gap) {
		return false
	}
	e.rest[0] = -numeric.Dot(r, r) - margin
	for i := range n - 1 {
		e.rest[i+1] = e.rest[i] + e.leastSquare(i)
	}
	return e.descend(n-1, 0)
}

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
		if e.nodes++; e.nodes%4096 == 0 {
			e.goal.Tick()
		}
		root := offset + row[i]*u
		sum := above + root*root
		if sum+e.rest[i]+e.objective.c > 0 {
			return true
		}
		if e.u[i] = u; i == 0 {
			if !e.offer(e.round(e.u)) {
				e.wasted++
			}
			if e.wasted > freePoints+e.nodes/pointNodes {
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
