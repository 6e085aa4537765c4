// Package activeset minimises a strictly convex quadratic under linear inequalities,
// in floats, by the dual method of Goldfarb and Idnani (1983).
//
// It starts at the unconstrained minimum and enforces one violated row at a time. The
// value only rises, so a solution is a warm start for any problem with more rows. Nothing
// here is trusted: callers check the multipliers before they discard anything.
package activeset

import (
	"math"
	"slices"

	"convic/core/internal/numeric"
)

// A row is taken to depend on the active ones when this share of its squared length, or
// less, lies outside their span: an angle of 10⁻¹⁰, far above what rounding leaves.
const dependent = 1e-20

// A Row is the inequality A·x ≤ B.
type Row struct {
	A []float64
	B float64
	// Size is the caller's. The solver does not read it.
	Size float64
}

// A Solver holds the minimum of ½xᵀGx + g·x under the rows enforced so far.
type Solver struct {
	X     []float64
	Value float64
	// Active rows hold with equality, and the gradient at X is −Σ Weights[i]·Active[i].A.
	Active  []Row
	Weights []float64

	// The vectors j are orthonormal under G, and j[i]·Active[c].A is r[c][i] for i ≤ c, else 0.
	j, r        [][]float64
	along, rate []float64 // scratch
}

func allocate(n int) *Solver {
	m := numeric.Matrix(2*n+3, n)
	return &Solver{j: m[:n], r: m[n : 2*n], X: m[2*n], along: m[2*n+1], rate: m[2*n+2]}
}

// New returns the unconstrained minimum, given the Cholesky factor of G.
func New(lower [][]float64, g []float64) *Solver {
	s := allocate(len(g))
	for c := range g {
		clear(s.along)
		s.along[c] = 1
		numeric.Forward(lower, s.along)
		for i, entry := range s.along {
			s.j[i][c] = entry
		}
	}
	for _, v := range s.j {
		slope := numeric.Dot(v, g)
		addScaled(s.X, -slope, v)
		s.Value -= slope * slope / 2
	}
	return s
}

// CopyTo returns a copy of s, in the memory of dst unless that is nil.
func (s *Solver) CopyTo(dst *Solver) *Solver {
	if dst == nil {
		dst = allocate(len(s.X))
	}
	copy(dst.X, s.X)
	dst.Value, dst.Active, dst.Weights = s.Value, append(dst.Active[:0], s.Active...), append(dst.Weights[:0], s.Weights...)
	for i, v := range s.j {
		copy(dst.j[i], v)
	}
	for c := range s.Active {
		copy(dst.r[c], s.r[c][:c+1])
	}
	return dst
}

// Enforce moves X onto a row that it violates, and returns true. If the rows conflict it
// returns false, with Active and Weights as a combination that reads 0 ≤ a negative
// number. The solver is then spent. It keeps row.A.
func (s *Solver) Enforce(row Row) bool {
	for i, v := range s.j {
		s.along[i] = numeric.Dot(v, row.A)
	}
	length, weight := numeric.Dot(s.along, s.along), 0.0
	for { // Each round but the last drops a row.
		q := len(s.Active)
		rate := s.rates()
		step, leaving := math.Inf(1), -1
		for i, r := range rate {
			if r > 0 && s.Weights[i] < step*r {
				step, leaving = s.Weights[i]/r, i
			}
		}
		if free := numeric.Dot(s.along[q:], s.along[q:]); free > dependent*length {
			if full := max(numeric.Dot(row.A, s.X)-row.B, 0) / free; !(full > step) {
				step, leaving = full, -1
			}
			for i := q; i < len(s.j); i++ {
				addScaled(s.X, -step*s.along[i], s.j[i])
			}
			s.Value += step * free * (step/2 + weight)
		} else if leaving < 0 {
			for i, r := range rate {
				s.Weights[i] = -r
			}
			s.Active, s.Weights = append(s.Active, row), append(s.Weights, 1)
			return false
		}
		for i, r := range rate {
			s.Weights[i] = max(s.Weights[i]-step*r, 0)
		}
		if weight += step; leaving < 0 {
			s.add(row, weight)
			return true
		}
		s.drop(leaving)
	}
}

// rates returns how fast each weight falls as that of the entering row rises.
func (s *Solver) rates() []float64 {
	rate := s.rate[:len(s.Active)]
	copy(rate, s.along)
	for c := len(rate) - 1; c >= 0; c-- {
		rate[c] /= s.r[c][c]
		addScaled(rate[:c], -rate[c], s.r[c])
	}
	return rate
}

func (s *Solver) add(row Row, weight float64) {
	q := len(s.Active)
	for i := len(s.j) - 1; i > q; i-- {
		if s.along[i] != 0 {
			s.rotate(i-1, s.along[i-1], s.along[i])
		}
	}
	copy(s.r[q], s.along[:q+1])
	s.Active, s.Weights = append(s.Active, row), append(s.Weights, weight)
}

func (s *Solver) drop(c int) {
	s.Active, s.Weights = slices.Delete(s.Active, c, c+1), slices.Delete(s.Weights, c, c+1)
	q, spare := len(s.Active), s.r[c]
	copy(s.r[c:q], s.r[c+1:])
	s.r[q] = spare
	for i := c; i < q; i++ {
		cos, sin := s.rotate(i, s.r[i][i], s.r[i][i+1])
		for _, column := range s.r[i:q] {
			column[i], column[i+1] = cos*column[i]+sin*column[i+1], cos*column[i+1]-sin*column[i]
		}
	}
}

// rotate turns j[i] and j[i+1], and along with them, by the Givens rotation that takes (a, b) to the first axis.
func (s *Solver) rotate(i int, a, b float64) (cos, sin float64) {
	length := math.Sqrt(a*a + b*b)
	if length == 0 {
		return 1, 0
	}
	cos, sin = a/length, b/length
	v := s.j[i]
	w := s.j[i+1][:len(v)]
	for c, x := range v {
		v[c], w[c] = cos*x+sin*w[c], cos*w[c]-sin*x
	}
	s.along[i], s.along[i+1] = cos*s.along[i]+sin*s.along[i+1], cos*s.along[i+1]-sin*s.along[i]
	return cos, sin
}

func addScaled(v []float64, k float64, w []float64) {
	w = w[:len(v)]
	for i := range v {
		v[i] += k * w[i]
	}
}
