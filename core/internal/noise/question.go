package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/record"
	"convic/internal/exact"
)

// A question is two lattice points, or one by values.
type question [][]float64

// classes is the number of outcomes of a question. Values are sorted into as many ranges.
const classes = 3

// A planner rates questions by how far their answers are expected to move the estimate.
type planner struct {
	*model
	state    *state
	byValues bool
	random   *rand.Rand
	tick     func()
	samples  []sample
	weights  []float64
	// targets[j][k] is coordinate j of the best point of sample k, less the mean, times the weight.
	targets [][]float64
}

var (
	kCands    = knob("cands", 48)
	kNorm     = knob("norm", 0.5)
	kEvery    = knob("every", 3)
	kClose    = knob("close", 3)
	kThompson = knob("thompson", 4)
	kFar      = knob("far", 8)
)

// Question returns the next pair to compare, or by values the next point and nil. The pending
// questions are still out, and it seeks one that adds to them. The domain must have two points.
func (e *Estimator) Question(pending []record.Entry) (x, y exact.Vec) {
	s := e.now
	if s == nil {
		return e.config.Inside, nil
	}
	p := &planner{
		model: s.model(), state: s, byValues: e.config.ByValues,
		random: rand.New(rand.NewPCG(uint64(s.count), uint64(1+len(pending)))), tick: e.tick,
	}
	if p.byValues && s.scale.zero == nil && s.count > 0 {
		// No point has been allowed yet, so look anywhere.
		u := slices.Clone(s.body.middle)
		s.body.wander(u, p.random)
		return s.body.point(s.body.snap(u, p.random)), nil
	}
	if o := p.suspect(len(pending)); o != nil {
		return o.X, nil
	}
	p.aim()
	var out []question
	for _, entry := range pending {
		out = append(out, question{s.body.locate(entry.X)})
		if entry.Y != nil {
			out[len(out)-1] = append(out[len(out)-1], s.body.locate(entry.Y))
		}
	}
	for _, chances := range p.predict(out[max(len(out)-16, 0):]) {
		p.discount(chances)
	}
	var candidates []question
	for _, sample := range s.belief.draw(int(*kCands), p.random) {
		p.tick()
		q := p.propose(sample)
		if s.count+len(pending) == 0 && e.config.Start != nil {
			q[0] = s.body.locate(e.config.Start)
		}
		if p.byValues || !p.same(q[0], q[1]) {
			candidates = append(candidates, q)
		}
	}
	best, most := question{s.center, s.body.locate(e.chart.known[0])}, -1.0
	for i, chances := range p.predict(candidates) {
		if gain := p.gain(chances) * p.novelty(candidates[i], out); gain > most {
			best, most = candidates[i], gain
		}
	}
	if x = s.body.point(best[0]); s.count+len(pending) == 0 && e.config.Start != nil {
		x = e.config.Start
	}
	if p.byValues {
		return x, nil
	}
	y = s.body.point(best[1])
	for i := 0; y.Equal(x); i++ {
		y = e.chart.known[i]
	}
	return x, y
}

