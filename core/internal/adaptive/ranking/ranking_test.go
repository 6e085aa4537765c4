package ranking

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/trial"
	"convic/internal/exact"
	"convic/internal/problems"
)

func randomVector(random *rand.Rand, n int, reach int64) exact.Vec {
	v := make(exact.Vec, n)
	for i := range v {
		v[i] = exact.New(random.Int64N(2*reach+1) - reach)
	}
	return v
}

// ranked returns a ranking of random points within reach of a problem's minimum.
func ranked(random *rand.Rand, n, count int, reach int64) *Ranking {
	p := problems.MaxAbs.New(n, problems.Power(12), random.IntN(100))
	run := trial.New(p)
	r := New(run, run.Whole().Node, p.Minimum, exact.Identity(n), exact.Identity(n), nil)
	r.Add(p.Minimum)
	for range count {
		r.Add(p.Minimum.Add(randomVector(random, n, reach)))
	}
	return r
}

// holds decides in exact arithmetic whether the cone of y holds v.
func holds(r *Ranking, y *Point, v exact.Vec) bool {
	var generators []exact.Vec
	for _, x := range r.sorted[:y.rank] {
		generators = append(generators, y.At.Sub(x.At))
	}
	weights, _ := exact.Decompose(v, generators)
	return weights != nil
}

func TestAConeIsProvedToHoldJustWhatItHolds(t *testing.T) {
	random, inside, outside := rand.New(rand.NewPCG(1, 1)), 0, 0
	for round := range 28 {
		// The longer reach makes determinants too long for floats.
		n := 2 + round%7
		r := ranked(random, n, 40, []int64{2, 3000}[round/7%2])
		for range 40 {
			y := r.sorted[1+random.IntN(len(r.sorted)-1)]
			v := y.At.Sub(r.sorted[random.IntN(y.rank)].At).Add(randomVector(random, n, 1))
			want := holds(r, y, v)
			assert.Equal(t, want, r.Prove(y, r.Direction(v), v) != nil, "round %d: %v from %v", round, v, y.At)
			if want {
				inside++
			} else {
				outside++
			}
		}
	}
	assert.Greater(t, min(inside, outside), 100)
}

func TestALaterPointWidensACone(t *testing.T) {
	run := trial.New(problems.Problem{N: 2, Radius: exact.New(9), Value: func(x exact.Vec) exact.Int { return x.Dot(x) }})
	r := New(run, run.Whole().Node, exact.Of(0, 0), exact.Identity(2), exact.Identity(2), nil)
	r.Add(exact.Of(0, 0))
	y, ahead, aside := r.Add(exact.Of(3, 0)), r.Direction(exact.Of(1, 0)), r.Direction(exact.Of(0, 1))
	assert.False(t, r.HoldsSum(y, ahead, aside))
	r.Add(exact.Of(1, -2))
	assert.True(t, r.HoldsSum(y, ahead, aside))
}

func TestEachRibOfAFanIsInTheConeAndAsFlatAsCanBe(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for n := 2; n <= 6; n++ {
		r := ranked(random, n, 200, 3)
		y := r.sorted[len(r.sorted)*3/4]
		f := r.fan(y, y.extend(r.Best()))
		require.NotNil(t, f)
		for j, b := range r.basis {
			for side, v := range [2]exact.Vec{b, b.Neg()} {
				assert.NotNil(t, r.rib(f, side, j))
				flatter := f.Height(r.Direction(v)).Add(exact.New(1))
				assert.False(t, holds(r, y, v.Scale(f.Scale).Step(flatter, r.Best().At.Sub(y.At))))
			}
		}
	}
}
