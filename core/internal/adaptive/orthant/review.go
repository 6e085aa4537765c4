package orthant

import (
	"math"

	"convic/core/internal/adaptive/descent"
	"convic/internal/exact"
)

// BenchmarkStrategies and BenchmarkCorners show the effect of a change to these.
const (
	// Once the share committed of the proof is done, a better point within nearby steps is no reason to start again.
	committed, nearby = 0.3, 2.9
	// In a corner, the fans are flat enough once the best cornerShare·3^k points are ranked. Half as
	// many leave three times the splits, and nearly twice as many cost a fifth more questions.
	cornerShare = 0.2
)

// Restart abandons the guess if a better point has turned up, or if the splits have
// mounted up and a sieve finds a better basis. It returns the new guess's whole orthant.
func (o *Orthant) Restart() []*Orthant {
	g, k := o.guess, float64(len(o.Basis))
	if g.reviewing || float64(g.guesses) > 8*k {
		return nil
	}
	g.reviewing = true
	defer func() { g.reviewing = false }()
	g.notice()
	// Even a smooth order in a good basis needs up to this many splits for each leaf.
	if usual := max(1, k/2-1) / 2; g.urgent || g.splits > usual*g.leaves+g.patience {
		g.urgent, g.patience = false, g.patience*widening
		g.troubles++
	} else if moved := g.ranking.Distance(); moved == 0 || moved <= nearby && g.leaves >= committed*math.Pow(3, k) {
		return nil
	}
	next := g.sieve()
	if next == g || g.abandoned {
		return nil
	}
	if g.abandoned = true; next.At.Equal(g.At) {
		next.patience = g.patience
	}
	return []*Orthant{next.whole()}
}

// sieveSize is the number of best points that show the shape of a level set.
func sieveSize(k int) int { return (k + 1<<min(k-1, 5)) * 6 / 5 }

// sieve returns a guess at the best point that a sieve finds, in the basis that suits
// the best few. If that point is far off, it descends from there first. It may return g.
func (g *guess) sieve() *guess {
	// Too few points may all lie in one layer, so each trouble brings in more.
	k := len(g.Basis)
	size := sieveSize(k) * min(max(g.troubles, 1), 3)
	parents, aligned := size, false
	if g.walled && g.ranked && g.troubles > 1 {
		// Parents from the first quarter keep the sieve from ranking thousands of points that it then displaces.
		size = max(size, int(cornerShare*math.Pow(3, float64(k)))*min(g.troubles-1, 3))
		parents = max(parents/2, size/4)
	}
	if g.cornered {
		if basis := g.ranking.Corner(); basis != nil {
			g, aligned = g.moveTo(descent.Guess{At: g.At, Basis: basis}), true
		}
	}
	g.ranking.Sieve(size, parents, g.random)
	basis, flat := g.Basis, false
	if !aligned {
		basis, flat = g.ranking.Reduce(size)
	}
	if flat && !g.ranking.Astray() {
		// The sieve may have no way out of its layer, so it is given the best points of the next two.
		for _, across := range [2]exact.Vec{basis[k-1], basis[k-1].Neg()} {
			layer := descent.Guess{At: g.ranking.Best().At.Add(across), Basis: basis[:k-1]}
			g.ranking.Add(descent.Find(g.region, g.judge, layer, lostDoubt).At)
		}
		g.ranking.Sieve(size, parents, g.random)
		basis, _ = g.ranking.Reduce(size)
	}
	next := descent.Guess{At: g.ranking.Best().At, Basis: basis}
	if g.ranking.Astray() && g.mayDescend() {
		return g.locate(next, g.doubt(), g.ranking).sieve()
	}
	return g.moveTo(next)
}
