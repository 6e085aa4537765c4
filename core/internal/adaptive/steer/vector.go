package steer

import "math"

// Dot is the scalar product. Unlike gonum's it inlines, which matters in
// WebAssembly, and it adds in one order on every platform.
func Dot(v, w []float64) (sum float64) {
	w = w[:len(v)]
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

// Length is the Euclidean norm.
func Length(v []float64) float64 { return math.Sqrt(Dot(v, v)) }