// suspect returns the lowest value, if the belief writes it off as an outlier. It is measured twice
// more, since a belief that has settled on the wrong place would never look there again.
func (p *planner) suspect(pending int) (lowest *observation) {
	if !p.byValues || pending > 0 {
		return nil
	}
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

// aim sets the targets, in coordinates in which the typical bowl is round.
func (p *planner) aim() {
	p.samples, p.weights = p.state.belief.all()
	typical := make([]float64, p.size())
	for k, sample := range p.samples {
		addScaled(typical, p.weights[k], sample.theta)
	}
	p.decode(typical)
	p.targets = residuals(p.samples, p.weights)
	for j, target := range p.targets {
		spread := 1e-300
		for k, w := range p.weights {
			target[k] *= p.a[j][j]
			spread += w * target[k] * target[k]
		}
		scale := math.Pow(spread, -*kNorm/2)
		for k, w := range p.weights {
			target[k] *= w * scale
		}
	}
}

// propose returns a question that would be hard to call if the sample were true: two points of
// one height, about opposite each other.
func (p *planner) propose(from sample) question {
	p.decode(from.theta)
	// Another sample's best point shows how large the doubt is, and in which direction.
	rival := p.samples[p.random.IntN(len(p.samples))].best
	v, doubt := make([]float64, p.n), make([]float64, p.n)
	length, step := 0.0, math.Inf(1)
	for j, row := range p.a {
		doubt[j] = dot(row[:j+1], rival) - dot(row[:j+1], from.best)
		length, step = math.Hypot(length, doubt[j]), min(step, row[j]/p.half[j])
		v[j] = p.random.NormFloat64()
	}
	switch kind := p.random.IntN(3); {
	case kind == 0 && length > 0:
		v = doubt
	case kind == 1:
		clear(v)
		v[p.random.IntN(p.n)] = float64(2*p.random.IntN(2) - 1)
	}
	if length == 0 {
		j := p.random.IntN(p.n)
		length = p.a[j][j] / p.half[j]
	}
	near, far := min(length/2, 0.5), min(*kFar*length, 1.5)
	if p.state.count%int(*kEvery) == 1 {
		far = min(*kClose*length, 1.5)
	}
	if p.byValues {
		near /= 2
		if p.state.count%int(*kThompson) == 3 {
			return question{from.best}
		}
	}
	radius := near * math.Pow(far/near, p.random.Float64())
	addScaled(v, radius/(math.Sqrt(dot(v, v))+1e-300)-1, v)
	way := p.stretch(v)
	along := func(k float64) []float64 {
		u := slices.Clone(p.minimum)
		addScaled(u, k, way)
		p.project(u, u)
		return u
	}
	if p.byValues {
		return question{p.snap(along(1), p.random)}
	}
	// Bring the higher point in until the two are level.
	q, reach := question{along(1), along(-1)}, [2]float64{1, -1}
	for range 2 {
		spots := p.heights(packAll(q...))
		high := 0
		if spots[1].ratio > spots[0].ratio {
			high = 1
		}
		if share := math.Sqrt(spots[1-high].ratio / spots[high].ratio); share > 0.05 {
			reach[high] *= share
			q[high] = along(reach[high])
		}
	}
	return question{p.snap(q[0], p.random), p.snap(q[1], p.random)}
}

// predict returns, for each question, class of answer and sample, the chance of that answer.
func (p *planner) predict(questions []question) [][][]float64 {
	if len(questions) == 0 {
		return nil
	}
	points, chances := packAll(slices.Concat(questions...)...), make([][][]float64, len(questions))
	for i := range chances {
		chances[i] = matrix(classes, len(p.samples))
	}
	judge := choices{ties: p.state.ties}
	for k, sample := range p.samples {
		p.tick()
		p.decode(sample.theta)
		spots := p.heights(points)
		for i, c := range chances {
			if !p.byValues {
				all := judge.chances(p.model, spots[2*i].height, spots[2*i+1].height)
				c[0][k], c[1][k], c[2][k] = all[0], all[1], all[2]
				continue
			}
			g := sample.gauge
			if g.gain == 0 {
				g = gauge{gain: exp(p.trait[power] * p.logBlur)}
			}
			c[0][k], c[1][k] = g.level+g.gain*spots[i].height, g.gain*math.Sqrt(variance(p.model, spots[i].height))
		}
	}
	if p.byValues {
		for _, c := range chances {
			p.tick()
			p.classify(c)
		}
	}
	return chances
}

// classify turns the means c[0] and deviations c[1] of a value into the chances of a low, middling and high one.
func (p *planner) classify(c [][]float64) {
	mean, spread := dot(c[0], p.weights), 0.0
	for k, w := range p.weights {
		spread += w * math.Hypot(c[0][k]-mean, 0.8*c[1][k])
	}
	for k := range p.weights {
		y, sharp := c[0][k]-mean, steepness/c[1][k]
		c[0][k], c[2][k] = logistic((-0.7*spread-y)*sharp), logistic((y-0.7*spread)*sharp)
		c[1][k] = 1 - c[0][k] - c[2][k]
	}
}

// gain returns the expected square of the distance by which an answer moves the mean of the targets.
func (p *planner) gain(chances [][]float64) (gain float64) {
	for _, c := range chances {
		total := dot(c, p.weights) + 1e-9
		for _, target := range p.targets {
			shift := dot(c, target)
			gain += shift * shift / total
		}
	}
	return gain
}

// discount takes from the targets what the answer to a pending question is expected to reveal.
func (p *planner) discount(chances [][]float64) {
	for _, target := range p.targets {
		var shifts [classes]float64
		for i, c := range chances {
			shifts[i] = dot(c, target) / (dot(c, p.weights) + 1e-9)
		}
		for i, c := range chances {
			for k, w := range p.weights {
				target[k] -= w * c[k] * shifts[i]
			}
		}
	}
}

// novelty lowers the worth of a question for each time that it was asked, since a judge may repeat a mistake.
func (p *planner) novelty(q question, pending []question) float64 {
	equals := func(x, y []float64) bool {
		if p.byValues {
			return p.same(q[0], x)
		}
		return p.same(q[0], x) && p.same(q[1], y) || p.same(q[0], y) && p.same(q[1], x)
	}
	times := 1.0
	for _, o := range p.state.window {
		if equals(o.x, o.y) {
			if times += 0.5; forbidden(o.Entry) {
				times += 1000
			}
		}
	}
	for _, other := range pending {
		if equals(other[0], other[len(other)-1]) {
			times += 10
		}
	}
	return 1 / times
}
