package core_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

var (
	infinity = math.Inf(1)
	square   = box("0", "200", "0", "200")
)

// least returns the least value on the square.
func least(f function) float64 {
	lowest := infinity
	for i := range int64(201 * 201) {
		lowest = min(lowest, f([]int64{i / 201, i % 201}))
	}
	return lowest
}

// nearlyConvic makes each kind of flaw from two bowls.
var nearlyConvic = map[string]func(f, g function) function{
	"a clamp": func(f, _ function) function { return func(x []int64) float64 { return min(f(x), 1500) } },
	"a flat penalty": func(f, g function) function {
		return func(x []int64) float64 { return max(f(x), math.Copysign(1e6, g(x)-2000)) }
	},
	"a cliff": func(f, g function) function {
		return func(x []int64) float64 { return f(x) + math.Copysign(1e6, g(x)-2000) }
	},
	"not allowed": func(f, g function) function {
		return func(x []int64) float64 { return max(f(x), math.Copysign(infinity, g(x)-2000)) }
	},
	"whole steps": func(f, _ function) function {
		return func(x []int64) float64 { return math.Round(math.Sqrt(f(x)) / 6) }
	},
	"two basins": func(f, g function) function { return func(x []int64) float64 { return min(f(x)+300, 2*g(x)) } },
	"a curved valley": func(f, g function) function {
		return func(x []int64) float64 { return 30*math.Abs(math.Sqrt(g(x))-40) + math.Sqrt(f(x)) }
	},
}

func TestNearlyConvicFunctionsMostlyGiveTheirBestPoint(t *testing.T) {
	const seeds = 6
	right, evaluations := 0, 0
	for name, flawed := range nearlyConvic {
		for seed := range uint64(seeds) {
			random := rand.New(rand.NewPCG(seed, 6))
			draw := func() function { return bowl(30+140*random.Float64(), 30+140*random.Float64()) }
			f := flawed(draw(), draw())
			result := minimizeValue(t, square, f.objective(), core.Options{})
			if evaluations += result.Comparisons; f(result.Point.Int64s()) == least(f) {
				right++
			} else {
				assert.True(t, result.Status == core.Stopped || result.Warnings != nil, "%s, seed %d is wrong in silence", name, seed)
			}
			assert.Equal(t, result.Reason == core.Contradiction, result.Witness != nil)
			assert.NotContains(t, warnings(result), "rounding", name)
		}
	}
	runs := seeds * len(nearlyConvic)
	assert.GreaterOrEqual(t, right, runs*9/10)
	assert.LessOrEqual(t, evaluations, 400*runs)
}

func TestTheDefaultAuditIsSmallAndSilent(t *testing.T) {
	for seed := range 20 {
		n := 1 + seed%4
		f, want := kinked(rand.New(rand.NewPCG(uint64(seed), 8)), n)
		bare := minimizeValue(t, ball(n, "1000"), f.objective(), core.Options{NoAudit: true})
		audited := minimizeValue(t, ball(n, "1000"), f.objective(), core.Options{})
		cut := minimizeValue(t, ball(n, "1000"), f.objective(), core.Options{MaxComparisons: new(bare.Comparisons + 3)})
		for _, result := range []core.Result{bare, audited, cut} {
			assert.Equal(t, []any{core.Optimal, want, ""}, []any{result.Status, result.Point, warnings(result)}, "seed %d", seed)
		}
		assert.Greater(t, audited.Comparisons, bare.Comparisons)
		assert.LessOrEqual(t, audited.Comparisons, bare.Comparisons+20*n)
	}
}

func TestNoProofRestsOnInfinity(t *testing.T) {
	// A strip that is not allowed hides the minimum from the middle.
	hidden := function(func(x []int64) float64 {
		if 120 < x[0] && x[0] < 150 {
			return infinity
		}
		return bowl(180, 70)(x)
	})
	against := function(func(x []int64) float64 { return max(bowl(180, 70)(x), math.Copysign(infinity, float64(x[0])-120.5)) })
	solve := func(f function) core.Result {
		return minimizeValue(t, square, f.objective(), core.Options{OnEvent: func(e core.Event) {
			if e.Kind == core.ConeEvent && len(e.From) > 0 {
				assert.Less(t, f(e.X.Int64s()), infinity)
			}
		}})
	}
	result := solve(hidden)
	assert.Equal(t, core.NewPoint(180, 70), result.Point)
	assert.Equal(t, core.Optimal, result.Status)

	result = solve(against)
	assert.Equal(t, []any{core.NewPoint(120, 70), core.Stopped, core.Unproved}, []any{result.Point, result.Status, result.Reason})
	assert.Contains(t, warnings(result), "[violation, value]")
}

func TestInfinityEverywhereIsAnError(t *testing.T) {
	for _, problem := range []core.Problem{plane, box("3", "3"), box("0", "5")} {
		result, err := core.MaximizeValue(context.Background(), problem,
			func(core.Point) (core.Value, error) { return core.Float(-infinity), nil }, core.Options{})
		assert.ErrorContains(t, err, "-Infinity at all")
		assert.Equal(t, core.Stopped, result.Status)
	}
}

func TestAStopAfterABreachKeepsItsWitness(t *testing.T) {
	f := nearlyConvic["a clamp"](bowl(30, 170), nil)
	whole := minimizeValue(t, square, f.objective(), core.Options{})
	require.Contains(t, warnings(whole), "ledge")
	cut := minimizeValue(t, square, f.objective(), core.Options{MaxComparisons: new(whole.Comparisons - 50)})
	assert.Equal(t, []any{core.Contradiction, whole.Witness}, []any{cut.Reason, cut.Witness})
}

func TestMaximizingKeepsTheSign(t *testing.T) {
	hill := function(func(x []int64) float64 { return 50 - bowl(7)(x) })
	s, err := core.NewValueSearch(ball(1, "100"), core.Options{Maximize: true, OnEvent: func(e core.Event) {
		if e.Kind == core.ValueEvent {
			assert.Equal(t, core.Float(hill(e.X.Int64s())), e.Value)
		}
	}})
	require.NoError(t, err)
	for ask(s) {
		x, _ := s.Question()
		require.NoError(t, s.TellValue(core.Float(hill(x.Int64s()))))
	}
	result, _ := s.Result()
	assert.Equal(t, []any{core.NewPoint(7), core.Float(50)}, []any{result.Point, result.Value})
	assert.Contains(t, string(record(s)), "[[7],50]")
}
