package core_test

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/verify"
)

// strata shares 60 samples among four strata, with at most 25 in the last two.
func strata() (core.Problem, function) {
	problem := core.Problem{N: 4, Bounds: slices.Repeat([]core.Bound{bound("0", "60")}, 4), Constraints: []core.Constraint{
		{A: rats("1", "1", "1", "1"), Op: core.Equal, B: rat("60")},
		{A: rats("0", "0", "0.5", "0.5"), Op: core.AtMost, B: rat("12.75")},
	}}
	return problem, func(x []int64) (variance float64) {
		for i, weight := range []float64{4, 25, 36, 81} {
			variance += weight / float64(x[i])
		}
		return variance
	}
}

func TestSeparableProvesItsPointAndRunnersUp(t *testing.T) {
	problem, f := strata()
	options := core.Options{Shape: core.Separable, Top: 3, Certificate: true}
	results := []core.Result{minimizeValue(t, problem, f.objective(), options)}
	for _, style := range styles {
		results = append(results, minimize(t, problem, f.oracle(style), options))
	}
	gain, err := core.MaximizeValue(t.Context(), problem, func(x core.Point) (core.Value, error) { return core.Float(-f(x.Int64s())), nil }, options)
	require.NoError(t, err)
	for _, result := range append(results, gain) {
		require.Equal(t, core.Optimal, result.Status)
		assert.Empty(t, result.Warnings)
		var top []core.Point
		for _, ranked := range result.Top {
			top = append(top, ranked.Point)
		}
		assert.Equal(t, []core.Point{core.NewPoint(10, 25, 10, 15), core.NewPoint(11, 24, 10, 15), core.NewPoint(9, 26, 10, 15)}, top)
		requireProof(t, result, f.oracle(atMost))
	}
}

func TestSeparableTakesStepsAndHugeCoordinates(t *testing.T) {
	far := new(big.Int).Lsh(big.NewInt(1), 80)
	wide := core.Bound{Lo: new(big.Rat), Hi: new(big.Rat).SetInt(new(big.Int).Lsh(far, 1))}
	problem := core.Problem{
		N: 4, Center: core.NewPoint(1, 0, 7, 0), Bounds: []core.Bound{wide, wide, wide, wide},
		Lattice:     []core.Point{core.NewPoint(0, 0, 0, 10), core.NewPoint(0, 5, 0, 0), core.NewPoint(1, 0, 0, 0)},
		Constraints: []core.Constraint{{A: rats("0", "2", "0", "1"), Op: core.AtMost, B: rat("1000")}},
	}
	targets := []*big.Int{far, big.NewInt(400), big.NewInt(0), big.NewInt(700)}
	cost := func(x core.Point) *big.Int {
		total := new(big.Int)
		for i, entry := range x.BigInts() {
			total.Add(total, entry.Mul(entry.Sub(entry, targets[i]), entry))
		}
		return total
	}
	oracle := func(x, y core.Point) (core.Answer, error) { return core.Sign(cost(x).Cmp(cost(y))), nil }
	result := minimize(t, problem, oracle, core.Options{Shape: core.Separable, Certificate: true})
	assert.Equal(t, core.NewBigPoint(far, big.NewInt(200), big.NewInt(7), big.NewInt(600)), result.Point)
	requireProof(t, result, oracle)
}

func TestSeparableRefusesOtherDomains(t *testing.T) {
	row := func(a ...string) func(*core.Problem) {
		return func(p *core.Problem) {
			p.Constraints = append(p.Constraints, core.Constraint{A: rats(a...), Op: core.AtLeast, B: rat("3")})
		}
	}
	for reason, change := range map[string]func(*core.Problem){
		"constraints[2].a[0] and constraints[2].a[1]":                 row("1", "2", "0", "0"),
		"constraints[2].a[1] and constraints[2].a[3]":                 row("0", "1", "0", "-1"),
		"constraints[1] and constraints[2] both hold coordinate 2,":   row("0", "1", "1", "0"),
		"rho cuts off a part of what the bounds allow":                func(p *core.Problem) { p.Radius = rat("59") },
		"lattice[0] is not a step for one variable":                   func(p *core.Problem) { p.Lattice = []core.Point{core.NewPoint(1, 1, 0, 0)} },
		"this shape cannot take a ball. Give every variable finite b": func(p *core.Problem) { p.Radius, p.Bounds = rat("1000"), nil },
	} {
		problem, _ := strata()
		change(&problem)
		_, err := core.NewSearch(problem, core.Options{Shape: core.Separable})
		assert.ErrorContains(t, err, reason)
	}
}

