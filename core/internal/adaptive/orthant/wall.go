package orthant

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/steer"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A wall is a row that holds on the domain.
type wall struct {
	region.Row
	// touch is the point that a tangent to the ball faces, and nil for other rows.
	touch exact.Vec
	// local is the row in the chart's coordinates, and norm the length of its left side.
	local domain.Row
	norm  float64
}

func (c *chart) newWall(row region.Row) wall {
	w := wall{Row: row, local: domain.Row{B: row.B.Sub(row.A.Dot(c.origin))}}
	entries := make([]float64, len(c.basis))
	for i, b := range c.basis {
		w.local.A = append(w.local.A, row.A.Dot(b))
		entries[i] = w.local.A[i].Float()
	}
	w.norm = math.Sqrt(steer.Dot(entries, entries))
	return w
}

// rise returns how much further beyond the wall a step leads.
func (w *wall) rise(step vec) (sum exact.Int) {
	for i, x := range step {
		sum = sum.Add(w.local.A[i].Mul(exact.New(x)))
	}
	return sum
}

// shuts reports whether no edge of o leads back from beyond the wall.
func (w *wall) shuts(o orthant) bool {
	for _, e := range o.free {
		if !w.rise(e.step).IsZero() {
			return false
		}
	}
	for _, e := range o.rays {
		if w.rise(e.step).Sign() < 0 {
			return false
		}
	}
	return true
}

// facing returns a wall that the apex of o, a point outside the domain, lies
// beyond: one that shuts o out if there is one, or else the furthest.
func (c *chart) facing(o orthant) (furthest *wall, shuts bool) {
	d, top := c.region.Domain, 0.0
	consider := func(w *wall) bool {
		if over := w.rise(o.apex).Sub(w.local.B); over.Sign() > 0 {
			distance := over.Float() / w.norm
			if shuts = w.shuts(o); shuts || furthest == nil || distance > top {
				furthest, top = w, distance
			}
		}
		return shuts
	}
	for i := range c.walls {
		if consider(&c.walls[i]) {
			return furthest, true
		}
	}
	if t := c.locate(o.apex); !d.InBall(t) {
		touch := append(exact.Vec(nil), d.Offset(t)...)
		tangent := c.newWall(region.Row{Row: d.Tangent(touch)})
		tangent.touch = touch
		consider(&tangent)
	}
	return furthest, shuts
}

// exclude closes an orthant that the wall shuts out.
func (c *chart) exclude(o orthant, w *wall) {
	if c.log == nil {
		return
	}
	terms := []proof.Term{{Row: w.Ref, Weight: one}}
	if w.touch != nil {
		terms[0].Row = c.log.Tangent(w.touch)
	}
	for _, e := range o.rays {
		terms = append(terms, proof.Term{Row: e.row, Weight: w.rise(e.step)})
	}
	for _, flat := range c.flats(o, one) {
		terms = append(terms, region.Cancel(flat, w.A))
	}
	c.log.Empty(c.log.Sum(terms))
}
