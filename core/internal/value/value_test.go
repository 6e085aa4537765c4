package value

import (
	"cmp"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
)

func whole(exponent uint, offset int64) Number {
	power := new(big.Int).Lsh(big.NewInt(1), exponent)
	return Integer(power.Add(power, big.NewInt(offset)))
}

func TestNumbersOfBothKindsAreOrderedExactly(t *testing.T) {
	rising := []Number{
		{Float: math.Inf(-1)}, whole(0, -1), {Float: 0.5}, whole(60, -1), {Float: 0x1p60}, whole(60, 1),
		{Float: math.MaxFloat64}, whole(2000, 0), whole(2000, 1), {Float: math.Inf(1)},
	}
	for i, x := range rising {
		for j, y := range rising {
			assert.Equal(t, cmp.Compare(i, j), x.Cmp(y), "%v against %v", x, y)
		}
	}
	assert.Zero(t, whole(52, 1).Cmp(Number{Float: 0x1p52 + 1}))
	assert.Zero(t, whole(60, 0).Cmp(Number{Float: 0x1p60}))
}

func TestOnlyFloatsCanBeNear(t *testing.T) {
	of := func(parts ...Number) Value { return Value{Parts: parts} }
	assert.True(t, of(Number{Float: 1e20}).Near(of(Number{Float: 1e20 + 16384}), 4))
	assert.False(t, of(Number{Float: 1e20}).Near(of(Number{Float: 1e20 + 1e6}), 4))
	assert.False(t, of(whole(80, 0)).Near(of(whole(80, 1)), 4))
}
