package core_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

// slipping returns an oracle whose answers are reversed with the chance p.
func slipping(f function, answer style, p float64, seed int) core.Oracle {
	random, truth := rand.New(rand.NewPCG(uint64(seed), 9)), f.oracle(answer)
	reversed := map[core.Answer]core.Answer{
		core.Yes: core.No, core.No: core.Yes, core.Better: core.Worse, core.Worse: core.Better, core.Tie: core.Tie,
	}
	return func(x, y core.Point) (core.Answer, error) {
		a, err := truth(x, y)
		if random.Float64() < p {
			a = reversed[a]
		}
		return a, err
	}
}

func TestSlipsStillGiveTheMinimum(t *testing.T) {
	floor := function(func(x []int64) float64 { return max(math.Abs(float64(x[0]-40))-3, math.Abs(float64(x[1]))-3, 0) })
	for name, style := range styles {
		for seed := range 12 {
			f, want := kinked(rand.New(rand.NewPCG(uint64(seed), 4)), 2)
			if seed%3 == 0 {
				f, want = floor, core.NewPoint(40, 0)
			}
			var facts []core.Fact
			result := minimize(t, ball(2, "1000"), logged(slipping(f, style, 0.1, seed), &facts),
				core.Options{ErrorRate: new(0.1), Confidence: 0.9999})
			require.Equal(t, core.Confirmed, result.Status, "%s, seed %d: %v", name, seed, result.Warnings)
			assert.Equal(t, f(want.Int64s()), f(result.Point.Int64s()), "%s, seed %d", name, seed)
			assert.Len(t, facts, result.Comparisons)
		}
	}
}

// Two points are the hardest case: nothing but the test stands between a slip and a wrong result.
func TestWrongResultsAreAsRareAsStated(t *testing.T) {
	const runs = 3000
	pair := core.Problem{N: 1, Bounds: []core.Bound{bound("0", "1")}}
	wrong := func(rate float64, options core.Options) (count int) {
		for seed := range runs {
			if minimize(t, pair, slipping(bowl(1), atMost, rate, seed), options).Point != core.NewPoint(1) {
				count++
			}
		}
		return count
	}
	assert.LessOrEqual(t, wrong(0.3, core.Options{ErrorRate: new(0.3), Confidence: 0.99}), runs/100)
	assert.Greater(t, wrong(0.3, core.Options{ErrorRate: new(0.01)}), runs/20, "a rate that is stated too low must show")
}

func TestAJudgeThatErrsTooOftenEndsTheRun(t *testing.T) {
	flip := false
	for name, oracle := range map[string]core.Oracle{
		"a coin":      slipping(valley, atMost, 0.5, 1),
		"alternating": func(_, _ core.Point) (core.Answer, error) { flip = !flip; return core.Bool(flip), nil },
	} {
		for _, rate := range []float64{0, 0.05, 0.2} {
			result := minimize(t, plane, oracle, core.Options{ErrorRate: &rate})
			if rate == 0 && result.Status == core.Confirmed {
				continue // so few are asked twice that luck can hide it
			}
			assert.Equal(t, []any{core.Stopped, core.Unreliable}, []any{result.Status, result.Reason}, "%s at %v", name, rate)
			assert.Contains(t, result.Warnings[0], "errorRate")
			assert.NotZero(t, result.Point)
			assert.Less(t, result.Comparisons, 5000)
		}
	}
}

func TestAnOrderThatIsNotConvicIsToldFromSlips(t *testing.T) {
	steps := function(func(x []int64) float64 { return math.Floor(math.Sqrt(bowl(70, -30)(x)) / 40) })
	told := 0
	for seed := range 10 {
		result := minimize(t, ball(2, "1000"), slipping(steps, core.Sign, 0.1, seed), core.Options{ErrorRate: new(0.1)})
		if result.Witness != nil {
			assert.Equal(t, core.Unreliable, result.Reason)
			assert.Contains(t, result.Warnings[0], "not convic")
			for _, fact := range result.Witness.Answers {
				truth, _ := steps.oracle(core.Sign)(fact.X, fact.Y)
				assert.Equal(t, truth, fact.Answer)
			}
			told++
		}
	}
	assert.Positive(t, told)
}

func TestARunWithSlipsResumesAndUndoes(t *testing.T) {
	options := core.Options{ErrorRate: new(0.15)}
	var facts []core.Fact
	want := minimize(t, plane, logged(slipping(valley, atMost, 0.15, 3), &facts), options)
	next := 0
	replay := func(x, y core.Point) (core.Answer, error) {
		require.Equal(t, [2]core.Point{facts[next].X, facts[next].Y}, [2]core.Point{x, y}, "question %d", next)
		next++
		return facts[next-1].Answer, nil
	}
	for len(facts)-next > 70 {
		s := begin(t, plane, options)
		answer(t, s, replay, 61)
		require.True(t, s.Undo())
		next--
		// Records that overlap count each answer once.
		options.Answers = [][]byte{s.Answers(0, next-20), s.Answers(next-40, next), record(s)}
	}
	s := begin(t, plane, options)
	require.Equal(t, next, s.AnswerCount())
	assert.Equal(t, want.Point, finish(t, s, replay).Point)
	assert.Equal(t, len(facts), next)
}

func TestSlipsWithConcurrencyAndRunnersUp(t *testing.T) {
	f := bowl(3.3, -7.1)
	p := newPanel(t, 1, ball(2, "100"), f, slipping(f, atMost, 0.1, 5),
		core.Options{ErrorRate: new(0.1), Confidence: 0.9999, Concurrency: 4, Top: 3})
	result := p.finish()
	assert.Equal(t, core.Confirmed, result.Status)
	assert.Equal(t, []core.Ranked{{Point: core.NewPoint(3, -7)}, {Point: core.NewPoint(4, -7)}, {Point: core.NewPoint(3, -8)}}, result.Top)
	assert.Equal(t, 4, p.most)
}
