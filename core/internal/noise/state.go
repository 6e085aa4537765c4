package noise

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A state is all that follows from the first count observations. It is never changed.
type state struct {
	count int
	body  *body
	// window holds the observations that the posterior rests on.
	window []*observation
	ties   bool
	scale  scale
	belief belief
	// step is the sampler's step size.
	step float64
	summary
}

// An observation is an entry, with its points and value as floats in the state's body and scale.
type observation struct {
	record.Entry
	x, y  []float64
	value float64
}

// A scale turns values of any offset and size into floats: (value − zero)/2^exponent.
type scale struct {
	zero     *big.Float
	exponent int
}

func exactly(v value.Value) *big.Float {
	if number := v.Parts[0]; number.Int != nil {
		return new(big.Float).SetInt(number.Int)
	}
	return big.NewFloat(max(v.Parts[0].Float, -math.MaxFloat64))
}

func (s scale) read(v *big.Float) float64 {
	difference := new(big.Float).SetPrec(53).Sub(v, s.zero)
	y, _ := difference.SetMantExp(difference, -s.exponent).Float64()
	return min(max(y, -1e40), 1e40)
}

func forbidden(e record.Entry) bool { return e.Y == nil && e.Value.Parts[0].IsInf(1) }

func (s *state) observation(e record.Entry) *observation {
	o := &observation{Entry: e, x: s.body.locate(e.X)}
	if e.Y != nil {
		o.y = s.body.locate(e.Y)
	} else if !forbidden(e) {
		if s.scale.zero == nil {
			s.scale.zero = exactly(e.Value)
		}
		o.value = s.scale.read(exactly(e.Value))
	}
	return o
}

func (e *Estimator) evidence(s *state, window []*observation) evidence {
	if e.config.ByValues {
		v := &values{}
		for _, o := range window {
			if !forbidden(o.Entry) {
				v.points, v.y = append(v.points, o.x), append(v.y, o.value)
			}
		}
		return v
	}
	c := &choices{ties: s.ties}
	for _, o := range window {
		c.points, c.outcomes = append(c.points, o.x, o.y), append(c.outcomes, outcome(o.Answer))
	}
	return c
}

var (
	kChains = knob("chains", 32)
	kAccept = knob("accept", 0.65)
	kFisher = knob("fisher", 3)
	kFrom   = knob("from", 1)
)

// prior returns the state before any observation.
func (e *Estimator) prior() *state {
	s := &state{body: e.chart.body(make(exact.Vec, e.chart.n)), step: 0.3}
	random, m := rand.New(rand.NewPCG(0, 0)), newModel(s.body, e.config.ByValues)
	samples, at := make([]sample, 128), slices.Clone(s.body.middle)
	for i := range samples {
		e.tick()
		theta := make([]float64, m.size())
		for j := range theta {
			theta[j] = random.NormFloat64()
		}
		s.body.wander(at, random)
		copy(theta, at)
		samples[i] = sample{theta: theta, best: s.body.snap(at, random)}
	}
	s.belief = belief{newGeneration(samples)}
	s.summarize(nil, random)
	return s
}

// advance returns the state after further entries.
func (e *Estimator) advance(old *state, entries []record.Entry) *state {
	s := new(*old)
	s.count += len(entries)
	random := rand.New(rand.NewPCG(uint64(s.count), 0))
	s.window = slices.Clone(s.window)
	for _, entry := range entries {
		s.window = append(s.window, s.observation(entry))
		s.ties = s.ties || entry.Answer == order.Tie
	}
	if e.config.ByValues {
		s.rescale()
	}
	m, news := newModel(s.body, e.config.ByValues), e.evidence(s, s.window[len(old.window):])
	s.belief = s.belief.reweigh(func(sample *sample) float64 {
		e.tick()
		m.decode(sample.theta)
		return news.surprise(m, sample, 0)
	})
	s.forget(m)

	sampler := &sampler{model: m, evidence: e.evidence(s, s.window), random: random, tick: e.tick}
	samples := s.belief[:min(len(s.belief), int(*kFrom))].draw(int(*kChains), random)
	sampler.weigh(s.belief.draw(int(*kFisher), random))
	for i := range samples {
		var chance float64
		samples[i], chance = sampler.move(samples[i], s.step*exp(0.4*random.NormFloat64()))
		s.step = min(max(s.step*exp(0.1*(chance-*kAccept)), 0.01), 1)
		samples[i].best = m.bestPoint(s.discrete(), random)
	}
	s.belief = append(belief{newGeneration(samples)}, s.belief...)
	s.summarize(old, random)
	s.recenter()
	return s
}
