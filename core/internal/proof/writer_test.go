package proof

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/verify"
)

func TestProblemIsWrittenInTheUsersTerms(t *testing.T) {
	// On x = (1, 0) + t·(2, 1): x₁ ≥ 0 gives t ≥ 0, and 0.5·x₀ = 1 gives t ≤ 0 and t ≥ 1.
	d := &domain.Domain{Dim: 1, Center: exact.Of(1, 0), Basis: []exact.Vec{exact.Of(2, 1)}, Rows: []domain.Row{
		{A: exact.Of(-1)}, {A: exact.Of(1)}, {A: exact.Of(-1), B: exact.New(-1)},
	}}
	l := New(d)
	root := Root(d, nil, l)
	require.True(t, root.Empty(root.Sum([]Term{{root.Given(1), one}, {root.Given(2), one}})))
	data, err := l.Certificate(jsonwrite.Problem{
		Center:      d.Center,
		Lattice:     d.Basis,
		Bounds:      [][2]*big.Rat{{}, {new(big.Rat), nil}},
		Constraints: []jsonwrite.Constraint{{A: []*big.Rat{big.NewRat(1, 2), new(big.Rat)}, Op: "=", B: big.NewRat(1, 1)}},
	}, line{best: judge.None})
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
	root := lineRoot()
	l := root.log
	l.domain.Center = exact.Of(1<<53 - 1)
	proveLine(root)
	data, err := l.Certificate(jsonwrite.Problem{Center: l.domain.Center, Radius: lineProblem.Radius}, line{best: origin})
	require.NoError(t, err)
	assert.Contains(t, string(data), `"bigint":true`)
}

func TestCoordinatesReferToTheUsersBasis(t *testing.T) {
	f, err := newFrame([]exact.Vec{exact.Of(2, 0), exact.Of(0, 1)}, []exact.Vec{exact.Of(2, 3), exact.Of(4, 7)})
	require.NoError(t, err)
	// (2, 0) = 7·(2, 3) − 3·(4, 7), and the user's vectors have the heights 3 and 7.
	assert.Equal(t, exact.Of(7, -3), f.vector(exact.Of(1, 0)))
	assert.Equal(t, exact.Of(3, 7), f.normal(exact.Of(0, 1)))

	_, err = newFrame([]exact.Vec{exact.Of(2)}, []exact.Vec{exact.Of(4)})
	assert.ErrorContains(t, err, "another lattice")
}
