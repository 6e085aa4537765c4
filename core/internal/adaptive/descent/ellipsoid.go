package descent

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// An ellipsoid is a guess at the minimum, with the size and shape of its doubt. Its
// floats are coordinates in which the guess is 0 and the doubt is the unit ball.
// Only At and Basis say where it is, so its precision is the same at any scale.
type ellipsoid struct {
	// At is a lattice point near the guess, and here is its image.
	Guess
	here []float64
	// image[i] is the image of Basis[i]; a short one is a direction of much doubt.
	// The matrix is lower triangular, except between a squeeze and the next reduce.
	// So image[i][i] is the gap between the layers that Basis[:i] spans.
	image [][]float64
	// trend and path are running sums of gradients, with a short and a long memory.
	trend, path []float64

	vectors [][]float64 // image, here, trend and path
	axes    [][]float64 // scratch
}

// newEllipsoid returns one whose image is yet to be set.
func newEllipsoid(g Guess) ellipsoid {
	k := len(g.Basis)
	v := numeric.Matrix(k+3, k)
	return ellipsoid{
		Guess: Guess{g.At, slices.Clone(g.Basis)},
		image: v[:k], here: v[k], trend: v[k+1], path: v[k+2], vectors: v, axes: numeric.Matrix(k+1, k),
	}
}

// stride returns the number of steps along Basis[i] that go as far as the doubt, and at least one.
func (e *ellipsoid) stride(i int) exact.Int { return exact.Round(max(1, 1/numeric.Length(e.image[i]))) }

// placed returns the vectors that must follow a change to the doubt.
func (e *ellipsoid) placed() [][]float64 { return e.vectors[:len(e.Basis)+1] }

// zoom divides the doubt by factor.
func (e *ellipsoid) zoom(factor float64) {
	for _, v := range e.placed() {
		floats.Scale(factor, v)
	}
}

// space sets the gap between the layers of basis[i], and changes no other.
func (e *ellipsoid) space(i int, gap float64) {
	factor := gap / e.image[i][i]
	for _, v := range e.placed() {
		v[i] *= factor
	}
}

// squeeze divides the doubt along w by about exp(rate·‖w‖²). Missing entries of w are 0.
func (e *ellipsoid) squeeze(w []float64, rate float64) {
	size := numeric.Dot(w, w)
	if size < 1e-9 {
		return
	}
	k := (growth(rate*size) - 1) / size
	for _, v := range e.placed() {
		v = v[:len(w)]
		floats.AddScaled(v, k*numeric.Dot(v, w), w)
	}
}

// growth stands in for math.Exp, whose last bit depends on the platform. It agrees
// to second order, keeps growth(−x) = 1/growth(x), and is tamer for large x.
func growth(x float64) float64 { return x + math.Sqrt(1+x*x) }

// reduce fits the basis to the doubt, and moves At to a lattice point next to the guess.
func (e *ellipsoid) reduce(tick func()) {
	if change := numeric.Reduce(e.image, tick); change != nil {
		e.Basis = numeric.Apply(change.Forward, e.Basis)
	}
	e.triangulate()
	e.At = e.round(slices.Clone(e.At), e.here)
}

// triangulate turns the coordinates to the Gram–Schmidt axes of the image.
func (e *ellipsoid) triangulate() {
	n := len(e.Basis)
	axes, turned := e.axes[:n], e.axes[n]
	for i := range axes {
		numeric.GramSchmidt(axes, i, e.image[i], turned)
	}
	for row, v := range e.vectors {
		clear(turned)
		for i, axis := range axes[:min(row+1, n)] {
			turned[i] = numeric.Dot(v, axis)
		}
		copy(v, turned)
	}
}

// round adds steps along the first len(z) basis vectors to x, and their images to
// z, so as to bring z near 0, and returns x. This is Babai's nearest-plane rule.
func (e *ellipsoid) round(x exact.Vec, z []float64) exact.Vec {
	for i := len(z) - 1; i >= 0; i-- {
		if k := exact.Round(-z[i] / e.image[i][i]); !k.IsZero() {
			x.SetStep(x, k, e.Basis[i])
			floats.AddScaled(z[:i+1], k.Float(), e.image[i][:i+1])
		}
	}
	return x
}
