package noise

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
)

// propose returns a question that would be hard to call if the sample were true: two points of
// one height, about opposite each other. By values it is one such point, or at every twelfth turn
// the minimum itself. That tests the model where it matters, but tells little of the place:
// at every sixth turn it cost a tenth more regret on a line than never.
func (p *planner) propose(from sample) question {
	if p.state.byValues && p.turn%12 == 11 {
		return question{from.best}
	}
	// The hardest questions lie round the middle of the belief, so the bowl is mostly moved there.
	theta, keep := slices.Clone(from.theta), math.Pow(p.random.Float64(), 3)
	p.decode(theta)
	for j, x := range p.minimum {
		theta[j] = p.state.center[j] + keep*(x-p.state.center[j])
	}
	p.decode(theta)
	way := p.stretch(p.direction(from.best))
	along := func(k float64) []float64 {
		u := slices.Clone(p.minimum)
		addScaled(u, k, way)
		p.project(u, u)
		return u
	}
	if p.state.byValues {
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

// direction returns A·d for a question's offset d from the minimum.
func (p *planner) direction(best []float64) []float64 {
	// Another sample's best point shows how large the doubt is, and in which direction.
	rival := slices.Clone(p.samples[p.random.IntN(len(p.samples))].best)
	v, axis := make([]float64, p.n), p.random.IntN(p.n)
	if p.same(rival, best) {
		rival[axis] += float64(2*p.random.IntN(2)-1) / p.half[axis]
	}
	addScaled(rival, -1, best)
	for j, row := range p.a {
		v[j] = dot(row[:j+1], rival)
	}
	doubt := numeric.Length(v) + 1e-150
	switch p.random.IntN(3) {
	case 0:
		for j := range v {
			v[j] = p.random.NormFloat64()
		}
	case 1:
		clear(v)
		v[axis] = float64(2*p.random.IntN(2) - 1)
	}
	near, far := min(doubt/3, 0.4), min(farthest*doubt, 1.5)
	if p.turn%3 == 1 {
		far = min(closely*doubt, far)
	}
	if p.state.byValues {
		near *= 0.7
	}
	numeric.Normalize(v)
	floats.Scale(near*math.Pow(far/near, p.random.Float64()), v)
	return v
}
