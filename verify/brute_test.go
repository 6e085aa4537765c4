package verify_test

import (
	"cmp"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
	"convic/verify"
)

func oracleOf(f brute.Function) verify.Oracle {
	return func(x, y []*big.Int) (verify.Answer, error) {
		return verify.Sign(cmp.Compare(f(int64s(x)), f(int64s(y)))), nil
	}
}

func int64s(v []*big.Int) []int64 { return core.NewBigPoint(v...).Int64s() }

func convexFunctions(random brute.Source, n int) []brute.Function {
	objectives := make([]brute.Function, 30)
	for i := range objectives {
		objectives[i] = random.Convex(n)
	}
	return objectives
}

// specimen returns some objectives, and a certificate for the first on a small domain.
func specimen(t testing.TB, random brute.Source) ([]byte, []brute.Function) {
	n := 1 + random.IntN(3)
	objectives := convexFunctions(random, n)
	result, err := core.MinimizeValue(t.Context(), random.Mixed(n, 4).Problem, func(x core.Point) (core.Value, error) {
		return core.Int(big.NewInt(objectives[0](x.Int64s()))), nil
	}, core.Options{Certificate: true})
	require.NoError(t, err)
	return result.Certificate, objectives
}

// judge requires that a certificate is accepted for none of the objectives that
// make its claim false. It reports whether the geometry passed. With no objectives
// given, it draws some.
func judge(t *testing.T, certificate []byte, objectives []brute.Function) bool {
	c, err := verify.Read(certificate)
	if err != nil {
		return false
	}
	premises, err := c.Check(nil)
	if err != nil || !isSmall(c.Claim, premises) {
		return err == nil
	}
	if objectives == nil {
		objectives = convexFunctions(brute.Seeded(0), c.Problem.N)
	}
	problem, claimed := brute.Claimed(c.Claim), int64s(c.Point)
	points := brute.Points(problem, 8)
	if c.Point == nil {
		require.Empty(t, points, "accepted a false claim of emptiness: %s", certificate)
		return true
	}
	require.True(t, brute.Membership(problem)(claimed), "accepted a point outside the domain: %s", certificate)
	for i, f := range objectives {
		result, err := premises.Confirm(oracleOf(f))
		require.NoError(t, err)
		beaten := slices.ContainsFunc(points, func(x []int64) bool { return f(x) < f(claimed) })
		require.False(t, result.Valid && beaten, "accepted a false claim for objective %d: %s", i, certificate)
	}
	return true
}

// isSmall reports whether brute force can judge a claim in machine integers.
func isSmall(c verify.Claim, premises *verify.Premises) bool {
	numbers := slices.Concat(c.Point, c.Problem.Center)
	for i := range premises.Len() {
		x, y := premises.At(i)
		numbers = append(append(numbers, x...), y...)
	}
	return c.Problem.N <= 3 && !slices.ContainsFunc(numbers, func(v *big.Int) bool { return v.BitLen() > 20 })
}

// FuzzVerify looks for a panic, a hang or a false claim accepted.
func FuzzVerify(f *testing.F) {
	f.Add([]byte(example(f)))
	f.Add([]byte(fixture(f, "options")))
	f.Add([]byte(fixture(f, "bigint")))
	for seed := range 20 {
		certificate, _ := specimen(f, brute.Seeded(seed))
		f.Add(certificate)
	}
	f.Fuzz(func(t *testing.T, certificate []byte) { judge(t, certificate, nil) })
}
