package paper

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/internal/problems"
)

func TestTheConstantsAreThePapers(t *testing.T) {
	for n, want := range map[int]float64{1: 108, 2: 729, 3: 2592} {
		assert.Equal(t, want, inverseSigma(n).Float())
	}
	// In a disc of radius 9000, β is 3000, R is 1000 and r is 973.3.
	disc := &ball{exact.Identity(2), exact.Of(0, 0), one, exact.New(9000 * 9000)}
	_, everything := disc.behind(exact.Of(973, 0))
	assert.True(t, everything)
	cut, everything := disc.behind(exact.Of(974, 0))
	assert.False(t, everything)
	assert.True(t, cut.holds(exact.Of(3000, 8000)))
	assert.False(t, cut.holds(exact.Of(3001, 0)))
}

// Lemma 4, on skewed ellipses and with the minimum anywhere from the centre to the rim.
func TestACutDropsNothingBetterThanBest(t *testing.T) {
	dropped := 0
	for seed := range 12 {
		random := seeded(seed)
		b := randomBall(random, 2, problems.Power(6))
		goal := randomVec(random, 2, 100<<seed)
		across, along := randomVec(random, 2, 500), randomVec(random, 2, 9)
		objective := func(x exact.Vec) exact.Int {
			return x.Sub(goal).Dot(across).Abs().Add(x.Sub(goal).Dot(along).Abs())
		}
		d := ballOfRadius(2, problems.Power(7))
		r := newReferee(t, d, objective)
		s := &solver{domain: d, judge: r, ctx: ticking{t.Context(), r.Tick}}
		f := &flat{origin: exact.Of(0, 0), basis: exact.Identity(2)}
		cut, solved := s.findCut(f, s.reduce(b, f.basis))
		require.False(t, solved, "seed %d", seed)
		eachInCube(2, 60, func(y exact.Vec) {
			if y = y.Scale(exact.New(10_000)); b.holds(y) && !cut.holds(y) {
				dropped++
				require.GreaterOrEqual(t, objective(y).Cmp(r.values[r.best]), 0, "seed %d, point %v", seed, y)
			}
		})
	}
	assert.Greater(t, dropped, 1000)
}

// inCone reports whether v is a non-negative combination of rays in the plane.
func inCone(v exact.Vec, rays []exact.Vec) bool {
	for _, a := range rays {
		if turn(a, v) == 0 && a.Dot(v).Sign() > 0 {
			return true
		}
		for _, b := range rays {
			if turn(a, b) > 0 && turn(a, v) > 0 && turn(v, b) > 0 {
				return true
			}
		}
	}
	return v.IsZero()
}

func TestEdgesSpanTheSamplesCone(t *testing.T) {
	for seed := range 2000 {
		random := seeded(seed)
		var sample []probe
		eachInCube(2, 2, func(y exact.Vec) {
			if random.IntN(4) == 0 || y.IsZero() {
				sample = append(sample, probe{y, judge.ID(len(sample))})
			}
		})
		random.Shuffle(len(sample), func(i, j int) { sample[i], sample[j] = sample[j], sample[i] })
		apex := sample[random.IntN(len(sample))]
		var rays []exact.Vec
		for _, p := range edges(apex, sample) {
			rays = append(rays, p.y.Sub(apex.y))
		}
		for _, p := range sample {
			require.True(t, inCone(p.y.Sub(apex.y), rays), "seed %d", seed)
		}
	}
}
