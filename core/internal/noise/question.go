package noise

import (
	"math/rand/v2"
	"slices"

	"convic/core/internal/record"
	"convic/internal/exact"
)

// A question is two lattice points, or one by values.
type question [][]float64

// A planner rates questions by how far their answers are expected to move the estimate.
type planner struct {
	*model
	state *state
	// turn counts the questions before this one.
	turn    int
	random  *rand.Rand
	tick    func()
	samples []sample
	weights []float64
	// targets[j][k] is coordinate j of the best point of sample k, less the mean, times the weight.
	targets [][]float64
}

const (
	// candidates is how many questions are rated. They cost about as much as an update.
	candidates = 80
	// Questions lie at up to farthest times the doubt from the minimum. The model is best served
	// by far ones, but only near ones show where it is wrong, so every third keeps to closely.
	farthest, closely = 10, 4
	// maxPending is how many of the pending questions a new one is fitted to.
	maxPending = 16
)

// Question returns the next pair to compare, or by values the next point and nil. The pending
// questions are still out, and it seeks one that adds to them. The domain must have two points.
func (e *Estimator) Question(pending []record.Entry) (x, y exact.Vec) {
	s, b := e.now, e.now.body
	p := &planner{
		model: s.model(), state: s, turn: s.count + len(pending),
		random: rand.New(rand.NewPCG(uint64(s.count), uint64(1+len(pending)))), tick: e.tick,
	}
	if s.byValues && s.scale.zero == nil && p.turn > 0 {
		// No finite value is known yet, so look anywhere.
		u := slices.Clone(b.middle)
		b.wander(u, p.random)
		return b.point(b.snap(u, p.random)), nil
	}
	if s.byValues && len(pending) == 0 {
		if o := p.suspect(); o != nil {
			return o.X, nil
		}
	}
	out := make([]question, len(pending))
	for i, entry := range pending {
		if out[i] = (question{b.locate(entry.X)}); entry.Y != nil {
			out[i] = append(out[i], b.locate(entry.Y))
		}
	}
	var first []float64
	if x = e.config.Start; p.turn == 0 && x != nil {
		first = b.locate(x)
	}
	best := p.choose(first, out)
	if first == nil {
		x = b.point(best[0])
	}
	if s.byValues {
		return x, nil
	}
	y = b.point(best[1])
	for i := 0; y.Equal(x); i++ {
		y = b.known[i]
	}
	return x, y
}

// choose returns the best of some candidates, which begin with the point first unless that is nil.
func (p *planner) choose(first []float64, pending []question) question {
	p.aim()
	for _, chances := range p.predict(pending[max(len(pending)-maxPending, 0):]) {
		p.discount(chances)
	}
	var all []question
	for _, sample := range p.state.belief.draw(candidates, p.random) {
		p.tick()
		q := p.propose(sample)
		if first != nil {
			q[0] = first
		}
		if len(q) == 1 || !p.same(q[0], q[1]) {
			all = append(all, q)
		}
	}
	best, most := question{p.state.center, p.locate(p.known[p.turn%2])}, -1.0
	for i, chances := range p.predict(all) {
		// Once the samples agree there is no gain, and novelty decides.
		if gain := (p.gain(chances) + 1e-200) * p.novelty(all[i], pending); gain > most {
			best, most = all[i], gain
		}
	}
	return best
}

// suspect returns the lowest value, if the belief writes it off as an outlier. It is measured twice
// more, since a belief that has settled on the wrong place would never look there again.
func (p *planner) suspect() (lowest *observation) {
	for _, o := range p.state.window {
		if !forbidden(o.Entry) && (lowest == nil || o.value < lowest.value) {
			lowest = o
		}
	}
	if lowest == nil || p.novelty(question{lowest.x}, nil) <= 0.4 {
		return nil
	}
	samples, doubters := p.state.belief[0].samples, 0
	for _, sample := range samples {
		p.decode(sample.theta)
		if sample.gain > 0 && residual(p.model, sample.gauge, lowest.value, p.heights(packAll(lowest.x))[0].height) < -3 {
			doubters++
		}
	}
	if 2*doubters <= len(samples) {
		return nil
	}
	return lowest
}
