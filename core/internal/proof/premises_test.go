package proof

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/judge"
)

// A star is a line on which the best point has also been compared with every other.
type star struct{ line }

func (s star) Chain(x, y judge.ID) []judge.ID {
	if x == origin {
		return []judge.ID{x, y}
	}
	return s.line.Chain(x, y)
}

func TestApexesReachedThroughRaysCostNoComparison(t *testing.T) {
	p := newPremises(star{line{origin}})
	var apexes []int
	for x := int64(9); x > 4; x-- {
		apexes = append(apexes, p.number(at(x)))
		p.show(at(x-1), at(x))
	}
	apexes = append(apexes, p.number(at(4)))
	p.tieToBest(apexes)
	require.NoError(t, p.err)
	assert.Len(t, p.comparisons, 6, "five for the rays, and one from the best point to the best apex")
	for _, apex := range apexes {
		assert.True(t, p.shown[link{0, apex}])
	}
}
