package enumerate

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/internal/problems"
)

var ten = exact.New(10)

func row(b int64, a ...int64) domain.Row { return domain.Row{A: exact.Of(a...), B: exact.New(b)} }

// solve closes the whole domain, and has the proof checked.
func solve(t *testing.T, p problems.Problem, start exact.Vec, rows ...domain.Row) *trial.Trial {
	run := trial.New(p, rows...)
	r := run.Whole()
	require.True(t, r.Fit())
	require.True(t, Close(r, run, start), p.Name)
	run.RequireProof(t)
	return run
}

func TestEveryFamilyIsProvedInFewQuestions(t *testing.T) {
	for _, c := range []struct{ n, seeds, mean, worst int }{{2, 10, 25, 65}, {3, 1, 85, 260}} {
		var sum, runs float64
		for _, family := range problems.Families {
			for seed := range c.seeds {
				p := family.New(c.n, ten, seed)
				count := solve(t, p, nil).Count()
				assert.LessOrEqual(t, count, c.worst, p.Name)
				sum, runs = sum+math.Log(float64(count)), runs+1
			}
		}
		assert.Less(t, math.Exp(sum/runs), float64(c.mean), "the geometric mean for n = %d", c.n)
	}
}

func TestAGoodStartIsKeptAndSavesQuestions(t *testing.T) {
	for seed := range 5 {
		p := problems.Round.New(2, exact.New(40), seed)
		run := solve(t, p, p.Minimum)
		assert.Equal(t, judge.ID(0), run.Best())
		assert.Less(t, run.Count(), solve(t, p, nil).Count())
		solve(t, p, exact.Of(-40, 0))
	}
}

func TestSlicesAndNeedlesAreProved(t *testing.T) {
	for _, family := range []problems.Family{problems.Skewed, problems.Plateau, problems.Linear} {
		solve(t, family.New(4, exact.New(6), 1), nil, row(1, 1, 2, 0, -1), row(-1, -1, -2, 0, 1))
		solve(t, family.New(3, ten, 1), nil, row(3, 2, 3, 5), row(-3, -2, -3, -5))
		solve(t, family.New(2, exact.New(3000), 1), nil, row(2, 1, -3), row(0, -1, 3))
	}
}

func TestPiecesOfADomainMakeOneProof(t *testing.T) {
	for _, family := range problems.Families {
		p := family.New(2, exact.New(20), 1)
		run := trial.New(p)
		r := run.Whole()
		require.True(t, r.Fit())
		first, second := r.Split(row(4, 2, 3))
		for _, piece := range []*region.Region{first, second} {
			require.True(t, piece.Fit())
			require.True(t, Close(piece, run, p.Minimum))
		}
		run.RequireProof(t)
	}
}

func TestOtherRegionsAreLeftAlone(t *testing.T) {
	for _, size := range [][2]int64{{1, 10}, {4, 2}, {2, 60}, {3, 15}, {2, 1e6}, {3, 1 << 62}} {
		run := trial.New(problems.Round.New(int(size[0]), exact.New(size[1]), 1))
		r := run.Whole()
		require.True(t, r.Fit())
		assert.False(t, Close(r, run, nil), size)
		assert.Equal(t, judge.None, run.Best())
		assert.False(t, r.Node.Closed())
	}
}
