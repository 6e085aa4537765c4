package verify_test

import (
	"fmt"
	"math/big"
	"os"
	"strings"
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
	if !strings.Contains(name, "/") {
		name = "v1/" + name
	}
	text, err := os.ReadFile("testdata/" + name + ".json")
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

func TestVersion2CertificatesStayValid(t *testing.T) {
	for name, want := range map[string]struct{ point, promise string }{
		"v2/separable": {"[2 6 9 13 18 22]", verify.Separable},
		"v2/steps":     {"[3 7 11]", verify.Separable},
		"v2/variables": {"[2 6]", verify.Convic},
		"v2/empty":     {"[]", ""},
	} {
		result := run(t, fixture(t, name), nearest)
		assert.Empty(t, result.Reason, name)
		assert.Equal(t, want.point, fmt.Sprint(result.Claim.Point), name)
		assert.Equal(t, want.promise, result.Claim.Promise(), name)
		assert.Equal(t, want.promise == "", run(t, fixture(t, name), farthest).Valid, name)
	}
}

func TestVariablesAreHandedOverUnread(t *testing.T) {
	text := fixture(t, "v2/variables")
	c, err := verify.Read([]byte(text))
	require.NoError(t, err)
	assert.Equal(t, `[{"name":"größe","min":0,"max":9,"step":0.5},{"name":"b","levels":["]",{"c":null}]}]`, string(c.Variables))

	_, err = verify.Read([]byte(strings.Replace(text, `"levels":[`, `"levels":[`+strings.Repeat("1,", 1<<23), 1)))
	assert.ErrorContains(t, err, "variables: line 1")
	assert.ErrorContains(t, err, "more than 16 MiB")
	// So large a text is only skimmed at first, which passes a fault like this.
	_, err = verify.Read([]byte(strings.Replace(text, `"levels":[`, `"levels":[,`+strings.Repeat(" ", 1<<20), 1)))
	assert.ErrorContains(t, err, "expected a value")
}

func TestEveryTruncationIsRefusedWithoutAQuestion(t *testing.T) {
	for _, text := range []string{fixture(t, "options"), fixture(t, "v2/steps")} {
		for length := range len(text) - len("\n") {
			require.False(t, run(t, text[:length], nil).Valid, "%d bytes", length)
		}
	}
}
