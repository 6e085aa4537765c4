package orthant

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/adaptive/descent"
	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// None of these bears on correctness. BenchmarkStrategies shows the effect of a change.
const (
	// The doubt, in steps, about a start that the user gave, and about a guess that has
	// failed. Each further failure multiplies the latter by widening.
	startDoubt, lostDoubt, widening = 4, 32, 8
	// maxFruitless descents may fail to improve on one start.
	maxFruitless = 2
)

// An attempt is the work on one region. Its counts bound that work by the dimension alone.
type attempt struct {
	region *region.Region
	judge  judge.Judge
	random *rand.Rand
	// budget is the number of orthants that may still be looked at.
	budget float64
	// descents and guesses count those made, and troubles the times that the splits have mounted up.
	descents, guesses, troubles int
	// fruitless counts the descents that have found nothing better than stuck, the judge's best point then.
	fruitless int
	stuck     judge.ID
	// reviewing says that some task is looking for a better guess, and urgent that one should.
	reviewing, urgent bool
	// ranked says that the cones of ranked points are in use, walled that a wall has
	// been met, and recentred that some layer has needed a centre of its own.
	ranked, walled, recentred bool
	game                      numeric.Simplex // scratch
}

// A guess is a centre and a basis, which the orthants are drawn from.
type guess struct {
	*attempt
	descent.Guess
	dual    []exact.Vec
	ranking *ranking.Ranking
	// leaves counts the orthants that trisection would have left with no free edge, and splits those made after that.
	leaves, splits float64
	// patience is the surplus of splits that counts as trouble.
	patience float64
	// noticed is the judge's best point, as last seen.
	noticed   judge.ID
	abandoned bool
	// rows holds the distances beyond the domain's rows, once needed.
	rows [][]float64
	prospect
}

// fullBudget is over ten times the orthants that corners need, which grow as about 5^k,
// and has room for two that are split until they are slivers.
func fullBudget(k int) float64 { return 4*maxDepth + 20*math.Pow(6, float64(k)) }

// Guess looks for the minimum of the slice that a region spans, and returns the orthant
// that is all of that slice, centred there. The origin is a point of the slice and the
// domain. If warm, it is thought to be near the minimum.
func Guess(r *region.Region, j judge.Judge, origin exact.Vec, warm bool) *Orthant {
	a, doubt := &attempt{region: r, judge: j, random: rand.New(rand.NewPCG(1, 2)), budget: fullBudget(r.Dim())}, math.Inf(1)
	if warm {
		doubt = startDoubt
	}
	return a.locate(descent.Guess{At: origin, Basis: r.Basis}, doubt, nil).whole()
}

func (a *attempt) newGuess(at descent.Guess, old *ranking.Ranking) *guess {
	k := float64(len(at.Basis))
	g := &guess{attempt: a, Guess: at, dual: duals(a.region.Dual, at.Basis), patience: k * k, noticed: judge.None}
	g.ranking = ranking.New(a.judge, a.region.Node, at.At, at.Basis, g.dual, old)
	return g
}

func (a *attempt) mayDescend() bool {
	return a.descents <= 4*a.region.Dim() && (a.fruitless < maxFruitless || a.judge.Best() != a.stuck)
}

func (a *attempt) doubt() float64 { return lostDoubt * math.Pow(widening, float64(a.descents-1)) }

// locate descends from a point of the domain, and again for as long as the result will not settle.
func (a *attempt) locate(from descent.Guess, doubt float64, old *ranking.Ranking) *guess {
	a.judge.Enter(judge.Finding)
	a.descents++
	best := a.judge.Best()
	found := descent.Find(a.region, a.judge, from, doubt)
	// While descents carry on from each other they are crawling, and a polish would be wasted.
	// In the plane it is not, as one line search goes the whole way along a ridge.
	for last := from.At; a.descents > 1 && len(from.Basis) > 2 && a.mayDescend(); a.descents++ {
		if a.judge.Best() == best || numeric.Length(found.At.Sub(last).Products(duals(a.region.Dual, found.Basis)).Floats()) < lostDoubt {
			break
		}
		best, last = a.judge.Best(), found.At
		found = descent.Find(a.region, a.judge, found, a.doubt()*widening)
	}
	found, settled := descent.Polish(a.region, a.judge, found)
	g := a.newGuess(found, old)
	if g.ranking.Add(found.At) == nil {
		g.ranking.Add(from.At)
	}
	g.notice()
	if found.At = g.ranking.Best().At; old != nil && found.At.Equal(from.At) {
		if a.judge.Best() != a.stuck {
			a.fruitless, a.stuck = 0, a.judge.Best()
		}
		a.fruitless++
	}
	if (!settled || g.ranking.Astray()) && a.mayDescend() {
		return a.locate(found, a.doubt(), g.ranking)
	}
	return g.moveTo(found)
}

func (g *guess) moveTo(at descent.Guess) *guess {
	if at.At.Equal(g.At) && slices.EqualFunc(at.Basis, g.Basis, exact.Vec.Equal) {
		return g
	}
	return g.newGuess(at, g.ranking)
}

// notice ranks the judge's best point, if it lies in the slice and beats the best there.
func (g *guess) notice() {
	if best := g.judge.Best(); best != g.noticed && best != judge.None {
		g.noticed = best
		if t := g.judge.At(best); g.region.Point(g.region.Coordinates(t)).Equal(t) && g.judge.Worse(g.ranking.Best().ID(), best) {
			g.ranking.Add(t)
		}
	}
}

// whole returns the orthant that is all of the slice.
func (g *guess) whole() *Orthant {
	g.judge.Enter(judge.Proving)
	g.guesses++
	o := &Orthant{guess: g, node: g.region.Node, apex: g.At, flats: g.region.Flats}
	for i, b := range g.Basis {
		o.free = append(o.free, edge{step: b, dual: g.dual[i]})
	}
	return o
}

// Abandoned reports whether the orthant's guess has been given up, so that it need not be closed.
func (o *Orthant) Abandoned() bool { return o.abandoned }

// GiveUp charges the orthant to the budget. If that is spent, it abandons the guess and returns its region.
func (o *Orthant) GiveUp() *region.Region {
	if o.budget--; o.budget >= 0 {
		return nil
	}
	o.abandoned = true
	return o.region
}
