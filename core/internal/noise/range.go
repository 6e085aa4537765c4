package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// Near the minimum the differences drown in noise, so the posterior places it by the shape of
// the bowl farther out. If the true shape is not in the model, that is off by up to about the
// distance at which a difference begins to show, and more answers do not reveal it. The range
// allows for such an error, with a chance that is set by the benchmark's
// tastes, inside and outside the model taken together.
const strayChance = 0.35

// interval returns the range of each of the user's coordinates, which holds the given point.
func (s *state) interval(point exact.Vec, confidence float64) (lo, hi exact.Vec) {
	b := s.body
	samples, weights := s.belief.all()
	origin, tail := b.domain.Point(b.region.Point(b.origin)), max(1-confidence, 1e-9)/2
	blurs, settings := s.blurs(), make([]float64, len(samples))
	for i, at := range b.domain.Point(point) {
		for k := range samples {
			settings[k] = dot(b.edges[i], samples[k].best)
		}
		m := newMarginal(settings, weights)
		// The sample's own tails show a lopsided posterior, but are too few to go by alone.
		middle, deviation := m.mean(0.15, 0.85), m.deviation()
		up, down := blurs[2*i], blurs[2*i+1]
		above := halfWidth(deviation, max(up, (up+down)/2), confidence)
		below := halfWidth(deviation, max(down, (up+down)/2), confidence)
		low := origin[i].Add(exact.Round(min(middle-below, m.mean(tail/2, 1.5*tail))))
		high := origin[i].Add(exact.Round(max(middle+above, m.mean(1-1.5*tail, 1-tail/2))))
		least, most := b.least[i], b.most[i]
		lo, hi = append(lo, lesser(exact.Max(low, least), at)), append(hi, exact.Max(lesser(high, most), at))
	}
	return lo, hi
}

func lesser(x, y exact.Int) exact.Int { return exact.Max(x.Neg(), y.Neg()).Neg() }

// halfWidth returns the bound that a normal error keeps with the given confidence, if
// a second one is added to it with strayChance.
func halfWidth(deviation, stray, confidence float64) float64 {
	both := math.Hypot(deviation, stray)
	low, high := 0.0, 9*both
	for range 30 {
		w := (low + high) / 2
		if (1-strayChance)*math.Erf(w/deviation/math.Sqrt2)+strayChance*math.Erf(w/both/math.Sqrt2) < confidence {
			low = w
		} else {
			high = w
		}
	}
	return high
}

// blurs returns how far each of the user's coordinates can move up and down from the minimum
// before the height reaches the noise. It is less for a round bottom, which hides less.
func (s *state) blurs() []float64 {
	m, samples := s.model(), s.belief[0].samples
	all, v := numeric.Matrix(2*len(m.edges), len(samples)), make([]float64, m.n)
	for k := range samples {
		m.decode(samples[k].theta)
		p, radius := m.trait[power], exp(m.logBlur)
		// The height is 1 where q is this many times the square of the radius.
		level := m.core / (radius * radius) * math.Expm1(2/p*math.Log1p(1/m.unit))
		for i, edge := range m.edges {
			copy(v, edge)
			for j := m.n - 1; j >= 0; j-- {
				v[j] /= m.a[j][j]
				addScaled(v[:j], -v[j], m.a[j])
			}
			length := floats.Norm(v, 2)
			floats.Scale(1/(length+1e-300), v)
			push := math.Abs(dot(m.outward, m.stretch(v))) / radius
			reach := radius * length * min(level/(math.Sqrt(push*push+level)+push), 1) / max(p, 1)
			for side := range 2 {
				slope := 1e-300
				for j, x := range v {
					if x < 0 {
						slope = math.Hypot(slope, x*m.near[1-side][j])
					} else {
						slope = math.Hypot(slope, x*m.near[side][j])
					}
				}
				all[2*i+side][k] = reach / slope
			}
		}
	}
	blurs := make([]float64, len(all))
	for i, row := range all {
		blurs[i] = median(row)
	}
	return blurs
}
