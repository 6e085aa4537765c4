package adaptive

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/internal/exact"
	"convic/internal/problems"
)

// prove solves a problem without some strategies, has the proof checked, and returns the count of questions.
func prove(t *testing.T, p problems.Problem, rows []domain.Row, without ...string) int {
	run := trial.New(p, rows...)
	solve(run.Domain, run, run.Log, nil, without)
	run.RequireProof(t)
	if p.Minimum != nil && rows == nil {
		assert.Zero(t, p.Compare(run.At(run.Best()), p.Minimum), p.Name)
	}
	return run.Count()
}

// The guarantee needs none of these.
var heuristics = []string{"enumerate", "guess", "gradient cut"}

func TestTheFallbackProvesEveryFamilyOnItsOwn(t *testing.T) {
	for _, family := range problems.Families {
		prove(t, family.New(2, problems.Power(4), 1), nil, heuristics...)
		prove(t, family.New(3, exact.New(4), 1), nil, heuristics...)
		prove(t, family.New(3, exact.New(20), 1), nil, "enumerate", "guess")
	}
}

func TestTheFallbackGrowsWithTheLogarithmOfTheRadius(t *testing.T) {
	for _, family := range []problems.Family{problems.MaxAbs, problems.Linear} {
		small := prove(t, family.New(2, problems.Power(5), 1), nil, heuristics...)
		large := prove(t, family.New(2, problems.Power(25), 1), nil, heuristics...)
		assert.Less(t, large, 6*small, family.Name)
	}
}

// randomProblem returns a small problem with up to three constraints.
func randomProblem(random *rand.Rand, n int, largest int64) (problems.Problem, []domain.Row) {
	radius := random.Int64N(largest)
	var rows []domain.Row
	for range random.IntN(4) {
		row := domain.Row{B: exact.New(random.Int64N(4*radius+1) - radius)}
		for range n {
			row.A = append(row.A, exact.New(random.Int64N(15)-7))
		}
		rows = append(rows, row)
	}
	return problems.Families[random.IntN(len(problems.Families))].New(n, exact.New(radius), random.IntN(1000)), rows
}

// Enumeration takes most small problems, so the property tests of package core seldom get this far with one.
func TestSmallProblemsAreProvedWithoutEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range 600 {
		p, rows := randomProblem(random, 2+seed%2, 25)
		prove(t, p, rows, "enumerate")
	}
}

func TestNoHeuristicIsNeeded(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, name := range optional {
		for seed := range 10 {
			p, rows := randomProblem(random, 2+seed%2, 25)
			prove(t, p, rows, "enumerate", name)
		}
	}
}

// scrambler returns a Disturb that spoils one number in odds, until it has spoilt those left.
func scrambler(random *rand.Rand, odds, left int) func([]float64) {
	return func(result []float64) {
		for i, x := range result {
			if left > 0 && random.IntN(odds) == 0 {
				left--
				result[i] = []float64{0, -x, 1.01 * x, 50 * x, x + random.NormFloat64(), math.NaN(), math.Inf(1)}[random.IntN(7)]
			}
		}
	}
}

func TestScrambledFloatsCostQuestionsButNeverTheAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	defer func() { numeric.Disturb = nil }()
	var calm, scrambled int
	for seed := range 90 {
		p, rows := randomProblem(random, 2+seed%2, []int64{100, 10}[seed%2])
		without := [][]string{nil, {"enumerate"}, {"enumerate"}, {"enumerate", "guess"}, heuristics}[seed%5]
		numeric.Disturb = nil
		calm += prove(t, p, rows, without...)
		// Only so many are spoilt, as nothing bounds the time that a search with no sound float takes.
		numeric.Disturb = scrambler(random, []int{2, 10, 100}[seed%3], 100)
		scrambled += prove(t, p, rows, without...)
	}
	assert.Greater(t, scrambled, calm, "the scrambling must have had an effect")
}
