package orthant

import (
	"iter"
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A wall is a row that holds on the domain: its row of that index, or a tangent if that is -1.
type wall struct {
	domain.Row
	index int
}

// broken yields the walls that t lies beyond.
func broken(d *domain.Domain, t exact.Vec) iter.Seq[wall] {
	return func(yield func(wall) bool) {
		for i, row := range d.Rows {
			if !row.Holds(t) && !yield(wall{row, i}) {
				return
			}
		}
		if !d.InBall(t) {
			yield(wall{d.Tangent(d.Offset(t)), -1})
		}
	}
}

// shuts reports whether no edge of o leads back from beyond the wall.
func (o *Orthant) shuts(w wall) bool {
	return !slices.ContainsFunc(o.free, func(e edge) bool { return !w.A.Dot(e.step).IsZero() }) &&
		!slices.ContainsFunc(o.rays, func(e edge) bool { return w.A.Dot(e.step).Sign() < 0 })
}

// Wall closes o if it lies beyond a wall of the domain. Failing that, the wall
// that its apex is furthest beyond becomes the guide. It asks nothing.
func (o *Orthant) Wall() bool {
	d, furthest := o.region.Domain, 0.0
	for w := range broken(d, o.apex) {
		o.judge.Tick()
		if o.shuts(w) {
			return o.exclude(w)
		}
		if distance := w.A.Dot(o.apex).Sub(w.B).Float() / numeric.Length(w.A.Products(o.Basis).Floats()); !(distance <= furthest) {
			furthest, o.guide = distance, o.wallGuide(w)
		}
	}
	return false
}

func (o *Orthant) exclude(w wall) bool {
	terms := []proof.Term{{Weight: one}}
	if w.index < 0 {
		terms[0].Row = o.node.Tangent(o.region.Domain.Offset(o.apex))
	} else {
		terms[0].Row = o.node.Given(w.index)
	}
	for _, e := range o.rays {
		terms = append(terms, proof.Term{Row: e.row, Weight: w.A.Dot(e.step)})
	}
	for _, flat := range o.flats {
		terms = append(terms, region.Cancel(flat, w.A))
	}
	return o.node.Empty(o.node.Sum(terms))
}

func (o *Orthant) wallGuide(w wall) guide {
	g := guide{
		holds: func(v exact.Vec) bool { return w.A.Dot(v).Sign() >= 0 },
	}
	for i, e := range o.rays {
		if !g.holds(e.step) {
			g.lacked |= 1 << i
		}
	}
	return g
}
