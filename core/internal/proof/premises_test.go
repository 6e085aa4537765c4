package proof

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"convic/core/internal/judge"
)

func at(x int64) judge.ID { return origin + judge.ID(x) }

func TestApexesReachedThroughRaysCostNoComparison(t *testing.T) {
	p := newPremises(line{best: origin})
	var apexes []int
	for x := int64(9); x > 4; x-- {
		apexes = append(apexes, p.number(at(x)))
		p.compare(p.number(at(x-1)), p.number(at(x)))
	}
	apexes = append(apexes, p.number(at(4)))
	p.tieToBest(apexes)
	assert.Len(t, p.comparisons, 6, "five for the rays, and one from the best point to the best apex")
	for _, apex := range apexes {
		assert.True(t, p.shown[link{0, apex}])
	}
}
