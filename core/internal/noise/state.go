package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/internal/exact"
)

// A state is all that follows from the first count observations. It is never changed.
type state struct {
	count int
	// updates is less than count if observations came in batches.
	updates  int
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

func (s *state) model() *model { return newModel(s.body, s.byValues) }

// chains returns how many samples an update moves: as many as fit a fixed amount of work,
// which is about 35 ms in WebAssembly. A long run takes more time, to keep a dozen.
// A line gets up to twice as many, since its estimate is fine enough for their scatter to show.
func chains(m *model, observations int) int {
	cost := observations*(m.n+4) + m.size()*m.size()/12
	return min(max(20000/cost, min(6+observations/40, 12)), max(96/m.n, 48))
}

// prior returns the state before any observation.
func (e *Estimator) prior() *state {
	s := &state{byValues: e.config.ByValues, body: e.chart.body(make(exact.Vec, e.chart.n)), step: 0.3}
	random, m := rand.New(rand.NewPCG(0, 0)), s.model()
	samples, at := make([]sample, kept), slices.Clone(s.body.middle)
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

// maxBatch is how many of a batch of entries are read. More would leave no sample standing.
const maxBatch = 16

// advance returns the state after further entries.
func (s *state) advance(entries []record.Entry, tick func()) *state {
	s, before := new(*s), len(s.window)
	s.count, s.updates, s.window = s.count+len(entries), s.updates+1, slices.Clone(s.window)
	for i := 0; i < len(entries); i += (len(entries) + maxBatch - 1) / maxBatch {
		s.window = append(s.window, s.observation(entries[i]))
		s.ties = s.ties || entries[i].Answer == order.Tie
	}
	if s.byValues {
		s.rescale()
		s.fence(tick)
	}
	m, news := s.model(), s.evidence(s.window[before:])
	s.belief = s.belief.reweigh(func(sample *sample) float64 {
		tick()
		m.decode(sample.theta)
		return news.surprise(m, sample)
	})
	s.forget(m)
	random := rand.New(rand.NewPCG(uint64(s.count), 0))
	regret := s.renew(&sampler{model: m, evidence: s.evidence(s.window), random: random, tick: tick})
	if s.summarize(random); !s.byValues || s.scale.zero != nil {
		s.note(regret, s.size)
	}
	s.recenter()
	return s
}

// renew adds a generation to the belief, and returns the regret that it expects of the center.
func (s *state) renew(sampler *sampler) (regret float64) {
	random := sampler.random
	next := s.belief[0].successors(chains(sampler.model, len(s.window)), random)
	sampler.weigh(s.belief.draw(3, random))
	for i := range next.samples {
		// Steps of varied size suit samples in wide and in narrow parts of the posterior.
		moved, chance := sampler.move(next.samples[i], s.step*exp(0.4*random.NormFloat64()))
		s.step = min(max(s.step*exp(0.1*(chance-acceptance)), 0.01), 1)
		moved.best = sampler.bestPoint(s.discrete(), random)
		spots := sampler.heights(packAll(s.center, moved.best))
		regret += min(math.Abs(spots[0].height-spots[1].height), maxRegret) / float64(len(next.samples))
		next.samples[i] = moved
	}
	s.belief = append(belief{next}, s.belief...)
	return regret
}
