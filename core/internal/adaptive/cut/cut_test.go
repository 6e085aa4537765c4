package cut

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
	"convic/internal/problems"
)

// finish closes what is left of a region in the plainest way, so that the checker can see a whole proof.
func finish(run *trial.Trial, r *region.Region) {
	random := rand.New(rand.NewPCG(1, 1))
	for r.Fit() {
		switch j := r.Thinnest(); {
		case r.Dim() == 0:
			r.Discard(run, proof.Cover{Apex: run.Point(r.Origin), Scale: one, Flats: r.Flats})
			return
		case r.Dim() == 1:
			Bisect(r, run, nil)
		case !Probe(r, run, random):
			first, second := r.Split(domain.Row{A: exact.Unit(r.Dim(), j), B: r.Lower(j).B.Neg()})
			finish(run, r.Clone().Restrict(first))
			r.Restrict(second)
		}
	}
}

func TestSureCutsEveryOrderUntilTheRegionIsThin(t *testing.T) {
	for _, family := range problems.Families {
		for n := 2; n <= 3; n++ {
			p := family.New(n, problems.Power(6), 1)
			run, cuts := trial.New(p), 0
			for run.Region.Fit() && Sure(run.Region, run) {
				cuts++
			}
			assert.Less(t, run.Region.Width(run.Region.Thinnest()), 1.5e4, p.Name)
			assert.Less(t, run.Count(), 150*n*cuts, p.Name)
			if n == 2 {
				finish(run, run.Region)
				run.RequireProof(t)
			}
		}
	}
}

func TestProbeTakesAFewQuestionsPerBit(t *testing.T) {
	run, random := trial.New(problems.Round.New(2, problems.Power(30), 1)), rand.New(rand.NewPCG(1, 1))
	for run.Region.Fit() && Probe(run.Region, run, random) {
		require.Less(t, run.Count(), 2500)
	}
	assert.Less(t, run.Region.Width(run.Region.Thinnest()), 100.0)
	finish(run, run.Region)
	run.RequireProof(t)
}

func TestFlatLeavesThreeLayersOfALayeredOrder(t *testing.T) {
	for n := 2; n <= 3; n++ {
		p := problems.Slices.New(n, problems.Power(4), 1)
		run := trial.New(p)
		r := run.Region
		require.True(t, r.Fit() && Layered(r, run))
		for Flat(r, run) {
			require.True(t, r.Fit())
		}
		assert.Equal(t, 2.0, r.Width(r.Thinnest()), p.Name)
		finish(run, r)
		run.RequireProof(t)
	}
}

func TestFlatLeavesOtherOrdersAlone(t *testing.T) {
	run := trial.New(problems.Round.New(3, exact.New(12), 1))
	require.True(t, run.Region.Fit())
	assert.False(t, Layered(run.Region, run))
	assert.False(t, Flat(run.Region, run))
	assert.False(t, trim(run.Region, run))
	finish(run, run.Region)
	run.RequireProof(t)
}

func TestBisectTriesAGuessFirst(t *testing.T) {
	p := problems.Round.New(1, problems.Power(9), 1)
	for guess, most := range map[*exact.Vec]int{&p.Minimum: 2, new(exact.Vec): 33, {exact.New(-7)}: 35} {
		run := trial.New(p)
		require.True(t, run.Region.Fit())
		Bisect(run.Region, run, *guess)
		assert.LessOrEqual(t, run.Count(), most)
		finish(run, run.Region)
		run.RequireProof(t)
	}
}

func TestSimplestFindsTheSmallestTerms(t *testing.T) {
	for bounds, want := range map[[2]float64][2]int64{
		{3.14, 3.15}: {22, 7}, {-0.4, -0.3}: {-1, 3}, {-1, 5}: {0, 1}, {1.5, 2.5}: {2, 1},
	} {
		assert.Equal(t, slope{exact.New(want[0]), exact.New(want[1])}, simplest(bounds[0], bounds[1]))
	}
}
