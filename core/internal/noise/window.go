package noise

import (
	"math"
	"math/big"
	"slices"
	"sort"
)

// forget drops observations, the farthest of the older ones first. That bounds the cost of an
// update, and lets the shape near the minimum differ from that a thousand times farther out.
func (s *state) forget(m *model) {
	least, most := 20*m.n+10, 60*m.n+20
	if len(s.window) <= least {
		return
	}
	g := s.belief[0]
	m.decode(g.samples[slices.Index(g.weights, slices.Max(g.weights))].theta)
	distances := make([]float64, len(s.window))
	for i, o := range s.window {
		points := []packed{pack(o.x), pack(o.y)}
		if o.y == nil {
			points = points[:1]
		}
		for _, spot := range m.heights(points) {
			distances[i] = max(distances[i], spot.ratio)
		}
	}
	far := 3e4 * median(distances[len(distances)-least/2:])
	for len(s.window) > least {
		older := distances[:len(distances)-least/2]
		i := slices.Index(older, slices.Max(older))
		if i < 0 || len(s.window) <= most && distances[i] <= far {
			break
		}
		s.window, distances = slices.Delete(s.window, i, i+1), slices.Delete(distances, i, i+1)
	}
}

// drift is how far the numbers that matter may stray from 0, in units of their
// differences, before the floats are measured afresh. It leaves them 33 bits.
const drift = 1 << 20

// rewrite changes a copy of every sample, and reads the window again.
func (s *state) rewrite(change func(*sample)) {
	s.belief = slices.Clone(s.belief)
	for i := range s.belief {
		samples := slices.Clone(s.belief[i].samples)
		for k := range samples {
			change(&samples[k])
		}
		s.belief[i].samples = samples
	}
	for i, o := range s.window {
		s.window[i] = s.observation(o.Entry)
	}
}

// recenter moves the body's origin to the estimate, once floats would soon be too coarse there.
func (s *state) recenter() {
	due := false
	for j, x := range s.center {
		due = due || math.Abs(x) > drift*max(s.spread[j], 1/s.body.half[j])
	}
	if !due {
		return
	}
	shift := s.center
	s.body, s.center = s.body.chart.body(s.body.coordinates(shift)), make([]float64, len(shift))
	s.rewrite(func(sample *sample) {
		sample.theta, sample.best = slices.Clone(sample.theta), slices.Clone(sample.best)
		addScaled(sample.theta[:len(shift)], -1, shift)
		addScaled(sample.best, -1, shift)
	})
}

// rescale does the same for values, by the lower half of the latest few.
func (s *state) rescale() {
	var latest []*big.Float
	for _, o := range s.window[max(len(s.window)-12, 0):] {
		if forbidden(o.Entry) {
			continue
		}
		v := exactly(o.Value)
		if i, seen := sort.Find(len(latest), func(i int) int { return v.Cmp(latest[i]) }); !seen {
			latest = slices.Insert(latest, i, v)
		}
	}
	if len(latest) < 2 {
		return
	}
	low, high := latest[len(latest)/4], latest[len(latest)/2]
	old, next := s.scale, scale{low, new(big.Float).SetPrec(53).Sub(high, low).MantExp(nil)}
	change := old.exponent - next.exponent
	shift := next.read(old.zero)
	if max(change, -change) < 20 && math.Abs(shift) < drift {
		return
	}
	s.scale = next
	s.rewrite(func(sample *sample) {
		sample.gauge = gauge{math.Ldexp(sample.level, change) + shift, math.Ldexp(sample.gain, change)}
		if max(change, -change) > 200 {
			sample.gauge = gauge{}
		}
	})
}
