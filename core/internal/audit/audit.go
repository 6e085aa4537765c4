// Package audit spends questions on looking for a breach of the convic assumption.
//
// In a convic order, every ray from a minimum stays level for a while, and from
// then on gets strictly worse at each step. A second basin or a ripple makes some
// ray go down, and a plateau above the minimum makes it go level again. So one
// question is a whole test: is the farther of two points on a ray at least as good
// as the nearer, while the nearer is worse than the minimum?
//
// Nothing tells how large a flaw is, so the tests are spread over all scales. Half
// of them take a random ray. The others follow the valley: the direction in which
// the order is best at the given distance, which is where a second basin would lie.
package audit

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/internal/exact"
)

const (
	// patience is the number of rounds in a row, none with a new question, after
	// which the domain is taken to have no more to offer.
	patience = 150
	// maxSteps keeps the gap above a billionth of the distance. Closer points would
	// test the rounding of a floating-point objective, not its shape.
	maxSteps = 1 << 30
	// roundsPerOctave bounds how slowly the valley is followed. A larger audit follows it again.
	roundsPerOctave = 8
)

type auditor struct {
	domain *domain.Domain
	ledger ledger.Ledger
	random *rand.Rand
	// region has a basis that fits the domain, so that steps keep to its equalities and thin slabs.
	region  *region.Region
	proved  judge.ID
	minimum exact.Vec
	widest  float64
	// The valley is a unit vector, last found to be the best at the given distance.
	valley   []float64
	distance float64
}

// Run uses up to k answers on the ledger's Best, which is proved minimal, and two
// more if the last of them needs confirming. The ledger stops the run at a breach.
func Run(d *domain.Domain, l ledger.Ledger, k int) {
	l.Enter(judge.Auditing)
	a := &auditor{
		domain: d, ledger: l, random: rand.New(rand.NewPCG(1, uint64(l.Used()))),
		region: region.Whole(d, nil, l.Tick), proved: l.Best(), minimum: l.At(l.Best()),
	}
	if !a.region.Fit() || a.region.Dim() == 0 {
		return
	}
	a.widest = 4
	for j := range a.region.Dim() {
		a.widest = max(a.widest, a.region.Width(j))
	}
	a.valley = a.direction(nil)
	l.Within(k, func() {
		for idle := 0; idle < patience; idle++ {
			before := l.Used()
			a.test(a.anywhere())
			a.test(a.stretch(a.direction(nil), a.logUniform(2, a.widest)))
			a.follow()
			// The k answers are enough for one pass from the widest distance down.
			used := float64(l.Used() - before)
			a.distance /= max(math.Pow(a.widest, used/float64(k)), math.Exp2(1.0/roundsPerOctave))
			if l.Tick(); used > 0 {
				idle = 0
			}
		}
	})
	l.Defend(a.proved)
}

// test compares two points on the ray along way, of which the farther is about at its end.
func (a *auditor) test(way []float64) {
	near, far, found := a.pair(way)
	if !found {
		return
	}
	// Which wording brings out a tie depends on the oracle, so both get their turn.
	if a.random.IntN(2) == 0 {
		a.ledger.NoWorse(far, near)
	} else {
		a.ledger.NoWorse(near, far)
	}
	if a.ledger.Known(far, near) < 0 {
		a.ledger.Accuse(near, a.proved, far)
	}
	a.ledger.Defend(a.proved)
}

// pair returns two points of the domain, with near between the minimum and far.
func (a *auditor) pair(way []float64) (near, far judge.ID, found bool) {
	steps := math.Round(a.logUniform(1.5, min(max(floats.Norm(way, math.Inf(1)), 2), maxSteps)))
	step := a.round(way, steps)
	for ; steps >= 2 && !step.IsZero(); steps = math.Floor(steps * 0.75) {
		// The domain is convex, so it holds the nearer point too.
		if end := a.minimum.Step(exact.Round(steps), step); a.domain.Contains(end) {
			return a.ledger.Point(end.Sub(step)), a.ledger.Point(end), true
		}
	}
	return judge.None, judge.None, false
}

// follow lets a rival direction challenge the valley, and tests the winner.
func (a *auditor) follow() {
	if a.distance < 2 {
		a.distance = a.widest
	}
	rival := a.direction(a.valley)
	x := a.minimum.Add(a.round(a.stretch(a.valley, a.distance), 1))
	y := a.minimum.Add(a.round(a.stretch(rival, a.distance), 1))
	if !a.domain.Contains(x) || a.domain.Contains(y) && !a.ledger.NoWorse(a.ledger.Point(x), a.ledger.Point(y)) {
		a.valley = rival
	}
	a.test(a.stretch(a.valley, a.distance))
}

// Ways are vectors from the minimum, in the region's coordinates.

// round returns the lattice vector nearest to way/parts.
func (a *auditor) round(way []float64, parts float64) exact.Vec {
	c := make(exact.Vec, len(way))
	for j, entry := range way {
		c[j] = exact.Round(entry / parts)
	}
	return make(exact.Vec, a.domain.Dim).Combine(c, a.region.Basis)
}

// anywhere returns the way to a random point of the domain's box.
func (a *auditor) anywhere() []float64 {
	way := make([]float64, a.region.Dim())
	for j, c := range a.region.Coordinates(a.minimum) {
		way[j] = a.random.Float64()*a.region.Width(j) - c.Add(a.region.Lower(j).B).Float()
	}
	return way
}

// direction returns a random unit vector, which half the time leans toward a given one.
func (a *auditor) direction(lean []float64) []float64 {
	u := make([]float64, a.region.Dim())
	for j := range u {
		u[j] = a.random.NormFloat64()
	}
	if lean != nil && a.random.IntN(2) == 0 {
		floats.AddScaled(u, a.logUniform(1, 8)*math.Sqrt(float64(len(u))), lean)
	}
	floats.Scale(1/max(floats.Norm(u, 2), math.SmallestNonzeroFloat32), u)
	return u
}

// stretch returns the way that goes the distance in the direction u, but less far
// along coordinates in which the domain is narrower than that.
func (a *auditor) stretch(u []float64, distance float64) []float64 {
	way := make([]float64, len(u))
	for j, entry := range u {
		way[j] = entry * min(distance, a.region.Width(j))
	}
	return way
}

func (a *auditor) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, a.random.Float64())
}
