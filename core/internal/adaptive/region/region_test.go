package region_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/internal/exact"
	"convic/internal/problems"
)

func row(b int64, a ...int64) domain.Row { return domain.Row{A: exact.Of(a...), B: exact.New(b)} }

func TestFitTurnsTheBasisToAThinSlab(t *testing.T) {
	r := trial.New(problems.Round.New(3, problems.Power(9), 1), row(2, 1001, -733, 58), row(2, -1001, 733, -58)).Whole()
	require.True(t, r.Fit())
	assert.Equal(t, 4.0, r.Width(r.Thinnest()))
	for i, dual := range r.Dual {
		for j, b := range r.Basis {
			assert.Equal(t, exact.Unit(3, i)[j], dual.Dot(b))
		}
	}
}

func TestFitRetiresTheCoordinateOfAnEquality(t *testing.T) {
	r := trial.New(problems.Round.New(3, problems.Power(30), 1), row(7, 6, 10, 15), row(-7, -6, -10, -15)).Whole()
	require.True(t, r.Fit())
	require.Equal(t, 2, r.Dim())
	assert.Equal(t, exact.New(7), exact.Of(6, 10, 15).Dot(r.Point(exact.Of(3, -8))))
}

func TestFitProvesEmptinessWithoutQuestions(t *testing.T) {
	for name, rows := range map[string][]domain.Row{
		"between two layers": {row(9, 10, -10), row(-8, -10, 10)},
		"beyond the sphere":  {row(-1_415_000, 1, 1)},
		"a triangle":         {row(-1, 1, -1), row(-1, 1, 2), row(0, -1, 0)},
	} {
		run := trial.New(problems.Round.New(2, problems.Power(6), 1), rows...)
		require.False(t, run.Whole().Fit(), name)
		run.RequireProof(t)
		assert.Zero(t, run.Count())
	}
}

func TestFitFollowsTheSphereIntoACap(t *testing.T) {
	r := trial.New(problems.Round.New(2, problems.Power(6), 1), row(-999_990, -1, 0)).Whole()
	require.True(t, r.Fit())
	// The cap is 10 deep and 8,944 wide.
	assert.Less(t, r.Width(0)*r.Width(1), 2*10*8944.0)
	assert.True(t, r.Domain.Contains(r.Point(r.Nearest(r.Shape().Center))))
}
