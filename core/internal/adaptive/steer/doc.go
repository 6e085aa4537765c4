// Package steer holds the floating-point geometry that guides the search:
// lattice reduction, linear programs and the centre of a polytope. Nothing
// here is trusted. A poor result costs questions or time, never correctness.
package steer

// Matrix returns a zero matrix whose rows share one allocation.
func Matrix(rows, columns int) [][]float64 {
	entries := make([]float64, rows*columns)
	m := make([][]float64, rows)
	for i := range m {
		m[i] = entries[i*columns : (i+1)*columns]
	}
	return m
}
