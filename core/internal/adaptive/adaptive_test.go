package adaptive

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/internal/exact"
	"convic/internal/problems"
)

// withoutGuesses solves a problem the sure way alone, and returns the count of questions.
func withoutGuesses(t *testing.T, p problems.Problem) int {
	run := trial.New(p)
	s := newSearch(run, p.N)
	for i := range s.guesses {
		s.guesses[i].pause = math.MaxInt32
	}
	s.clear(run.Region, 0)
	run.RequireProof(t)
	return run.Count()
}

func TestTheSureWayProvesEveryFamily(t *testing.T) {
	for _, family := range problems.Families {
		for seed := range 4 {
			withoutGuesses(t, family.New(2, problems.Power(6), seed))
			withoutGuesses(t, family.New(2, exact.New(40), seed))
		}
		withoutGuesses(t, family.New(3, exact.New(200), 1))
	}
}

func TestTheSureWayGrowsWithTheLogarithmOfTheRadius(t *testing.T) {
	for _, family := range []problems.Family{problems.Skewed, problems.MaxAbs, problems.Linear, problems.Slices} {
		small := withoutGuesses(t, family.New(2, problems.Power(7), 1))
		large := withoutGuesses(t, family.New(2, problems.Power(70), 1))
		assert.Less(t, large, 12*small, family.Name)
	}
}

// The census takes most small problems, so the property tests of package core seldom get this far with one.
func TestSmallProblemsAreProvedWithoutTheCensus(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range 1000 {
		n, radius := 2+seed%2, random.Int64N(25)
		rows := make([]domain.Row, random.IntN(4))
		for i := range rows {
			rows[i].B = exact.New(random.Int64N(4*radius+1) - radius)
			for range n {
				rows[i].A = append(rows[i].A, exact.New(random.Int64N(15)-7))
			}
		}
		run := trial.New(problems.Families[seed%len(problems.Families)].New(n, exact.New(radius), seed), rows...)
		if run.Region.Fit() {
			newSearch(run, run.Region.Dim()).run(run.Region, nil)
		}
		run.RequireProof(t)
	}
}

func TestARecordPausesLongerAfterEachFailure(t *testing.T) {
	var r record
	for _, want := range []int{0, 3, 10, 10} {
		require.False(t, r.note(false, 10))
		skipped := 0
		for !r.due() {
			skipped++
		}
		assert.Equal(t, want, skipped)
	}
	require.True(t, r.note(true, 10))
	assert.True(t, r.due())
}
