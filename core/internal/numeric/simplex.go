package numeric

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Tolerance is the least violation, and the least pivot, that counts in a linear program whose numbers are near 1.
const Tolerance = 1e-9

// A Simplex maximises c·u over a box and any rows a·u ≤ b that its caller brings in, by
// the dual simplex method. The rows need not be listed: it is enough to find one that
// the vertex breaks. Every step gives a valid bound, so stopping early only weakens that.
type Simplex struct {
	// Vertex is where the active rows meet.
	Vertex []float64
	// Rows names the active rows, and Weights gives the combination of them that makes c.
	// The bounds on u[j] and on −u[j] have the names 2j and 2j + 1.
	Rows    []int
	Weights []float64

	low, high float64
	// edges is the inverse of the active rows: row i times edges[j] is 1 if i = j, else 0.
	edges        [][]float64
	along, bound []float64
	steps        int
}

// Reset starts a program on the box low ≤ u[j] ≤ high, at its best corner.
func (s *Simplex) Reset(c []float64, low, high float64) {
	if n := len(c); n != len(s.Vertex) {
		work := Matrix(n+4, n)
		s.edges, s.Vertex, s.Weights, s.along, s.bound, s.Rows = work[:n], work[n], work[n+1], work[n+2], work[n+3], make([]int, n)
	}
	s.low, s.high, s.steps = low, high, 0
	for j, edge := range s.edges {
		clear(edge)
		if s.Rows[j], s.Vertex[j], edge[j] = 2*j, high, 1; c[j] < 0 {
			s.Rows[j], s.Vertex[j], edge[j] = 2*j+1, low, -1
		}
		// Tiny, unequal weights break ties.
		s.Weights[j] = math.Abs(c[j]) + Tolerance/100*(1+float64(j)/7)
	}
}

// Spent reports whether there have been more steps than a program needs unless rounding makes it cycle.
func (s *Simplex) Spent() bool { return s.steps > 20*len(s.Vertex)+20 }

// Impose makes a row that the vertex breaks active, and moves the vertex back into the
// box. It returns false if the program looks infeasible.
func (s *Simplex) Impose(a []float64, b float64, name int) bool {
	for s.Pivot(a, b, name) {
		name = -1
		excess := Tolerance * (s.high - s.low)
		for j, x := range s.Vertex {
			if x-s.high > excess {
				name, excess = 2*j, x-s.high
			} else if s.low-x > excess {
				name, excess = 2*j+1, s.low-x
			}
		}
		if name < 0 || s.Spent() {
			return true
		}
		clear(s.bound)
		if a, b, s.bound[name/2] = s.bound, s.high, 1; name%2 == 1 {
			b, a[name/2] = -s.low, -1
		}
	}
	return false
}

// Pivot makes a row that the vertex breaks active. It returns false if none can make
// way for it. The row and the active ones, by their new Weights, then add up to 0 ≤ a negative number.
func (s *Simplex) Pivot(a []float64, b float64, name int) bool {
	s.steps++
	leave := -1
	for i, edge := range s.edges {
		s.along[i] = Dot(edge, a)
		if s.along[i] > Tolerance && (leave < 0 || s.Weights[i]*s.along[leave] < s.Weights[leave]*s.along[i]) {
			leave = i
		}
	}
	if leave < 0 {
		for i, x := range s.along {
			s.Weights[i] = -x
		}
		return false
	}
	pivot, scale := s.edges[leave], 1/s.along[leave]
	step := s.Weights[leave] * scale
	floats.AddScaled(s.Vertex, (b-Dot(s.Vertex, a))*scale, pivot)
	for i, edge := range s.edges {
		if i != leave {
			floats.AddScaled(edge, -s.along[i]*scale, pivot)
			s.Weights[i] -= step * s.along[i]
		}
	}
	floats.Scale(scale, pivot)
	s.Rows[leave], s.Weights[leave] = name, step
	disturb(s.Vertex, s.Weights)
	return true
}
