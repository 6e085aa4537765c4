package verify_test

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"go/build"
	"math/big"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/verify"
)

// example returns the cone proof printed in the documentation.
func example(t testing.TB) string { return documented(t, 0) }

func documented(t testing.TB, index int) string {
	page, err := os.ReadFile("../docs/certificates.md")
	require.NoError(t, err)
	text, _, _ := strings.Cut(strings.Split(string(page), "```json")[1+index], "```")
	return text
}

// rightmost is the example's oracle.
func rightmost(x, y []*big.Int) (verify.Answer, error) { return verify.Sign(y[0].Cmp(x[0])), nil }

func run(t testing.TB, certificate string, oracle verify.Oracle) verify.Result {
	t.Helper()
	result, err := verify.Verify(context.Background(), []byte(certificate), oracle)
	require.NoError(t, err)
	require.Equal(t, result.Valid, result.Reason == "")
	return result
}

func TestDocumentedExample(t *testing.T) {
	result := run(t, example(t), rightmost)
	assert.True(t, result.Valid, result.Reason)
	assert.Equal(t, 1, result.Comparisons)
	assert.Equal(t, "[2 -1]", fmt.Sprint(result.Claim.Point))
	assert.Equal(t, "5/2", result.Claim.Problem.Radius.String())
}

func TestOtherSpellingsOfTheExample(t *testing.T) {
	text := example(t)
	var tree any
	require.NoError(t, json.Unmarshal([]byte(text), &tree))
	sorted, err := json.Marshal(tree)
	require.NoError(t, err)
	var wide []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		wide = binary.LittleEndian.AppendUint16(wide, unit)
	}
	for name, spelling := range map[string]string{
		"sorted keys":     string(sorted),
		"byte-order mark": "\uFEFF" + text,
		"UTF-16":          string(wide),
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"fraction":        strings.Replace(text, "2.5", `"5/2"`, 1),
		"quoted integers": strings.ReplaceAll(text, "-1]", `"-1"]`),
		"decimals":        strings.Replace(text, `[1, 1], "op": "=", "b": 1`, `[0.3, 3e-1], "op": "=", "b": 0.30`, 1),
	} {
		assert.Empty(t, run(t, spelling, rightmost).Reason, name)
	}
}

