package core_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

func valley(x []int64) float64 {
	u, v := float64(x[0]), float64(x[1])
	return (u-3.2)*(u-3.2) + 40*(v-0.5*u)*(v-0.5*u)
}

var (
	plane        = ball(2, "1e6")
	valleyOracle = function(valley).oracle(atMost)
	valleyFloor  = core.NewPoint(4, 2)
)

// requireBestOf checks that no point in the facts is better than the given one.
func requireBestOf(t *testing.T, f function, best core.Point, facts []core.Fact) {
	t.Helper()
	for _, fact := range facts {
		if strength(facts, core.Yes, fact.X, best) == 2 || strength(facts, core.Yes, fact.Y, best) == 2 {
			t.Fatalf("%v, of value %v, is known to be beaten", best, f(best.Int64s()))
		}
	}
}

func TestAskAndTellIsMinimize(t *testing.T) {
	var direct, told []core.Fact
	want := minimize(t, plane, logged(valleyOracle, &direct), core.Options{})
	assert.Equal(t, valleyFloor, want.Point)
	assert.Len(t, direct, want.Comparisons)

	s := begin(t, plane, core.Options{})
	require.Error(t, s.Tell(core.Yes), "nothing has been asked")
	require.True(t, ask(s))
	x, y := s.Question()
	require.ErrorContains(t, s.Tell(0), x.String()+" and "+y.String())
	require.Error(t, s.TellValue(core.Float(1)))
	_, err := s.Result()
	require.Error(t, err)
	require.Equal(t, core.Compare, s.Next())

	assert.Equal(t, want, finish(t, s, logged(valleyOracle, &told)))
	assert.Equal(t, direct, told)
	assert.Error(t, s.Tell(core.Yes))
	assert.Equal(t, core.Done, s.Next())
}

func TestUndo(t *testing.T) {
	want := minimize(t, plane, valleyOracle, core.Options{Certificate: true})
	events := 0
	s := begin(t, plane, core.Options{Certificate: true, OnEvent: func(core.Event) { events++ }})
	assert.False(t, s.Undo())
	for ask(s) {
		x, y := s.Question()
		progress, record := s.Progress(), s.Answers(0, s.AnswerCount())
		wrong, _ := valleyOracle(y, x)
		require.NoError(t, s.Tell(wrong))
		heard := events
		require.True(t, s.Undo())
		require.True(t, ask(s))
		againX, againY := s.Question()
		require.Equal(t, [2]core.Point{x, y}, [2]core.Point{againX, againY})
		require.Equal(t, progress, s.Progress())
		require.Equal(t, record, s.Answers(0, s.AnswerCount()))
		require.Equal(t, heard, events, "the replay is silent")
		answer(t, s, valleyOracle, 1)
	}
	assert.Equal(t, want, finish(t, s, valleyOracle))

	require.True(t, s.Undo(), "even after the end")
	assert.Equal(t, want.Comparisons-1, s.AnswerCount())
	assert.Equal(t, want, finish(t, s, valleyOracle))
}

func TestBudgetStopsWithTheBestSoFar(t *testing.T) {
	total := minimize(t, plane, valleyOracle, core.Options{}).Comparisons
	for _, budget := range []int{0, 1, 10, total - 1} {
		var facts []core.Fact
		result := minimize(t, plane, logged(valleyOracle, &facts), core.Options{MaxComparisons: &budget, Certificate: true})
		assert.Equal(t, core.Stopped, result.Status)
		assert.Equal(t, core.Budget, result.Reason)
		assert.Len(t, facts, budget)
		assert.Equal(t, budget, result.Comparisons)
		assert.Nil(t, result.Certificate)
		require.NotZero(t, result.Point)
		requireBestOf(t, valley, result.Point, facts)
	}
	assert.Equal(t, core.Optimal, minimize(t, plane, valleyOracle, core.Options{MaxComparisons: &total}).Status)
}

func TestLimitAdmitsLargeProblems(t *testing.T) {
	for _, method := range []core.Method{core.Adaptive, core.Paper} {
		problem := ball(32, "1000")
		if method == core.Paper {
			problem = ball(4, "1e6")
		}
		result := minimize(t, problem, bowl(1, 2, 3).oracle(atMost), core.Options{Method: method, MaxComparisons: new(50)})
		assert.Equal(t, core.Budget, result.Reason)
		assert.Equal(t, problem.N, result.Point.Len())
	}
}

func TestContextStopsTheSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	calls := 0
	result, err := core.Minimize(ctx, plane, func(x, y core.Point) (core.Answer, error) {
		if calls++; calls == 20 {
			cancel()
		}
		return valleyOracle(x, y)
	}, core.Options{})
	require.NoError(t, err)
	assert.Equal(t, core.Aborted, result.Reason)
	assert.Equal(t, 20, result.Comparisons)
	assert.NotZero(t, result.Point)

	past, cancel := context.WithDeadline(context.Background(), time.Time{}.Add(1))
	defer cancel()
	result, err = core.Minimize(past, ball(20, "9"), valleyOracle, core.Options{})
	require.NoError(t, err, "a deadline is a limit, and admits n = 20")
	assert.Equal(t, core.Timeout, result.Reason)
	assert.Zero(t, result.Comparisons)
}

