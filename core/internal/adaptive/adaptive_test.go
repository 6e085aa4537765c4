package adaptive

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/trial"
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
