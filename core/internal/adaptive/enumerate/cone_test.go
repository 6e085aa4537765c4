package enumerate

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/internal/exact"
)

// combines reports whether Decompose finds weights for v, and checks them if it does.
func combines(t *testing.T, v vec, generators []vec) bool {
	var columns []exact.Vec
	for _, g := range generators {
		columns = append(columns, exact.Of(g.x, g.y, g.z))
	}
	weights, scale := exact.Decompose(exact.Of(v.x, v.y, v.z), columns)
	if weights == nil {
		return false
	}
	for _, weight := range weights {
		require.GreaterOrEqual(t, weight.Sign(), 0)
	}
	require.Positive(t, scale.Sign())
	require.True(t, exact.Of(0, 0, 0).Combine(weights, columns).Equal(exact.Of(v.x, v.y, v.z).Scale(scale)))
	return true
}

func TestAConeHoldsJustTheCombinationsOfItsGenerators(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	// Small boxes give flat cones and ones with whole lines. Large ones give the largest numbers.
	for _, box := range []vec{{1, 1, 0}, {4, 4, 0}, {1, 1, 1}, {2, 2, 2}, {31, 31, 31}, {180, 180, 0}, {maxBox / 4, 1, 1}} {
		draw := func() vec {
			return vec{random.Int64N(2*box.x + 1), random.Int64N(2*box.y + 1), random.Int64N(2*box.z + 1)}.sub(box)
		}
		held := 0
		for round := range 200 {
			c, generators := origin(2+int(min(box.z, 1))), []vec(nil)
			for range 8 {
				g := draw()
				if round%2 == 0 && g.x < 0 {
					g = g.times(-1) // so that the cone stays pointed for longer
				}
				require.Equal(t, !combines(t, g, generators), c.add(g))
				generators = append(generators, g)
				for _, v := range []vec{draw(), draw(), g, g.times(-1), generators[0].sub(g.times(-1))} {
					require.Equal(t, combines(t, v, generators), c.holds(v), "%v in the cone of %v", v, generators)
				}
				if c.holds(draw()) {
					held++
				}
			}
		}
		require.InDelta(t, 800, held, 700, "the cones are neither all empty nor all full")
	}
}
