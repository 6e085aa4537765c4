package core_test

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

var noisy = core.Options{Noise: true}

func sliders(n int, lo, hi string) core.Problem {
	return core.Problem{N: n, Bounds: slices.Repeat([]core.Bound{bound(lo, hi)}, n)}
}

func limited(problem core.Problem, op core.Op, b string, a ...string) core.Problem {
	problem.Constraints = append(problem.Constraints, core.Constraint{A: rats(a...), Op: op, B: rat(b)})
	return problem
}

// cone returns the distance from center, in units of 50.
func cone(center ...float64) function {
	return func(x []int64) float64 { return math.Sqrt(bowl(center...)(x)) / 50 }
}

// blurred returns a simulated judge who sees differences through normal noise.
func (f function) blurred(noise float64, seed uint64, answer style) core.Oracle {
	random := rand.New(rand.NewPCG(seed, 0))
	return func(x, y core.Point) (core.Answer, error) {
		return answer(cmp.Compare(f(x.Int64s())+noise*random.NormFloat64(), f(y.Int64s()))), nil
	}
}

func rangeHolds(r core.Range, i int, x int64) bool {
	return r.Lo.Int64s()[i] <= x && x <= r.Hi.Int64s()[i]
}

func rangeWidth(r core.Range, i int) int64 { return r.Hi.Int64s()[i] - r.Lo.Int64s()[i] }

// requireInside checks a point against the problem as the user stated it.
func requireInside(t *testing.T, problem core.Problem, x []int64) {
	t.Helper()
	for i, b := range problem.Bounds {
		require.True(t, b.Lo.Cmp(big.NewRat(x[i], 1)) <= 0 && b.Hi.Cmp(big.NewRat(x[i], 1)) >= 0, "%v breaks a bound", x)
	}
	if problem.Radius != nil {
		radius, _ := problem.Radius.Float64()
		require.LessOrEqual(t, bowl(make([]float64, len(x))...)(x), radius*radius, "%v is outside the ball", x)
	}
	for _, c := range problem.Constraints {
		sum := new(big.Rat)
		for i, a := range c.A {
			sum.Add(sum, new(big.Rat).Mul(a, big.NewRat(x[i], 1)))
		}
		side := sum.Cmp(c.B)
		require.True(t, side == 0 || side < 0 && c.Op == core.AtMost || side > 0 && c.Op == core.AtLeast, "%v breaks a constraint", x)
	}
	if problem.Lattice != nil {
		require.Zero(t, (x[0]+x[1])%5, "%v is off the lattice", x)
	}
}

func TestNoiseFindsTheMinimumOfEveryDomainWithAFaultlessJudge(t *testing.T) {
	fives := ball(2, "60")
	fives.Lattice = []core.Point{core.NewPoint(5, 0), core.NewPoint(34, 1)}
	slab := limited(limited(sliders(2, "-1000", "1000"), core.AtMost, "3", "17", "-29"), core.AtLeast, "0", "17", "-29")
	uneven := core.Problem{N: 2, Bounds: []core.Bound{bound("1", "5"), bound("0", "100000")}}
	for name, c := range map[string]struct {
		problem core.Problem
		f       function
	}{
		"two settings":      {sliders(1, "0", "1"), bowl(1)},
		"five settings":     {sliders(1, "1", "5"), bowl(2)},
		"a million":         {sliders(1, "0", "1000000"), bowl(271828)},
		"five by many":      {uneven, bowl(4, 31415)},
		"switches":          {sliders(5, "0", "1"), bowl(1, 0, 0, 1, 1)},
		"a face":            {sliders(2, "0", "100"), bowl(-30, 62)},
		"a corner":          {sliders(3, "0", "100"), func(x []int64) float64 { return float64(x[0] - 2*x[1] + 3*x[2]) }},
		"a ball":            {ball(2, "1000"), bowl(-400, 733)},
		"the rim":           {ball(2, "10"), bowl(18, -24)},
		"a constraint":      {limited(sliders(2, "0", "100"), core.AtMost, "100", "1", "1"), bowl(90, 50)},
		"an equality":       {limited(sliders(3, "0", "100"), core.Equal, "100", "1", "1", "1"), bowl(20, 50, 30)},
		"a thin slab":       {slab, bowl(290, 170)},
		"a lattice":         {fives, bowl(21, -11)},
		"a slanted valley":  {sliders(2, "-50", "50"), func(x []int64) float64 { return bowl(0.4, 33.3)([]int64{8 * (x[0] + 2*x[1]), x[0] - x[1]}) }},
		"a kinked function": {sliders(2, "-50", "50"), func(x []int64) float64 { return math.Abs(float64(x[0]-7)) + 3*math.Abs(float64(x[1]+20)) }},
	} {
		t.Run(name, func(t *testing.T) {
			least := c.f(minimizeValue(t, c.problem, c.f.objective(), core.Options{}).Point.Int64s())
			guarded := function(func(x []int64) float64 {
				requireInside(t, c.problem, x)
				return c.f(x)
			})
			for kind, result := range map[string]core.Result{
				"choices": minimize(t, c.problem, guarded.oracle(atMost), noisy),
				"values":  minimizeValue(t, c.problem, guarded.objective(), noisy),
			} {
				assert.Equal(t, core.Estimated, result.Status, kind)
				assert.Equal(t, least, guarded(result.Point.Int64s()), "%s gave %v in %v", kind, result.Point, result.Range)

			}
		})
	}
}

