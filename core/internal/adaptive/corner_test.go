package adaptive

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"convic/core/internal/adaptive/trial"
	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/internal/exact"
	"convic/internal/problems"
)

// tiltedCorner returns a linear cost, and n rows that meet near its minimum, each a little off an axis.
func tiltedCorner(n, seed int) (problems.Problem, []domain.Row) {
	random, cost := rand.New(rand.NewPCG(4, uint64(seed))), make(exact.Vec, n)
	rows := make([]domain.Row, n)
	for i := range rows {
		rows[i] = domain.Row{A: make(exact.Vec, n), B: exact.New(random.Int64N(50))}
		for j := range n {
			rows[i].A[j] = exact.New(random.Int64N(41) - 20)
		}
		rows[i].A[i] = exact.New(257)
		cost = cost.Sub(rows[i].A)
	}
	return problems.Problem{Name: "corner", N: n, Radius: problems.Power(5), Value: cost.Dot}, rows
}

// size returns the bytes of a problem's certificate, which grow with the regions that its proof closes.
func size(t *testing.T, p problems.Problem, rows []domain.Row, without ...string) int {
	run := trial.New(p, rows...)
	solve(run.Domain, run, run.Log, nil, without)
	return run.RequireProof(t)
}

func TestCuttingPlanesShortenTheProofOfACorner(t *testing.T) {
	p, rows := tiltedCorner(6, 1)
	assert.Less(t, 2*size(t, p, rows), size(t, p, rows, "cutting planes"))
}

func TestFacesShortenTheProofOfAPenalisedCorner(t *testing.T) {
	p := problems.Program.New(6, problems.Power(6), 2)
	assert.Less(t, 2*size(t, p, nil), size(t, p, nil, "faces"))
}

func TestCornersAreProvedAtAnyRadius(t *testing.T) {
	for _, digits := range []int{1, 3, 40} {
		prove(t, problems.Program.New(5, problems.Power(digits), 1), nil)
	}
}

func TestScrambledPlanesNeverCostTheAnswer(t *testing.T) {
	defer func() { numeric.Disturb = nil }()
	for seed := range 4 {
		p, rows := tiltedCorner(4, seed)
		if seed%2 == 0 {
			p, rows = problems.Program.New(5, problems.Power(4), seed), nil
		}
		numeric.Disturb = scrambler(rand.New(rand.NewPCG(5, uint64(seed))), 2000, 300)
		prove(t, p, rows)
	}
}

// longSlope is a penalised corner, beside whose minimum a layer nears the wall for a thousand steps.
var longSlope = problems.Problem{Name: "slope", N: 2, Radius: problems.Power(6), Value: func(x exact.Vec) exact.Int {
	violation := exact.Max(exact.Int{}, exact.Max(exact.Of(1000, 1).Dot(x), exact.Of(0, 1000).Dot(x)))
	return violation.Mul(problems.Power(9)).Sub(exact.Of(1, 1).Dot(x))
}}

func TestALongSlopeIsLeapt(t *testing.T) {
	with, without := prove(t, longSlope, nil), prove(t, longSlope, nil, "leap")
	t.Logf("%d questions, and %d without", with, without)
	assert.Less(t, with+100, without)
}
