package numeric

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"convic/internal/exact"
)

func TestReduceFindsAHiddenOrthogonalBasis(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const n = 5
	vectors := Matrix(n, n)
	for i := range vectors {
		vectors[i][i] = 1
	}
	for range 40 {
		i := random.IntN(n)
		floats.AddScaled(vectors[i], float64(random.IntN(5)-2), vectors[(i+1+random.IntN(n-1))%n])
	}
	change := Reduce(vectors, func() {})
	require.NotNil(t, change)
	for i, v := range vectors {
		assert.InDelta(t, 1, floats.Norm(v, 2), 1e-9)
		for j := range vectors {
			assert.Equal(t, exact.Unit(n, i)[j], change.Forward[i].Dot(change.Dual[j]))
		}
	}
	assert.Nil(t, Reduce(vectors, func() {}))
}

// square returns [-1, 1]² with one more row.
func square(a []float64, b float64) *Polytope {
	return &Polytope{[][]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}, a}, []float64{1, 1, 1, 1, b}}
}

func TestExtremeGivesTheVertexAndItsReason(t *testing.T) {
	p := square([]float64{2, 1}, -2)
	best := p.Extreme(0)
	assert.InDeltaSlice(t, []float64{-0.5, -1}, best.Vertex, 1e-6)
	bound := 0.0
	for i, row := range best.Rows {
		bound += best.Weights[i] * p.B[row]
	}
	assert.InDelta(t, -0.5, bound, 1e-6)
	assert.Equal(t, []float64{-1, -1}, square([]float64{1, 1}, 3).Extreme(1).Vertex, "a tie")
	assert.Nil(t, square([]float64{1, 1}, -3).Extreme(0).Vertex)
}

// In rock, paper, scissors, neither player gains, and each plays all three alike.
func TestSimplexSolvesAGameOneRowAtATime(t *testing.T) {
	payoffs := [][]float64{{2, 1, 3}, {3, 2, 1}, {1, 3, 2}}
	var s Simplex
	s.Reset([]float64{1, 1, 1}, 0, 1)
	for row := 0; row < len(payoffs); row++ {
		if Dot(payoffs[row], s.Vertex) > 1+Tolerance {
			require.True(t, s.Impose(payoffs[row], 1, 6+row))
			row = -1
		}
	}
	assert.ElementsMatch(t, []int{6, 7, 8}, s.Rows)
	assert.InDeltaSlice(t, []float64{1.0 / 6, 1.0 / 6, 1.0 / 6}, s.Vertex, 1e-9)
	assert.InDeltaSlice(t, s.Vertex, s.Weights, 1e-9)
	assert.False(t, s.Impose([]float64{1, 1, 1}, -1, 9), "no point of the box")
}

func TestInscribeFindsTheCentroidOfATriangle(t *testing.T) {
	e := square([]float64{1, 1}, 0).Inscribe([]float64{-1, 0.9})
	assert.InDeltaSlice(t, []float64{-1.0 / 3, -1.0 / 3}, e.Center, 0.1)
	assert.InDelta(t, 2.0/3, e.Reach([]float64{1, 0}), 0.15)
}

func TestProjectSeparatesOrCombines(t *testing.T) {
	generators := []float64{1, 0, 0, 0.6, 0.8, 0, 0, 0, 1, 0.8, 0.6, 0}
	p := NewProjector(3)
	p.Reset([]float64{3, 1, 2})
	require.True(t, p.Project(generators))
	assert.Len(t, p.Support, 3)

	p.Reset([]float64{0, 1, 0})
	require.False(t, p.Project(generators))
	assert.InDeltaSlice(t, []float64{-0.48, 0.36, 0}, p.Residual, 1e-9)
	assert.True(t, p.Project(append(generators, 0, 1, 0)), "once a generator is added")
}

func TestCholeskyFactorsOrObjects(t *testing.T) {
	m, b := [][]float64{{4, 0}, {2, 10}}, []float64{2, 7}
	require.True(t, Cholesky(m))
	assert.Equal(t, [][]float64{{2, 0}, {1, 3}}, m)
	Forward(m, b)
	assert.Equal(t, []float64{1, 2}, b)
	assert.False(t, Cholesky([][]float64{{1, 0}, {2, 1}}))
	assert.False(t, Cholesky([][]float64{{0}}))
}
