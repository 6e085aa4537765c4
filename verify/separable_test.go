package verify_test

import (
	"cmp"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/internal/brute"
	"convic/verify"
)

// towards prefers points near a target.
func towards(target ...int64) brute.Function {
	return func(x []int64) (sum int64) {
		for i, entry := range x {
			sum += (entry - target[i]) * (entry - target[i])
		}
		return sum
	}
}

func TestDocumentedSeparableExample(t *testing.T) {
	result := run(t, documented(t, 1), oracleOf(towards(-1, 2, 4)))
	assert.Empty(t, result.Reason)
	assert.Equal(t, 3, result.Comparisons)
	assert.Equal(t, verify.Separable, result.Claim.Promise())
}

func TestEachSeparableRuleIsEnforced(t *testing.T) {
	const row = `{ "a": [1, 1, 1], "op": "=", "b": 6 }`
	for _, edit := range []struct{ old, new, reason string }{
		{`"version": 2`, `"version": 2, "steps": []`, `a certificate has no key "steps"`},
		{`"shape": "separable",`, ``, "expected a number, found an array"},
		{`"n": 3`, `"n": 201`, "expected an integer from 1 to 200"},
		{row, row + `, {"a": [1, 2, 0], "op": "<=", "b": 9}`, "row 9 is not a limit on a sum"},
		{row, row + `, {"a": [1, -1, 0], "op": "<=", "b": 9}`, "row 9 is not a limit on a sum"},
		{row, `{"a": [1, 1, 0], "op": "=", "b": 2}, {"a": [0, 1, 1], "op": "=", "b": 6}`, "the group of row 9 overlaps"},
		{`"n": 3`, `"n": 3, "lattice": [[1, 1, 0], [0, 1, 0], [0, 0, 1]]`, "problem.lattice[0]: the vector does not lie along an axis"},
		{`"op": "="`, `"op": "<="`, "nothing shows that the move [1, 3] is no improvement"},
		{`"op": "="`, `"op": ">="`, "nothing shows that the move [3, 0] is no improvement"},
		{`[0, 4]]`, `[0, 5]]`, "nothing shows that the move [1, 2] is no improvement"},
		{`"rho": "Infinity"`, `"rho": 4.2`, "points[0]: [0, 2, 4] is outside the ball"},
		{`[[0, 2, 4]]`, `[[0, 2, 4], [0, 3, 3], [1, 2, 3]]`, "a separable proof names one point or two"},
		{`[[0, 2, 4]]`, `[[0, 2, 4], [0, 3, 3]]`, "nothing shows that the move [1, 2] is no improvement"},
		{`[[2, 0], [1, 0]], `, ``, "nothing shows that the move [1, 0] is no improvement"},
		{`[[2, 0], [1, 0]]`, `[[1, 0], [2, 0]]`, "nothing shows that the move [1, 0] is no improvement"},
		{`[[2, 0], [1, 0]]`, `[[2, 1], [1, 0]]`, "comparisons[0]: the moves share no end"},
		{`[[2, 0], [1, 0]]`, `[[2, 0], [2, 0]]`, "comparisons[0]: a move is compared with itself"},
		{`[[2, 0], [1, 0]]`, `[[2, 0], [0, 1]]`, "comparisons[0]: the domain has no move [0, 1]"},
		{`[[2, 0], [1, 0]]`, `[[2, 0], [2, 2]]`, "comparisons[0]: the domain has no move [2, 2]"},
		{`[[2, 0], [1, 0]]`, `[[2, 0], [2, 4]]`, "comparisons[0]: the domain has no move [2, 4]"},
		{`[[2, 0], [1, 0]]`, `[[2, 0]]`, "expected 2 entries, found 1"},
		{`[[2, 0], [1, 0]]`, `[[2, 0], [1, 0]], [[2, 0], [2, 1]]`, "comparisons[1]: the oracle denies that [1, 2, 3] is at least as good as [0, 3, 3]"},
	} {
		require.Equal(t, 1, strings.Count(documented(t, 1), edit.old), edit.old)
		result := run(t, strings.Replace(documented(t, 1), edit.old, edit.new, 1), oracleOf(towards(-1, 2, 4)))
		assert.Contains(t, result.Reason, edit.reason, "%s → %s", edit.old, edit.new)
	}
}

