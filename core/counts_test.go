package core_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
	"convic/internal/exact"
	"convic/internal/problems"
)

// The counts are deterministic. Each ceiling in this file is up to a fifth above what
// it guards, which leaves room for processors that round differently.

func ballOf(p problems.Problem) core.Problem {
	return core.Problem{N: p.N, Radius: new(big.Rat).SetInt(p.Radius.Big())}
}

// count returns the questions that a boolean oracle is asked in a proof of the minimum.
func count(t *testing.T, p problems.Problem, options core.Options) int {
	result := minimize(t, ballOf(p), func(x, y core.Point) (core.Answer, error) {
		return atMost(p.Compare(exact.FromBigs(x.BigInts()), exact.FromBigs(y.BigInts()))), nil
	}, options)
	require.Equal(t, core.Optimal, result.Status, p.Name)
	if p.Minimum != nil {
		require.Zero(t, p.Compare(exact.FromBigs(result.Point.BigInts()), p.Minimum), p.Name)
	}
	return result.Comparisons
}

func TestCountsStayUnderTheirCeilings(t *testing.T) {
	// Mean and worst are in floors. Seeds is how many of each family are run. Those skipped take from ten seconds to minutes.
	for _, c := range []struct {
		n, digits, seeds int
		mean, worst      float64
		skip             map[string]bool
	}{
		{n: 1, digits: 6, seeds: 5, mean: 1.1, worst: 1.2},
		{n: 2, digits: 6, seeds: 5, mean: 2.5, worst: 6.4},
		{n: 3, digits: 6, seeds: 5, mean: 2.4, worst: 9},
		{n: 4, digits: 6, seeds: 3, mean: 1.9, worst: 9},
		{n: 5, digits: 6, seeds: 2, mean: 1.6, worst: 8.7},
		{n: 6, digits: 6, seeds: 1, mean: 1.55, worst: 8.7},
		{n: 8, digits: 6, seeds: 1, mean: 1.2, worst: 10.9, skip: map[string]bool{"maxabs": true, "facets": true, "slices": true}},
		{n: 2, digits: 1, seeds: 10, mean: 2.2, worst: 3.7},
		{n: 3, digits: 1, seeds: 5, mean: 2.4, worst: 4.5},
	} {
		t.Run(fmt.Sprintf("n=%d radius=1e%d", c.n, c.digits), func(t *testing.T) {
			t.Parallel()
			radius := problems.Power(c.digits)
			floor := math.Pow(3, float64(c.n-1)) * math.Log2(2*radius.Float()-1)
			var sum, runs, worst float64
			for _, family := range problems.Families {
				for seed := 1; seed <= c.seeds && !c.skip[family.Name]; seed++ {
					ratio := float64(count(t, family.New(c.n, radius, seed), core.Options{})) / floor
					sum, runs, worst = sum+math.Log(ratio), runs+1, max(worst, ratio)
				}
			}
			assert.Less(t, math.Exp(sum/runs), c.mean, "the geometric mean")
			assert.Less(t, worst, c.worst, "the worst case")
		})
	}
}

func TestAMinimumPressedAgainstABoundCostsNoMore(t *testing.T) {
	box := core.Problem{N: 2, Bounds: []core.Bound{bound("0", "1e6"), bound("0", "1e6")}}
	for seed := range 100 {
		random := brute.Seeded(seed)
		center, tilt := random.Vector(2, 2e6), random.Between(-100, 100)
		oracle := func(p, q core.Point) (core.Answer, error) {
			value := func(x []int64) int64 {
				u, v := x[0]-center[0], x[1]-center[1]
				return 200*(u*u+v*v) + tilt*u*v
			}
			return core.Bool(value(p.Int64s()) <= value(q.Int64s())), nil
		}
		assert.Less(t, minimize(t, box, oracle, core.Options{}).Comparisons, 280, "seed %d", seed)
	}
}

func TestAStartAtTheMinimumMakesTheRadiusIrrelevant(t *testing.T) {
	for n := 1; n <= 4; n++ {
		p := problems.Skewed.New(n, problems.Power(6), 1)
		options := core.Options{Start: core.NewBigPoint(p.Minimum.Bigs()...)}
		near := count(t, p, options)
		p.Radius = problems.Power(60)
		assert.Equal(t, near, count(t, p, options), p.Name)
	}
}

func TestTenTimesTheDigitsCostTwelveTimesAtMost(t *testing.T) {
	for _, family := range []problems.Family{problems.Round, problems.Skewed, problems.SumAbs, problems.Program} {
		for n := 1; n <= 3; n++ {
			small := count(t, family.New(n, problems.Power(6), 1), core.Options{})
			large := count(t, family.New(n, problems.Power(60), 1), core.Options{})
			assert.LessOrEqual(t, large, 12*small, "%s, n = %d", family.Name, n)
		}
	}
}

func TestValuesProveAQuadraticInFewEvaluations(t *testing.T) {
	for _, family := range []problems.Family{problems.Round, problems.Skewed} {
		for n := 2; n <= 8; n++ {
			p := family.New(n, problems.Power(6), 1)
			result := minimizeValue(t, ballOf(p), func(x core.Point) (core.Value, error) {
				return core.Int(p.Value(exact.FromBigs(x.BigInts())).Big()), nil
			}, core.Options{})
			require.Equal(t, core.Optimal, result.Status)
			assert.LessOrEqual(t, result.Comparisons, 2*int(math.Pow(3, float64(n)))+25*n*n, p.Name)
		}
	}
}
