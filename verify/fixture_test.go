package verify_test

import (
	"fmt"
	"math/big"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/verify"
)

// nearest ranks points by their distance from (3.7, 7.4, 11.1, …).
func nearest(x, y []*big.Int) (verify.Answer, error) {
	distance := func(point []*big.Int) *big.Int {
		sum := new(big.Int)
		for i, entry := range point {
			gap := new(big.Int).Mul(entry, big.NewInt(10))
			gap.Sub(gap, big.NewInt(37*int64(i+1)))
			sum.Add(sum, gap.Mul(gap, gap))
		}
		return sum
	}
	return verify.Sign(distance(x).Cmp(distance(y))), nil
}

func farthest(x, y []*big.Int) (verify.Answer, error) { return nearest(y, x) }

func fixture(t testing.TB, name string) string {
	text, err := os.ReadFile("testdata/v1/" + name + ".json")
	require.NoError(t, err)
	return string(text)
}

// Users keep certificates, so these must stay valid as they are. Never write them again.
func TestVersion1CertificatesStayValid(t *testing.T) {
	for name, point := range map[string]string{
		"ball":    "[2 6]",
		"options": "[2 7 13]",
		"bigint":  "[1180591620717411303419 0]",
		"empty":   "[]",
	} {
		result := run(t, fixture(t, name), nearest)
		assert.Empty(t, result.Reason, name)
		assert.Equal(t, point, fmt.Sprint(result.Claim.Point), name)
		assert.Equal(t, name == "empty", run(t, fixture(t, name), farthest).Valid, name)
	}
}

func TestEveryTruncationIsRefusedWithoutAQuestion(t *testing.T) {
	text := fixture(t, "options")
	for length := range len(text) - len("\n") {
		require.False(t, run(t, text[:length], nil).Valid, "%d bytes", length)
	}
}