// step returns a proof that x is at least as good as x + 1, its only neighbour.
func step(x, problem string) string {
	return `{"version": 2, "shape": "separable", "problem": {"n": 1, "center": ["` + x + `"], "bounds": [["` + x + `", "Infinity"]], ` +
		problem + `}, "point": ["` + x + `"], "points": [[0]], "comparisons": [[[1, 1], [1, 0]]]}`
}

func TestTheOracleSeesOnlyNeighboursThatItCanTake(t *testing.T) {
	assert.Empty(t, run(t, step("50", `"rho": 1`), nearest).Reason)
	assert.Contains(t, run(t, step("50", `"rho": 0.9`), nil).Reason, "[51] is outside the ball")
	assert.Contains(t, run(t, step("9007199254740991", `"rho": 1`), nil).Reason, "problem.bigint is not true")
	assert.Empty(t, run(t, step("9007199254740991", `"rho": 1, "bigint": true`), nearest).Reason)
}

// Certificates are made up from true comparisons around a random point, under random rows
// that may cross. Whatever the checker accepts must be a minimum.
func TestTrueComparisonsNeverProveAFalseSeparableClaim(t *testing.T) {
	const n = 4
	accepted := 0
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		draw := func(lo, hi int64) (v []int64) {
			for range n {
				v = append(v, lo+random.Int64N(hi-lo+1))
			}
			return v
		}
		base, target := draw(0, 2), draw(-1, 1)
		for i := range target {
			target[i] += base[i]
		}
		f, rows := towards(target...), []map[string]any{}
		level := func(a, x []int64) int64 { return a[0]*x[0] + a[1]*x[1] + a[2]*x[2] + a[3]*x[3] }
		for range random.IntN(4) {
			a := draw(0, 1)
			rows = append(rows, map[string]any{"a": a, "op": []string{"<=", "=", ">="}[random.IntN(3)], "b": level(a, base)})
		}
		inside := func(x []int64) bool {
			return slices.Min(x) >= 0 && slices.Max(x) <= 2 && !slices.ContainsFunc(rows, func(row map[string]any) bool {
				sign := cmp.Compare(level(row["a"].([]int64), x), row["b"].(int64))
				return sign > 0 && row["op"] != ">=" || sign < 0 && row["op"] != "<="
			})
		}
		after := func(m [2]int) []int64 {
			x := append(slices.Clone(base), 0)
			x[m[0]]--
			x[m[1]]++
			return x[:n]
		}
		moves, comparisons := [][2]int{{n, n}}, [][2][2]int{}
		for k := range (n + 1) * (n + 1) {
			if m := [2]int{k / (n + 1), k % (n + 1)}; m[0] != m[1] && inside(after(m)) {
				moves = append(moves, m)
			}
		}
		for _, a := range moves {
			for _, b := range moves {
				if a != b && (a == moves[0] || a[0] == b[0] || a[1] == b[1]) && f(after(a)) <= f(after(b)) {
					comparisons = append(comparisons, [2][2]int{a, b})
				}
			}
		}
		text, err := json.Marshal(map[string]any{
			"version": 2, "shape": "separable", "point": base, "points": [][]int64{base}, "comparisons": comparisons,
			"problem": map[string]any{"n": n, "rho": "Infinity", "bounds": slices.Repeat([][2]int{{0, 2}}, n), "constraints": rows},
		})
		require.NoError(t, err)
		least := f(base)
		for k := range int64(81) {
			if x := []int64{k % 3, k / 3 % 3, k / 9 % 3, k / 27}; inside(x) {
				least = min(least, f(x))
			}
		}
		result := run(t, string(text), func(x, y []*big.Int) (verify.Answer, error) {
			require.True(t, inside(int64s(x)) && inside(int64s(y)), "%s", text)
			return oracleOf(f)(x, y)
		})
		if result.Valid {
			accepted++
		}
		if result.Valid || !strings.Contains(result.Reason, "overlaps") {
			require.Equal(t, least == f(base), result.Valid, "%s: %s", result.Reason, text)
		}
	}
	assert.Greater(t, accepted, 100)
}
