package quadratic

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// small returns a random domain whose coordinates are within reach, and a form of any rank.
func (s source) small() (d *domain.Domain, reach int64, q squares) {
	n := 1 + s.IntN(5)
	reach = []int64{60, 14, 6, 3, 2}[n-1]
	d = &domain.Domain{Dim: n, Center: s.vector(n, -9, 9), Ball: s.IntN(2) == 0, RadiusSquared: exact.New(s.between(0, reach*reach))}
	if s.IntN(4) == 0 { // Each coordinate of the lattice is at most one of the user's.
		d.Dim, d.Basis = s.IntN(n+1), []exact.Vec{}
		for i := range d.Dim {
			b := append(make(exact.Vec, d.Dim), s.vector(n-d.Dim, -1, 1)...)
			b[i] = exact.New(s.between(1, 2))
			d.Basis = append(d.Basis, b)
		}
	}
	center := func(a exact.Vec) int64 { return int64(a.Dot(d.Center).Float()) }
	for i := 0; i < n && !d.Ball; i++ {
		unit := exact.Unit(n, i)
		between(d, unit, center(unit)-s.between(0, reach), center(unit)+s.between(0, reach))
	}
	for s.IntN(5) < 3 {
		a := s.vector(n, -6, 6)
		if b := center(a) + s.between(-reach, 3*reach); s.IntN(4) == 0 {
			between(d, a, b-3*s.between(0, 1), b)
		} else {
			atMost(d, a, b)
		}
	}
	size := []int64{1, 3, 50}[s.IntN(3)]
	for range s.IntN(n + 2) {
		row := s.vector(n, -size, size)
		q.rows, q.sides = append(q.rows, row), append(q.sides, exact.New(center(row)+s.between(-size*reach, size*reach)))
	}
	if s.IntN(3) > 0 {
		q.cost = s.vector(n, -size*size, size*size)
	}
	return d, reach, q
}

// allValues returns the values on a domain, in order.
func allValues(d *domain.Domain, reach int64, f objective) (values []value.Number) {
	var visit func(t exact.Vec)
	visit = func(t exact.Vec) {
		if len(t) == d.Dim {
			if d.Contains(t) {
				values = append(values, f(d.Point(t)))
			}
			return
		}
		for v := -reach; v <= reach; v++ {
			visit(append(t, exact.New(v)))
		}
	}
	visit(make(exact.Vec, 0, d.Dim))
	slices.SortFunc(values, value.Number.Cmp)
	return values
}

func checkAgainstBruteForce(t *testing.T, seeds int) {
	empty, short, warned := 0, 0, 0
	for seed := range seeds {
		s := seeded(seed)
		d, reach, q := s.small()
		f, top, n := q.forms()[seed%3], []int{1, 1, 2, 7}[s.IntN(4)], len(d.Center)
		values, r := allValues(d, reach, f), solve(d, top, f)
		require.False(t, r.stopped, "seed %d", seed)
		require.Empty(t, r.Breach, "seed %d", seed)
		require.LessOrEqual(t, len(r.asked), 2*n*n+100, "seed %d", seed)
		require.Len(t, r.Top, min(top, len(values)), "seed %d", seed)
		for rank, point := range r.Top {
			require.True(t, d.Contains(point), "seed %d", seed)
			require.Equal(t, rank, slices.IndexFunc(r.Top, point.Equal), "seed %d", seed)
			require.InDelta(t, values[rank].Float, r.value(rank).Float, r.doubt(), "seed %d", seed)
		}
		require.Less(t, r.doubt(), 1e-6, "seed %d", seed)
		if len(values) == 0 {
			empty++
		} else if len(values) < top {
			short++
		}
		warned += len(r.Warnings)
	}
	require.Greater(t, min(empty, short, warned), seeds/2000, "the problems miss a kind")
}

func TestAgainstBruteForce(t *testing.T) { checkAgainstBruteForce(t, 3000) }

// Floats only steer, so spoiling the factors and bases that they compute must cost only time.
func TestSpoiltFloatsDiscardNothing(t *testing.T) {
	s := seeded(0)
	defer func() { numeric.Disturb = nil }()
	numeric.Disturb = func(result []float64) {
		if s.IntN(8) == 0 {
			result[s.IntN(len(result))] *= []float64{1 + 1e-9, 1.001, 0.5, -1, 0, 1e200, math.Inf(1), math.NaN()}[s.IntN(8)]
		}
	}
	checkAgainstBruteForce(t, 1500)
}
