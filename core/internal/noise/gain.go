package noise

import (
	"math"
	"slices"

	"convic/core/internal/numeric"
)

// classes is the number of outcomes of a question. Values are sorted into as many ranges.
const classes = 3

// aim sets the targets. Coordinates in which the typical bowl is round would serve the regret
// best, and those in which the belief is round would narrow every range. It goes halfway.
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
		scale := math.Pow(spread, -0.25)
		for k, w := range p.weights {
			target[k] *= w * scale
		}
	}
}

// predict returns, for each question, class of answer and sample, the chance of that answer.
func (p *planner) predict(questions []question) [][][]float64 {
	if len(questions) == 0 {
		return nil
	}
	points, chances := packAll(slices.Concat(questions...)...), make([][][]float64, len(questions))
	for i := range chances {
		chances[i] = numeric.Matrix(classes, len(p.samples))
	}
	judge := choices{ties: p.state.ties}
	for k, sample := range p.samples {
		p.tick()
		p.decode(sample.theta)
		spots := p.heights(points)
		for i, c := range chances {
			if !p.state.byValues {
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
	if p.state.byValues {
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

// novelty lowers the worth of a question for each time that it was asked, since a judge may repeat
// a mistake. One that is pending counts for more, and one that was not allowed for far more.
func (p *planner) novelty(q question, pending []question) float64 {
	equals := func(x, y []float64) bool {
		if p.state.byValues {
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
