package lattice_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/lattice"
)

func errorOf[T any](_ T, err error) error { return err }

func TestBadInputIsNamed(t *testing.T) {
	ctx, plane := t.Context(), mustNew(t, identity(2), nil)
	disc := lattice.Ball{Center: over(1, 0, 0), RadiusSquared: big.NewRat(1, 1)}
	negative := lattice.Ball{Center: disc.Center, RadiusSquared: big.NewRat(-1, 1)}
	_, _, hermiteErr := lattice.Hermite(lattice.Matrix{vector(1), nil})
	for _, c := range []struct {
		err  error
		want string
	}{
		{errorOf(lattice.New(lattice.Matrix{vector(1, 0), vector(1)}, nil)), "basis[1] has length 1, want 2"},
		{errorOf(lattice.New(lattice.Matrix{{big.NewInt(1), nil}}, nil)), "basis[0][1] is nil"},
		{errorOf(lattice.New(matrix(2, 1, 2, 2, 4), nil)), "basis[1] is zero or a combination"},
		{errorOf(lattice.New(matrix(2, 0, 0), nil)), "basis[0] is zero"},
		{errorOf(lattice.New(identity(2), identity(3))), "form has length 3, want 2"},
		{errorOf(lattice.New(identity(2), matrix(1, 1, 1))), "form[0] has length 1, want 2"},
		{errorOf(lattice.New(identity(2), matrix(2, 2, 1, 0, 2))), "not symmetric at [1][0]"},
		{errorOf(lattice.New(identity(2), matrix(2, 1, 1, 1, 1))), "not positive definite"},
		{errorOf(lattice.New(matrix(2, 1, 0), matrix(2, 1, 0, 0, -1))), "not positive definite"},
		{errorOf(mustNew(t, nil, identity(2)).Shortest(ctx)), "rank 0"},
		{errorOf(plane.Closest(ctx, over(1, 1))), "target has length 1, want 2"},
		{errorOf(plane.IsClosest(ctx, nil, vector(0, 0))), "target has length 0"},
		{errorOf(plane.Coordinates(make([]*big.Rat, 2))), "point[0] is nil"},
		{plane.Enumerate(ctx, lattice.Ball{}, nil), "RadiusSquared is nil"},
		{plane.Enumerate(ctx, disc, nil), "visit is nil"},
		{errorOf(plane.Section(ctx, negative, nil, nil)), "negative"},
		{errorOf(plane.Section(ctx, disc, matrix(1, 1), vector(0))), "a[0] has length 1, want 2"},
		{errorOf(plane.IsSection(ctx, disc, nil, vector(0), nil)), "b has length 1, want 0"},
		{errorOf(lattice.Solve(nil, nil)), "a has no rows"},
		{errorOf(lattice.Solve(identity(2), vector(1))), "b has length 1, want 2"},
		{errorOf(lattice.IsSolution(nil, nil, nil)), "a has no rows"},
		{hermiteErr, "m[1] has length 0, want 1"},
	} {
		assert.ErrorContains(t, c.err, c.want)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	huge := lattice.Ball{Center: over(1, 0), RadiusSquared: big.NewRat(1e18, 1)}
	assert.ErrorIs(t, mustNew(t, identity(1), nil).Enumerate(ctx, huge, func(lattice.Vector) bool {
		cancel()
		return true
	}), context.Canceled)

	plane := mustNew(t, identity(2), nil)
	huge.Center = over(1, 0, 0)
	for _, err := range []error{
		errorOf(plane.LLL(ctx)),
		errorOf(plane.KZ(ctx)),
		errorOf(plane.IsKZReduced(ctx)),
		errorOf(plane.Shortest(ctx)),
		errorOf(plane.Closest(ctx, huge.Center)),
		errorOf(plane.Section(ctx, huge, nil, nil)),
	} {
		assert.ErrorIs(t, err, context.Canceled)
	}
}

func TestMembership(t *testing.T) {
	l := mustNew(t, matrix(3, 2, 0, 0, 1, 3, 0), nil)
	assert.True(t, l.Contains(vector(3, 3, 0)))
	assert.False(t, l.Contains(vector(2, 3, 0)), "a fractional weight")
	assert.False(t, l.Contains(vector(2, 0, 1)), "off the span")
	assert.False(t, l.Contains(vector(2, 0)))
	same(t, over(2, 1, 2), must(l.Coordinates(over(1, 2, 3, 9))))
	same(t, matrix(2, 4, 2, 2, 10), l.Gram())

	coarser := mustNew(t, matrix(3, 4, 0, 0, 1, 3, 0), nil)
	assert.False(t, l.Equal(coarser))
	assert.False(t, coarser.Equal(l))
	assert.False(t, l.Equal(nil))
}

func TestRankZero(t *testing.T) {
	l := mustNew(t, nil, identity(2))
	assert.Zero(t, must(l.KZ(t.Context())).Rank())
	same(t, vector(0, 0), must(l.Closest(t.Context(), over(2, 1, 7))))
	assert.Empty(t, collect(t, l, lattice.Ball{Center: over(1, 1, 1), RadiusSquared: big.NewRat(1, 1)}))
}

func TestNumbersAreNotShared(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 100)
	want := huge.String()
	l := mustNew(t, lattice.Matrix{{huge}}, nil)
	huge.SetInt64(1)
	l.Basis()[0][0].SetInt64(2)
	require.Equal(t, want, l.Basis()[0][0].String())
}
