package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"time"

	"convic/core"
	"convic/internal/exact"
	"convic/internal/problems"
	"convic/verify"
)

func vectorOf(x core.Point) exact.Vec {
	if small := x.Int64s(); small != nil {
		return exact.Of(small...)
	}
	return exact.FromBigs(x.BigInts())
}

// oracleOf answers yes or no, which tells the search the least.
func oracleOf(p problems.Problem) core.Oracle {
	return func(x, y core.Point) (core.Answer, error) {
		return core.Bool(p.Compare(vectorOf(x), vectorOf(y)) <= 0), nil
	}
}

// search times one run of the given entry point. A wrong result is an error.
func search[F any](
	j job, p problems.Problem, options core.Options,
	minimize func(context.Context, core.Problem, F, core.Options) (core.Result, error), f F,
) (outcome, core.Result, error) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Duration(j.Seconds*float64(time.Second)))
	defer cancel()
	if options.MaxComparisons = &j.Budget; j.Warm {
		options.Start = core.NewBigPoint(p.Minimum.Bigs()...)
	}
	began := time.Now()
	result, err := minimize(ctx, core.Problem{N: p.N, Radius: new(big.Rat).SetInt(p.Radius.Big())}, f, options)
	o := outcome{Millis: millisSince(began), Calls: result.Comparisons, FirstHit: result.FirstHit}
	o.Proved = result.Status == core.Optimal
	o.Hit = isMinimum(p, vectorOf(result.Point)) || o.Proved && p.Minimum == nil
	if err == nil && (o.Proved && !o.Hit || result.Reason == core.Contradiction) {
		err = fmt.Errorf("the result %s %s at %v is wrong", result.Status, result.Reason, result.Point)
	}
	return o, result, err
}

func byComparisons(j job, p problems.Problem) (outcome, error) {
	o, _, err := search(j, p, core.Options{}, core.Minimize, oracleOf(p))
	return o, err
}

func byPaper(j job, p problems.Problem) (outcome, error) {
	o, _, err := search(j, p, core.Options{Method: core.Paper}, core.Minimize, oracleOf(p))
	return o, err
}

func byValues(j job, p problems.Problem) (outcome, error) {
	o, _, err := search(j, p, core.Options{}, core.MinimizeValue, func(x core.Point) (core.Value, error) {
		return core.Int(p.Value(vectorOf(x)).Big()), nil
	})
	return o, err
}

func withCertificate(j job, p problems.Problem) (outcome, error) {
	o, result, err := search(j, p, core.Options{Certificate: true}, core.Minimize, oracleOf(p))
	if err != nil || !o.Proved {
		return o, err
	}
	began := time.Now()
	verdict, err := verify.Verify(context.Background(), result.Certificate, func(x, y []*big.Int) (verify.Answer, error) {
		return verify.Bool(p.Compare(exact.FromBigs(x), exact.FromBigs(y)) <= 0), nil
	})
	if err == nil && !verdict.Valid {
		err = errors.New(verdict.Reason)
	}
	o.Bytes, o.CheckCalls, o.CheckMillis = len(result.Certificate), verdict.Comparisons, millisSince(began)
	return o, err
}

// overhead measures the solver alone. The same answers give the same questions, so
// it records a run's answers and plays them back from a list.
func overhead(j job, p problems.Problem) (outcome, error) {
	const repeats, weighings = 2, 16
	var answers []core.Answer
	oracle := oracleOf(p)
	best, _, err := search(j, p, core.Options{}, core.Minimize, func(x, y core.Point) (core.Answer, error) {
		answer, err := oracle(x, y)
		answers = append(answers, answer)
		return answer, err
	})
	if err != nil || !best.Proved {
		return best, err
	}
	replay := func(before func(left int)) (outcome, error) {
		rest := answers
		o, _, err := search(j, p, core.Options{}, core.Minimize, func(_, _ core.Point) (core.Answer, error) {
			answer := rest[0]
			rest = rest[1:]
			before(len(rest))
			return answer, nil
		})
		return o, err
	}
	for range repeats {
		o, err := replay(func(int) {})
		if err != nil {
			return o, err
		}
		best.Millis = min(best.Millis, o.Millis)
	}
	idle := liveBytes()
	_, err = replay(func(left int) {
		if left%(len(answers)/weighings+1) == 0 {
			best.Bytes = max(best.Bytes, liveBytes()-idle)
		}
	})
	return best, err
}

func liveBytes() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}
