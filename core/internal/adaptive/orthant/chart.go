package orthant

import (
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A chart gives the points near the guessed minimum small coordinates: z stands
// for origin + Σ z[i]·basis[i], however large those numbers are.
type chart struct {
	region      *region.Region
	judge       judge.Judge
	log         *proof.Log
	origin      exact.Vec
	basis, dual []exact.Vec
	walls       []wall
	scratch     exact.Vec
}

func newChart(r *region.Region, by judge.Judge, basis []exact.Vec) *chart {
	c := &chart{region: r, judge: by, log: r.Log, origin: by.At(by.Best()), basis: basis}
	c.dual, c.scratch = duals(r, basis), make(exact.Vec, len(c.origin))
	for _, row := range region.Given(r.Domain) {
		c.walls = append(c.walls, c.newWall(row))
	}
	return c
}

// locate returns z in the domain's coordinates, in a vector that the next call overwrites.
func (c *chart) locate(z vec) exact.Vec {
	copy(c.scratch, c.origin)
	for i, steps := range z {
		if steps != 0 {
			c.scratch.SetStep(c.scratch, exact.New(steps), c.basis[i])
		}
	}
	return c.scratch
}

// direction returns the step v in the domain's coordinates.
func (c *chart) direction(v vec) exact.Vec { return c.locate(v).Sub(c.origin) }

// coordinates returns those of a point of the chart's slice, or nil if it is out of reach.
func (c *chart) coordinates(t exact.Vec) vec {
	offset, z := t.Sub(c.origin), make(vec, len(c.dual))
	for i, dual := range c.dual {
		steps := dual.Dot(offset)
		if steps.Abs().Cmp(exact.New(furthest)) > 0 {
			return nil
		}
		z[i], _ = steps.Int64()
	}
	return z
}

// A spot is a point with the judge's name for it, which is None outside the domain.
type spot struct {
	at vec
	id judge.ID
}

func (c *chart) spot(z vec) spot {
	if t := c.locate(z); c.region.Domain.Contains(t) {
		return spot{z, c.judge.Point(t)}
	}
	return spot{z, judge.None}
}

// duals returns the functionals that give a point's coordinates in a basis of the region's lattice.
func duals(r *region.Region, basis []exact.Vec) []exact.Vec {
	duals := slices.Clone(r.Dual)
	for p, b := range basis {
		// Euclid's algorithm on the unused functionals leaves one that is ±1 on b.
		for i := p + 1; i < len(duals); i++ {
			for !duals[i].Dot(b).IsZero() {
				if duals[i].Dot(b).Sign() < 0 {
					duals[i] = duals[i].Neg()
				}
				duals[p], duals[i] = duals[i], duals[p].Step(duals[p].Dot(b).Floor(duals[i].Dot(b)).Neg(), duals[i])
			}
		}
		duals[p] = duals[p].Scale(duals[p].Dot(b))
		for i := range p {
			duals[i] = duals[i].Step(duals[i].Dot(b).Neg(), duals[p])
		}
	}
	return duals
}
