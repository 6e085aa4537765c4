package numeric

import "gonum.org/v1/gonum/floats"

// tolerance is the least violation, and the least pivot, that counts.
const tolerance = 1e-9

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

// Extreme maximises the left side of the given bound row, by the dual simplex
// method from a corner of the box. Every step gives a valid bound, so the step
// limit only makes the result weaker.
func (p *Polytope) Extreme(side int) Optimum {
	n := len(p.A[0])
	// edges is the inverse of the active rows: A[rows[i]]·edges[j] is 1 if i = j, else 0.
	work := Matrix(n+3, n)
	edges, u, weights, along := work[:n], work[n], work[n+1], work[n+2]
	rows := make([]int, n, n+1)
	for j := range n {
		// Tiny, unequal weights on the other coordinates break ties.
		rows[j], weights[j] = 2*j+side%2, 1e-8*(1+float64(j)/7)
		edges[j][j] = p.A[rows[j]][j]
		u[j] = edges[j][j] * p.B[rows[j]]
	}
	weights[side/2] = 1
	for range 10*n + 20 {
		enter, excess := p.mostViolated(u)
		if enter < 0 {
			break
		}
		leave := -1
		for i, edge := range edges {
			along[i] = Dot(p.A[enter], edge)
			if along[i] > tolerance && (leave < 0 || weights[i]*along[leave] < weights[leave]*along[i]) {
				leave = i
			}
		}
		if leave < 0 {
			floats.Scale(-1, along)
			return Optimum{Rows: append(rows, enter), Weights: append(along[:n:n], 1)}
		}
		step := weights[leave] / along[leave]
		floats.Scale(1/along[leave], edges[leave])
		for i, edge := range edges {
			if i != leave {
				floats.AddScaled(edge, -along[i], edges[leave])
				weights[i] -= step * along[i]
			}
		}
		rows[leave], weights[leave] = enter, step
		floats.AddScaled(u, -excess, edges[leave])
	}
	disturb(u, weights)
	return Optimum{u, rows, weights}
}

// mostViolated returns the row that u breaks most and by how much, or -1.
func (p *Polytope) mostViolated(u []float64) (row int, excess float64) {
	row, excess = -1, tolerance
	for i, a := range p.A {
		over := -p.B[i]
		for j, x := range u {
			over += a[j] * x
		}
		if over > excess {
			row, excess = i, over
		}
	}
	return row, excess
}
