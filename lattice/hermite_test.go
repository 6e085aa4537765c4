package lattice_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/lattice"
)

func hermite(m lattice.Matrix) lattice.Matrix {
	h, _, err := lattice.Hermite(m)
	return must(h, err)
}

func TestHermite(t *testing.T) {
	forSeeds(t, 200, func(t *testing.T, s source) {
		m := s.matrix(1+s.IntN(6), 1+s.IntN(6), 1<<s.IntN(5))
		h, u, err := lattice.Hermite(m)
		require.NoError(t, err)
		require.True(t, lattice.IsHermite(h))
		for i := range h {
			same(t, h[i], combine(u[i], m))
		}
		require.True(t, mustNew(t, u, nil).Equal(mustNew(t, identity(len(m)), nil)), "u is not unimodular")
		same(t, h, hermite(s.scramble(m)))
	})
}

func TestHermiteKeepsEntriesWithinHadamardsBound(t *testing.T) {
	forSeeds(t, 1, func(t *testing.T, s source) {
		_, u, err := lattice.Hermite(s.matrix(30, 25, 1000))
		require.NoError(t, err)
		for _, row := range u {
			for _, entry := range row {
				require.Less(t, entry.BitLen(), 25*13)
			}
		}
	})
}

func TestIsHermiteRejects(t *testing.T) {
	assert.True(t, lattice.IsHermite(matrix(3, 2, -7, 2, 0, 0, 3, 0, 0, 0)))
	for name, m := range map[string]lattice.Matrix{
		"a negative pivot":       matrix(2, -1, 0, 0, 1),
		"a shared pivot column":  matrix(2, 0, 1, 0, 2),
		"rows out of order":      matrix(2, 0, 1, 1, 0),
		"a zero row first":       matrix(2, 0, 0, 0, 1),
		"a large entry above":    matrix(2, 1, 3, 0, 3),
		"a negative entry above": matrix(2, 1, -1, 0, 3),
		"ragged rows":            {vector(1, 0), vector(1)},
	} {
		assert.False(t, lattice.IsHermite(m), name)
	}
}

func TestSolveAgainstBruteForce(t *testing.T) {
	empty := 0
	forSeeds(t, 200, func(t *testing.T, s source) {
		n := 1 + s.IntN(3)
		a := s.matrix(1+s.IntN(3), n, 3)
		b := vector(s.ints(len(a), 4)...)
		if s.IntN(2) == 0 {
			b = apply(a, vector(s.ints(n, 3)...))
		}
		solution, err := lattice.Solve(a, b)
		require.True(t, must(lattice.IsSolution(a, b, solution)))
		holds := func(lattice.Vector) bool { return false }
		if err != nil {
			require.ErrorIs(t, err, lattice.ErrEmpty)
			empty++
		} else {
			kernel := mustNew(t, solution.Kernel, identity(n))
			holds = func(x lattice.Vector) bool {
				return kernel.Contains(combine(vector(1, -1), lattice.Matrix{x, solution.Point}))
			}
		}
		for _, x := range cube(n, 4) {
			require.Equal(t, fmt.Sprint(apply(a, x)) == fmt.Sprint(b), holds(x), "%v", x)
		}
	})
	assert.Greater(t, empty, 30)
}

func TestIsSolutionRejects(t *testing.T) {
	a, b := matrix(3, 1, 1, 1), vector(1)
	x, kernel := vector(1, 0, 0), matrix(3, 1, -1, 0, 0, 1, -1)
	assert.True(t, must(lattice.IsSolution(a, b, &lattice.Solution{Point: x, Kernel: kernel})))
	for name, s := range map[string]*lattice.Solution{
		"no solution":       nil,
		"no point":          {Kernel: kernel},
		"a wrong point":     {Point: vector(1, 1, 0), Kernel: kernel},
		"a missing vector":  {Point: x, Kernel: kernel[:1]},
		"a repeated vector": {Point: x, Kernel: lattice.Matrix{kernel[0], kernel[0]}},
		"a wrong vector":    {Point: x, Kernel: matrix(3, 1, -1, 0, 0, 1, 0)},
		"a coarser kernel":  {Point: x, Kernel: matrix(3, 1, -1, 0, 1, 1, -2)},
	} {
		assert.False(t, must(lattice.IsSolution(a, b, s)), name)
	}
}
