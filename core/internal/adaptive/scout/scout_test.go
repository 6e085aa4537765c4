package scout

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/internal/exact"
	"convic/internal/problems"
)

var million = problems.Power(6)

// A trial is one call of Find. Tests may alter it before they run it.
type trial struct {
	*tally
	problem problems.Problem
	space   Space
	start   exact.Vec
	basis   []exact.Vec
}

func newTrial(p problems.Problem) *trial {
	origin := make(exact.Vec, p.N)
	ball := &domain.Domain{Dim: p.N, Center: origin, Ball: true, RadiusSquared: p.Radius.Mul(p.Radius)}
	space := Space{Origin: origin, Basis: exact.Identity(p.N), Reach: slices.Repeat([]float64{p.Radius.Float()}, p.N)}
	return &trial{tally: newTally(ball, p.Value), problem: p, space: space}
}

func (r *trial) run() *trial {
	r.basis = Find(r.domain, r.tally, r.space, r.start)
	return r
}

func (r *trial) found() exact.Vec { return r.At(r.Best()) }

func (r *trial) hit() bool { return r.problem.Compare(r.found(), r.problem.Minimum) == 0 }

// survey runs every family but Slices, where there is no shape to learn, and
// Linear, whose minimum is unknown.
func survey(n, seeds int) (geometricMean float64, worst int, hitShare float64) {
	runs := 0.0
	for _, family := range problems.Families {
		if family.Name == problems.Slices.Name || family.Name == problems.Linear.Name {
			continue
		}
		for seed := range seeds {
			r := newTrial(family.New(n, million, seed)).run()
			runs, geometricMean, worst = runs+1, geometricMean+math.Log(float64(r.cost())), max(worst, r.cost())
			if r.hit() {
				hitShare++
			}
		}
	}
	return math.Exp(geometricMean / runs), worst, hitShare / runs
}

func BenchmarkFind(b *testing.B) {
	for _, n := range []int{2, 3, 4, 5, 6, 8} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			for b.Loop() {
				mean, worst, hits := survey(n, 10)
				b.ReportMetric(mean, "questions")
				b.ReportMetric(float64(worst), "worst")
				b.ReportMetric(100*hits, "%hits")
			}
		})
	}
}

func TestFindsMostMinimaWithFewQuestions(t *testing.T) {
	for _, limit := range []struct {
		n, seeds, worst int
		mean, hits      float64
	}{{2, 10, 380, 145, 0.98}, {3, 6, 1400, 350, 0.93}, {4, 3, 2500, 650, 0.87}, {6, 2, 8000, 1450, 0.8}} {
		mean, worst, hits := survey(limit.n, limit.seeds)
		assert.Less(t, mean, limit.mean, "n=%d", limit.n)
		assert.Less(t, worst, limit.worst, "n=%d", limit.n)
		assert.Greater(t, hits, limit.hits, "n=%d", limit.n)
	}
}

func TestFindsASmoothMinimumInTwelveDimensions(t *testing.T) {
	r := newTrial(problems.Round.New(12, million, 1)).run()
	assert.True(t, r.hit())
	assert.Less(t, r.cost(), 4000)
}

func TestFindsTheMinimumOnTheSphere(t *testing.T) {
	const radius = 20_000
	for seed := range 10 {
		r := newTrial(problems.Linear.New(2, exact.New(radius), seed)).run()
		var least exact.Int
		for x := int64(-radius); x <= radius; x++ {
			y := int64(math.Sqrt(float64(radius*radius - x*x)))
			least = slices.MinFunc([]exact.Int{least, r.objective(exact.Of(x, y)), r.objective(exact.Of(x, -y))}, exact.Int.Cmp)
		}
		assert.Equal(t, least, r.objective(r.found()), r.problem.Name)
	}
}

func TestCostIsLinearInTheBitsOfTheRadius(t *testing.T) {
	largest := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), 256))
	for _, family := range []problems.Family{problems.Skewed, problems.SumAbs, problems.Flat, problems.Knapsack} {
		small, large := newTrial(family.New(3, million, 1)).run(), newTrial(family.New(3, largest, 1)).run()
		assert.True(t, large.hit(), family.Name)
		assert.Less(t, large.cost(), small.cost()*256/20, family.Name)
	}
}

func TestAGoodStartMakesTheRadiusIrrelevant(t *testing.T) {
	for _, family := range []problems.Family{problems.Round, problems.Skewed, problems.SumAbs} {
		for _, exponent := range []int{6, 60} {
			r := newTrial(family.New(3, problems.Power(exponent), 1))
			r.start = r.problem.Minimum.Add(exact.Of(1, 0, -2))
			assert.True(t, r.run().hit(), r.problem.Name)
			assert.Less(t, r.cost(), 300, r.problem.Name)
		}
	}
}

func TestABadStartDoesLittleHarm(t *testing.T) {
	r := newTrial(problems.Skewed.New(3, million, 1))
	r.start = exact.Of(-999_999, 0, 0)
	assert.True(t, r.run().hit())
	assert.Less(t, r.cost(), 900)
}

