package lattice_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/lattice"
)

// A scene is a small lattice behind a bad basis, and a ball.
type scene struct {
	*lattice.Lattice
	form   lattice.Matrix
	ball   lattice.Ball
	inside []lattice.Vector // by brute force
}

func (s source) scene(t *testing.T) scene {
	dim := 1 + s.IntN(3)
	form := s.form(dim, 1)
	l := mustNew(t, s.scramble(s.basis(max(1, dim-s.IntN(2)), dim, 1+s.Int64N(2))), form)
	den := 1 + s.Int64N(4)
	c := scene{l, form, lattice.Ball{Center: over(den, s.ints(dim, den)...), RadiusSquared: big.NewRat(s.Int64N(48), 3)}, nil}
	// The centre is in the unit cube and the radius is below 4.
	for _, v := range cube(dim, 4) {
		if l.Contains(v) && distance(form, c.ball.Center, v).Cmp(c.ball.RadiusSquared) <= 0 {
			c.inside = append(c.inside, v)
		}
	}
	return c
}

func texts(points []lattice.Vector) []string {
	var list []string
	for _, v := range points {
		list = append(list, fmt.Sprint(v))
	}
	return list
}

func collect(t *testing.T, l *lattice.Lattice, ball lattice.Ball) []lattice.Vector {
	var points []lattice.Vector
	require.NoError(t, l.Enumerate(t.Context(), ball, func(v lattice.Vector) bool {
		points = append(points, v)
		return true
	}))
	return points
}

func TestEnumerateAgainstBruteForce(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, s source) {
		c := s.scene(t)
		require.ElementsMatch(t, texts(c.inside), texts(collect(t, c.Lattice, c.ball)))
	})
}

func TestEnumerateStreams(t *testing.T) {
	ball := lattice.Ball{Center: over(1, make([]int64, 20)...), RadiusSquared: big.NewRat(1e18, 1)}
	visits := 0
	require.NoError(t, mustNew(t, identity(20), nil).Enumerate(t.Context(), ball, func(lattice.Vector) bool {
		visits++
		return visits < 3
	}))
	assert.Equal(t, 3, visits)
}

func TestClosestAgainstBruteForce(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, s source) {
		c := s.scene(t)
		got := must(c.Closest(t.Context(), c.ball.Center))
		require.True(t, c.Contains(got))
		require.True(t, must(c.IsClosest(t.Context(), c.ball.Center, got)))
		for _, v := range c.inside {
			order := distance(c.form, c.ball.Center, v).Cmp(distance(c.form, c.ball.Center, got))
			require.GreaterOrEqual(t, order, 0)
			require.Equal(t, order == 0, must(c.IsClosest(t.Context(), c.ball.Center, v)), "%v", v)
		}
	})
}

func TestClosestFarFromTheOrigin(t *testing.T) {
	forSeeds(t, 20, func(t *testing.T, s source) {
		basis := s.basis(6, 6, 1<<40)
		l := mustNew(t, s.scramble(basis), nil)
		planted := combine(vector(s.ints(6, 1<<60)...), basis)
		target := minus(rats(planted), big.NewRat(1, 1), over(7, s.ints(6, 1000)...))
		same(t, planted, must(l.Closest(t.Context(), target)))
	})
}

func TestShortestAgainstBruteForce(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, s source) {
		c := s.scene(t)
		origin := over(1, make([]int64, len(c.form))...)
		got := must(c.Shortest(t.Context()))
		least := distance(c.form, origin, got)
		require.True(t, c.Contains(got))
		require.Positive(t, least.Sign())
		for _, v := range cube(len(c.form), 2) {
			length := distance(c.form, origin, v)
			candidate := c.Contains(v) && length.Sign() > 0
			require.False(t, candidate && length.Cmp(least) < 0, "%v beats %v", v, got)
			require.Equal(t, candidate && length.Cmp(least) == 0, must(c.IsShortest(t.Context(), v)), "%v", v)
		}
	})
}

func TestShortestGoesBeyondLLL(t *testing.T) {
	l := mustNew(t, identity(2), matrix(2, 100, 0, 0, 99))
	require.True(t, l.IsLLLReduced())
	assert.Equal(t, int64(0), must(l.Shortest(t.Context()))[0].Int64())
}

func TestIsClosestWantsALatticePoint(t *testing.T) {
	l := mustNew(t, matrix(1, 4), nil)
	assert.False(t, must(l.IsClosest(t.Context(), over(1, 1), vector(1))))
	assert.False(t, must(l.IsClosest(t.Context(), over(1, 1), vector(0, 0))))
}