func TestLongWorkIsBrokenByPauses(t *testing.T) {
	s := begin(t, knapsack("89643481"), core.Options{})
	require.Equal(t, core.Pause, s.Next())
	s.Stop(core.Timeout)
	result, err := s.Result()
	require.NoError(t, err)
	assert.Equal(t, core.Result{Status: core.Stopped, Reason: core.Timeout}, result)
}

func TestOracleErrorComesBackAsItIs(t *testing.T) {
	broken, calls := errors.New("the rig is on fire"), 0
	result, err := core.Minimize(context.Background(), plane, func(x, y core.Point) (core.Answer, error) {
		if calls++; calls > 5 {
			return 0, broken
		}
		return valleyOracle(x, y)
	}, core.Options{})
	assert.Same(t, broken, err)
	assert.Equal(t, 5, result.Comparisons)
	assert.NotZero(t, result.Point)
}

func TestPanicsReachTheCallerAndLeaveNoGoroutine(t *testing.T) {
	before := runtime.NumGoroutine()
	assert.PanicsWithValue(t, "oracle", func() {
		minimize(t, plane, func(_, _ core.Point) (core.Answer, error) { panic("oracle") }, core.Options{})
	})
	assert.PanicsWithValue(t, "callback", func() {
		minimize(t, plane, valleyOracle, core.Options{OnProgress: func(core.Progress) { panic("callback") }})
	})
	for range 50 {
		s := begin(t, plane, core.Options{})
		answer(t, s, valleyOracle, 3)
		s.Undo()
		ask(s)
		s.Close()
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestSearchesAreIndependent(t *testing.T) {
	var group sync.WaitGroup
	for i := range int64(4) {
		group.Go(func() {
			// The oracle runs a search of its own for each point.
			result, err := core.Minimize(context.Background(), ball(1, "100"), function(func(x []int64) float64 {
				inner, err := core.MinimizeValue(context.Background(), ball(1, "200"), bowl(float64(x[0])).objective(), core.Options{})
				assert.NoError(t, err)
				return bowl(float64(i))(inner.Point.Int64s())
			}).oracle(less), core.Options{})
			assert.NoError(t, err)
			assert.Equal(t, core.NewPoint(i), result.Point)
		})
	}
	group.Wait()
}

func TestStart(t *testing.T) {
	problem := within(core.Problem{N: 2, Radius: rat("1e9"), Lattice: []core.Point{core.NewPoint(2, 0), core.NewPoint(0, 3)}},
		constraint(core.AtLeast, "0", "1", "0"))
	oracle, want := bowl(123456.2, -9000.3).oracle(atMost), core.NewPoint(123456, -9000)
	cold := minimize(t, problem, oracle, core.Options{})
	for name, start := range map[string]core.Point{
		"at the minimum":  want,
		"off the lattice": core.NewPoint(123456, -9001),
		"bad":             core.NewPoint(9e8, 0),
		"infeasible":      core.NewPoint(-50, 0),
		"far outside":     core.NewBigPoint(power(3000), power(3000)),
	} {
		result := minimize(t, problem, oracle, core.Options{Start: start, Certificate: true})
		assert.Equal(t, want, result.Point, name)
		requireProof(t, result, oracle)
		if name == "at the minimum" || name == "off the lattice" {
			assert.Less(t, result.Comparisons, cold.Comparisons/2, name)
			assert.Zero(t, result.FirstHit, name)
		}
	}
}

func TestProgressAndEvents(t *testing.T) {
	for _, method := range []core.Method{core.Adaptive, core.Paper} {
		var facts, heard []core.Fact
		var reports []core.Progress
		var bests, reported []core.Point
		cones := 0
		result := minimize(t, ball(2, "30"), logged(valleyOracle, &facts), core.Options{
			Method:     method,
			OnProgress: func(p core.Progress) { reports, reported = append(reports, p), append(reported, p.Best) },
			OnEvent: func(e core.Event) {
				switch e.Kind {
				case core.AnswerEvent:
					heard = append(heard, core.Fact{X: e.X, Y: e.Y, Answer: e.Answer})
				case core.BestEvent:
					bests = append(bests, e.X)
				case core.ConeEvent:
					cones++
					for _, x := range e.From {
						assert.LessOrEqual(t, valley(x.Int64s()), valley(e.X.Int64s()))
					}
				}
			},
		})
		assert.Equal(t, facts, heard)
		assert.True(t, cones > 0 || method == core.Paper)
		assert.Equal(t, result.Point, bests[len(bests)-1])
		assert.Equal(t, bests, slices.DeleteFunc(slices.Compact(reported), func(x core.Point) bool { return x == core.Point{} }))
		for i, p := range reports[1:] {
			before := reports[i]
			assert.LessOrEqual(t, p.Comparisons-before.Comparisons, 1+p.Comparisons/128)
			if before.Best != p.Best && before.Best != (core.Point{}) {
				assert.LessOrEqual(t, valley(p.Best.Int64s()), valley(before.Best.Int64s()))
			}
		}
		hit := slices.IndexFunc(reports, func(p core.Progress) bool { return p.Best == result.Point })
		assert.Equal(t, reports[hit].Comparisons, result.FirstHit)
	}
}
