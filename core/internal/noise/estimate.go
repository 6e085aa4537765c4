package noise

import (
	"math"
	"math/big"

	"convic/internal/exact"
)

// An Estimate is what the observations say of the minimum.
type Estimate struct {
	// Point is a point of the domain, in lattice coordinates.
	Point exact.Vec
	// Lo and Hi are in the user's coordinates. They hold Point, and each pair holds
	// the best setting with about the configured confidence.
	Lo, Hi exact.Vec
	// Value is the estimated value at Point, or NaN if there is none.
	Value    float64
	Warnings []string
}

// Estimate returns the best estimate so far. It is cheap, and never ticks.
func (e *Estimator) Estimate() Estimate {
	d, s := e.config.Domain, e.now
	estimate := Estimate{Point: e.config.Inside, Value: math.NaN()}
	if s == nil {
		estimate.Lo, estimate.Hi = d.Point(estimate.Point), d.Point(estimate.Point)
		return estimate
	}
	if estimate.Point = s.body.point(s.center); s.count == 0 && e.config.Start != nil {
		estimate.Point = e.config.Start
	}
	if e.config.ByValues {
		if o := s.safest(); o != nil {
			estimate.Point = o.X
			estimate.Warnings = append(estimate.Warnings, "The best point seems to lie next to points that are not allowed. "+
				"Where those begin is a guess, so the range may be too narrow. A constraint would serve better.")
		}
	}
	// Before any answer the mean deviation is half the radius. A third of that is little progress.
	if s.count >= 20*s.body.n && s.size > math.Log(0.16*s.body.radius) && s.agreement < 0.5 {
		estimate.Warnings = append(estimate.Warnings, "No part of the domain stands out from the noise, so the estimate is little more than a guess.")
	}
	estimate.Lo, estimate.Hi = s.interval(estimate.Point, e.config.Confidence)
	if s.scale.zero != nil {
		estimate.Value = s.valueAt(estimate.Point)
	}
	return estimate
}

// valueAt returns the value that the belief expects at a point, free of noise.
func (s *state) valueAt(t exact.Vec) float64 {
	m, at, samples := s.model(), packAll(s.body.locate(t)), s.belief[0].samples
	ys := make([]float64, len(samples))
	for k := range samples {
		m.decode(samples[k].theta)
		ys[k] = samples[k].level + samples[k].gain*m.heights(at)[0].height
	}
	y := median(ys)
	if math.IsNaN(y) {
		return y
	}
	v := big.NewFloat(y)
	y, _ = v.Add(v.SetMantExp(v, s.scale.exponent), s.scale.zero).Float64()
	return y
}
