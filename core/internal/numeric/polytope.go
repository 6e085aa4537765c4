package numeric

import "slices"

// A Polytope is the set of u with A[i]·u ≤ B[i], scaled so that its numbers are
// near 1. Rows 2j and 2j+1 are the bounds on u[j] and on −u[j].
type Polytope struct {
	A [][]float64
	B []float64
}

// An Optimum is the outcome of a linear program.
type Optimum struct {
	// Vertex is where the maximum lies, or nil if the polytope looks empty.
	Vertex []float64
	// Rows and Weights give the reason: the combination of rows that bounds
	// the objective, or that reads 0 ≤ a negative number.
	Rows    []int
	Weights []float64
}

// Extreme maximises the left side of the given bound row.
func (p *Polytope) Extreme(side int) Optimum {
	// Ties go to the same side in every coordinate, so that the extremes of a box balance.
	var s Simplex
	c := slices.Repeat([]float64{Tolerance * p.A[side][side/2]}, len(p.A[side]))
	c[side/2] = p.A[side][side/2]
	s.Reset(c, 0, 0)
	for j, row := range s.Rows {
		s.Vertex[j] = p.A[row][j] * p.B[row]
	}
	for !s.Spent() {
		enter, excess := -1, Tolerance
		for i, a := range p.A {
			if over := Dot(s.Vertex, a) - p.B[i]; over > excess {
				enter, excess = i, over
			}
		}
		if enter < 0 {
			break
		}
		if !s.Pivot(p.A[enter], p.B[enter], enter) {
			return Optimum{Rows: append(s.Rows, enter), Weights: append(s.Weights[:len(s.Rows):len(s.Rows)], 1)}
		}
	}
	return Optimum{s.Vertex, s.Rows, s.Weights}
}
