package core_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
)

func TestRunnersUpAgreeWithBruteForce(t *testing.T) {
	short := 0
	for seed := range 400 {
		s := brute.Seeded(seed)
		d := smallDomain(s)
		table, _ := tabulate(s, d, brute.Orders[seed%len(brute.Orders)])
		var want, got []int64
		for _, v := range table {
			want = append(want, v.Int64())
		}
		slices.Sort(want)
		options := core.Options{Top: 1 + seed%6}
		if seed%7 == 0 && d.Problem.N <= 2 {
			options.Method = core.Paper
		}
		e := newExaminer(t, func(x core.Point) *big.Int { return table[x] })
		result := e.solve(d.Problem, manners[seed%len(manners)], options)
		seen := map[core.Point]bool{}
		for _, ranked := range result.Top {
			got, seen[ranked.Point] = append(got, table[ranked.Point].Int64()), true
		}
		require.Equal(t, want[:min(len(want), options.Top)], got, "seed %d", seed)
		require.Len(t, seen, len(got), "seed %d", seed)
		if len(want) > 0 {
			require.Equal(t, []any{core.Optimal, result.Point}, []any{result.Status, result.Top[0].Point}, "seed %d", seed)
		}
		if len(want) > 0 && len(want) < options.Top {
			short++
		}
	}
	assert.Positive(t, short, "no domain had fewer points than were asked for")
}

func TestRunnersUpHaveValuesAndSurviveAStop(t *testing.T) {
	f := function(func(x []int64) float64 { return 10 - bowl(2.25)(x) })
	options := core.Options{Top: 3, Maximize: true}
	assert.Equal(t, []core.Ranked{
		{Point: core.NewPoint(2), Value: core.Float(9.9375)},
		{Point: core.NewPoint(3), Value: core.Float(9.4375)},
		{Point: core.NewPoint(1), Value: core.Float(8.4375)},
	}, minimizeValue(t, ball(1, "1000"), f.objective(), options).Top)

	options.MaxComparisons = new(4)
	stopped := minimizeValue(t, ball(1, "1000"), f.objective(), options)
	assert.Equal(t, core.Stopped, stopped.Status)
	require.Len(t, stopped.Top, 3)
	assert.Equal(t, stopped.Point, stopped.Top[0].Point)
}

func TestARunnerUpInAnotherBasinIsNotHidden(t *testing.T) {
	values := []float64{9, 1.5, 9, 8, 7, 6, 5, 4, 1, 2, 3}
	result := minimizeValue(t, box("0", "10"), function(func(x []int64) float64 { return values[x[0]] }).objective(), core.Options{Top: 2})
	assert.Equal(t, []core.Ranked{{Point: core.NewPoint(8), Value: core.Float(1)}, {Point: core.NewPoint(1), Value: core.Float(1.5)}}, result.Top)
	assert.True(t, result.Status == core.Stopped || result.Warnings != nil)
}
