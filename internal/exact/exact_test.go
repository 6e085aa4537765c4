package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// awkward draws integers near the powers of two where the representation changes.
func awkward(random *rand.Rand) *big.Int {
	sizes := []uint{0, 3, 30, 31, 32, 60, 61, 62, 63, 64, 130}
	v := new(big.Int).Lsh(big.NewInt(1), sizes[random.IntN(len(sizes))])
	v.Add(v, big.NewInt(random.Int64N(5)-2))
	if random.IntN(2) == 0 {
		v.Neg(v)
	}
	return v
}

func requireSame(t *testing.T, want *big.Int, got Int) {
	t.Helper()
	require.Equal(t, want.String(), got.String())
	_, small := got.Int64()
	require.Equal(t, want.BitLen() <= 62, small)
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		a, b := awkward(random), awkward(random)
		x, y := FromBig(a), FromBig(b)
		requireSame(t, new(big.Int).Add(a, b), x.Add(y))
		requireSame(t, new(big.Int).Sub(a, b), x.Sub(y))
		requireSame(t, new(big.Int).Mul(a, b), x.Mul(y))
		requireSame(t, new(big.Int).GCD(nil, nil, a, b), GCD(x, y))
		requireSame(t, new(big.Int).Sqrt(new(big.Int).Abs(a)), x.Abs().Sqrt())
		require.Equal(t, a.Cmp(b), x.Cmp(y))
		if b.Sign() > 0 {
			requireSame(t, new(big.Int).Div(a, b), x.Floor(y))
			up := new(big.Int).Add(a, b)
			requireSame(t, up.Div(up.Sub(up, big.NewInt(1)), b), x.Ceil(y))
		}
	}
}

func TestVectorsAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 2000 {
		v, w, k := make(Vec, 6), make(Vec, 6), awkward(random)
		for i := range v {
			v[i], w[i] = FromBig(awkward(random)), FromBig(awkward(random))
		}
		step, dot := v.Step(FromBig(k), w), new(big.Int)
		for i := range v {
			product := new(big.Int).Mul(k, w[i].Big())
			requireSame(t, product.Add(product, v[i].Big()), step[i])
			dot.Add(dot, product.Mul(v[i].Big(), w[i].Big()))
		}
		requireSame(t, dot, v.Dot(w))
	}
}

func TestDotCarriesPastTheMachineWord(t *testing.T) {
	v, w := make(Vec, 40), make(Vec, 40)
	for i := range v {
		v[i], w[i] = New(1<<30), New(1<<30)
	}
	requireSame(t, new(big.Int).Lsh(big.NewInt(40), 60), v.Dot(w))
}

func TestFromRatsFindsTheLeastDenominator(t *testing.T) {
	num, den := FromRats([]*big.Rat{big.NewRat(-1, 4), big.NewRat(5, 6), new(big.Rat), big.NewRat(2, 1)})
	require.Equal(t, Of(-3, 10, 0, 24), num)
	require.Equal(t, New(12), den)

	num, den = FromRats([]*big.Rat{big.NewRat(1, 1<<62), big.NewRat(1, 6)})
	require.Equal(t, Of(3, 1<<61), num)
	requireSame(t, new(big.Int).Lsh(big.NewInt(3), 62), den)
}

func TestRound(t *testing.T) {
	requireSame(t, big.NewInt(-3), Round(-2.6))
	requireSame(t, new(big.Int).Lsh(big.NewInt(-3), 200), Round(math.Ldexp(-3, 200)))
	requireSame(t, new(big.Int), Round(math.NaN()))
}
