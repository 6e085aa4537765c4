package core_test

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
	"convic/lattice"
)

// leastSquares returns Σ (row·x − side)²/divisor, for random rows and sides.
func leastSquares(s brute.Source, rows, n int, reach int64, divisor float64) function {
	var system [][]int64
	for range rows {
		system = append(system, append(s.Vector(n, 9), s.Between(-reach, reach)))
	}
	return func(x []int64) (sum float64) {
		for _, row := range system {
			miss := -row[n]
			for j, v := range x {
				miss += row[j] * v
			}
			sum += float64(miss) * float64(miss) / divisor
		}
		return sum
	}
}

func TestAQuadraticAgreesWithBruteForce(t *testing.T) {
	for seed := range 1000 {
		s := brute.Seeded(seed)
		n := 1 + s.IntN(4)
		d := s.Mixed(n, []int64{30, 9, 4, 3}[n-1])
		squares, cost := leastSquares(s, s.IntN(n+2), n, 80, []float64{1, 7}[seed%2]), s.Vector(n, int64(s.IntN(9)))
		sign := []float64{1, 1, -1}[seed%3]
		f := function(func(x []int64) float64 {
			sum := squares(x)
			for i, c := range cost {
				sum += float64(c * x[i])
			}
			return sign * sum
		})
		var values []float64
		for _, x := range d.Points {
			values = append(values, sign*f(x))
		}
		slices.Sort(values)

		result := minimizeValue(t, d.Problem, f.objective(), core.Options{Shape: core.Quadratic, Top: 3, Maximize: sign < 0})
		if len(values) == 0 {
			require.Equal(t, core.Empty, result.Status, "seed %d", seed)
			continue
		}
		require.Equal(t, core.Optimal, result.Status, "seed %d: %v", seed, result.Warnings)
		require.LessOrEqual(t, result.Comparisons, 2*n*n+100, "seed %d", seed)
		require.Len(t, result.Top, min(3, len(values)), "seed %d", seed)
		require.Equal(t, result.Point, result.Top[0].Point, "seed %d", seed)
		for rank, entry := range result.Top {
			require.Contains(t, d.Points, entry.Point.Int64s(), "seed %d", seed)
			require.InDelta(t, values[rank], sign*f(entry.Point.Int64s()), 1e-9*float64(len(result.Warnings)), "seed %d", seed)
		}
	}
}

func TestAQuadraticAgreesWithTheClosestVector(t *testing.T) {
	for seed := range 12 {
		s, n := brute.Seeded(seed), 8+seed
		basis, target := make(lattice.Matrix, n), make([]*big.Rat, n)
		for i := range basis {
			basis[i], target[i] = core.NewPoint(s.Vector(n, 50)...).BigInts(), big.NewRat(s.Between(-1e6, 1e6), 1)
		}
		distance := func(v lattice.Vector) *big.Int {
			sum := new(big.Int)
			for j, entry := range v {
				miss := new(big.Int).Sub(entry, target[j].Num())
				sum.Add(sum, miss.Mul(miss, miss))
			}
			return sum
		}
		l, err := lattice.New(basis, nil)
		require.NoError(t, err)
		closest, err := l.Closest(t.Context(), target)
		require.NoError(t, err)

		result := minimizeValue(t, ball(n, "1e30"), func(x core.Point) (core.Value, error) {
			v := core.NewPoint(make([]int64, n)...).BigInts()
			for i, weight := range x.BigInts() {
				for j, entry := range basis[i] {
					v[j].Add(v[j], new(big.Int).Mul(weight, entry))
				}
			}
			return core.Int(distance(v)), nil
		}, core.Options{Shape: core.Quadratic})
		require.Equal(t, core.Optimal, result.Status)
		assert.Equal(t, distance(closest), result.Value.BigInt(), "seed %d", seed)
	}
}

func TestAFalseQuadraticStopsWithWhatWasSeen(t *testing.T) {
	f := function(func(x []int64) float64 { return math.Sqrt(bowl(3, -4)(x)) })
	result := minimizeValue(t, ball(2, "50"), f.objective(), core.Options{Shape: core.Quadratic})
	assert.Equal(t, core.Contradiction, result.Reason)
	require.NotNil(t, result.Witness)
	assert.Equal(t, core.ShapeBreach, result.Witness.Kind)
	assert.Regexp(t, `^f is not a quadratic: at \[-?\d+, -?\d+\] it is [\d.]+ away`, result.Witness.Explanation)
}

func TestAQuadraticWithTooManyCloseValuesStatesItsTolerance(t *testing.T) {
	valley := func(step float64) core.Result {
		f := function(func(x []int64) float64 { return step * (1 + math.Pow(float64(x[0]+x[1]-7), 2)) })
		return minimizeValue(t, ball(2, "1000"), f.objective(), core.Options{Shape: core.Quadratic})
	}
	assert.Empty(t, valley(0.5).Warnings)
	rounded := valley(0.1)
	assert.Equal(t, core.Optimal, rounded.Status)
	require.Len(t, rounded.Warnings, 1)
	assert.Regexp(t, `No other point is better by more than [\d.]+e-\d\d`, rounded.Warnings[0])
}

func TestAQuadraticResumesAndRunsConcurrently(t *testing.T) {
	f, problem := leastSquares(brute.Seeded(1), 16, 14, 999, 7), ball(14, "1e4")
	options := core.Options{Shape: core.Quadratic, Top: 2}
	whole := minimizeValue(t, problem, f.objective(), options)
	require.Equal(t, core.Optimal, whole.Status)

	search, err := core.NewValueSearch(problem, options)
	require.NoError(t, err)
	defer search.Close()
	for search.AnswerCount() < 70 {
		if search.Next() == core.Evaluate {
			x, _ := search.Question()
			require.NoError(t, search.TellValue(core.Float(f(x.Int64s()))))
		}
	}
	var calls atomic.Int64
	options.Answers, options.Concurrency = [][]byte{search.Answers(0, 70)}, 8
	resumed := minimizeValue(t, problem, func(x core.Point) (core.Value, error) {
		calls.Add(1)
		return f.objective()(x)
	}, options)
	assert.Equal(t, whole.Top, resumed.Top)
	assert.EqualValues(t, whole.Comparisons-70, calls.Load())
}

// A countdown is a context that ends when it has been asked often enough.
type countdown struct {
	context.Context
	cancel func()
	left   int
}

func (c *countdown) Err() error {
	if c.left--; c.left == 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestAHardQuadraticIsStoppedWithItsBestPoint(t *testing.T) {
	const n = 40
	f, problem := leastSquares(brute.Seeded(1), 9, n, 20, 1), core.Problem{N: n, Bounds: slices.Repeat([]core.Bound{bound("0", "1")}, n)}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := core.MinimizeValue(&countdown{ctx, cancel, 2000}, problem, f.objective(), core.Options{Shape: core.Quadratic})
	require.NoError(t, err)
	require.Equal(t, core.Aborted, result.Reason)
	assert.True(t, brute.Membership(problem)(result.Point.Int64s()))
	assert.Less(t, f(result.Point.Int64s()), 100.0) // A random point has about 6,000.
}
