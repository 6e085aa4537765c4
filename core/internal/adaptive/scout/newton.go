package scout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

const (
	// gain is how much shorter than the last each Newton step must be. Slower
	// progress than this costs more evaluations than descending does.
	gain = 3
	// narrowing is the doubt left after a step, as a share of the step.
	narrowing = 1.0 / 8
	// noise is the share of a curvature that rounding may account for.
	noise = 1e-12
)

// newton steers by values, and reports whether it arrived. Each round fits a
// quadratic across the doubt, takes its shape, and jumps to its minimum.
// When the fit stops helping, the frame is left as the last good round made it.
func (s *scout) newton() bool {
	n := len(s.basis)
	// Each round but the first cuts the doubt by gain, so there are O(log ρ).
	for longest := math.Inf(1); !s.spent(); {
		s.left -= n * n
		strides := s.strides()
		slope, curvature, ok := s.fit(strides)
		if !ok || !factor(curvature) {
			return false
		}
		next := newFrame(s.at, s.basis, func(int) float64 { return 1 })
		size, near := next.aim(slope, curvature, strides), true
		next.reduce()
		for i, v := range next.image {
			near = near && strides[i].Cmp(one) == 0 && size < 2*float64(n)*steer.Length(v)
		}
		if !near && (size > longest || !s.noWorse(next.at, s.at)) {
			return false
		}
		next.zoom(1 / max(size*narrowing, next.image[0][0]/certain))
		longest = size / gain
		if s.frame = next; near {
			return true
		}
	}
	return false
}

// strides returns how many steps along each basis vector span the doubt.
func (s *scout) strides() []exact.Int {
	strides := make([]exact.Int, len(s.basis))
	for i, v := range s.image {
		for width := 1 / steer.Length(v); ; width /= 2 {
			strides[i] = exact.Round(max(1, width))
			// By convexity, room for two strides leaves room for every sum of two.
			far := s.basis[i].Scale(strides[i].Mul(two))
			if !(width > 1) || s.domain.Contains(s.at.Add(far)) && s.domain.Contains(s.at.Sub(far)) {
				break
			}
		}
	}
	return strides
}

// fit returns the gradient and the lower half of the Hessian, in units of the
// strides, from (n+1)(n+2)/2 values.
func (s *scout) fit(strides []exact.Int) (slope []float64, curvature [][]float64, ok bool) {
	n := len(s.basis)
	slope, curvature = make([]float64, n), steer.Matrix(n, n)
	middle, ok := s.value(s.at)
	// rise asks for nothing more after the first point that has no value.
	rise := func(t exact.Vec) (v float64) {
		if ok {
			v, ok = s.value(t)
		}
		return v - middle
	}
	ahead := make([]float64, n)
	for i := 0; i < n && ok; i++ {
		s.judge.Tick()
		t := s.at.Step(strides[i], s.basis[i])
		ahead[i] = rise(t)
		behind := rise(s.at.Step(strides[i].Neg(), s.basis[i]))
		slope[i], curvature[i][i] = (ahead[i]-behind)/2, ahead[i]+behind
		for k := range i {
			curvature[i][k] = rise(t.Step(strides[k], s.basis[k])) - ahead[i] - ahead[k]
		}
	}
	return slope, curvature, ok
}

// factor replaces the lower half of m by its Cholesky factor, and reports
// whether m is positive definite, as far as rounding lets one tell.
func factor(m [][]float64) bool {
	for i, row := range m {
		for k := range i {
			row[k] = (row[k] - steer.Dot(row[:k], m[k][:k])) / m[k][k]
		}
		pivot := row[i]*(1+noise) - steer.Dot(row[:i], row[:i])
		if !(pivot > 0) || math.IsInf(pivot, 0) {
			return false
		}
		row[i] = math.Sqrt(pivot)
	}
	return true
}

// aim takes a slope and the Cholesky factor of a Hessian, both in units of the
// strides. It gives the doubt the Hessian's shape and puts the guess one Newton
// step from at. It returns the length of that step's image.
func (f *frame) aim(slope []float64, root [][]float64, strides []exact.Int) float64 {
	for i, row := range root {
		f.here[i] = (slope[i] - steer.Dot(row[:i], f.here[:i])) / row[i]
		floats.ScaleTo(f.image[i], 1/strides[i].Float(), row)
	}
	return steer.Length(f.here)
}
