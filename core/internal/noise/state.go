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
	count    int
	byValues bool
	body     *body
	// window holds the observations that the posterior rests on.
	window []*observation
	ties   bool
	scale  scale
	belief belief
	// step is the sampler's step size.
	step float64
	summary
	progress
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

func (s *state) model() *model { return newModel(s.body, s.byValues) }

func (s *state) evidence(window []*observation) evidence {
	if s.byValues {
		v := &values{}
		for _, o := range window {
			if !forbidden(o.Entry) {
				v.points, v.y = append(v.points, pack(o.x)), append(v.y, o.value)
			}
		}
		v.matched = make([]bool, len(v.y))
		for i := range v.points {
			for k := range i {
				if v.points[k][0].a == v.points[i][0].a && v.points[k] == v.points[i] {
					v.matched[i], v.matched[k] = v.matched[i] || v.y[k] <= v.y[i], v.matched[k] || v.y[i] <= v.y[k]
				}
			}
		}
		return v
	}
	c := &choices{ties: s.ties}
	for _, o := range window {
		c.points, c.outcomes = append(c.points, pack(o.x), pack(o.y)), append(c.outcomes, outcome(o.Answer))
	}
	return c
}

var (
	kChains = knob("chains", 32)
	kWork   = knob("work", 14000)
	kAccept = knob("accept", 0.65)
	kFisher = knob("fisher", 3)
	kFrom   = knob("from", 1)
)

// chains returns how many samples an update moves: as many as fit a fixed amount of work.
func chains(m *model, observations int) int {
	cost := observations*(m.n+4) + m.size()*m.size()/16
	return min(max(int(*kWork)/cost, 12), int(*kChains))
}

// prior returns the state before any observation.
func (e *Estimator) prior() *state {
	s := &state{byValues: e.config.ByValues, body: e.chart.body(make(exact.Vec, e.chart.n)), step: 0.3}
	random, m := rand.New(rand.NewPCG(0, 0)), s.model()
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
	s.summarize(random)
	s.mark = s.size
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
		s.fence(e.tick)
	}
	m, news := s.model(), s.evidence(s.window[len(old.window):])
	s.belief = s.belief.reweigh(func(sample *sample) float64 {
		e.tick()
		m.decode(sample.theta)
		return news.surprise(m, sample, 0)
	})
	s.forget(m)

	sampler := &sampler{model: m, evidence: s.evidence(s.window), random: random, tick: e.tick}
	next := s.belief[0].successors(chains(m, len(s.window)), random)
	samples := next.samples
	sampler.weigh(s.belief.draw(int(*kFisher), random))
	regret := 0.0
	for i := range samples {
		var chance float64
		samples[i], chance = sampler.move(samples[i], s.step*exp(0.4*random.NormFloat64()))
		s.step = min(max(s.step*exp(0.1*(chance-*kAccept)), 0.01), 1)
		samples[i].best = m.bestPoint(s.discrete(), random)
		spots := m.heights(packAll(s.center, samples[i].best))
		regret += min(math.Abs(spots[0].height-spots[1].height), maxRegret) / float64(len(samples))
	}
	s.belief = append(belief{next}, s.belief...)
	s.summarize(random)
	if !e.config.ByValues || s.scale.zero != nil {
		s.note(len(entries), regret, s.size)
	}
	s.recenter()
	return s
}
