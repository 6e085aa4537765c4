package cut

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/trial"
	"convic/internal/exact"
	"convic/internal/problems"
)

func TestAFaceComesDownToTheWallThatAPenaltyMakes(t *testing.T) {
	wall, cost := exact.Of(17, -211, 29, 3), exact.Of(-5, 90, -7, 40)
	p := problems.Problem{N: 4, Radius: problems.Power(6), Value: func(x exact.Vec) exact.Int {
		return exact.Max(exact.Int{}, wall.Dot(x)).Mul(problems.Power(12)).Add(cost.Dot(x))
	}}
	run, point := trial.New(p), exact.Of(900, -9, -500, -300)
	require.Equal(t, exact.New(1799), wall.Dot(point), "over eight layers beyond the wall")

	apex, ribs := Face(run.Domain, run, point, exact.Identity(4), point.Floats())
	require.Len(t, ribs, 7)
	assert.Equal(t, exact.Of(0, -1, 0, 0), ribs[0])
	assert.InDelta(t, 1, wall.Dot(apex).Float(), 211*faceError)
	for _, v := range ribs {
		assert.LessOrEqual(t, p.Compare(apex.Sub(v), apex), 0)
	}
	for _, v := range ribs[1:] {
		assert.Less(t, wall.Dot(v).Float(), 0.02*math.Sqrt(v.Dot(v).Float()), "%v lies nearly in the wall", v)
	}
	assert.Less(t, run.Count(), 200)
}

func TestARidgeIsNoFace(t *testing.T) {
	run := trial.New(problems.Problem{N: 2, Radius: problems.Power(6), Value: func(x exact.Vec) exact.Int {
		return x[0].Sub(x[1]).Abs().Mul(exact.New(9)).Add(x[0].Abs())
	}})
	_, ribs := Face(run.Domain, run, exact.Of(500, 500), exact.Identity(2), []float64{500, 500})
	assert.Nil(t, ribs)
}
