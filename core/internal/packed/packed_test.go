package packed

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/internal/exact"
)

func TestEverySizeComesBackAsItWent(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for size := range uint(400) {
		power := new(big.Int).Lsh(big.NewInt(1), size)
		noisy := new(big.Int).Mul(power, big.NewInt(random.Int64()))
		noisy.Div(noisy, big.NewInt(1<<40+random.Int64N(1<<40)))
		var v exact.Vec
		for _, x := range []exact.Int{exact.FromBig(power), exact.FromBig(noisy)} {
			v = append(v, x, x.Neg(), x.Sub(exact.New(1)), x.Add(exact.New(1)).Neg())
		}
		rest := Append(nil, v)
		require.Equal(t, len(v), Len(string(rest)))
		for _, want := range v {
			var got exact.Int
			got, rest = Next(rest)
			require.Equal(t, want.String(), got.String())
		}
		require.Empty(t, rest)
	}
}
