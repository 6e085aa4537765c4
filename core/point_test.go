package core_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"convic/core"
)

func TestPoints(t *testing.T) {
	small := core.NewPoint(4, -2)
	assert.True(t, small == core.NewBigPoint(big.NewInt(4), big.NewInt(-2)))
	small.Int64s()[0] = 9
	small.BigInts()[1].SetInt64(9)
	assert.Equal(t, "[4, -2]", small.String(), "an oracle cannot change its arguments")

	large := core.NewPoint(1, math.MinInt64)
	assert.Equal(t, 2, large.Len())
	assert.Nil(t, large.Int64s())
	kept, fits := large.AppendInt64s([]int64{7})
	assert.False(t, fits)
	assert.Equal(t, []int64{7}, kept)
	assert.Equal(t, big.NewInt(math.MinInt64), large.BigInts()[1])
}
