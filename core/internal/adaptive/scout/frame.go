package scout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

// A frame is a guess at the minimum, with the size and shape of its error.
type frame struct {
	// The guess is at + Σ offset[i]·basis[i].
	at     exact.Vec
	offset []float64
	basis  []exact.Vec
	// image[i] is basis[i] in coordinates where the error is round, and of about
	// unit size in each direction. A short image is a direction of much doubt.
	image [][]float64
}

func length(v []float64) float64 { return math.Sqrt(floats.Dot(v, v)) }

// resize forgets the shape, and sets the error along basis[i] to width(i) steps.
func (f *frame) resize(width func(i int) float64) {
	clear(f.offset)
	for i, v := range f.image {
		clear(v)
		v[i] = 1 / max(width(i), 0.5)
	}
}

// reduce fits the basis to the shape, and moves at to the lattice point nearest the guess.
func (f *frame) reduce() {
	if change := steer.Reduce(f.image); change != nil {
		f.basis = steer.Apply(change.Forward, f.basis)
		old := slices.Clone(f.offset)
		clear(f.offset)
		for i, row := range change.Dual {
			for k, weight := range row {
				f.offset[i] += weight.Float() * old[k]
			}
		}
	}
	for i, b := range f.basis {
		steps := exact.Round(f.offset[i])
		f.at.SetStep(f.at, steps, b)
		f.offset[i] -= steps.Float()
	}
}

// squeeze divides the error along w by exp(rate·‖w‖²).
func (f *frame) squeeze(w []float64, rate float64) {
	size := floats.Dot(w, w)
	if size < 1e-9 {
		return
	}
	k := math.Expm1(rate*size) / size
	for _, v := range f.image {
		floats.AddScaled(v, k*floats.Dot(v, w), w)
	}
}
