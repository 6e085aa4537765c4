// Package audit spends questions on looking for a breach of the convic assumption.
//
// In a convic order, every ray from a minimum stays level for a while, and from
// then on gets strictly worse at each step. A second basin or a ripple makes some
// ray go down, and a plateau above the minimum makes it go level again. So one
// question is a whole test: is the farther of two points on a ray at least as good
// as the nearer, while the nearer is worse than the minimum?
//
// Nothing tells how large a flaw is, so the distance from the minimum and the gap
// between the two points are both drawn evenly on a logarithmic scale.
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
	// patience is the number of draws in a row, none with a new question, after
	// which the domain is taken to have no more to offer.
	patience = 400
	// maxSteps keeps the gap above a billionth of the distance. Closer points would
	// test the rounding of a floating-point objective, not its shape.
	maxSteps = 1 << 30
)

type auditor struct {
	domain *domain.Domain
	ledger ledger.Ledger
	random *rand.Rand
	// region has a basis that fits the domain, so that steps keep to its equalities and thin slabs.
	region  *region.Region
	proved  judge.ID
	minimum exact.Vec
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
	l.Within(k, func() {
		for idle := 0; idle < patience; idle++ {
			used := l.Used()
			if near, far, found := a.draw(); found {
				a.test(near, far)
			}
			if l.Tick(); l.Used() > used {
				idle = 0
			}
		}
	})
	l.Defend(a.proved)
}

// test compares two points on a ray from the minimum.
func (a *auditor) test(near, far judge.ID) {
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

// draw returns two points of the domain, with near between the minimum and far.
func (a *auditor) draw() (near, far judge.ID, found bool) {
	way := a.way()
	length := floats.Norm(way, math.Inf(1))
	steps := math.Round(a.logUniform(1.5, min(max(length, 2), maxSteps)))
	c := make(exact.Vec, len(way))
	for j, entry := range way {
		c[j] = exact.Round(entry / steps)
	}
	if c.IsZero() {
		return 0, 0, false
	}
	step := make(exact.Vec, a.domain.Dim).Combine(c, a.region.Basis)
	for ; steps >= 2; steps = math.Floor(steps * 0.75) {
		// The domain is convex, so it holds the nearer point too.
		if end := a.minimum.Step(exact.Round(steps), step); a.domain.Contains(end) {
			return a.ledger.Point(end.Sub(step)), a.ledger.Point(end), true
		}
	}
	return 0, 0, false
}

// way returns a random vector from the minimum, in the region's coordinates.
func (a *auditor) way() []float64 {
	way := make([]float64, a.region.Dim())
	widest := 2.0
	for j, c := range a.region.Coordinates(a.minimum) {
		width := a.region.Width(j)
		way[j] = a.random.Float64()*width - c.Add(a.region.Lower(j).B).Float()
		widest = max(widest, width)
	}
	// So far it leads to any point of the domain's box, as suits a distant basin.
	if a.random.IntN(3) == 0 {
		return way
	}
	// Half the rest go in any direction, even one that soon meets the edge.
	if a.random.IntN(2) == 0 {
		for j := range way {
			way[j] = a.random.NormFloat64() * a.region.Width(j)
		}
	}
	if length := floats.Norm(way, math.Inf(1)); length > 0 {
		floats.Scale(a.logUniform(2, widest)/length, way)
	}
	return way
}

func (a *auditor) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, a.random.Float64())
}
