package descent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// signError/√k is the error, in each of k directions, of a gradient made of signs:
// they give a random direction to within about 37°, and sin 37° is 0.6.
const signError = 0.52

// rise returns 1 if At + step is worse than At − step, and otherwise -1.
// It also returns the difference of their values, or NaN.
func (s *search) rise(step exact.Vec) (sign, difference float64) {
	ahead, behind := s.At.Add(step), s.At.Sub(step)
	if sign = 1; s.noWorse(ahead, behind) {
		sign = -1
	}
	if difference = s.value(ahead); !math.IsNaN(difference) {
		difference -= s.value(behind)
	}
	return sign, difference
}

// gradient returns the direction of steepest ascent among the open directions, at unit
// length. Its probes go as far as the doubt does. It starts from one sign per basis
// vector, and values or tilts improve on that. Without them the doubt would shrink
// along a ridge almost as fast as across it.
func (s *search) gradient(open int) []float64 {
	work := numeric.Matrix(2, open)
	gradient, measured := work[0], work[1]
	s.judge.Together(open, func(i int) {
		stride := s.stride(i)
		sign, difference := s.rise(s.Basis[i].Scale(stride))
		floats.AddScaled(gradient, sign/numeric.Length(s.image[i]), s.image[i][:open])
		measured[i] = difference / stride.Float()
	})
	numeric.Normalize(gradient)
	if numeric.Forward(s.image, measured); numeric.Normalize(measured) > 0 {
		// The signs keep half the say, since one steep penalty can swamp the values.
		floats.Add(gradient, measured)
		numeric.Normalize(gradient)
	} else {
		s.judge.Together(min(open*open/4, open), func(axis int) { s.tilt(gradient, axis) })
	}
	return gradient
}

// tilt probes along a direction that the gradient takes to be level, the one nearest
// the given axis, and leans the gradient toward the side that turns out higher.
func (s *search) tilt(gradient []float64, axis int) {
	work := numeric.Matrix(2, len(gradient))
	aim, miss := floats.ScaleTo(work[0], -gradient[axis], gradient), work[1]
	if aim[axis]++; numeric.Normalize(aim) == 0 {
		return
	}
	step := s.round(make(exact.Vec, len(s.At)), floats.ScaleTo(miss, -1, aim))
	if floats.Add(aim, miss); step.IsZero() || numeric.Normalize(aim) == 0 {
		return
	}
	// On a coarse lattice the step is not quite level, and the answer may be foregone.
	spread := signError / math.Sqrt(float64(len(gradient)))
	if lean := numeric.Dot(aim, gradient) / spread; math.Abs(lean) <= 1 {
		sign, _ := s.rise(step)
		floats.AddScaled(gradient, (sign-lean/math.Sqrt(1+lean*lean))*spread, aim)
		numeric.Normalize(gradient)
	}
}
