package descent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

const (
	// gain is how much shorter than the last each Newton step must be. Slower
	// progress than this costs more evaluations than dilation does.
	gain = 3
	// narrowing is the doubt left after a step, as a share of the step.
	narrowing = 1.0 / 8
)

// newton steers by values, and reports whether it arrived. Each round fits a
// quadratic across the doubt, takes its shape, and jumps to its minimum.
// When the fit stops helping, the ellipsoid is left as the last good round made it.
func (s *search) newton() bool {
	k := len(s.Basis)
	// Each round but the first cuts the doubt by gain, so there are O(log ρ).
	for longest := math.Inf(1); !s.spent(); {
		s.left -= k * k
		strides, next := s.strides(), newEllipsoid(s.Guess)
		if !s.fit(strides, next.here, next.image) || !numeric.Cholesky(next.image) {
			return false
		}
		// The doubt takes the Hessian's shape, and the guess goes one Newton step from At.
		numeric.Forward(next.image, next.here)
		for i, row := range next.image {
			floats.Scale(1/strides[i].Float(), row)
		}
		size, near := numeric.Length(next.here), true
		next.reduce(s.judge.Tick)
		for i, v := range next.image {
			near = near && strides[i].Cmp(one) == 0 && size < 2*float64(k)*numeric.Length(v)
		}
		if !near && (size > longest || !s.noWorse(next.At, s.At)) {
			return false
		}
		next.zoom(1 / max(size*narrowing, next.image[0][0]/certain))
		longest = size / gain
		if s.ellipsoid = next; near {
			return true
		}
	}
	return false
}

// strides returns how many steps along each basis vector span the doubt.
func (s *search) strides() []exact.Int {
	strides := make([]exact.Int, len(s.Basis))
	for i, v := range s.image {
		for width := min(1/numeric.Length(v), math.MaxFloat64); ; width /= 2 {
			strides[i] = exact.Round(max(1, width))
			// By convexity, room for two strides leaves room for every sum of two.
			far := s.Basis[i].Scale(strides[i].Mul(two))
			if !(width > 1) || s.domain.Contains(s.At.Add(far)) && s.domain.Contains(s.At.Sub(far)) {
				break
			}
		}
	}
	return strides
}

// fit sets the gradient and the lower half of the Hessian, in units of the strides, from
// (k+1)(k+2)/2 values. It asks for no more after a point that has none, and reports false.
func (s *search) fit(strides []exact.Int, gradient []float64, hessian [][]float64) bool {
	stencil := []exact.Vec{s.At}
	for i, b := range s.Basis {
		s.judge.Tick()
		ahead := s.At.Step(strides[i], b)
		stencil = append(stencil, ahead, s.At.Step(strides[i].Neg(), b))
		for j := range i {
			stencil = append(stencil, ahead.Step(strides[j], s.Basis[j]))
		}
	}
	values, ok := make([]float64, len(stencil)), true
	s.judge.Together(len(stencil), func(i int) {
		if ok {
			values[i] = s.value(stencil[i])
			ok = ok && !math.IsNaN(values[i])
		}
	})
	floats.AddConst(-values[0], values)
	ahead := make([]float64, len(s.Basis))
	for i, rest := 0, values[1:]; i < len(ahead); i, rest = i+1, rest[i+2:] {
		ahead[i], gradient[i], hessian[i][i] = rest[0], (rest[0]-rest[1])/2, rest[0]+rest[1]
		for j := range i {
			hessian[i][j] = rest[2+j] - ahead[i] - ahead[j]
		}
	}
	return ok
}