func TestSeparableTakesABallThatCutsNothing(t *testing.T) {
	problem, f := strata()
	problem.Radius, problem.Bounds = rat("100"), slices.Repeat([]core.Bound{{Lo: rat("0")}}, 4)
	result := minimize(t, problem, f.oracle(less), core.Options{Shape: core.Separable, Certificate: true})
	assert.Equal(t, core.NewPoint(10, 25, 10, 15), result.Point)
	requireProof(t, result, f.oracle(less))
}

func TestSeparableProvesEmptinessWithNoPromise(t *testing.T) {
	const n = 50
	problem := core.Problem{N: n, Bounds: slices.Repeat([]core.Bound{bound("1", "9")}, n)}
	a := slices.Repeat(rats("0"), n)
	a[3], a[40] = rat("2"), rat("2")
	problem.Constraints = []core.Constraint{{A: a, Op: core.AtLeast, B: rat("37")}}
	result := minimize(t, problem, bowl().oracle(atMost), core.Options{Shape: core.Separable, Certificate: true})
	require.Equal(t, core.Empty, result.Status)
	assert.Equal(t, &core.Conflict{Bounds: []int{3, 40}, Constraints: []int{0}}, result.Conflict)
	verdict, err := verify.Verify(t.Context(), result.Certificate, nil)
	require.NoError(t, err)
	assert.True(t, verdict.Valid, verdict.Reason)
	assert.Empty(t, verdict.Claim.Promise())
}

func TestSeparableNamesAFalsePromise(t *testing.T) {
	problem := core.Problem{N: 2, Bounds: slices.Repeat([]core.Bound{bound("-99", "99")}, 2)}
	valley := function(func(x []int64) float64 { return float64(40*(x[0]-x[1])*(x[0]-x[1])) + math.Abs(float64(x[0]-70)) })
	result := minimize(t, problem, valley.oracle(atMost), core.Options{Shape: core.Separable, Certificate: true})
	require.Equal(t, core.Contradiction, result.Reason)
	assert.Nil(t, result.Certificate)
	assert.Contains(t, result.Witness.Explanation, "but the same change from")
	for _, fact := range result.Witness.Answers {
		assert.Negative(t, cmp.Compare(valley(fact.X.Int64s()), valley(fact.Y.Int64s())))
	}
}

func TestSeparableNeverListsAPointThatIsNotAllowed(t *testing.T) {
	problem := core.Problem{N: 2, Bounds: slices.Repeat([]core.Bound{bound("0", "2")}, 2)}
	f := function(func(x []int64) float64 { return 1/float64(x[0]) + 3/float64(x[1]) })
	options := core.Options{Shape: core.Separable, Top: 9, Start: core.NewPoint(0, 0)}
	result := minimizeValue(t, problem, f.objective(), options)
	assert.Equal(t, core.NewPoint(2, 2), result.Point)
	assert.Len(t, result.Top, 4)

	nowhere := function(func([]int64) float64 { return math.Inf(1) })
	_, err := core.MinimizeValue(t.Context(), problem, nowhere.objective(), options)
	assert.ErrorContains(t, err, "Infinity at all")
}

func TestSeparableStopsAndResumes(t *testing.T) {
	problem, f := strata()
	oracle := f.oracle(atMost)
	whole := minimize(t, problem, oracle, core.Options{Shape: core.Separable})
	for _, budget := range []int{1, 20, whole.Comparisons - 1} {
		s := begin(t, problem, core.Options{Shape: core.Separable, MaxComparisons: &budget})
		require.Equal(t, core.Budget, finish(t, s, oracle).Reason)
		rest := minimize(t, problem, oracle, core.Options{Shape: core.Separable, Answers: [][]byte{s.Answers(0, s.AnswerCount())}})
		assert.Equal(t, whole.Point, rest.Point)
		assert.Equal(t, whole.Comparisons-budget, rest.Comparisons)
	}
}