// Each edit of the example breaks one rule, which the reason must name.
func TestEachRuleIsEnforced(t *testing.T) {
	for _, edit := range []struct{ old, new, reason string }{
		{`"version": 1`, `"news": 0, "version": 3`, "reads versions 1 to 2, not version 3"},
		{`"version": 1`, `"version": 0`, "not version 0"},
		{`"version": 1`, `"version": 1, "variables": []`, `a certificate has no key "variables"`},
		{`"version": 1`, `"version": 1, "shape": "separable"`, `a certificate has no key "shape"`},
		{`"version": 1`, `"version": 2, "shape": "quadratic"`, `there is no proof for the shape "quadratic"`},
		{`"version": 1`, `"version": 2, "variables": [[[[[[]]]]]]`, "nested more than 6 deep"},
		{`"version": 1,`, ``, `the key "version" is missing`},
		{`"chains": [],`, ``, `the key "chains" is missing`},
		{`"chains": [],`, `"chains": [], "note": 1,`, `a certificate has no key "note"`},
		{`"n": 2,`, `"n": 2, "centre": [9, 9],`, `a problem has no key "centre"`},
		{`"b": 1`, `"b": 1, "c": 1`, `a constraint has no key "c"`},
		{`"n": 2,`, `"n": 2, "rho": 9,`, `the key "rho" appears twice`},
		{`"n": 2`, `"n": 33`, "expected an integer from 1 to 32, found 33"},
		{`"n": 2`, `"n": 3`, "problem.constraints[0]: expected 3 entries, found 2"},
		{`"n": 2,`, `"n": 2, "center": [],`, "problem.center: expected 2 entries, found 0"},
		{`"n": 2,`, `"n": 2, "bounds": [],`, "problem.bounds: expected 2 entries, found 0"},
		{`"n": 2,`, `"n": 2, "bounds": [[0], [0]],`, "expected 2 entries, found 1"},
		{`"n": 2,`, `"n": 2, "bounds": [[0, 1, 2]],`, "expected only 2 entries"},
		{`"n": 2,`, `"n": 2, "bounds": [["Infinity", 1]],`, `found "Infinity"`},
		{`"n": 2,`, `"n": 2, "bounds": [[1.5, 9], [-9, 9]],`, "points[1]: [1, 0] breaks a bound or a constraint (row 1)"},
		{`"n": 2,`, `"n": 2, "lattice": [[1]],`, "problem.lattice[0]: expected 2 entries, found 1"},
		{`"n": 2,`, `"n": 2, "lattice": [],`, "points[0]: expected 0 entries, found 2"},
		{`"n": 2,`, `"n": 2, "lattice": [[1, 0], [1, 0]],`, "points[1]: [1, 0] is listed twice"},
		{`"op": "="`, `"op": "<"`, `problem.constraints[0]: the op is "<"`},
		{`"b": 1`, `"b": 1.5`, "points[0]: [2, -1] breaks a bound or a constraint (row 2)"},
		{`2.5`, `-2.5`, "problem.rho: the radius is negative"},
		{`2.5`, `null`, "expected a number, found null"},
		{`2.5`, `2.236`, "points[0]: [2, -1] is outside the ball"},
		{`2.5`, `3`, "steps[6]: row 6 does not read 0 ≤ b with b negative"},
		{`2.5`, `"Infinity"`, "steps[4]: a tangent needs a finite rho"},
		{`"point": [2, -1]`, `"point": [1, 0]`, "point: the claim is for [1, 0], but the proof is for [2, -1]"},
		{`"point": [2, -1]`, `"point": []`, "point: the claim is for []"},
		{`"point": [2, -1]`, `"point": null`, "point: the domain is claimed to be empty, but holds [2, -1]"},
		{`[[2, -1], [1, 0]]`, `[]`, "point: the proof is about no point"},
		{`[[0, 1]]`, `[[1, 0]]`, "steps[1]: nothing shows that point 0 is at least as good as point 1"},
		{`[[0, 1]]`, `[[0, 1], [1, 0]]`, "comparisons[1]: the oracle denies that [1, 0] is at least as good as [2, -1]"},
		{`[[0, 1]]`, `[[0, 2]]`, "comparisons[0]: there is no point 2"},
		{`[[0, 1]]`, `[[0, 0]]`, "comparisons[0]: point 0 is compared with itself"},
		{`[[0, 1]]`, `[[0]]`, "a comparison names two points"},
		{`[[0, 1]]`, `[[0, -1]]`, "found -1"},
		{`"chains": []`, `"chains": [[]]`, "chains[0]: a chain names two points or more"},
		{`"chains": []`, `"chains": [[1, 0]]`, "chains[0]: nothing shows that point 1 is at least as good as point 0"},
		{`["split", [1, 0], 1]`, `["split", [1], 1]`, "steps[0]: expected 2 entries, found 1"},
		{`["split", [1, 0], 1]`, `["split", [1, 0], 2]`, "steps[1]: the rays and flats do not add up"},
		{`["split", [1, 0], 1]`, `["split", [1, 0]]`, "the step has too few entries"},
		{`["split", [1, 0], 1]`, `["split", [1, 0], 1, 1]`, "expected only 3 entries"},
		{`["split", [1, 0], 1]`, `["trust me"]`, `steps[0]: line 10, column 6: there is no rule "trust me"`},
		{`1, 1, [[3, 1, 0]], [[1, 2, [0, -1]]]`, `1, 0, [], []`, "steps[1]: the scale is not positive"},
		{`0, 1, [], [[4, 3, [-1, 1]], [1, 2, [0, -1]]]`, `0, -1, [], [[4, 3, [1, -1]], [1, 2, [0, 1]]]`,
			"steps[3]: the scale is not positive"},
		{`[[3, 1, 0]]`, `[[3, 2, 0], [3, -1, 0]]`, "steps[1]: row 3 has a negative weight"},
		{`[[3, 1, 0]]`, `[[4, 1, 0]]`, "steps[1]: there is no row 4 here"},
		{`[[3, 1, 0]]`, `[[3, 1, 1]]`, "steps[1]: the rays and flats do not add up"},
		{`0, 1, [], `, `0, 1, [[4, 0, 1]], `, "steps[3]: nothing shows that point 1 is at least as good as point 0"},
		{`["cone", 1, 1,`, `["cone", 2, 1,`, "steps[1]: there is no point 2"},
		{`[4, 3, [-1, 1]]`, `[4, 4, [-1, 1]]`, "steps[3]: row 4 is not the opposite of row 4"},
		{`["split", [1, 0], 2]`, `["split", [1, 0], 3]`, "steps[3]: row 3 is not the opposite of row 4"},
		{`[4, 3, [-1, 1]]`, `[4, 3, [-1]]`, "steps[3]: expected 2 entries, found 1"},
		{`["tangent", [1, 0]]`, `["tangent", [1]]`, "steps[4]: expected 2 entries, found 1"},
		{`[[4, 1], [5, 1]]`, `[[0, -1]]`, "steps[5]: row 0 has a negative weight"},
		{`[[4, 1], [5, 1]]`, `[]`, "steps[6]: row 6 does not read"},
		{`["empty", 6]`, `["empty", 4]`, "steps[6]: row 4 does not read"},
		{`["empty", 6]`, `["sum", []]`, "steps: the proof ends before every region is closed"},
		{`["empty", 6]`, `["split", [0, 0], -1], ["empty", 7]`, "steps: the proof ends before every region is closed"},
		{`["empty", 6]`, `["empty", 6], ["empty", 6]`, "steps[7]: the proof is complete before this step"},
		{`["empty", 6]`, `["split", [0, 0], -1], ["sum", [[7, 1]]], ["empty", 8], ["empty", 8]`,
			"steps[9]: there is no row 8 here"},
	} {
		require.Equal(t, 1, strings.Count(example(t), edit.old), edit.old)
		result := run(t, strings.Replace(example(t), edit.old, edit.new, 1), rightmost)
		assert.Contains(t, result.Reason, edit.reason, "%s → %s", edit.old, edit.new)
	}
}

