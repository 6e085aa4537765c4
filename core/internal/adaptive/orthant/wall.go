package orthant

import (
	"iter"
	"slices"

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
	w.norm = steer.Length(entries)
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

func (w *wall) excess(z vec) float64 { return w.rise(z).Sub(w.local.B).Float() / w.norm }

// broken yields the walls that z lies beyond.
func (c *chart) broken(z vec) iter.Seq[*wall] {
	return func(yield func(*wall) bool) {
		for i := range c.walls {
			if w := &c.walls[i]; w.rise(z).Cmp(w.local.B) > 0 && !yield(w) {
				return
			}
		}
		if d, t := c.region.Domain, c.locate(z); !d.InBall(t) {
			touch := slices.Clone(d.Offset(t))
			tangent := c.newWall(region.Row{Row: d.Tangent(touch)})
			tangent.touch = touch
			yield(&tangent)
		}
	}
}

// facing returns a wall that the apex of o, a point outside the domain, lies
// beyond: one that shuts o out if there is one, or else the furthest.
func (c *chart) facing(o orthant) (worst *wall, shuts bool) {
	for w := range c.broken(o.apex) {
		if w.shuts(o) {
			return w, true
		}
		if worst == nil || w.excess(o.apex) > worst.excess(o.apex) {
			worst = w
		}
	}
	return worst, false
}

// distance returns about how far outside the domain a point lies.
func (c *chart) distance(z vec) (top float64) {
	for w := range c.broken(z) {
		top = max(top, w.excess(z))
	}
	return top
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

// cramped closes o if the domain leaves little or nothing of it.
func (w *walk) cramped(o orthant) bool {
	const fewPoints = 300
	mark, part := w.log.Mark(), w.part(o)
	if !part.Fit() {
		return true
	}
	if part.Dim() < min(3, len(w.basis)) || part.Size() <= fewPoints {
		w.Clear(part)
		return true
	}
	w.log.Rewind(mark)
	return false
}
