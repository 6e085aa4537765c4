package iqp

// Every discard but those of enumeration passes through this file. It takes multipliers
// and points of tangency from anywhere, right or wrong, and derives only what is true,
// in the manner of Neumaier and Shcherbina (2004).
//
// A row of a relaxation is an exact inequality whose numbers were rounded, so a sum of
// rows with positive weights is one too. Write ε = 2⁻⁵³. A number that is computed as a sum
// of products, by at most k roundings along any path, is off by at most kε/(1 − kε) times
// the sum of the products' magnitudes (Higham, Accuracy and Stability of Numerical
// Algorithms, §3.1). On the box |u[j]| ≤ 1, and there that sum is at most Σ weight·Size.
// With n variables and m rows, a path has 1 rounding from conversion, 2n + 2 in a tangent,
// m + 1 in the sum and n + 4 in its use. The margin is twice that, which also covers the
// denominator and the rounding of the margin itself.

import (
	"math"

	"convic/core/internal/numeric"
	"convic/core/internal/quadratic/activeset"
)

const (
	epsilon = 0x1p-53
	// underflow exceeds all that gradual underflow can lose: 2⁻¹⁰⁷⁵ an operation.
	underflow = 0x1p-1000
)

// A cut is an inequality A·u ≤ B + margin that all wanted points of the box satisfy.
type cut struct {
	activeset.Row
	terms   int
	scratch []float64
}

func newCut(n int) *cut {
	return &cut{Row: activeset.Row{A: make([]float64, n)}, scratch: make([]float64, n)}
}

func (c *cut) reset() {
	clear(c.A)
	c.B, c.Size, c.terms = 0, 0, 0
}

// add adds a multiple of a row. A weight that is not positive counts as zero.
func (c *cut) add(weight float64, row activeset.Row) {
	if weight > 0 {
		addScaled(c.A, weight, row.A)
		c.B, c.Size, c.terms = c.B+weight*row.B, c.Size+weight*row.Size, c.terms+1
	}
}

// tangent returns (2az + b)·u ≤ zᵀaz − c, in the memory of normal. The exact quadric is
// convex, so this holds wherever it does, for any z.
func (q *quadric) tangent(z, normal []float64) activeset.Row {
	copy(normal, q.b)
	side, reach := -q.c, 0.0
	for i, row := range q.a {
		product := numeric.Dot(row, z)
		normal[i] += 2 * product
		side += product * z[i]
		reach = max(reach, math.Abs(z[i]))
	}
	return activeset.Row{A: normal, B: side, Size: (1+reach)*(1+reach) + math.Abs(q.c)}
}

func (c *cut) addTangent(weight float64, q *quadric, z []float64) {
	if weight > 0 {
		c.add(weight, q.tangent(z, c.scratch))
	}
}

// room returns an upper bound on how far A·u can rise above its least value on the box.
// If it is negative, the box holds no wanted point. It may be NaN, which proves nothing.
func (c *cut) room(lo, hi []float64) float64 {
	room := c.B + 2*float64(3*len(c.A)+c.terms+8)*epsilon*c.Size + underflow
	for j, a := range c.A {
		if a > 0 {
			room -= a * lo[j]
		} else {
			room -= a * hi[j]
		}
	}
	if !(c.Size < math.MaxFloat64/4) { // A sum may have overflowed.
		return math.NaN()
	}
	return room
}

// most returns an upper bound on e·u, for an e from normalize, and spoils the cut. It adds
// the row −e·u ≤ −e·u, whose right side is the unknown.
func (c *cut) most(e, lo, hi []float64) float64 {
	addScaled(c.A, -1, e)
	c.Size, c.terms = c.Size+1, c.terms+1
	return c.room(lo, hi)
}

func addScaled(v []float64, k float64, w []float64) {
	w = w[:len(v)]
	for i := range v {
		v[i] += k * w[i]
	}
}
