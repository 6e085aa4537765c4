package paper

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/judge"
	"convic/internal/exact"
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