func TestNoiseAsksNothingOfOnePointOrNone(t *testing.T) {
	never := func(core.Point, core.Point) (core.Answer, error) { panic("asked") }
	// The triangle's box holds more than its one point.
	triangle := limited(limited(limited(ball(2, "100"), core.AtMost, "4", "7", "5"), core.AtMost, "2", "-9", "4"), core.AtMost, "3", "3", "-11")
	for _, problem := range []core.Problem{sliders(2, "0", "0"), ball(2, "1/2"), triangle} {
		result := minimize(t, problem, never, noisy)
		origin := core.NewPoint(0, 0)
		assert.Equal(t, core.Estimated, result.Status)
		assert.Equal(t, origin, result.Point)
		assert.Equal(t, core.Range{Lo: origin, Hi: origin}, result.Range)
	}
	assert.Equal(t, core.Empty, minimize(t, limited(ball(2, "9"), core.Equal, "1", "2", "4"), never, noisy).Status)
}

func TestNoiseHomesInBeyondThePrecisionOfFloats(t *testing.T) {
	best := new(big.Int).Exp(big.NewInt(-3), big.NewInt(157), nil)
	offset := new(big.Int).Lsh(big.NewInt(1), 2000)
	problem := core.Problem{N: 1, Radius: new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 255))}
	f := func(x core.Point) *big.Int {
		d := new(big.Int).Sub(x.BigInts()[0], best)
		return d.Add(d.Mul(d, d), offset)
	}
	byValues := minimizeValue(t, problem, func(x core.Point) (core.Value, error) { return core.Int(f(x)), nil }, noisy)
	assert.Equal(t, core.NewBigPoint(best), byValues.Point)
	best.Rsh(best, 185)
	problem.Radius.SetInt(new(big.Int).Lsh(big.NewInt(1), 70))
	byChoices := minimize(t, problem, func(x, y core.Point) (core.Answer, error) { return core.Sign(f(x).Cmp(f(y))), nil }, noisy)
	assert.Equal(t, core.NewBigPoint(best), byChoices.Point)
}

func TestNoiseEndsByItselfNearTheBest(t *testing.T) {
	f, held, regret, runs := cone(62, 31), 0, 0.0, 0
	for _, name := range []string{"<=", "<", "three-way"} {
		runs++
		result := minimize(t, sliders(2, "0", "100"), f.blurred(0.05, uint64(runs), styles[name]), noisy)
		require.Equal(t, core.Estimated, result.Status)
		assert.LessOrEqual(t, result.Comparisons, 120)
		assert.Empty(t, result.Warnings)
		regret += f(result.Point.Int64s())
		for i, best := range []int64{62, 31} {
			assert.Less(t, rangeWidth(result.Range, i), int64(20))
			if rangeHolds(result.Range, i, best) {
				held++
			}
		}
	}
	assert.Less(t, regret/float64(runs), 0.05)
	assert.GreaterOrEqual(t, held, 2*runs-1)
}

