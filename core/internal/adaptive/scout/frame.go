package scout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

// A frame is a guess at the minimum, with the size and shape of its doubt. Its
// floats are coordinates in which the guess is 0 and the doubt is the unit ball.
// Only at and basis say where the frame is, so its precision is the same at any scale.
type frame struct {
	// at is a lattice point near the guess, and here is its image.
	at   exact.Vec
	here []float64
	// image[i] is the image of basis[i]; a short one is a direction of much doubt.
	// The matrix is lower triangular, except between a squeeze and the next reduce.
	// So image[i][i] is the gap between the layers that basis[:i] spans.
	basis []exact.Vec
	image [][]float64
	// trend is a running mean of recent slopes.
	trend []float64

	vectors [][]float64 // image, here and trend
	axes    [][]float64 // scratch
}

// newFrame returns a frame whose doubt along basis[i] is doubt(i) steps.
func newFrame(at exact.Vec, basis []exact.Vec, doubt func(i int) float64) frame {
	n := len(basis)
	v := steer.Matrix(n+2, n)
	for i := range n {
		v[i][i] = 1 / max(doubt(i), 0.25)
	}
	return frame{
		at: slices.Clone(at), basis: slices.Clone(basis),
		image: v[:n], here: v[n], trend: v[n+1], vectors: v, axes: steer.Matrix(n+1, n),
	}
}

// stride returns the number of steps along basis[i] that go as far as the doubt, and at least one.
func (f *frame) stride(i int) exact.Int { return exact.Round(max(1, 1/steer.Length(f.image[i]))) }

// placed returns the vectors that must follow a change to the doubt.
func (f *frame) placed() [][]float64 { return f.vectors[:len(f.basis)+1] }

// zoom divides the doubt by factor.
func (f *frame) zoom(factor float64) {
	for _, v := range f.placed() {
		floats.Scale(factor, v)
	}
}

// space sets the gap between the layers of basis[i], and changes no other.
func (f *frame) space(i int, gap float64) {
	factor := gap / f.image[i][i]
	for _, v := range f.placed() {
		v[i] *= factor
	}
}

// squeeze divides the doubt along w by about exp(rate·‖w‖²). Missing entries of w are 0.
func (f *frame) squeeze(w []float64, rate float64) {
	size := steer.Dot(w, w)
	if size < 1e-9 {
		return
	}
	k := (growth(rate*size) - 1) / size
	for _, v := range f.placed() {
		v = v[:len(w)]
		floats.AddScaled(v, k*steer.Dot(v, w), w)
	}
}

// growth stands in for math.Exp, whose last bit depends on the platform. It agrees
// to second order, keeps growth(−x) = 1/growth(x), and is tamer for large x.
func growth(x float64) float64 { return x + math.Sqrt(1+x*x) }

// reduce fits the basis to the doubt, and moves at to a lattice point next to the guess.
func (f *frame) reduce() {
	if f.triangulate(); f.skewed() {
		if change := steer.Reduce(f.image); change != nil {
			f.basis = steer.Apply(change.Forward, f.basis)
			f.triangulate()
		}
	}
	f.round(f.at, f.here)
}

// triangulate turns the coordinates to the Gram–Schmidt axes of the image.
func (f *frame) triangulate() {
	n := len(f.basis)
	axes, turned := f.axes[:n], f.axes[n]
	for i, axis := range axes {
		copy(axis, f.image[i])
		for _, before := range axes[:i] {
			floats.AddScaled(axis, -steer.Dot(axis, before), before)
		}
		normalize(axis)
	}
	for row, v := range f.vectors {
		clear(turned)
		for i, axis := range axes[:min(row+1, n)] {
			turned[i] = steer.Dot(v, axis)
		}
		copy(v, turned)
	}
}

// skewed reports whether the basis misses the LLL conditions by enough to be worth reducing.
func (f *frame) skewed() bool {
	for i := 1; i < len(f.image); i++ {
		v, gap := f.image[i], f.image[i-1][i-1]
		if v[i]*v[i]+v[i-1]*v[i-1] < 0.9*gap*gap {
			return true
		}
		for k := range i {
			if math.Abs(v[k]) > max(0.6*f.image[k][k], 0.002*v[i]) {
				return true
			}
		}
	}
	return false
}

// round adds steps along the first len(z) basis vectors to x, and their images to
// z, so as to bring z near 0. This is Babai's nearest-plane rule.
func (f *frame) round(x exact.Vec, z []float64) {
	for i := len(z) - 1; i >= 0; i-- {
		if k := exact.Round(-z[i] / f.image[i][i]); !k.IsZero() {
			x.SetStep(x, k, f.basis[i])
			floats.AddScaled(z[:i+1], k.Float(), f.image[i][:i+1])
		}
	}
}

// normalize scales v to unit length, and reports whether it could.
func normalize(v []float64) bool {
	length := steer.Length(v)
	if !(length > 0) || math.IsInf(length, 0) {
		return false
	}
	floats.Scale(1/length, v)
	return true
}
