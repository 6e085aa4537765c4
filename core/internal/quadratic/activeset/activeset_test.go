package activeset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/numeric"
)

// The multipliers must prove the outcome: the optimality conditions hold, or the rows add up to a falsehood.
func TestMultipliersProveTheOutcome(t *testing.T) {
	random, outcomes := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	draw := func(n int) (v []float64) {
		for range n {
			v = append(v, random.NormFloat64())
		}
		return v
	}
	for range 500 {
		n := 1 + random.IntN(8)
		lower, g := numeric.Matrix(n, n), draw(n)
		for i, row := range lower {
			copy(row, append(draw(i), 1+random.Float64()))
		}
		var rows []Row
		for range 3 * n {
			rows = append(rows, Row{A: draw(n), B: random.NormFloat64() + 0.5})
		}
		s, feasible := New(lower, g), true
		for feasible {
			i := slices.IndexFunc(rows, func(r Row) bool { return numeric.Dot(r.A, s.X) > r.B+1e-7 })
			if i < 0 {
				break
			}
			s = s.CopyTo(nil)
			feasible = s.Enforce(rows[i])
		}
		outcomes[feasible]++

		normal, side, total := make([]float64, n), 0.0, 1.0
		for i, row := range s.Active {
			require.GreaterOrEqual(t, s.Weights[i], 0.0)
			addScaled(normal, s.Weights[i], row.A)
			side, total = side+s.Weights[i]*row.B, total+s.Weights[i]
		}
		if feasible {
			require.InDelta(t, side, numeric.Dot(normal, s.X), 1e-7*total)
			root := make([]float64, n) // Lᵀx
			for i, row := range lower {
				addScaled(root, s.X[i], row)
			}
			for i, row := range lower {
				normal[i] += numeric.Dot(row, root) + g[i]
			}
			require.InDelta(t, numeric.Dot(root, root)/2+numeric.Dot(g, s.X), s.Value, 1e-7*total)
		} else {
			require.Negative(t, side)
		}
		require.Less(t, numeric.Length(normal), 1e-7*total)
	}
	require.Greater(t, min(outcomes[true], outcomes[false]), 50)
}
