package paper

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/internal/exact"
	"convic/internal/problems"
	"convic/lattice"
)

func noTick() {}

func (b *ball) holds(y exact.Vec) bool { return b.norm(y.Scale(b.den).Sub(b.center)).Cmp(b.bound) <= 0 }

// exactly returns e as a ball, with no rounding.
func (e *ellipsoid) exactly() *ball {
	form, det := invert(e.shape, noTick)
	coarse := power(max(-e.shift, 0))
	return &ball{form, e.center.Scale(coarse), power(max(e.shift, 0)), det.Mul(square(coarse))}
}

func randomBall(random *rand.Rand, n int, radius exact.Int) *ball {
	factor := make([]exact.Vec, n)
	for i := range factor {
		factor[i] = randomVec(random, n, 3)
	}
	b := &ball{center: randomVec(random, n, 7), den: exact.New(7), bound: square(radius.Mul(exact.New(7)))}
	for i, row := range factor {
		b.form = append(b.form, apply(factor, row).Add(exact.Unit(n, i)))
	}
	return b
}

// lastInside returns the last point of start + k·direction, k ≥ 0, in a convex set.
func lastInside(start, direction exact.Vec, inside func(exact.Vec) bool) exact.Vec {
	for bit := 120; bit >= 0; bit-- {
		if next := start.Step(power(bit), direction); inside(next) {
			start = next
		}
	}
	return start
}

func TestInvert(t *testing.T) {
	for seed := range 30 {
		form := randomBall(seeded(seed), 1+seed%6, one).form
		adjugate, det := invert(form, noTick)
		require.Positive(t, det.Sign())
		for i, row := range form {
			require.True(t, apply(adjugate, row).Equal(exact.Unit(len(form), i).Scale(det)), "seed %d", seed)
		}
	}
}

// The ellipsoids are so large that integer points lie far nearer to their
// boundary than the rounding error, above all on the rim of the cut and at the far pole.
func TestCutsKeepEveryPoint(t *testing.T) {
	for seed := range 30 {
		random, n := seeded(seed), 1+seed%3
		b := randomBall(random, n, problems.Power(30))
		e := enclose(b, noTick)
		for round := range 4 {
			normal := randomVec(random, n, 9)
			normal[0] = exact.New(10)
			low, high := e.extent(normal)
			at := func(percent int64) exact.Int {
				return low.Add(high.Sub(low).Mul(exact.New(percent)).Floor(exact.New(100)))
			}
			from := 1 + random.Int64N(45)
			s := slab{normal, at(from), at(from + 1 + random.Int64N(8)), round%2 == 1}
			axis := apply(e.shape, normal)
			inner := e.nearCenter()
			gap := at(from).Add(s.high).Floor(two).Sub(normal.Dot(inner))
			for i := range inner {
				inner[i] = inner[i].Add(axis[i].Mul(gap).Floor(normal.Dot(axis)))
			}
			kept := func(y exact.Vec) bool { return b.holds(y) && s.holds(y) }
			require.True(t, kept(inner))

			before := e.logDet
			require.True(t, e.cut(s))
			require.Less(t, e.logDet, before)
			after := e.exactly()
			for range 4 {
				y := lastInside(inner, randomVec(random, n, 9), kept)
				along := make(exact.Vec, n)
				if n > 1 {
					along[0], along[1] = normal[1], normal[0].Neg()
				}
				for _, y := range []exact.Vec{y, lastInside(y, along, kept), lastInside(y, along.Neg(), kept)} {
					require.True(t, after.holds(y), "seed %d, round %d", seed, round)
					require.True(t, e.ball().holds(y), "seed %d, round %d", seed, round)
					low, high := e.extent(normal)
					require.True(t, slab{normal, low, high, true}.holds(y))
				}
			}
			b = after
		}
	}
}

func TestShallowCutsShrinkAsPublishedAndStayShort(t *testing.T) {
	const cuts = 1000
	for n := 1; n <= 4; n++ {
		random := seeded(n)
		e := enclose(randomBall(random, n, power(500)), noTick)
		start := e.logDet
		for range cuts {
			normal := randomVec(random, n, 9)
			normal[random.IntN(n)] = exact.New(10)
			low, high := e.extent(normal)
			side := low.Add(high).Add(high.Sub(low).Floor(inverseBeta(n))).Floor(two)
			require.True(t, e.cut(slab{normal: normal, high: side}))
			require.Less(t, log2(trace(e.shape)), 100.0)
		}
		_, det := invert(e.shape, noTick)
		logDet := log2(det) - float64(2*n*e.shift)
		assert.InEpsilon(t, 2*cuts*logGain(n), start-logDet, 0.01, "n = %d", n)
		assert.LessOrEqual(t, e.logDet, logDet)
	}
}

func TestACutThatMissesLeavesNothing(t *testing.T) {
	disc := &ball{exact.Identity(2), exact.Of(0, 0), one, exact.New(100)}
	assert.False(t, enclose(disc, noTick).cut(slab{normal: exact.Of(3, 4), high: exact.New(-51)}))

	e := enclose(disc, noTick)
	require.True(t, e.cut(slab{normal: exact.Of(3, 4), high: exact.New(-50)}))
	assert.True(t, e.exactly().holds(exact.Of(-6, -8)))
}

func TestTheBallOfASectionHasVolume(t *testing.T) {
	line, err := lattice.New(bigs(exact.Identity(1)), nil)
	require.NoError(t, err)
	part, err := line.Section(t.Context(), lattice.Ball{Center: []*big.Rat{{}}, RadiusSquared: big.NewRat(1, 2)}, nil, nil)
	require.NoError(t, err)
	require.Equal(t, 1, part.Lattice.Rank())
	assert.True(t, enclose(ballOf(part), noTick).exactly().holds(exact.Of(0)))
}
