package store

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

func TestPointsOfEverySizeComeBack(t *testing.T) {
	// Enough to fill several pages and chunks, with entries on both sides of every power of two.
	const count = 3 * chunkLen
	point := func(i int) exact.Vec {
		power := exact.FromBig(new(big.Int).Lsh(big.NewInt(1), uint(i/3%130))).Add(exact.New(int64(i%3 - 1)))
		return exact.Vec{power, exact.New(int64(i)), power.Neg()}
	}
	points := NewPoints(3)
	for i := range count {
		require.Equal(t, judge.None, points.Find(point(i)))
		require.EqualValues(t, i, points.Add(point(i)))
	}
	for i := range count {
		require.EqualValues(t, i, points.Add(point(i)))
		require.True(t, point(i).Equal(points.At(judge.ID(i))), "point %d", i)
	}
}