// emptiness returns a certificate that the problem has no point.
func emptiness(problem, steps string) string {
	return `{"version": 1, "problem": {` + problem + `}, "point": null,
		"points": [], "comparisons": [], "chains": [], "steps": [` + steps + `]}`
}

// A slab lo ≤ k·x ≤ hi is shown empty by adding its two tightened rows. That must
// work exactly when it holds no multiple of k, on either side of zero.
func TestTighteningRoundsDown(t *testing.T) {
	for k := 1; k <= 4; k++ {
		for lo := -9; lo <= 9; lo++ {
			for hi := lo; hi <= lo+k; hi++ {
				empty := true
				for v := lo; v <= hi; v++ {
					empty = empty && v%k != 0
				}
				problem := fmt.Sprintf(`"n": 1, "rho": "Infinity", "lattice": [[%d]], "bounds": [[%d, %d]]`, k, lo, hi)
				result := run(t, emptiness(problem, `["sum", [[1, 1], [2, 1]]], ["empty", 3]`), nil)
				assert.Equal(t, empty, result.Valid, problem)
			}
		}
	}
}

// only returns a certificate for a domain that is one point, with no lattice coordinate.
func only(x string, bigint bool) string {
	return fmt.Sprintf(`{"version": 1, "problem": {"n": 1, "rho": 0, "center": [%q], "lattice": [], "bigint": %t},
		"point": [%[1]q], "points": [[]], "comparisons": [], "chains": [], "steps": [["cone", 0, 1, [], []]]}`, x, bigint)
}

