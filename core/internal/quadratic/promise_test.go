package quadratic

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/value"
	"convic/internal/exact"
)

func bowl(x []float64, center float64) (sum float64) {
	for i, v := range x {
		sum += (v - center - float64(i)) * (v - center - float64(i))
	}
	return sum
}

func TestSeesAFalsePromise(t *testing.T) {
	const notQuadratic, notConvex = "is not a quadratic", "is not convex"
	for name, c := range map[string]struct {
		f    func(x []float64) float64
		says string
	}{
		"a power":           {func(x []float64) float64 { return math.Pow(bowl(x, 7), 1.01) }, notQuadratic},
		"a kink":            {func(x []float64) float64 { return bowl(x, 7) + math.Abs(x[1]-8) }, notQuadratic},
		"a ripple":          {func(x []float64) float64 { return bowl(x, 40) + math.Sin(x[0])/10 }, notQuadratic},
		"a triple product":  {func(x []float64) float64 { return bowl(x, 7) + x[0]*x[1]*x[2]/1000 }, notQuadratic},
		"a floor":           {func(x []float64) float64 { return math.Floor(bowl(x, 7) / 3) }, notQuadratic},
		"a cap far away":    {func(x []float64) float64 { return min(bowl(x, 7), 4000) }, notQuadratic},
		"a dent at the end": {func(x []float64) float64 { return max(bowl(x, 30), 2) }, notQuadratic},
		"a hinge":           {func(x []float64) float64 { return -0.01 * max(x[0]+x[1]+x[2]+x[3]-70, 0) * max(x[3]-33, 0) }, "is not"},
		"a wall":            {func(x []float64) float64 { return bowl(x, 7) / max(x[0]+5, 0) }, "is infinite at"},
		"a ridge":           {func(x []float64) float64 { return bowl(x, 7) - 1.1*x[2]*x[2] }, "is worse than the mean"},
		"a saddle":          {func(x []float64) float64 { return bowl(x, 7) + 2.000001*x[0]*x[1] }, notConvex},
		"a bare product":    {func(x []float64) float64 { return x[0] * x[1] }, "has a saddle"},
	} {
		for _, reach := range []int64{50, 1e6, 1e12} {
			if name == "a hinge" && reach == 50 {
				continue // It is 0 on nine tenths of that box.
			}
			r := solve(box(4, -reach, reach), 1, inFloats(c.f))
			if reach == 50 {
				assert.Contains(t, r.Breach, c.says, name)
			}
			assert.NotEmpty(t, r.Breach, "%s within %d", name, reach)
			assert.Empty(t, r.Top, name)
			assert.LessOrEqual(t, len(r.asked), 132, name)
		}
	}
}

func TestBigIntegersMustFitExactly(t *testing.T) {
	huge := tenTo(40)
	r := solve(box(3, -99, 99), 1, inIntegers(func(x exact.Vec) exact.Int { return x.Dot(x).Mul(huge).Add(x[0].Abs()) }))
	assert.Contains(t, r.Breach, "is not a quadratic")
	assert.NotContains(t, r.Breach, "rounding")
}

// multipliedOut returns q/49 as xᵀAx + b·x + c, whose terms cancel far from the origin.
func (q squares) multipliedOut() objective {
	return inFloats(func(x []float64) (sum float64) {
		for k, row := range q.rows {
			side := q.sides[k].Float() / 7
			for i, a := range row {
				for j, b := range row {
					sum += a.Float() * b.Float() / 49 * x[i] * x[j]
				}
				sum -= 2 * side * a.Float() / 7 * x[i]
			}
			sum += side * side
		}
		for i, c := range q.cost {
			sum += c.Float() / 49 * x[i]
		}
		return sum
	})
}

// However a quadratic rounds, it is not accused, and no value beats the result by more than is stated.
func TestRoundingIsNoBreach(t *testing.T) {
	for seed := range 1500 {
		s := seeded(seed)
		d, reach, q := s.small()
		away := s.vector(len(d.Center), -9, 9).Scale(tenTo(s.between(0, 3)))
		d.Center, q.sides = d.Center.Add(away), q.sides.Add(times(q.rows, away))
		plain, scale, offset := []objective{q.multipliedOut(), q.rounded()}[seed%2], math.Pow(10, float64(s.between(-9, 9)*s.between(0, 1)*20)), 0.0
		if s.IntN(3) == 0 {
			offset = math.Pow(10, float64(s.between(0, 17)))
		}
		f := func(x exact.Vec) value.Number { return value.Number{Float: (plain(x).Float + offset) * scale} }
		values, r := allValues(d, reach, f), solve(d, 2, f)
		require.Empty(t, r.Breach, "seed %d", seed)
		require.Len(t, r.Top, min(2, len(values)), "seed %d", seed)
		require.LessOrEqual(t, len(r.asked), 2*len(away)*len(away)+100, "seed %d", seed)
		for rank := range r.Top {
			require.InDelta(t, values[rank].Float, r.value(rank).Float, r.doubt(), "seed %d", seed)
		}
	}
}

// Whichever one call gives a value that does not fit, the run says so.
func TestEveryValueIsChecked(t *testing.T) {
	q, d := seeded(1).planted(3, exact.Of(5, -60, 700)), ball(3, tenTo(9))
	honest := solve(d, 2, inIntegers(q.at))
	require.Len(t, honest.Top, 2)
	for _, odd := range honest.asked {
		r := solve(d, 2, inIntegers(func(x exact.Vec) exact.Int {
			if x.Equal(odd) {
				return q.at(x).Add(one)
			}
			return q.at(x)
		}))
		assert.NotEmpty(t, r.Breach, "%v", odd)
	}
}
