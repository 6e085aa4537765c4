package noise

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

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

// A summary describes where a belief puts the best point.
type summary struct {
	// center is a lattice point, and spread the deviation of each coordinate.
	center, spread []float64
	// agreement is the share of the belief for which center is best.
	agreement float64
	// size is the logarithm of the belief's width, as a geometric mean over its axes.
	size float64
}

func (s *state) summarize(random *rand.Rand) {
	b := s.body
	samples, weights := s.belief.all()
	center, settings := make([]float64, b.n), make([]float64, len(samples))
	s.spread = make([]float64, b.n)
	for j := range center {
		for k := range samples {
			settings[k] = samples[k].best[j]
		}
		m := newMarginal(settings, weights)
		center[j], s.spread[j] = m.mean(0.15, 0.85), m.deviation()
	}
	s.size = 0
	for j, residual := range residuals(samples, weights) {
		for k, w := range weights {
			residual[k] = w * math.Abs(residual[k])
		}
		s.size += log(floats.Sum(residual)+0.1/b.half[j]) / float64(b.n)
	}
	// A majority vote (Boyer and Moore) finds the one point that could have most of the weight.
	leader, lead := samples[0].best, 0.0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			lead += weights[i]
		} else if lead -= weights[i]; lead < 0 {
			leader, lead = sample.best, -lead
		}
	}
	s.center, s.agreement = leader, 0
	for i, sample := range samples {
		if b.same(sample.best, leader) {
			s.agreement += weights[i]
		}
	}
	if s.agreement < 0.5 {
		s.center = b.snap(center, random)
	}
}

// residuals returns, for each coordinate and sample, the part of the best point that the mean
// and the earlier coordinates do not explain. In a narrow valley, the later ones are small.
func residuals(samples []sample, weights []float64) [][]float64 {
	n := len(samples[0].best)
	rows, weighted := matrix(n, len(samples)), make([]float64, len(samples))
	for j, row := range rows {
		for k, sample := range samples {
			row[k] = sample.best[j] - samples[0].best[j]
		}
		floats.AddConst(-dot(row, weights), row)
	}
	for j, row := range rows {
		floats.MulTo(weighted, row, weights)
		if variance := dot(weighted, row); variance > 0 {
			for _, later := range rows[j+1:] {
				addScaled(later, -dot(weighted, later)/variance, row)
			}
		}
	}
	return rows
}

// same reports whether two lattice points are one.
func (b *body) same(u, v []float64) bool {
	for j, half := range b.half {
		if math.Abs(u[j]-v[j])*half > 0.5 {
			return false
		}
	}
	return true
}

// discrete reports whether the belief is narrow enough for single steps to matter.
func (s *state) discrete() bool {
	for j, spread := range s.spread {
		if spread*s.body.half[j] < 1.5 {
			return true
		}
	}
	return false
}

// bestPoint returns the lattice point at the minimum. In a slanted valley or by a wall that
// need not be the nearest one, so with descend it goes on to better neighbours.
func (m *model) bestPoint(descend bool, random *rand.Rand) []float64 {
	best := m.snap(m.minimum, random)
	for round := 0; descend && round < 4; round++ {
		points := m.neighbours(best)
		spots, lowest := m.heights(packAll(points...)), 0
		for i := range spots {
			if spots[i].ratio < spots[lowest].ratio {
				lowest = i
			}
		}
		best, descend = slices.Clone(points[lowest]), lowest != 0
	}
	return best
}

// neighbours returns u, and then the points of the body that differ from it by a step in one or two coordinates.
func (b *body) neighbours(u []float64) [][]float64 {
	points, count := matrix(2*b.n*b.n+2, b.n), 1
	copy(points[0], u)
	for first := range 2 * b.n {
		for second := first; second < 2*b.n; second++ {
			if second/2 == first/2 && second != first {
				continue
			}
			v, inside := points[count], true
			copy(v, u)
			for _, move := range [2]int{first, second} {
				j := move / 2
				v[j] = u[j] + float64(move%2*2-1)/b.half[j]
				inside = inside && b.low[j] <= v[j] && v[j] <= b.high[j]
			}
			if inside && b.clears(v) {
				count++
			}
		}
	}
	return points[:count]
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
