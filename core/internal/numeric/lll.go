package numeric

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/internal/exact"
)

const (
	// delta is the Lovász constant.
	delta = 0.99
	// eta is the size-reduction threshold. It is above one half so that a basis
	// does not flip back and forth as the metric drifts.
	eta = 0.55
	// negligible is the share of a vector's length below which a component is
	// left alone: removing it would only make the integers longer.
	negligible = 1e-3
)

// A Change is a unimodular change of basis.
type Change struct {
	// Forward[i] holds the coefficients of new vector i in the old vectors.
	Forward []exact.Vec
	// Dual does the same for the dual basis: it is Forward's inverse, transposed.
	Dual []exact.Vec
}

// Reduce LLL-reduces independent vectors in place, shortest first, and returns
// the change it made, or nil for none. The change is unimodular however the
// floats round. It gives up after a fixed number of steps, and calls tick during many.
func Reduce(vectors [][]float64, tick func()) *Change {
	n := len(vectors)
	if n < 2 {
		return nil
	}
	var change *Change
	begin := func() {
		if change == nil {
			change = &Change{exact.Identity(n), exact.Identity(n)}
		}
	}
	disturb(vectors...)
	axes, r := Matrix(n, len(vectors[0])), Matrix(n, n)
	// Invariant: vectors[:i] is reduced, and r[j] holds the coordinates of vectors[j] in its Gram–Schmidt axes.
	for i, steps := 0, 0; i < n && steps < 500*n*n; steps++ {
		if steps%(1+4096/(n*n)) == 0 && steps > 0 {
			tick()
		}
		v := vectors[i]
		for j := i - 1; j >= 0; j-- {
			along := Dot(v, axes[j])
			if math.Abs(along) > eta*r[j][j] && along*along > negligible*negligible*Dot(v, v) {
				begin()
				q := exact.Round(along / r[j][j])
				floats.AddScaled(v, -q.Float(), vectors[j])
				change.Forward[i].SetStep(change.Forward[i], q.Neg(), change.Forward[j])
				change.Dual[j].SetStep(change.Dual[j], q, change.Dual[i])
			}
		}
		GramSchmidt(axes, i, v, r[i])
		if i == 0 || !(Dot(r[i][i-1:i+1], r[i][i-1:]) < delta*r[i-1][i-1]*r[i-1][i-1]) {
			i++
			continue
		}
		begin()
		for c := range v {
			v[c], vectors[i-1][c] = vectors[i-1][c], v[c]
		}
		change.Forward[i], change.Forward[i-1] = change.Forward[i-1], change.Forward[i]
		change.Dual[i], change.Dual[i-1] = change.Dual[i-1], change.Dual[i]
		i--
	}
	return change
}

// Apply returns the combinations of vectors that the rows of matrix describe.
func Apply(matrix, vectors []exact.Vec) []exact.Vec {
	zero := make(exact.Vec, len(vectors[0]))
	result := make([]exact.Vec, len(matrix))
	for i, weights := range matrix {
		result[i] = zero.Combine(weights, vectors)
	}
	return result
}
