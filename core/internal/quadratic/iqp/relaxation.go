package iqp

import (
	"math"
	"math/big"

	"convic/core/internal/numeric"
	"convic/core/internal/quadratic/activeset"
	"convic/internal/exact"
)

// A relaxation is a region over the reals, in floats. Its variables are u[j] = y[j]/2^scale[j],
// so that the box lies within [−1, 1], and each constraint is divided by a power of two that
// brings the magnitudes of its coefficients to a sum from ½ to 1. So each number is an exact
// one rounded once, and rounding errors can be bounded without regard to the point.
type relaxation struct {
	scale  []int
	unit   []float64 // one step of y[j], in u[j]
	lo, hi []float64
	axes   [][]float64     // the normals of the box: +u[0], −u[0], +u[1], …
	rows   []activeset.Row // those that cut the box
	// objective is less its cutoff. ball is nil if it holds the whole box.
	objective, ball *quadric

	// The objective's exact values are base plus multiples of grain.
	base, grain exact.Int
}

// A quadric is the convex constraint uᵀau + b·u + c ≤ 0, which was divided by 2^exponent.
type quadric struct {
	a        [][]float64 // nil for zero
	b        []float64
	c        float64
	exponent int
}

// farthest is a constant term at which a constraint holds on all of the box, or on none.
const farthest = 2

// split returns x as fraction·2^exponent, rounded once. x may be beyond the range of floats.
func split(x exact.Int) (fraction float64, exponent int) {
	if f := x.Float(); !math.IsInf(f, 0) {
		return math.Frexp(f)
	}
	mantissa := new(big.Float).SetInt(x.Big())
	exponent = mantissa.MantExp(mantissa)
	fraction, _ = mantissa.Float64()
	return fraction, exponent
}

// Ldexp returns x·2^exponent, rounded once.
func Ldexp(x exact.Int, exponent int) float64 {
	fraction, own := split(x)
	return math.Ldexp(fraction, own+exponent)
}

// normalize returns the floats rows[i][j]·2^(scale[j] + extra[i] − exponent), with the
// exponent that makes their magnitudes sum to between ½ and 1.
func (x *relaxation) normalize(rows []exact.Vec, extra []int) (floats [][]float64, exponent int) {
	floats, exponent = numeric.Matrix(len(rows), len(x.scale)), 0
	for i, row := range rows {
		for j, entry := range row {
			if !entry.IsZero() {
				_, own := split(entry)
				exponent = max(exponent, own+x.scale[j]+extra[i])
			}
		}
	}
	sum := 0.0
	for i, row := range rows {
		for j, entry := range row {
			if !entry.IsZero() {
				floats[i][j] = Ldexp(entry, x.scale[j]+extra[i]-exponent)
				sum += math.Abs(floats[i][j])
			}
		}
	}
	_, rest := math.Frexp(sum)
	factor := math.Ldexp(1, -rest)
	for _, row := range floats {
		for j := range row {
			row[j] *= factor
		}
	}
	return floats, exponent + rest
}

func (x *relaxation) linear(a exact.Vec) ([]float64, int) {
	floats, exponent := x.normalize([]exact.Vec{a}, []int{0})
	return floats[0], exponent
}

func (x *relaxation) quadric(f Form) *quadric {
	floats, exponent := x.normalize(append([]exact.Vec{f.B}, f.A...), append([]int{0}, x.scale...))
	q := &quadric{b: floats[0], c: constant(f.C, exponent), exponent: exponent}
	if f.A != nil {
		q.a = floats[1:]
	}
	return q
}

// constant returns c/2^exponent, or a number that admits the same points of the box.
func constant(c exact.Int, exponent int) float64 {
	return max(-farthest, min(Ldexp(c, -exponent), farthest))
}

func relax(r *Region, tick func()) *relaxation {
	n := r.Dim()
	m := numeric.Matrix(2*n+3, n)
	x := &relaxation{scale: make([]int, n), axes: m[3:], unit: m[0], lo: m[1], hi: m[2]}
	for j := range n {
		_, x.scale[j] = split(exact.Max(r.Lo[j].Abs(), r.Hi[j].Abs()))
		x.unit[j], x.lo[j], x.hi[j] = math.Ldexp(1, -x.scale[j]), Ldexp(r.Lo[j], -x.scale[j]), Ldexp(r.Hi[j], -x.scale[j])
		x.axes[2*j][j], x.axes[2*j+1][j] = 1, -1
	}
	for _, row := range r.Rows {
		tick()
		if _, most := r.Range(row.A); most.Cmp(row.B) > 0 {
			a, exponent := x.linear(row.A)
			b := constant(row.B, exponent)
			x.rows = append(x.rows, activeset.Row{A: a, B: b, Size: 1 + math.Abs(b)})
		}
	}
	if ball := x.quadric(r.Ball); r.Ball.A != nil && !ball.idle() {
		x.ball = ball
	}
	x.objective, x.base, x.grain = x.quadric(r.Objective), r.Objective.C, r.Objective.grain()
	x.objective.c = -farthest
	return x
}

// limit applies the goal's cutoff, lowered to a value that the objective can take.
func (x *relaxation) limit(cutoff Cutoff) {
	most, ok := cutoff()
	if !ok {
		return
	}
	if room := most.Sub(x.base); !x.grain.IsZero() {
		x.objective.c = constant(room.Floor(x.grain).Mul(x.grain).Neg(), x.objective.exponent)
	} else if room.Sign() < 0 {
		x.objective.c = farthest
	}
}

// round returns the integer vector nearest to u.
func (x *relaxation) round(u []float64) exact.Vec {
	y := make(exact.Vec, len(u))
	for j, entry := range u {
		y[j] = exact.Round(entry / x.unit[j])
	}
	return y
}

// idle reports whether the constraint holds on all of the box.
func (q *quadric) idle() bool { return q.c <= -1 }

// at returns the left side of the constraint at u, and sets its gradient there.
func (q *quadric) at(u, gradient []float64) float64 {
	copy(gradient, q.b)
	value := q.c + numeric.Dot(q.b, u)
	for i, row := range q.a {
		product := numeric.Dot(row, u)
		gradient[i] += 2 * product
		value += product * u[i]
	}
	return value
}

// curvature returns dᵀad.
func (q *quadric) curvature(d []float64) (sum float64) {
	for i, row := range q.a {
		sum += d[i] * numeric.Dot(row, d)
	}
	return sum
}
