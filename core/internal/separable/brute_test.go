package separable_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core"
)

// wholeTerms draws convex terms with whole values and many ties.
func wholeTerms(random *rand.Rand, r region) function {
	tables := make([][]float64, len(r.lo))
	for i := range tables {
		value, slope, bend := 0.0, float64(random.IntN(13)-9), 1+random.IntN(5)
		for range r.hi[i] - r.lo[i] + 1 {
			tables[i] = append(tables[i], value)
			value, slope = value+slope, slope+float64(random.IntN(bend))
		}
	}
	return sum(func(i int, v float64) float64 { return tables[i][int64(v)-r.lo[i]] })
}

func TestAgainstBruteForce(t *testing.T) {
	statuses := map[core.Status]int{}
	for seed := range 3000 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		n := 1 + random.IntN(9)
		r := randomRegion(random, n, []int64{300, 40, 14, 7, 4, 3, 2, 2, 1}[n-1])
		f := wholeTerms(random, r)
		if inner := f; seed%7 == 0 {
			f = func(x []int64) float64 { return math.Cbrt(inner(x)) }
		}
		options := core.Options{Certificate: true, Top: random.IntN(3) * random.IntN(7), Concurrency: random.IntN(2) * 5}
		name, values := fmt.Sprint("seed ", seed), r.values(f)
		result := solve(t, r, f, seed, options)
		statuses[result.Status]++
		if len(values) == 0 {
			require.Equal(t, core.Empty, result.Status, name)
			require.Zero(t, result.Comparisons, name)
			continue
		}
		require.Equal(t, core.Optimal, result.Status, name)
		require.Equal(t, values[0], f(result.Point.Int64s()), name)
		require.Len(t, result.Top, min(options.Top, len(values)), name)
		listed := map[core.Point]bool{}
		for i, ranked := range result.Top {
			require.True(t, r.contains(ranked.Point.Int64s()) && !listed[ranked.Point], name)
			require.Equal(t, values[i], f(ranked.Point.Int64s()), name)
			listed[ranked.Point] = true
		}
	}
	require.Greater(t, statuses[core.Empty], 100)
	require.Greater(t, statuses[core.Optimal], 2000)
}

// Terms that are infinite, or huge, outside a stretch must not level the matches of the other variables.
func TestWallsAndPenaltiesHideNoImprovement(t *testing.T) {
	for seed := range 320 {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		n := 4 + random.IntN(5)
		allowed := cube(n, 0, 0)
		start, total := make([]int64, n), int64(0)
		for i := range n {
			allowed.hi[i] = random.Int64N(4)
			start[i] = random.Int64N(allowed.hi[i] + 1)
			total += start[i]
		}
		wall, inner := []float64{math.Inf(1), 1e30}[seed/4%2], wholeTerms(random, allowed)
		f := func(x []int64) float64 {
			beyond := sum(func(i int, v float64) float64 { return max(-v, v-float64(allowed.hi[i]), 0) })(x)
			if beyond > 0 {
				return beyond * wall
			}
			return inner(x)
		}
		result := solve(t, cube(n, -5, 9).with(0, n, core.Equal, total), f, seed, core.Options{Start: core.NewPoint(start...), Certificate: true})
		require.Equal(t, core.Optimal, result.Status, "seed %d", seed)
		require.Equal(t, allowed.with(0, n, core.Equal, total).values(f)[0], f(result.Point.Int64s()), "seed %d", seed)
	}
}
