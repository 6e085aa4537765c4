package jsonwrite

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestNumbersAreWrittenSoThatJavaScriptKeepsThem(t *testing.T) {
	for value, want := range map[string]string{
		"0":                     `0`,
		"0.1":                   `0.1`,
		"-2.5e-9":               `-2.5e-09`,
		"1.4142135623730951":    `1.4142135623730951`,
		"1.4142135623730952":    `"1767766952966369/1250000000000000"`,
		"1/3":                   `"1/3"`,
		"9007199254740991":      `9007199254740991`,
		"-9007199254740992":     `"-9007199254740992"`,
		"1e21":                  `"1000000000000000000000"`,
		"4503599627370496.5":    `"9007199254740993/2"`,
		"1/1180591620717411303": `"1/1180591620717411303"`,
	} {
		x, _ := new(big.Rat).SetString(value)
		assert.Equal(t, want, string(new(Writer).Rational(x).Bytes), value)
	}
}
