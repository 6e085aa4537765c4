package proof

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/verify"
)

func TestNumbersAreWrittenSoThatJavaScriptKeepsThem(t *testing.T) {
	for value, want := range map[string]string{
		"0":                     `0`,
		"0.1":                   `0.1`,
		"-2.5e-9":               `-2.5e-09`,
		"1.4142135623730951":    `1.4142135623730951`,
		"1.4142135623730952":    `"1767766952966369/1250000000000000"`,
		"1/3":                   `"1/3"`,
		"9007199254740991":      `9007199254740991`,
		"-9007199254740992":     `"-9007199254740992"`,
		"1e21":                  `"1000000000000000000000"`,
		"4503599627370496.5":    `"9007199254740993/2"`,
		"1/1180591620717411303": `"1/1180591620717411303"`,
	} {
		x, _ := new(big.Rat).SetString(value)
		assert.Equal(t, want, string(new(writer).rational(x).bytes), value)
	}
}

func TestProblemIsWrittenInTheUsersTerms(t *testing.T) {
	// On x = (1, 0) + t·(2, 1): x₁ ≥ 0 gives t ≥ 0, and 0.5·x₀ = 1 gives t ≤ 0 and t ≥ 1.
	d := &domain.Domain{Dim: 1, Center: exact.Of(1, 0), Basis: []exact.Vec{exact.Of(2, 1)}, Rows: []domain.Row{
		{A: exact.Of(-1)}, {A: exact.Of(1)}, {A: exact.Of(-1), B: exact.New(-1)},
	}}
	l := New(d)
	l.Empty(l.Sum([]Term{{Given(1), unit}, {Given(2), unit}}))
	data, err := l.Certificate(Problem{
		Bounds:      [][2]*big.Rat{{}, {new(big.Rat), nil}},
		Constraints: []Constraint{{[]*big.Rat{big.NewRat(1, 2), new(big.Rat)}, "=", big.NewRat(1, 1)}},
	}, line{judge.None})
	require.NoError(t, err)
	assert.JSONEq(t, `{
		"version": 1,
		"problem": {
			"n": 2, "rho": "Infinity", "center": [1, 0], "lattice": [[2, 1]],
			"bounds": [["-Infinity", "Infinity"], [0, "Infinity"]],
			"constraints": [{"a": [0.5, 0], "op": "=", "b": 1}]
		},
		"point": null, "points": [], "comparisons": [], "chains": [],
		"steps": [["sum", [[2, 1], [3, 1]]], ["empty", 4]]
	}`, string(data))
	result, err := verify.Verify(context.Background(), data, nil)
	require.NoError(t, err)
	assert.True(t, result.Valid, result.Reason)
}

func TestUnsafeCoordinatesAskForBigints(t *testing.T) {
	l := lineLog()
	l.domain.Center = exact.Of(1<<53 - 1)
	proveLine(l)
	data, err := l.Certificate(Problem{Radius: big.NewRat(radius, 1)}, line{origin})
	require.NoError(t, err)
	assert.Contains(t, string(data), `"bigint":true`)
}
