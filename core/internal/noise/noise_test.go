package noise

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/value"
	"convic/internal/exact"
)

func sliders(n int, byValues bool) Config {
	return Config{Domain: box(n, exact.New(50)), ByValues: byValues, Confidence: 0.9, Inside: make(exact.Vec, n)}
}

// converse answers count questions as a simulated judge who likes 20 for every setting.
func converse(e *Estimator, count int) (entries []record.Entry) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := func(x exact.Vec) float64 {
		d := x.Sub(slices.Repeat(exact.Of(20), len(x)))
		return math.Sqrt(d.Dot(d).Float()) + 2*random.NormFloat64()
	}
	for range count {
		entry := record.Entry{Answer: order.Worse}
		if entry.X, entry.Y = e.Question(nil); entry.Y == nil {
			entry.Value.Parts = []value.Number{{Float: seen(entry.X)}}
		} else if seen(entry.X) < seen(entry.Y) {
			entry.Answer = order.Better
		}
		e.Observe(entry)
		entries = append(entries, entry)
	}
	return entries
}

func requireAsks(t *testing.T, e *Estimator, want record.Entry) {
	t.Helper()
	x, y := e.Question(nil)
	require.Equal(t, []exact.Vec{want.X, want.Y}, []exact.Vec{x, y})
}

func TestTheStateFollowsFromTheObservations(t *testing.T) {
	for _, byValues := range []bool{false, true} {
		e := New(sliders(1, byValues))
		entries := converse(e, 111)
		resumed := New(sliders(1, byValues))
		resumed.Seed(entries[:110])
		requireAsks(t, resumed, entries[110])
		// The state after 33 has been dropped, and is worked out again.
		require.False(t, slices.ContainsFunc(e.past, func(s *state) bool { return s.count == 33 }))
		for _, count := range []int{110, 109, 33, 0} {
			e.Rewind(count, nil)
			requireAsks(t, e, entries[count])
		}
	}
}

func TestAPanicInTickChangesNothing(t *testing.T) {
	e := New(sliders(2, false))
	entries := converse(e, 6)
	e.Rewind(4, nil)
	before := e.Estimate()
	for _, ticks := range []int{0, 200, 300} {
		e.Rewind(4, func() {
			if ticks--; ticks < 0 {
				panic("stop")
			}
		})
		require.Panics(t, func() { e.Observe(entries[4]) })
		after := e.Estimate()
		require.Equal(t, []exact.Vec{before.Point, before.Lo, before.Hi}, []exact.Vec{after.Point, after.Lo, after.Hi})
	}
	e.Rewind(4, nil)
	e.Observe(entries[4])
	requireAsks(t, e, entries[5])
}

func TestPendingQuestionsAreNotRepeated(t *testing.T) {
	for _, byValues := range []bool{false, true} {
		e := New(sliders(2, byValues))
		converse(e, 10)
		var pending []record.Entry
		for range 20 {
			var next record.Entry
			next.X, next.Y = e.Question(pending)
			require.NotContains(t, pending, next)
			pending = append(pending, next)
		}
	}
}

func TestTheRangeGrowsWithTheConfidence(t *testing.T) {
	e, last := New(sliders(1, false)), -1.0
	converse(e, 8)
	for _, confidence := range []float64{1e-9, 0.5, 0.9, 0.999} {
		e.config.Confidence = confidence
		estimate := e.Estimate()
		lo, at, hi := estimate.Lo[0].Float(), estimate.Point[0].Float(), estimate.Hi[0].Float()
		assert.True(t, -50 <= lo && lo <= at && at <= hi && hi <= 50, estimate)
		assert.Greater(t, hi-lo, last)
		last = hi - lo
	}
}

func TestProjectionIsOntoTheNearestPoint(t *testing.T) {
	d := box(3, exact.New(50))
	d.Ball, d.RadiusSquared = true, exact.New(60*60)
	d.Rows = append(d.Rows, domain.Row{A: exact.Of(1, 2, 1), B: exact.New(70)})
	b := newChart(d, make(exact.Vec, 3), func() {}).body(make(exact.Vec, 3))
	random, u, other := rand.New(rand.NewPCG(1, 1)), make([]float64, 3), slices.Clone(b.middle)
	for range 200 {
		z := []float64{2.4*random.Float64() - 1.2, 2.4*random.Float64() - 1.2, 2.4*random.Float64() - 1.2}
		b.project(u, z)
		for i := range b.walls {
			require.Less(t, b.walls[i].excess(u, make([]float64, 3)), 1e-3)
		}
		for range 50 {
			b.wander(other, random)
			require.Less(t, squaredDistance(u, z), squaredDistance(other, z)+1e-3)
		}
	}
}

func TestAFenceSeparatesOnlyWhatLiesOutsideTheHull(t *testing.T) {
	square := [][]float64{{0, 0}, {0, 1}, {1, 0}, {1, 1}}
	w, found := separate([]float64{2, 0.3}, square)
	require.True(t, found)
	assert.InDeltaSlice(t, []float64{1, 0, 1 + fenceAt}, append(w.normal, w.bound), 0.1)
	_, found = separate([]float64{0.6, 0.3}, square)
	assert.False(t, found)
}
