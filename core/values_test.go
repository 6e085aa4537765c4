package core_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

func TestEachPointIsEvaluatedOnce(t *testing.T) {
	f, seen := bowl(300.4, -77.2, 5), map[core.Point]bool{}
	result := minimizeValue(t, ball(3, "1e6"), func(x core.Point) (core.Value, error) {
		assert.False(t, seen[x], "%v", x)
		seen[x] = true
		return f.objective()(x)
	}, core.Options{Certificate: true})
	assert.Equal(t, core.NewPoint(300, -77, 5), result.Point)
	assert.Equal(t, core.Float(f([]int64{300, -77, 5})), result.Value)
	assert.Len(t, seen, result.Comparisons)
	assert.Empty(t, result.Warnings)
	requireProof(t, result, f.oracle(atMost))
}

func TestTuplesRankByViolationFirst(t *testing.T) {
	result := minimizeValue(t, ball(2, "1000"), func(x core.Point) (core.Value, error) {
		violation := max(0, bowl(0, 0)(x.Int64s())-25)
		return core.Tuple(core.Float(violation), core.Float(bowl(30, 40)(x.Int64s()))), nil
	}, core.Options{})
	assert.Equal(t, core.NewPoint(3, 4), result.Point)
	assert.Equal(t, "[0, 2025]", result.Value.String())
	assert.Len(t, result.Value.Parts(), 2)
}

func TestIntegersAreComparedExactly(t *testing.T) {
	for _, offset := range []*big.Int{power(80), power(2000)} {
		result := minimizeValue(t, ball(2, "1e6"), func(x core.Point) (core.Value, error) {
			return core.Int(new(big.Int).Add(offset, big.NewInt(int64(bowl(1234, -99)(x.Int64s()))))), nil
		}, core.Options{})
		assert.Equal(t, core.NewPoint(1234, -99), result.Point)
		assert.Equal(t, offset, result.Value.BigInt())
		assert.Empty(t, result.Warnings)
	}
}

func TestBadValues(t *testing.T) {
	calls := 0
	for want, f := range map[string]func() core.Value{
		"NaN has no place": func() core.Value { return core.Tuple(core.Float(1), core.Float(math.NaN())) },
		"is empty":         func() core.Value { return core.Value{} },
		"of length 2, but": func() core.Value {
			if calls++; calls == 1 {
				return core.Float(1)
			}
			return core.Tuple(core.Float(1), core.Float(2))
		},
	} {
		result, err := core.MinimizeValue(context.Background(), ball(2, "100"),
			func(core.Point) (core.Value, error) { return f(), nil }, core.Options{})
		assert.ErrorContains(t, err, want)
		assert.Equal(t, core.Stopped, result.Status)
	}
}

func TestOneInfinityIsAllowed(t *testing.T) {
	result := minimizeValue(t, ball(1, "1"), function(func(x []int64) float64 {
		return []float64{math.Inf(1), 0, math.Inf(-1)}[x[0]+1]
	}).objective(), core.Options{Audit: 9})
	assert.Equal(t, core.Optimal, result.Status)
	assert.Equal(t, core.NewPoint(1), result.Point)
}

func TestRefusedValueLeavesTheQuestionOpen(t *testing.T) {
	s, err := core.NewValueSearch(ball(1, "100"), core.Options{})
	require.NoError(t, err)
	defer s.Close()
	pair := core.Tuple(core.Float(1), core.Float(2))
	require.True(t, ask(s))
	require.Error(t, s.Tell(core.Yes))
	require.NoError(t, s.TellValue(core.Float(1)))
	require.True(t, ask(s))
	before, _ := s.Question()
	require.Error(t, s.TellValue(pair))
	after, _ := s.Question()
	assert.Equal(t, before, after)

	require.True(t, s.Undo())
	require.True(t, ask(s))
	assert.NoError(t, s.TellValue(pair), "the single number was taken back")
}

func TestRoundingNeverHidesTheMinimumInSilence(t *testing.T) {
	for name, outer := range map[string]func(float64) float64{
		"1e20 + d":      func(d float64) float64 { return 1e20 + d },
		"1e17 + d":      func(d float64) float64 { return 1e17 + d },
		"1 + d/1e18":    func(d float64) float64 { return 1 + d/1e18 },
		"exp(d)":        math.Exp,
		"1 - exp(-d)":   func(d float64) float64 { return 1 - math.Exp(-d) },
		"-exp(-d)":      func(d float64) float64 { return -math.Exp(-d) },
		"-exp(-d/1e9)":  func(d float64) float64 { return -math.Exp(-d / 1e9) },
		"1e20 + d, cut": func(d float64) float64 { return 1e20 + d - 1e20 },
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(90) {
				random, n := rand.New(rand.NewPCG(seed, 3)), 1+int(seed%3)
				center, want := make([]float64, n), make([]int64, n)
				for i := range center {
					want[i] = random.Int64N(1<<(seed%20)) - 3
					center[i] = float64(want[i])
				}
				f := function(func(x []int64) float64 { return outer(bowl(center...)(x)) })
				result, err := core.MinimizeValue(context.Background(), ball(n, "1e6"), f.objective(), core.Options{MaxComparisons: new(1000)})
				if err != nil {
					require.ErrorContains(t, err, "overflowed", "seed %d", seed)
				} else if result.Reason != core.Budget && result.Point != core.NewPoint(want...) {
					assert.Contains(t, strings.Join(result.Warnings, ""), "rounding may hide", "seed %d: %v %v %v", seed, result.Status, result.Point, want)
				}
			}
		})
	}
}

func TestOrdinaryTiesGiveNoWarning(t *testing.T) {
	for name, c := range map[string]struct {
		n int
		f function
	}{
		"two minima on a line":    {1, bowl(10.5)},
		"two minima":              {2, bowl(10.5, 3)},
		"eight minima":            {3, bowl(0.5, -7.5, 1000.5)},
		"a line of minima":        {2, bowl(4)},
		"ties around the minimum": {3, bowl(5, 5, 5)},
		"corners":                 {2, func(x []int64) float64 { return max(math.Abs(float64(x[0]-9)), math.Abs(float64(x[1]))) }},
		"a linear function":       {2, func(x []int64) float64 { return float64(x[0] + x[1]) }},
	} {
		result := minimizeValue(t, ball(c.n, "1e6"), c.f.objective(), core.Options{})
		assert.Equal(t, core.Optimal, result.Status, name)
		assert.Empty(t, result.Warnings, name)
	}
}

func TestAuditPassesOverNoiseInTheLastDigits(t *testing.T) {
	// A line of minima, along which the computed value wobbles.
	f := function(func(x []int64) float64 { return 1e3 + math.Abs(0.1*float64(x[0])+0.7-0.3*float64(x[1])) })
	result := minimizeValue(t, ball(2, "1e4"), f.objective(), core.Options{Audit: 2000})
	assert.Equal(t, core.Optimal, result.Status)
	assert.InDelta(t, 1e3, f(result.Point.Int64s()), 1e-9)
}