func TestCoordinatesThatJavaScriptWouldRoundNeedBigints(t *testing.T) {
	assert.Empty(t, run(t, only("-9007199254740991", false), nil).Reason)
	assert.Contains(t, run(t, only("-9007199254740992", false), nil).Reason, "problem.bigint is not true")
	assert.Empty(t, run(t, only("-9007199254740992", true), nil).Reason)
}

func TestHostileCertificatesMeetALimit(t *testing.T) {
	huge := `"` + strings.Repeat("9", 9000) + `"`
	times := func(count int, text string) string { return strings.Join(slices.Repeat([]string{text}, count), ",") }
	line, space := `"n": 1, "rho": 1`, `"n": 32, "rho": 1`
	heavyRow := `["split", [1,` + times(31, huge) + `], 0],`
	for reason, certificate := range map[string]string{
		"the text ends":           example(t)[:300],
		"nested more than 6 deep": emptiness(line, strings.Repeat("[", 1e6)),
		"longer than 10000":       emptiness(line, `["split", [1], "`+strings.Repeat("9", 1e6)+`"]`),
		"exponent within ±400":    emptiness(`"n": 1, "rho": 1e999999999`, ``),
		"more than 1000 entries":  emptiness(line+`, "constraints": [`+times(1001, `{"a": [1], "op": "=", "b": 0}`)+`]`, ``),
		"more than 4096 entries":  emptiness(line, `["sum", [`+times(4097, `[0, 1]`)+`]]`),
		"outside the steps":       strings.Replace(example(t), `"chains": [`, `"chains": [[`+strings.Repeat("0,", 1<<23)+`0]`, 1),
		"more than 32768 bits":    emptiness(line, `["sum", [[0, `+huge+`]]], ["sum", [[1, `+huge+`]]]`),
		"limit of 256 MiB":        emptiness(space, heavyRow+times(3000, `["sum", [[1, 1]]]`)),
		"more arithmetic than":    emptiness(space, heavyRow+times(30, `["sum", [`+times(4096, `[1, 1]`)+`]]`)),
	} {
		t.Run(reason, func(t *testing.T) { assert.Contains(t, run(t, certificate, nil).Reason, reason) })
	}
	_, err := verify.Read(make([]byte, verify.MaxBytes+1))
	assert.ErrorContains(t, err, "the limit is 268435456")
}

func TestErrorsComeWithNoVerdict(t *testing.T) {
	text := []byte(example(t))
	failure := errors.New("the simulation crashed")
	result, err := verify.Verify(t.Context(), text, func(_, _ []*big.Int) (verify.Answer, error) { return verify.Yes, failure })
	assert.Same(t, failure, err)
	assert.False(t, result.Valid)

	result, err = verify.Verify(t.Context(), text, func(_, _ []*big.Int) (verify.Answer, error) { return 0, nil })
	assert.ErrorContains(t, err, "not an Answer")
	assert.False(t, result.Valid)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	result, err = verify.Verify(cancelled, text, rightmost)
	assert.ErrorIs(t, err, context.Canceled)
	assert.False(t, result.Valid)

	c, err := verify.Read(text)
	require.NoError(t, err)
	_, err = c.Check(func() error { return failure })
	assert.Same(t, failure, err)
	_, err = new(verify.Certificate).Check(nil)
	assert.ErrorContains(t, err, "does not come from Read")
}

func TestCheckerSharesOnlyTheJSONReaderWithTheSearch(t *testing.T) {
	for _, dir := range []string{".", "../internal/jsonread"} {
		pkg, err := build.ImportDir(dir, 0)
		require.NoError(t, err)
		for _, path := range pkg.Imports {
			standard := !strings.HasPrefix(path, "convic/") && !strings.Contains(path, ".")
			assert.True(t, standard || path == "convic/internal/jsonread", "%s imports %s", dir, path)
		}
	}
}
