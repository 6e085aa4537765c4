package core_test

import (
	"cmp"
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/verify"
)

// A function gives the value of a point with small coordinates.
type function func(x []int64) float64

func rat(text string) *big.Rat {
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		panic("not a number: " + text)
	}
	return r
}

func rats(texts ...string) (all []*big.Rat) {
	for _, text := range texts {
		all = append(all, rat(text))
	}
	return all
}

func ball(n int, radius string) core.Problem { return core.Problem{N: n, Radius: rat(radius)} }

func bound(lo, hi string) core.Bound { return core.Bound{Lo: rat(lo), Hi: rat(hi)} }

// bowl returns the squared distance from center.
func bowl(center ...float64) function {
	return func(x []int64) (sum float64) {
		for i, c := range center {
			sum += (float64(x[i]) - c) * (float64(x[i]) - c)
		}
		return sum
	}
}

// A style is a way to turn the sign of f(x) − f(y) into an answer.
type style func(sign int) core.Answer

func atMost(sign int) core.Answer { return core.Bool(sign <= 0) }

func less(sign int) core.Answer { return core.Bool(sign < 0) }

var styles = map[string]style{"<=": atMost, "<": less, "three-way": core.Sign}

func (f function) oracle(answer style) core.Oracle {
	return func(x, y core.Point) (core.Answer, error) {
		return answer(cmp.Compare(f(x.Int64s()), f(y.Int64s()))), nil
	}
}

func (f function) objective() core.Objective {
	return func(x core.Point) (core.Value, error) { return core.Float(f(x.Int64s())), nil }
}

// logged returns the oracle, with each of its answers appended to facts.
func logged(oracle core.Oracle, facts *[]core.Fact) core.Oracle {
	return func(x, y core.Point) (core.Answer, error) {
		answer, err := oracle(x, y)
		*facts = append(*facts, core.Fact{X: x, Y: y, Answer: answer})
		return answer, err
	}
}

func minimize(t testing.TB, problem core.Problem, oracle core.Oracle, options core.Options) core.Result {
	t.Helper()
	result, err := core.Minimize(context.Background(), problem, oracle, options)
	require.NoError(t, err)
	return result
}

func minimizeValue(t testing.TB, problem core.Problem, f core.Objective, options core.Options) core.Result {
	t.Helper()
	result, err := core.MinimizeValue(context.Background(), problem, f, options)
	require.NoError(t, err)
	return result
}

// prove solves a problem with a certificate, and has the checker accept that.
func prove(t testing.TB, problem core.Problem, oracle core.Oracle) core.Result {
	t.Helper()
	result := minimize(t, problem, oracle, core.Options{Certificate: true})
	requireProof(t, result, oracle)
	return result
}

func requireProof(t testing.TB, result core.Result, oracle core.Oracle) {
	t.Helper()
	verdict, err := verify.Verify(context.Background(), result.Certificate, func(x, y []*big.Int) (verify.Answer, error) {
		answer, err := oracle(core.NewBigPoint(x...), core.NewBigPoint(y...))
		return verify.Answer(answer), err
	})
	require.NoError(t, err)
	require.True(t, verdict.Valid, "%s (status %s)", verdict.Reason, result.Status)
	require.Equal(t, result.Point, core.NewBigPoint(verdict.Claim.Point...))
}

// ask moves a search on to its next question, and reports whether there is one.
func ask(s *core.Search) bool {
	step := s.Next()
	for step == core.Pause {
		step = s.Next()
	}
	return step != core.Done
}

// answer gives up to count answers, or all that it takes if count is negative.
func answer(t testing.TB, s *core.Search, oracle core.Oracle, count int) {
	t.Helper()
	for ; count != 0 && ask(s); count-- {
		a, err := oracle(s.Question())
		require.NoError(t, err)
		require.NoError(t, s.Tell(a))
	}
}

func begin(t testing.TB, problem core.Problem, options core.Options) *core.Search {
	t.Helper()
	s, err := core.NewSearch(problem, options)
	require.NoError(t, err)
	t.Cleanup(s.Close)
	return s
}

func finish(t testing.TB, s *core.Search, oracle core.Oracle) core.Result {
	t.Helper()
	answer(t, s, oracle, -1)
	result, err := s.Result()
	require.NoError(t, err)
	return result
}