func TestValuesSaveEvaluations(t *testing.T) {
	for n := 2; n <= 8; n++ {
		for _, family := range []problems.Family{problems.Skewed, problems.Oblique, problems.Ratio} {
			r := newTrial(family.New(n, million, 1))
			r.numeric = true
			assert.True(t, r.run().hit(), r.problem.Name)
			assert.Less(t, r.cost(), 10*n*n, r.problem.Name)
		}
	}
	kinked := newTrial(problems.SumAbs.New(4, million, 1))
	kinked.numeric = true
	assert.True(t, kinked.run().hit())
	assert.Less(t, kinked.cost(), 750)
}

func TestTheBasisIsTheHiddenOne(t *testing.T) {
	// The rows have determinant 1, so three lattice vectors have images of unit length.
	rows, minimum := []exact.Vec{exact.Of(1, 30, 7), exact.Of(4, 121, 40), exact.Of(0, 9, 109)}, exact.Of(1234, -56789, 321)
	image := func(v exact.Vec) exact.Vec { return exact.Of(0, 0, 0).Combine(v, rows) }
	r := newTrial(problems.Problem{N: 3, Radius: million, Minimum: minimum, Value: func(x exact.Vec) (sum exact.Int) {
		for _, v := range image(x.Sub(minimum)) {
			sum = sum.Add(v.Abs())
		}
		return sum
	}}).run()
	require.True(t, r.hit())
	for _, b := range r.basis {
		assert.Equal(t, one, image(b).Dot(image(b)), "%v", b)
	}
}

func TestKeepsToASliceAndItsConstraints(t *testing.T) {
	target := exact.Of(5000, -3000, 700)
	r := newTrial(problems.Problem{N: 3, Radius: million, Value: func(x exact.Vec) exact.Int {
		return x.Sub(target).Dot(x.Sub(target))
	}})
	r.domain.Rows = []domain.Row{{A: exact.Of(1, 0, 0), B: exact.New(100)}}
	r.space = Space{
		Origin: exact.Of(0, 0, 6), Basis: []exact.Vec{exact.Of(1, 0, -1), exact.Of(0, 1, -1)}, Reach: []float64{7e5, 7e5},
	}
	assert.Equal(t, exact.Of(100, -1897, 1803), r.run().found())
	for _, x := range r.points {
		require.Equal(t, exact.New(6), x.Dot(exact.Of(1, 1, 1)))
	}
}

func TestTiesLeaveAShortBasisAndAPointFarFromTheSphere(t *testing.T) {
	for seed := range 3 {
		r := newTrial(problems.Flat.New(8, million, seed)).run()
		assert.True(t, r.hit())
		assert.Less(t, r.found().Dot(r.found()).Sqrt().Float(), 5e5)
		for _, b := range r.basis {
			assert.Less(t, b.Dot(b).Float(), 100.0)
		}
	}
}

func TestGivesUpOnUnrelatedLayersOnly(t *testing.T) {
	layered := func(family problems.Family) *trial {
		r := newTrial(family.New(3, million, 1))
		r.space.Layered = func() bool { return true }
		return r.run()
	}
	hopeless, orderly := layered(problems.Slices), layered(problems.Priorities)
	assert.Less(t, hopeless.cost(), newTrial(hopeless.problem).run().cost())
	assert.True(t, orderly.hit())
}

func TestTheBestPointKeepsUpWithTheSearch(t *testing.T) {
	r := newTrial(problems.Round.New(2, million, 1)).run()
	miss := r.At(r.bests[len(r.bests)*3/4]).Sub(r.problem.Minimum)
	assert.Less(t, miss.Dot(miss).Sqrt().Float(), 1000.0)
}

func TestEndsOnAnyAnswersWithABasisOfTheLattice(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, yes := range []float64{0, 0.1, 0.5, 0.9, 1} {
		for _, exponent := range []int{0, 1, 6, 70} {
			r := newTrial(problems.Round.New(3, problems.Power(exponent), 1))
			r.answer = func() bool { return random.Float64() < yes }
			r.run()
			// Offers come on top of the budget.
			assert.Less(t, r.cost(), 80*(exponent*10/3+10))
			a, b, c := r.basis[0], r.basis[1], r.basis[2]
			var determinant exact.Int
			for i := range 3 {
				j, k := (i+1)%3, (i+2)%3
				determinant = determinant.Add(a[i].Mul(b[j].Mul(c[k]).Sub(b[k].Mul(c[j]))))
			}
			assert.Equal(t, one, determinant.Abs())
		}
	}
}

func TestLeavesItsArgumentsAloneAndRepeatsItself(t *testing.T) {
	p := problems.Facets.New(3, million, 1)
	first, second := newTrial(p).run(), newTrial(p)
	assert.Equal(t, second.space, first.space)
	assert.Equal(t, first.points, second.run().points)
}

func TestSlideFindsTheLeastPointOfALine(t *testing.T) {
	for least := int64(-60); least <= 60; least++ {
		r := newTrial(problems.Problem{N: 1, Radius: exact.New(50), Value: func(x exact.Vec) exact.Int {
			return x[0].Sub(exact.New(least)).Abs()
		}})
		o := newOrder(r.domain, r.tally, 100)
		k := o.slide(exact.Of(0), exact.Of(1))
		require.Equal(t, exact.New(max(-50, min(50, least))), k)
		assert.Equal(t, exact.Vec{k}, r.found())
		assert.LessOrEqual(t, float64(r.cost()), 3*math.Log2(math.Abs(k.Float())+1)+2)
	}
}
