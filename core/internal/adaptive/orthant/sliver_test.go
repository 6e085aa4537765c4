package orthant

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
	"convic/internal/problems"
)

func TestSliversAreHandedOnAsRegionsOfTheSameProof(t *testing.T) {
	p := problems.Round.New(3, exact.New(4), 1)
	run, points := from(t, p, p.Minimum), 0
	var enumerate func(r *region.Region)
	enumerate = func(r *region.Region) {
		for r.Fit() {
			if r.Dim() == 0 {
				r.Discard(run, proof.Cover{Apex: run.Point(r.Origin), Scale: one, Flats: r.Flats})
				points++
				return
			}
			first, second := r.Split(domain.Row{A: exact.Unit(r.Dim(), 0), B: r.Lower(0).B.Neg()})
			enumerate(r.Clone().Restrict(first))
			r.Restrict(second)
		}
	}
	c := newChart(run.Region, run, []exact.Vec{exact.Of(1, 0, 0), exact.Of(2, 1, 0), exact.Of(-1, 1, 1)})
	var divide func(o orthant)
	divide = func(o orthant) {
		switch {
		case len(o.free) > 0:
			for _, part := range c.trisect(o) {
				divide(part)
			}
		case len(o.rays) > 1:
			first, second := c.wedge(o, 0, 1)
			enumerate(c.part(first))
			face, rest := c.peel(second, 1)
			enumerate(c.part(face))
			enumerate(c.part(rest))
		default:
			enumerate(c.part(o))
		}
	}
	divide(c.whole())
	assert.Equal(t, 257, points, "each point of the ball lies in exactly one part")
	run.RequireProof(t)
}
