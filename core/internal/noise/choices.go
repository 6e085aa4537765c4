package noise

import (
	"math"
	"math/rand/v2"

	"convic/core/internal/numeric"
	"convic/core/internal/order"
)

// The outcomes of a comparison.
const (
	better = iota
	tied
	worse
)

func outcome(a order.Answer) int {
	switch a {
	case order.Better, order.Yes:
		return better
	case order.Tie:
		return tied
	}
	return worse
}

// steepness makes the logistic curve match the standard normal distribution.
const steepness = 1.7

// slips is what a judge answers in a lapse.
var slips = [3]float64{0.48, 0.04, 0.48}

// choices are comparisons. The judge sees the difference in height, plus a lean to the
// first point, plus noise, and calls a small result a tie. Besides the judge's own
// noise there is the model's misfit, in proportion to the heights: so far points
// cannot dictate where the minimum is, and sharp answers draw the questions inward.
type choices struct {
	// points holds two for each outcome.
	points   []packed
	outcomes []int
	// ties says whether this judge has ever called one.
	ties bool
}

// A view is a pair as the judge sees it, in units of the noise.
type view struct {
	// clarity is the reciprocal of the noise.
	clarity, gap, tie float64
	// first and second are the chances of preferring each point, but for lapses.
	first, second float64
}

func (c *choices) view(m *model, fx, fy float64) (v view) {
	t := &m.trait
	v.clarity = 1 / math.Sqrt(1+t[misfit]*t[misfit]*(fx*fx+fy*fy))
	v.gap = (fy - fx + t[lean]) * v.clarity
	if !c.ties {
		v.first = logistic(steepness * v.gap)
		v.second = 1 - v.first
		return v
	}
	v.tie = t[tieWidth]*v.clarity + t[tieShare]
	v.first, v.second = logistic(steepness*(v.gap-v.tie)), logistic(-steepness*(v.gap+v.tie))
	return v
}

// chances returns that of each outcome.
func (c *choices) chances(m *model, fx, fy float64) [3]float64 {
	v, slip := c.view(m, fx, fy), m.trait[lapse]
	return [3]float64{
		v.first + slip*(slips[better]-v.first),
		(1-slip)*max(1-v.first-v.second, 0) + slip*slips[tied],
		v.second + slip*(slips[worse]-v.second),
	}
}

func (c *choices) begin(*model, *sample, *rand.Rand) {}
func (c *choices) end(*model, *sample, *rand.Rand)   {}

func (c *choices) surprise(m *model, _ *sample) (sum float64) {
	spots := m.heights(c.points)
	for i, answer := range c.outcomes {
		sum += log(c.chances(m, spots[2*i].height, spots[2*i+1].height)[answer])
	}
	return sum
}

// score returns the chance of an outcome, and the derivatives of its logarithm.
func (v *view) score(answer int, slip float64) (chance, byGap, byTie, bySlip float64) {
	a, b := steepness*v.first*(1-v.first), steepness*v.second*(1-v.second)
	switch answer {
	case better:
		chance, byGap, byTie = v.first, a, -a
	case worse:
		chance, byGap, byTie = v.second, -b, -b
	default:
		chance, byGap, byTie = math.Abs(1-v.first-v.second), b-a, a+b
	}
	bySlip = slips[answer] - chance
	chance += slip * bySlip
	inverse := 1 / chance
	return chance, byGap * (1 - slip) * inverse, byTie * (1 - slip) * inverse, bySlip * inverse
}

// back adds to the model's slope, given derivatives by the gap and by the width of a tie.
func (c *choices) back(m *model, x, y *spot, v *view, byGap, byTie float64) {
	g, t := &m.slope.trait, &m.trait
	if !c.ties {
		byTie = 0
	}
	g[lean] += byGap * v.clarity
	g[tieWidth] += byTie * v.clarity
	g[tieShare] += byTie
	k := -(byGap*v.gap + byTie*t[tieWidth]*v.clarity) * v.clarity * v.clarity * t[misfit]
	g[misfit] += k * (x.height*x.height + y.height*y.height)
	m.back(x, k*t[misfit]*x.height-byGap*v.clarity)
	m.back(y, k*t[misfit]*y.height+byGap*v.clarity)
}

func (c *choices) likelihood(m *model) (sum float64) {
	spots := m.heights(c.points)
	for i, answer := range c.outcomes {
		x, y := &spots[2*i], &spots[2*i+1]
		v := c.view(m, x.height, y.height)
		chance, byGap, byTie, bySlip := v.score(answer, m.trait[lapse])
		sum += log(chance)
		m.slope.trait[lapse] += bySlip
		// An answer that is beyond doubt hardly steers. The sampler stays exact without it.
		if math.Abs(byGap)+math.Abs(byTie) > 2e-3 {
			c.back(m, x, y, &v, byGap, byTie)
		}
	}
	return sum
}

func (c *choices) information(m *model, tick func()) [][]float64 {
	spots, rows := m.heights(c.points), numeric.Matrix(len(c.outcomes)+3, m.size())
	var ofTie, ofSlip, ofWidth float64
	for i := range c.outcomes {
		x, y := &spots[2*i], &spots[2*i+1]
		v, ofGap := c.view(m, x.height, y.height), 0.0
		for answer := range slips {
			chance, byGap, byTie, bySlip := v.score(answer, m.trait[lapse])
			ofGap += chance * byGap * byGap
			ofSlip += chance * bySlip * bySlip
			if c.ties {
				ofTie += chance * byTie * byTie
				ofWidth += chance * byTie * byTie * v.clarity * v.clarity
			}
		}
		c.back(m, x, y, &v, math.Sqrt(ofGap), 0)
		m.gradient(rows[i], 0)
	}
	tick()
	for i, amount := range [...]float64{ofSlip, ofWidth, ofTie} {
		k := m.first + lapse + i
		rows[len(c.outcomes)+i][k] = math.Sqrt(amount) * m.rate[k]
	}
	return rows
}
