package core_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

// A panel holds the questions that a search has handed out, and answers them in a random order.
type panel struct {
	*core.Search
	t      *testing.T
	random *rand.Rand
	// judge is an oracle, or nil when f gives values.
	judge core.Oracle
	f     function
	held  []heldQuestion
	facts []core.Fact
	most  int
}

type heldQuestion struct {
	ticket core.Ticket
	x, y   core.Point
}

func newPanel(t *testing.T, seed int, problem core.Problem, f function, judge core.Oracle, options core.Options) *panel {
	start := core.NewSearch
	if judge == nil {
		start = core.NewValueSearch
	}
	s, err := start(problem, options)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return &panel{Search: s, t: t, random: rand.New(rand.NewPCG(uint64(seed), 5)), judge: judge, f: f}
}

// fill takes every question that there is, and reports whether the search goes on.
func (p *panel) fill() bool {
	for {
		switch p.Next() {
		case core.Done:
			return false
		case core.Wait:
			require.NotEmpty(p.t, p.held, "the search waits for nothing")
			return true
		case core.Pause:
			if len(p.held) > 0 && p.random.IntN(4) == 0 {
				p.reply()
			}
		default:
			x, y := p.Question()
			p.held = append(p.held, heldQuestion{p.Take(), x, y})
			p.most = max(p.most, len(p.held))
		}
	}
}

func (p *panel) pick() heldQuestion {
	i := p.random.IntN(len(p.held))
	q := p.held[i]
	p.held = slices.Delete(p.held, i, i+1)
	return q
}

func (p *panel) reply() {
	q := p.pick()
	fact := core.Fact{X: q.x, Y: q.y}
	if p.judge == nil {
		require.NoError(p.t, p.ReplyValue(q.ticket, core.Float(p.f(q.x.Int64s()))))
	} else {
		fact.Answer, _ = p.judge(q.x, q.y)
		require.NoError(p.t, p.Reply(q.ticket, fact.Answer))
	}
	p.facts = append(p.facts, fact)
}

// finish answers to the end, at times several at once, and at times gives a question back.
func (p *panel) finish() core.Result {
	for p.fill() {
		if p.random.IntN(8) == 0 {
			require.NoError(p.t, p.GiveBack(p.pick().ticket))
		}
		for range min(1+p.random.IntN(3), len(p.held)) {
			p.reply()
		}
	}
	result, err := p.Result()
	require.NoError(p.t, err)
	return result
}

func requireNoRepeat(t *testing.T, facts []core.Fact) {
	t.Helper()
	seen := map[[2]core.Point]bool{}
	for _, f := range facts {
		require.False(t, seen[[2]core.Point{f.X, f.Y}], "%v and %v were asked about twice", f.X, f.Y)
		seen[[2]core.Point{f.X, f.Y}] = true
	}
}

// kinked returns a convex function whose one minimum is at the given point.
func kinked(random *rand.Rand, n int) (function, core.Point) {
	center, slopes := make([]int64, n), make([]float64, n)
	for i := range center {
		center[i], slopes[i] = random.Int64N(801)-400, float64(random.IntN(7)-3)
	}
	return func(x []int64) (sum float64) {
		previous := 0.0
		for i, c := range center {
			away := float64(x[i] - c)
			sum, previous = sum+float64(i+2)*math.Abs(away+slopes[i]*previous), away
		}
		return sum
	}, core.NewPoint(center...)
}

func TestAnswersInAnyOrderGiveTheMinimumAndItsProof(t *testing.T) {
	most := 0
	for seed := range 48 {
		n, k := 1+seed%4, []int{2, 5, 16}[seed%3]
		f, want := kinked(rand.New(rand.NewPCG(uint64(seed), 1)), n)
		judge := []core.Oracle{nil, f.oracle(atMost), f.oracle(less), f.oracle(core.Sign)}[seed/4%4]
		p := newPanel(t, seed, ball(n, "1000"), f, judge, core.Options{Concurrency: k, Certificate: true})
		result := p.finish()
		require.Equal(t, []any{core.Optimal, want}, []any{result.Status, result.Point}, "seed %d", seed)
		requireProof(t, result, f.oracle(core.Sign))
		requireNoRepeat(t, p.facts)
		assert.Len(t, p.facts, result.Comparisons)
		assert.LessOrEqual(t, p.most, k)
		most = max(most, p.most)
	}
	assert.Equal(t, 16, most)
}

func TestWitnessesHoldForAnswersInAnyOrder(t *testing.T) {
	found := 0
	for seed := range 40 {
		random := rand.New(rand.NewPCG(uint64(seed), 2))
		truth := bowl(3, -2, 5).oracle(core.Sign)
		liar := func(x, y core.Point) (core.Answer, error) {
			if random.IntN(8) == 0 {
				x, y = y, x
			}
			return truth(x, y)
		}
		p := newPanel(t, seed, ball(3, "1000"), nil, liar, core.Options{Concurrency: 6, Thorough: true})
		if result := p.finish(); result.Witness != nil {
			requireWitness(t, result, p.facts)
			found++
		}
	}
	assert.Greater(t, found, 10)
}

