package numeric

import "math"

// Matrix returns a zero matrix whose rows share one allocation.
func Matrix(rows, columns int) [][]float64 {
	entries := make([]float64, rows*columns)
	m := make([][]float64, rows)
	for i := range m {
		m[i] = entries[i*columns : (i+1)*columns]
	}
	return m
}

// Dot is the scalar product. Unlike gonum's it inlines, which matters in WebAssembly.
func Dot(v, w []float64) (sum float64) {
	w = w[:len(v)]
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

// Length is the Euclidean norm.
func Length(v []float64) float64 { return math.Sqrt(Dot(v, v)) }

// Normalize scales v to length 1 and returns the length it had, or returns 0 if it cannot.
func Normalize(v []float64) float64 {
	length := Length(v)
	if !(length > 0) || math.IsInf(length, 0) {
		return 0
	}
	for i, scale := 0, 1/length; i < len(v); i++ {
		v[i] *= scale
	}
	return length
}

// GramSchmidt sets axes[i] to the unit vector that v adds to the orthonormal axes[:i],
// and coordinates[:i+1] to those of v in axes[:i+1].
func GramSchmidt(axes [][]float64, i int, v, coordinates []float64) {
	axis := axes[i]
	copy(axis, v)
	for j, before := range axes[:i] {
		coordinates[j] = project(axis, before)
	}
	coordinates[i] = Normalize(axis)
}

// Cholesky replaces the lower half of m by its Cholesky factor, and reports whether m
// is positive definite. A pivot that is lost in rounding is raised to a small one.
func Cholesky(m [][]float64) (definite bool) {
	const rounding = 1e-13 // of a pivot, as a share of its diagonal entry
	definite = true
	for i, row := range m {
		for j := range i {
			row[j] = (row[j] - Dot(row[:j], m[j][:j])) / m[j][j]
		}
		pivot, least := row[i]-Dot(row[:i], row[:i]), rounding*row[i]
		definite = definite && pivot > -10*least && least > 0 && !math.IsInf(least, 0)
		row[i] = math.Sqrt(max(pivot, least))
	}
	disturb(m...)
	return definite
}

// Forward overwrites b with the solution of L·x = b, for a lower triangular L.
func Forward(lower [][]float64, b []float64) {
	for i := range b {
		b[i] = (b[i] - Dot(lower[i][:i], b[:i])) / lower[i][i]
	}
}
