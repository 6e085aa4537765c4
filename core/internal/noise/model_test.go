package noise

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/internal/exact"
)

func TestExpAndLog(t *testing.T) {
	for x := -300.0; x < 300; x += 0.37 {
		require.InEpsilon(t, math.Exp(x), exp(x), 1e-10)
		require.InDelta(t, x, log(math.Exp(x)), 1e-10)
	}
}

// A wrong gradient would not make the sampler wrong, only slow, so no other test need see it.
func TestGradientMatchesDifferences(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 40 {
		n, byValues := []int{1, 2, 5, 12}[trial%4], trial%8 >= 4
		d := box(n, exact.New(50))
		d.Rows = append(d.Rows, domain.Row{A: slices.Repeat(exact.Of(1), n), B: exact.New(30)})
		b := newChart(d, make(exact.Vec, n), func() {}).body(make(exact.Vec, n))
		m, at := newModel(b, byValues), slices.Clone(b.middle)
		c, v := &choices{ties: trial%3 > 0}, &values{}
		for range 60 {
			b.wander(at, random)
			v.add(pack(at), dot(at, at)+random.Float64())
		}
		for range 30 {
			c.outcomes = append(c.outcomes, []int{better, worse, tied}[random.IntN(2+min(trial%3, 1))])
		}
		theta, gradient := make([]float64, m.size()), make([]float64, m.size())
		for j := range theta {
			theta[j] = 0.6 * random.NormFloat64()
		}
		theta[m.first+blur] = 1
		var e evidence = c
		if c.points = v.points; byValues {
			e = v
		}
		m.decode(theta)
		e.begin(m, &sample{}, random)
		density := func(j int, h float64) float64 {
			moved := slices.Clone(theta)
			moved[j] += h
			return m.decode(moved) + e.likelihood(m)
		}
		density(0, 0)
		m.gradient(gradient, 1)
		for j, got := range gradient {
			want := (density(j, 1e-5) - density(j, -1e-5)) / 2e-5
			require.InDelta(t, want, got, 0.05+0.01*math.Abs(want), "trial %d, entry %d of %d", trial, j, len(theta))
		}
	}
}
