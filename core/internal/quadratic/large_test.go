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

// wild returns a problem of mixed scales, with thin slabs and equalities, and a point of its domain.
func (s source) wild() (d *domain.Domain, q squares, inside exact.Vec) {
	n, digits := 2+s.IntN(6), []int64{2, 4, 7, 12, 30}[s.IntN(5)]
	scaled := func(n int, most int64) exact.Vec { // entries of up to most + 1 digits
		v := s.vector(n, -9, 9)
		for range s.between(0, most) {
			v = s.vector(n, -9, 9).Step(exact.New(10), v)
		}
		return v
	}
	d, inside = ball(n, tenTo(digits)), scaled(n, digits-2)
	d.Ball = s.IntN(2) == 0
	for _, unit := range exact.Identity(n) {
		d.Rows = append(d.Rows, domain.Row{A: unit.Neg(), B: tenTo(digits)}, domain.Row{A: unit, B: tenTo(digits)})
	}
	for range s.IntN(2 * n) {
		a := scaled(n, 6)
		slack := func() exact.Int { return scaled(1, digits)[0].Abs().Mul(exact.New(min(s.between(0, 3), 1))) }
		if d.Rows = append(d.Rows, domain.Row{A: a, B: a.Dot(inside).Add(slack())}.Tight()); s.IntN(4) == 0 {
			d.Rows = append(d.Rows, domain.Row{A: a.Neg(), B: slack().Sub(a.Dot(inside))}.Tight())
		}
	}
	for range s.IntN(n + 2) {
		row := scaled(n, 4)
		q.rows, q.sides = append(q.rows, row), append(q.sides, row.Dot(inside).Add(scaled(1, digits)[0]))
	}
	if s.IntN(2) == 0 {
		q.cost = scaled(n, 8)
	}
	return d, q, inside
}

// Exact and rounded values take different roads, so each checks the other.
func TestExactAndRoundedValuesAgreeAtAnyScale(t *testing.T) {
	for seed := range 150 {
		s := seeded(seed)
		d, q, inside := s.wild()
		top := []int{1, 1, 4}[seed%3]
		whole, rounded := solve(d, top, inIntegers(q.at)), solve(d, top, q.rounded())
		require.NotEmpty(t, whole.Top, "seed %d", seed)
		require.Len(t, rounded.Top, len(whole.Top), "seed %d: %s", seed, rounded.Breach)
		require.LessOrEqual(t, q.at(whole.Top[0]).Cmp(q.at(inside)), 0, "seed %d", seed)
		require.LessOrEqual(t, len(rounded.asked), 2*d.Dim*d.Dim+100, "seed %d", seed)
		for rank, best := range whole.Top {
			require.LessOrEqual(t, q.at(best).Cmp(q.at(rounded.Top[rank])), 0, "seed %d", seed)
		}
		require.LessOrEqual(t, rounded.value(0).Float, rounded.f(whole.Top[0]).Float+rounded.doubt(), "seed %d", seed)
	}
}
