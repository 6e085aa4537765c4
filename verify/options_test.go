package verify_test

import (
	"errors"
	"math/big"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/verify"
)

func TestAnotherProblemIsRefusedByName(t *testing.T) {
	text := []byte(fixture(t, "v2/separable"))
	zero, three := new(big.Int), big.NewRat(3, 1)
	for reason, change := range map[string]func(o *verify.Options){
		"": func(o *verify.Options) { // the same problem, spelt otherwise
			slices.Reverse(o.Problem.Constraints)
			o.Problem.Center, o.Problem.Bigint = slices.Repeat([]*big.Int{zero}, 6), true
		},
		"shape: the proof holds only if the objective is separable":        func(o *verify.Options) { o.Shape = "" },
		"problem.n: the certificate has 6, but 5 was expected":             func(o *verify.Options) { o.Problem.N = 5 },
		"problem.rho: the certificate has Infinity, but 3 was expected":    func(o *verify.Options) { o.Problem.Radius = three },
		"problem.center: the certificate has [0, 0, 0, 0, 0, 0], but [0]":  func(o *verify.Options) { o.Problem.Center = []*big.Int{zero} },
		"problem.bounds[4]: the certificate has [0, 40], but [0, 3] was":   func(o *verify.Options) { o.Problem.Bounds[4].Hi = three },
		"problem.bounds[0]: the certificate has [0, 40], but [-Infinity, ": func(o *verify.Options) { o.Problem.Bounds = nil },
		"problem.bounds: the certificate has 6 pairs, but 1 pairs":         func(o *verify.Options) { o.Problem.Bounds = o.Problem.Bounds[:1] },
		"problem.lattice: the certificate has 6 vectors, but 0 vectors":    func(o *verify.Options) { o.Problem.Lattice = [][]*big.Int{} },
		"problem.constraints[1]: the certificate has [0, 0, 0, 0, 2, 2]·x >= 79, which was not": func(o *verify.Options) {
			o.Problem.Constraints[1].Op = "="
		},
		"the certificate lacks the expected constraints[2], [3]·x = 3": func(o *verify.Options) {
			o.Problem.Constraints = append(o.Problem.Constraints, verify.Constraint{A: []*big.Rat{three}, Op: "=", B: three})
		},
	} {
		c, err := verify.Read(text)
		require.NoError(t, err)
		options := verify.Options{Problem: &c.Problem, Shape: verify.Separable}
		change(&options)
		result, err := verify.VerifyWith(t.Context(), text, nearest, options)
		require.NoError(t, err)
		assert.Contains(t, result.Reason, reason)
		assert.Equal(t, reason == "", result.Valid, result.Reason)
		assert.Equal(t, reason == "", result.Comparisons > 0)
	}
}

func TestBadOptionsAreErrors(t *testing.T) {
	for message, options := range map[string]verify.Options{
		"Concurrency is -1":    {Concurrency: -1},
		"Concurrency is 1025":  {Concurrency: 1025},
		`Shape is "quadratic"`: {Shape: "quadratic"},
	} {
		_, err := verify.VerifyWith(t.Context(), []byte(example(t)), rightmost, options)
		assert.ErrorContains(t, err, message)
	}
}

func TestAVerdictOnFalseAnswersNamesNaN(t *testing.T) {
	for _, name := range []string{"ball", "v2/separable"} {
		text := fixture(t, name)
		claimed := int64s(run(t, text, nearest).Claim.Point)
		// The oracle is f(x) <= f(y), or <, with f giving NaN at some points.
		warnings := func(strict bool, isNaN func(x []int64) bool) []string {
			result := run(t, text, func(x, y []*big.Int) (verify.Answer, error) {
				answer, _ := nearest(x, y)
				yes := answer == verify.Better || answer == verify.Tie && !strict
				return verify.Bool(yes && !isNaN(int64s(x)) && !isNaN(int64s(y))), nil
			})
			require.True(t, result.Valid, result.Reason)
			return result.Warnings
		}
		for _, strict := range []bool{false, true} {
			assert.Empty(t, warnings(strict, func([]int64) bool { return false }))
			for _, isNaN := range []func([]int64) bool{func([]int64) bool { return true }, func(x []int64) bool { return slices.Equal(x, claimed) }} {
				require.Len(t, warnings(strict, isNaN), 1)
				assert.Contains(t, warnings(strict, isNaN)[0], "NaN")
			}
		}
	}
}

func TestConcurrentCallsOverlapAndAllEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		text, failure := []byte(fixture(t, "options")), errors.New("the simulation crashed")
		var started, pending atomic.Int32
		check := func(concurrency int, failAt int32, oracle verify.Oracle) (verify.Result, time.Duration, error) {
			began := time.Now()
			started.Store(0)
			result, err := verify.VerifyWith(t.Context(), text, func(x, y []*big.Int) (verify.Answer, error) {
				assert.LessOrEqual(t, int(pending.Add(1)), concurrency)
				defer pending.Add(-1)
				if started.Add(1) == failAt {
					return 0, failure
				}
				time.Sleep(time.Second)
				return oracle(x, y)
			}, verify.Options{Concurrency: concurrency})
			assert.Zero(t, pending.Load())
			assert.Equal(t, int(started.Load()), result.Comparisons)
			return result, time.Since(began), err
		}
		serial, _, _ := check(1, 0, nearest)
		require.Greater(t, serial.Comparisons, 8)
		result, took, err := check(4, 0, nearest)
		require.NoError(t, err)
		assert.Equal(t, serial, result)
		assert.Equal(t, time.Duration((serial.Comparisons+3)/4)*time.Second, took)

		result, _, err = check(4, 0, farthest)
		require.NoError(t, err)
		assert.Contains(t, result.Reason, "the oracle denies")

		result, _, err = check(4, 2, nearest)
		assert.Same(t, failure, err)
		assert.False(t, result.Valid)
		assert.Equal(t, 4, result.Comparisons)
	})
}
