package scout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

// signError/√k is the error, in each of k directions, of a slope made of signs.
const signError = 0.52

// A gauge holds two probes on opposite sides of the guess, and scratch space.
type gauge struct {
	ahead, behind, step exact.Vec
	slope, aim, miss    []float64
}

func newGauge(n, dim int) *gauge {
	v := steer.Matrix(3, n)
	return &gauge{
		ahead: make(exact.Vec, dim), behind: make(exact.Vec, dim), step: make(exact.Vec, dim),
		slope: v[0], aim: v[1], miss: v[2],
	}
}

// span puts the probes at middle ± k·step.
func (g *gauge) span(middle exact.Vec, k exact.Int, step exact.Vec) {
	g.ahead.SetStep(middle, k, step)
	g.behind.SetStep(middle, k.Neg(), step)
}

// rise returns 1 if the probe ahead is the worse, and otherwise -1.
func (s *scout) rise(g *gauge) float64 {
	if s.noWorse(g.ahead, g.behind) {
		return -1
	}
	return 1
}

// slope returns the direction of steepest ascent among the open directions, at unit
// length. Its probes go as far as the doubt does. One sign per basis vector gives
// it to within about 37°, and values or tilts improve on that. Without them the
// doubt would shrink along a ridge almost as fast as across it.
func (s *scout) slope(g *gauge, open int) []float64 {
	slope, gradient, valued := g.slope[:open], g.aim[:open], true
	clear(slope)
	for i, v := range s.image[:open] {
		stride := s.stride(i)
		g.span(s.at, stride, s.basis[i])
		floats.AddScaled(slope, s.rise(g)/steer.Length(v), v[:open])
		if valued {
			gradient[i], valued = s.difference(g.ahead, g.behind)
			gradient[i] = (gradient[i]/stride.Float() - steer.Dot(v[:i], gradient[:i])) / v[i]
		}
	}
	normalize(slope)
	if valued && normalize(gradient) {
		// The signs keep half the say, since one steep penalty can swamp the gradient.
		floats.Add(slope, gradient)
		normalize(slope)
		return slope
	}
	for axis := range min(open*open/4, open) {
		s.tilt(g, slope, axis)
	}
	return slope
}

// tilt probes along a direction that the slope takes to be level, the one nearest
// the given axis, and leans the slope toward the side that turns out higher.
func (s *scout) tilt(g *gauge, slope []float64, axis int) {
	aim, miss := g.aim[:len(slope)], g.miss[:len(slope)]
	floats.ScaleTo(aim, -slope[axis], slope)
	if aim[axis]++; !normalize(aim) {
		return
	}
	clear(g.step)
	s.round(g.step, floats.ScaleTo(miss, -1, aim))
	if floats.Add(aim, miss); g.step.IsZero() || !normalize(aim) {
		return
	}
	// On a coarse lattice the step is not quite level, and the answer may be foregone.
	spread := signError / math.Sqrt(float64(len(slope)))
	lean := steer.Dot(aim, slope) / spread
	if math.Abs(lean) > 1 {
		return
	}
	g.span(s.at, one, g.step)
	surprise := s.rise(g) - lean/math.Sqrt(1+lean*lean)
	floats.AddScaled(slope, surprise*spread, aim)
	normalize(slope)
}