func TestResumingRepeatsNothingWhateverTheConcurrency(t *testing.T) {
	f, want := kinked(rand.New(rand.NewPCG(7, 7)), 3)
	for _, judge := range []core.Oracle{nil, f.oracle(atMost)} {
		var facts []core.Fact
		var records [][]byte
		for i, k := range []int{8, 1, 3, 8} {
			options := core.Options{Concurrency: k, Answers: records}
			if i < 3 {
				options.MaxComparisons = new(15)
			}
			p := newPanel(t, i, ball(3, "1000"), f, judge, options)
			result := p.finish()
			if facts, records = append(facts, p.facts...), [][]byte{p.Answers(0, p.AnswerCount())}; i < 3 {
				assert.Equal(t, []any{core.Budget, 15}, []any{result.Reason, result.Comparisons})
			} else {
				assert.Equal(t, want, result.Point)
			}
		}
		requireNoRepeat(t, facts)
	}
}

func TestTicketsOutliveAnUndo(t *testing.T) {
	f, want := kinked(rand.New(rand.NewPCG(3, 3)), 3)
	for seed, options := range []core.Options{{}, {ErrorRate: new(0.05)}} {
		options.Concurrency = 4
		p := newPanel(t, seed, ball(3, "1000"), f, f.oracle(atMost), options)
		undone := 0
		for i := 0; i < 200 && p.fill(); i++ {
			if p.reply(); i%10 == 9 {
				require.True(t, p.Undo())
				undone++
			}
		}
		result := p.finish()
		assert.Equal(t, want, result.Point)
		assert.Equal(t, len(p.facts)-undone, p.AnswerCount(), "every answer is kept")
	}
}

func TestAnswersThatArrivedBeforeAStopAreKept(t *testing.T) {
	p := newPanel(t, 1, plane, valley, nil, core.Options{Concurrency: 4})
	for p.fill() && len(p.held) < 3 {
		p.reply()
	}
	p.reply()
	p.reply()
	p.Stop(core.Timeout)
	assert.Equal(t, len(p.facts), p.AnswerCount())
	assert.ErrorContains(t, p.ReplyValue(p.held[0].ticket, core.Float(1)), "done")

	again := newPanel(t, 2, plane, valley, nil, from(p.Answers(0, p.AnswerCount())))
	assert.Equal(t, valleyFloor, again.finish().Point)
	requireNoRepeat(t, append(p.facts, again.facts...))
}

func TestBadTickets(t *testing.T) {
	s := begin(t, plane, core.Options{Concurrency: 2})
	assert.Zero(t, s.Take(), "nothing has been asked")
	require.True(t, ask(s))
	ticket := s.Take()
	assert.ErrorContains(t, s.Reply(ticket+1, core.Yes), "not waiting")
	assert.ErrorContains(t, s.Reply(ticket, 0), "not a valid Answer")
	assert.ErrorContains(t, s.ReplyValue(ticket, core.Float(1)), "not a value")
	require.NoError(t, s.Reply(ticket, core.Yes))
	assert.ErrorContains(t, s.Reply(ticket, core.Yes), "not waiting")
	assert.ErrorContains(t, s.GiveBack(ticket), "not waiting")
}

func TestCallsRunInGoroutines(t *testing.T) {
	var calls atomic.Int64
	result := minimizeValue(t, plane, func(x core.Point) (core.Value, error) {
		calls.Add(1)
		runtime.Gosched()
		return core.Float(valley(x.Int64s())), nil
	}, core.Options{Concurrency: 8})
	assert.Equal(t, []any{core.Optimal, valleyFloor, int(calls.Load())}, []any{result.Status, result.Point, result.Comparisons})
}

// The audit of a line asks for many values at once, right after a short proof.
func TestOneFailureCancelsTheOtherCalls(t *testing.T) {
	broken, before := errors.New("the rig is on fire"), runtime.NumGoroutine()
	for _, fail := range []func() error{func() error { return broken }, func() error { panic(broken) }} {
		var auditing atomic.Bool
		var waiting, cancelled atomic.Int64
		var err error
		func() {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("a panic: %w", cause.(error))
				}
			}()
			_, err = core.MinimizeValueContext(context.Background(), ball(1, "1000"), func(ctx context.Context, x core.Point) (core.Value, error) {
				if !auditing.Load() {
					return core.Float(bowl(7)(x.Int64s())), nil
				}
				if waiting.Add(1) == 4 {
					return core.Value{}, fail()
				}
				<-ctx.Done()
				cancelled.Add(1)
				return core.Value{}, ctx.Err()
			}, core.Options{Concurrency: 4, OnProgress: func(p core.Progress) { auditing.Store(p.Phase == core.Auditing) }})
		}()
		assert.ErrorIs(t, err, broken)
		assert.Equal(t, []int64{4, 3}, []int64{waiting.Load(), cancelled.Load()})
	}
	assert.Eventually(t, func() bool { return runtime.NumGoroutine() <= before+1 }, 5e9, 1e6)
}
