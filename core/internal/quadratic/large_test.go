package quadratic

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/internal/exact"
)

func times(rows []exact.Vec, x exact.Vec) (products exact.Vec) {
	for _, row := range rows {
		products = append(products, row.Dot(x))
	}
	return products
}

// A small problem is moved far into a huge ball and sheared, so that brute force still knows its values.
func TestSmallProblemsInDisguise(t *testing.T) {
	tried := 0
	for seed := range 900 {
		s := seeded(seed)
		small, reach, q := s.small()
		if small.Ball || small.Basis != nil {
			continue
		}
		tried++
		n, digits := small.Dim, []int64{3, 9, 30, 60}[seed%4]
		u, shift := s.unimodular(n, 10*n), s.vector(n, -999, 999).Scale(tenTo(digits-3)).Add(s.vector(n, -999, 999))
		d := ball(n, tenTo(digits+12))
		for _, row := range small.Rows {
			a := make(exact.Vec, n).Combine(row.A, u)
			d.Rows = append(d.Rows, domain.Row{A: a, B: row.B.Add(a.Dot(shift))})
		}
		values := allValues(small, reach, inIntegers(q.at))
		r := solve(d, 3, inIntegers(func(x exact.Vec) exact.Int { return q.at(small.Point(times(u, x.Sub(shift)))) }))
		require.False(t, r.stopped, "seed %d", seed)
		require.Len(t, r.Top, min(3, len(values)), "seed %d", seed)
		for rank := range r.Top {
			require.Zero(t, r.value(rank).Cmp(values[rank]), "seed %d", seed)
		}
	}
	require.Greater(t, tried, 250)
}

// planted returns squares of any rank that vanish at a point.
func (s source) planted(rank int, at exact.Vec) (q squares) {
	n := len(at)
	for _, row := range s.unimodular(n, 3*n)[:rank] {
		q.rows = append(q.rows, row.Scale(exact.New(s.between(1, 30))))
	}
	q.sides = times(q.rows, at)
	return q
}

func TestFindsAPlantedMinimumInManyVariables(t *testing.T) {
	for _, n := range []int{12, 25, 40} {
		for form := range 3 {
			s := seeded(n)
			at := s.vector(n, -100_000, 100_000)
			r := solve(ball(n, tenTo(9)), 1, s.planted(n, at).forms()[form])
			require.Len(t, r.Top, 1, "n = %d, form %d: %s", n, form, r.Breach)
			assert.Equal(t, at, r.Top[0])
			assert.Empty(t, r.Warnings)
			assert.LessOrEqual(t, len(r.asked), 2*n*n+100)
		}
	}
}

func TestAValleyOfMinimaEnds(t *testing.T) {
	for seed := range 60 {
		s := seeded(seed)
		n := 2 + s.IntN(7)
		q := s.planted(1+s.IntN(n-1), s.vector(n, -30, 30))
		r := solve(ball(n, tenTo(s.between(2, 5))), 3, q.forms()[seed%3])
		require.Len(t, r.Top, 3, "seed %d: %s", seed, r.Breach)
		assert.LessOrEqual(t, r.value(0).Float, r.doubt()+1e-15, "seed %d", seed)
		assert.Less(t, r.doubt(), 1e-3, "seed %d", seed)
		assert.LessOrEqual(t, len(r.asked), 2*n*n+100, "seed %d", seed)
	}
}

func TestEveryCornerTies(t *testing.T) {
	var q squares
	for _, unit := range exact.Identity(40) {
		q.rows, q.sides = append(q.rows, unit.Scale(two)), append(q.sides, one)
	}
	for form, f := range q.forms() {
		r := solve(ball(40, tenTo(3)), 2, f)
		require.Len(t, r.Top, 2, "form %d", form)
		assert.Equal(t, exact.New(40), q.at(r.Top[1]))
	}
}

func TestALinearObjectiveOnAHugeBall(t *testing.T) {
	// The ball of radius 5k touches the plane 3x + 4y = 25k at an integer point.
	k := tenTo(50)
	r := solve(ball(3, k.Mul(exact.New(5))), 1, inIntegers(exact.Of(-3, -4, 0).Dot))
	require.Len(t, r.Top, 1)
	assert.True(t, exact.Of(3, 4, 0).Scale(k).Equal(r.Top[0]))
}

func TestSamplesASafeDomainAtSafeIntegers(t *testing.T) {
	const most = 1<<53 - 1
	for _, ends := range [][2]int64{{-most, most}, {0, most}, {most - 1, most}, {-most, 5 - most}} {
		for _, equality := range []bool{false, true} {
			d := box(3, ends[0], ends[1])
			if equality {
				between(d, exact.Of(1, -1, 0), 0, 0)
			}
			r := solve(d, 1, inIntegers(exact.Of(-1, -2, 3).Dot))
			require.Equal(t, []exact.Vec{exact.Of(ends[1], ends[1], ends[0])}, r.Top)
			for _, x := range r.asked {
				require.True(t, allSafe(x), "asked %v within %v", x, ends)
			}
		}
	}
}

func TestAHardProblemHasAGoodPointWhenItIsStopped(t *testing.T) {
	// Market split (Cornuéjols and Dawande): meet five random sums with forty bits.
	s := seeded(1)
	var q squares
	for range 5 {
		row := s.vector(40, 0, 99)
		q.rows, q.sides = append(q.rows, row), append(q.sides, row.Dot(s.vector(40, 1, 1)).Floor(two))
	}
	d := box(40, 0, 1)
	r := solveWithin(30_000, d, 1, inIntegers(q.at))
	require.True(t, r.stopped)
	assert.True(t, d.Contains(r.suggested))
	assert.Less(t, q.at(r.suggested).Float(), 500.0) // A random point has about 150,000.
}
