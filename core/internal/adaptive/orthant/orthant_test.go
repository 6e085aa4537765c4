package orthant

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/internal/exact"
	"convic/internal/problems"
)

var noHelp = Help{Clear: func(*region.Region) { panic("a sliver") }, Layered: func() bool { return false }}

// from starts a trial with the guess as its best point.
func from(t *testing.T, p problems.Problem, guess exact.Vec, rows ...domain.Row) *trial.Trial {
	run := trial.New(p, rows...)
	require.True(t, run.Region.Fit())
	run.Settle(run.Point(guess))
	return run
}

// prove requires a checked proof around the guess, from the unit vectors, and returns its count of questions.
func prove(t *testing.T, p problems.Problem, guess exact.Vec, rows ...domain.Row) int {
	run := from(t, p, guess, rows...)
	outcome, _ := Prove(run.Region, run, exact.Identity(p.N), noHelp)
	require.Equal(t, Closed, outcome, p.Name)
	run.RequireProof(t)
	return run.Count()
}

func problem(n int, value func(x []int64) int64) problems.Problem {
	return problems.Problem{N: n, Radius: problems.Power(6), Value: func(x exact.Vec) exact.Int {
		small := make([]int64, n)
		for i := range x {
			small[i], _ = x[i].Int64()
		}
		return exact.New(value(small))
	}}
}

func squares(x []int64) (sum int64) {
	for _, v := range x {
		sum += v * v
	}
	return sum
}

func TestARoundBowlTakesOneQuestionPerRay(t *testing.T) {
	// Each of 4 coordinates is a ray in two thirds of the 81 orthants. Looking for a plateau takes 8 more.
	assert.LessOrEqual(t, prove(t, problem(4, squares), exact.Of(0, 0, 0, 0)), 4*54+8)
}

func TestEveryKindOfMinimumIsProvedFromABasisThatIgnoresIt(t *testing.T) {
	for _, family := range []problems.Family{
		problems.Round, problems.Quartic, problems.SumAbs, problems.MaxAbs, problems.Facets, problems.Plateau, problems.Program,
	} {
		for seed := range 6 {
			p := family.New(2+seed%3, problems.Power(6), seed)
			prove(t, p, p.Minimum)
		}
	}
}

func TestANearMissIsMended(t *testing.T) {
	prove(t, problem(3, squares), exact.Of(2, -3, 1))
}

func TestWallsCloseOrthantsWithoutQuestions(t *testing.T) {
	linear := problem(3, func(x []int64) int64 { return 5*x[0] + 7*x[1] + 9*x[2] })
	corner := []domain.Row{{A: exact.Of(-3, 1, 0)}, {A: exact.Of(1, -4, 1)}, {A: exact.Of(0, 1, -2)}}
	assert.Less(t, prove(t, linear, exact.Of(0, 0, 0), corner...), 100)
}

func TestThePlateauOfAMinimumTakesOneCone(t *testing.T) {
	cube := problem(8, func(x []int64) (top int64) {
		for _, v := range x {
			top = max(top, -v, v-6)
		}
		return top
	})
	assert.Less(t, prove(t, cube, make(exact.Vec, 8)), 100)
}

// ravine has its minimum at 0, and one layer up a slope of the given length.
func ravine(length int64) problems.Problem {
	return problem(2, func(x []int64) int64 {
		along := x[0] - length*x[1]
		return 4*length*max(x[1], -x[1]) + max(along, -along)
	})
}

func TestALeapSkipsASlope(t *testing.T) {
	run := from(t, ravine(200), exact.Of(0, 0))
	w := &walk{Help: noHelp, budget: 60}
	w.begin(newChart(run.Region, run, exact.Identity(2)))
	w.patience, w.first = 1e9, 1e9 // Neither the sieve nor the ranking may help.
	require.True(t, w.spread(w.whole(), 1))
	run.RequireProof(t)
}

func TestAFailedAttemptSaysWhyAndLeavesTheProofAsItWas(t *testing.T) {
	for want, run := range map[Outcome]*trial.Trial{
		Astray: from(t, problem(2, squares), exact.Of(5000, 0)),
		Stuck:  from(t, problems.Slices.New(2, problems.Power(6), 1), problems.Slices.New(2, problems.Power(6), 1).Minimum),
	} {
		mark := run.Region.Log.Mark()
		outcome, _ := Prove(run.Region, run, exact.Identity(2), noHelp)
		assert.Equal(t, want, outcome)
		assert.Equal(t, mark, run.Region.Log.Mark())
	}
}

func TestCombinationIsExact(t *testing.T) {
	ribs := []vec{{0, 2, 0}, {-3, 1, 0}}
	weights, scale, ok := combination(ribs, vec{-1, 1, 0})
	require.True(t, ok)
	assert.Equal(t, exact.Of(2, 2, 6), append(weights, scale))
	for name, target := range map[string]vec{
		"a negative weight": {1, 1, 0}, "off the plane": {-1, 1, 1}, "just outside": {-3e9 - 1, 1e9, 0},
	} {
		_, _, ok = combination(ribs, target)
		assert.False(t, ok, name)
	}
	_, _, ok = combination([]vec{{1, 1}, {2, 2}}, vec{1, 1})
	assert.False(t, ok, "dependent ribs")
}
