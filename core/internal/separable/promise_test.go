package separable_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

func TestRoundingBringsNoAccusation(t *testing.T) {
	for name, make := range rounded {
		for seed := range 40 {
			random := rand.New(rand.NewPCG(uint64(seed), 2))
			n, width := 2+random.IntN(9), []int64{1, 5, 100, 1e6, 1e12}[seed%5]
			r, _ := planted(random, n, width, seed)
			result := solve(t, r, make(random, n, float64(width)), seed, core.Options{Certificate: true, Top: seed % 2 * 3})
			assert.Equal(t, core.Optimal, result.Status, "%s, seed %d: %v", name, seed, result.Warnings)
		}
	}
}

// Rounded scores only turn differences into ties, so they are no false promise to complain of.
func TestScoresBringNoAccusation(t *testing.T) {
	for seed := range 120 {
		random := rand.New(rand.NewPCG(uint64(seed), 3))
		n := 2 + random.IntN(7)
		r, _ := planted(random, n, 60, seed)
		exact, unit := bowl(random, n, 60), []int64{1, 10, 300}[random.IntN(3)]
		f := func(x []int64) float64 { return float64(min(int64(exact(x))/unit, 3000/unit)) }
		assert.Equal(t, core.Optimal, solve(t, r, f, seed, core.Options{}).Status, "seed %d", seed)
	}
}

func TestFalsePromisesAreCaught(t *testing.T) {
	for name, make := range coupled {
		silent := 0
		const runs = 32
		for seed := range runs {
			random := rand.New(rand.NewPCG(uint64(seed), 4))
			n := 4 + random.IntN(9)
			r, best := planted(random, n, []int64{100, 1e4}[random.IntN(2)], seed)
			f, name := make(random, best), fmt.Sprint(name, ", seed ", seed)
			var start core.Point
			if strings.HasPrefix(name, "infinite") { // an allowed point, far from the wall
				start = core.NewPoint(allowedStart(random, r, f, best)...)
			}
			result := solve(t, r, f, seed, core.Options{Concurrency: seed % 5, Start: start})
			if result.Status == core.Optimal {
				if f(result.Point.Int64s()) > 0 && len(result.Warnings) == 0 {
					silent++
				}
				continue
			}
			require.Equal(t, core.Contradiction, result.Reason, name)
			require.Equal(t, core.ShapeBreach, result.Witness.Kind, name)
			for _, fact := range result.Witness.Answers {
				require.Less(t, f(fact.X.Int64s()), f(fact.Y.Int64s()), name)
			}
		}
		assert.LessOrEqual(t, silent, runs/16, name)
	}
}

// allowedStart walks away from best, among points of finite value.
func allowedStart(random *rand.Rand, r region, f function, best []int64) []int64 {
	x := best
	for range 200 {
		y, length := slices.Clone(x), random.Int64N(30)
		y[random.IntN(len(y))] += length
		if y[random.IntN(len(y))] -= length; r.contains(y) && f(y) < math.Inf(1) {
			x = y
		}
	}
	return x
}

func TestOneCoupledPairAmongManyIsCaught(t *testing.T) {
	for seed := range 8 {
		random := rand.New(rand.NewPCG(uint64(seed), 5))
		r, best := planted(random, 60, 1000, seed)
		f := around(best, func(d []float64) float64 { return dot(d, d) + 0.2*d[7]*d[41] })
		assert.Equal(t, core.Contradiction, solve(t, r, f, seed, core.Options{}).Reason, "seed %d", seed)
	}
}
