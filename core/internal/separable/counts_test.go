package separable_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

// greedy returns the least value of a sum of decreasing terms, by handing out one unit at a time.
func greedy(r region, total int64, term func(i int, v float64) float64) float64 {
	r.limits = r.limits[:len(r.limits)-1] // the last fixes the total
	x := cube(len(r.lo), 1, 1).lo
	for range total - int64(len(x)) {
		best, most := -1, 0.0
		for i, v := range x {
			if gain := term(i, float64(v)) - term(i, float64(v+1)); gain > most {
				if x[i]++; r.contains(x) {
					best, most = i, gain
				}
				x[i]--
			}
		}
		x[best]++
	}
	return sum(term)(x)
}

// The ceilings are about a quarter above the counts.
func TestAllocationsTakeFewCalls(t *testing.T) {
	for _, c := range []struct {
		n, group, most int
		nested         bool
	}{{n: 10, most: 720}, {n: 40, group: 5, most: 2800}, {n: 40, group: 1, nested: true, most: 4000}, {n: 200, most: 15500}} {
		random := rand.New(rand.NewPCG(uint64(c.n), 6))
		deviations, total := draw(random, c.n, 1, 1000), int64(100*c.n)
		term := func(i int, v float64) float64 { return square(deviations[i]) / v }
		r := cube(c.n, 1, total)
		for end := c.group; c.group > 0 && end < c.n; end += c.group {
			first := end - c.group
			if c.nested {
				first = 0
			}
			r = r.with(first, end, core.AtMost, int64(100*(end-first))+random.Int64N(100))
		}
		r = r.with(0, c.n, core.Equal, total)
		best := greedy(r, total, term)
		for style := range max(1, len(styles)*40/max(c.n, 40)) {
			result := solve(t, r, sum(term), style, core.Options{Certificate: true})
			require.Equal(t, core.Optimal, result.Status)
			assert.Equal(t, best, sum(term)(result.Point.Int64s()), "%+v", c)
			if styles[style] != nil {
				assert.LessOrEqual(t, result.Comparisons, c.most, "%+v", c)
			}
		}
	}
}

func TestCallsGrowWithTheLogarithmOfTheRange(t *testing.T) {
	calls := func(width int64) int {
		random := rand.New(rand.NewPCG(7, 7))
		r, best := planted(random, 12, width, 1)
		f := around(best, func(d []float64) float64 { return dot(d, d) })
		result := solve(t, r, f, 0, core.Options{})
		require.Equal(t, core.NewPoint(best...), result.Point)
		return result.Comparisons
	}
	assert.Less(t, calls(1e14), 2*calls(1e7))
}