func TestNoiseTakesValuesOfAnyScaleWithOutliers(t *testing.T) {
	f := cone(62, 31)
	for i, c := range []struct{ offset, scale float64 }{{0, 1}, {-1e12, 1}, {0, 1e-200}, {1e250, 1e249}} {
		random := rand.New(rand.NewPCG(uint64(i), 1))
		result := minimizeValue(t, sliders(2, "0", "100"), func(x core.Point) (core.Value, error) {
			y := f(x.Int64s()) + 0.05*random.NormFloat64()
			if random.IntN(10) == 0 {
				y += 100 * random.ExpFloat64()
			}
			return core.Float(c.offset + c.scale*y), nil
		}, noisy)
		assert.Less(t, f(result.Point.Int64s()), 0.1, c)
		value, _ := result.Value.Float64()
		assert.InDelta(t, 0, (value-c.offset)/c.scale, 0.15, c)
	}
}

func TestNoiseKeepsClearOfPointsThatAreNotAllowed(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	f := function(func(x []int64) float64 {
		if bowl(30, 30)(x) > 25*25 {
			return math.Inf(1)
		}
		return cone(70, 60)(x) + 0.01*random.NormFloat64()
	})
	result := minimizeValue(t, sliders(2, "0", "100"), f.objective(), noisy)
	assert.Less(t, f(result.Point.Int64s()), 0.58, "the least allowed value is 0.5")
	assert.Contains(t, warnings(result), "not allowed")
}

func TestNoiseOwnsUpWhenThereIsNothingToLearn(t *testing.T) {
	flat := function(func([]int64) float64 { return 7 })
	for kind, result := range map[string]core.Result{
		"ties":     minimize(t, sliders(2, "0", "100"), flat.oracle(core.Sign), noisy),
		"always":   minimize(t, sliders(2, "0", "100"), flat.oracle(atMost), noisy),
		"a coin":   minimize(t, sliders(2, "0", "100"), flat.blurred(1, 1, atMost), noisy),
		"constant": minimizeValue(t, sliders(2, "0", "100"), flat.objective(), noisy),
	} {
		assert.Equal(t, core.Estimated, result.Status, kind)
		assert.Greater(t, rangeWidth(result.Range, 0)+rangeWidth(result.Range, 1), int64(130), kind)
		assert.Contains(t, warnings(result), "little more than a guess", kind)
	}
}

func TestNoiseLeavesASettingOpenThatDoesNotMatter(t *testing.T) {
	result := minimize(t, sliders(2, "0", "100"), cone(62).blurred(0.05, 1, core.Sign), noisy)
	assert.Less(t, rangeWidth(result.Range, 0), int64(20))
	assert.Greater(t, rangeWidth(result.Range, 1), int64(60))
}

func TestNoiseOpensWithAPlainDifference(t *testing.T) {
	for n := 1; n <= 12; n++ {
		s := begin(t, sliders(n, "0", "100"), noisy)
		require.True(t, ask(s))
		x, y := s.Question()
		var center []float64
		for _, c := range y.Int64s() {
			center = append(center, float64(c))
		}
		assert.Greater(t, cone(center...)(x.Int64s()), 0.6, "n = %d", n)
	}
	s := begin(t, sliders(2, "0", "100"), core.Options{Noise: true, Start: core.NewPoint(12, 34)})
	require.True(t, ask(s))
	x, _ := s.Question()
	assert.Equal(t, core.NewPoint(12, 34), x)
}

func TestNoiseIsSeededByAnExactRun(t *testing.T) {
	problem, f := sliders(5, "0", "100"), bowl(62, 31, 5, 80, 44)
	exact := begin(t, problem, core.Options{})
	finish(t, exact, f.oracle(atMost))
	require.Greater(t, exact.AnswerCount(), 200)
	options := core.Options{Noise: true, Answers: [][]byte{exact.Answers(0, exact.AnswerCount())}, MaxComparisons: new(0)}
	result := minimize(t, problem, f.oracle(atMost), options)
	assert.Less(t, f(result.Point.Int64s()), 30.0, result.Point)
}
