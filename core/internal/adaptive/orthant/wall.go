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
	// toward is the direction of a tangent.
	toward exact.Vec
}

// tangent returns the wall between the ball and a point outside it.
func tangent(d *domain.Domain, t exact.Vec) wall {
	u := d.Offset(t)
	return wall{d.Tangent(u), -1, u}
}

// proved returns the wall as the kernel has it.
func (w wall) proved(node *proof.Node) *proof.Row {
	if w.index < 0 {
		return node.Tangent(w.toward)
	}
	return node.Given(w.index)
}

// distance returns how many steps beyond a row a point lies, as an affine function of the guess's
// coordinates. The row is moved halfway to the first lattice points that break it.
func (g *guess) distance(row domain.Row) []float64 {
	normal := row.A.Products(g.Basis).Floats()
	length := numeric.Normalize(normal)
	return append(normal, (row.A.Dot(g.At).Sub(row.B).Float()-0.5)/length)
}

// distances returns those of the domain's rows.
func (g *guess) distances() [][]float64 {
	for _, row := range g.region.Domain.Rows[len(g.rows):] {
		g.rows = append(g.rows, g.distance(row))
	}
	return g.rows
}

// broken yields the walls that t lies beyond.
func broken(d *domain.Domain, t exact.Vec) iter.Seq[wall] {
	return func(yield func(wall) bool) {
		for i, row := range d.Rows {
			if !row.Holds(t) && !yield(wall{Row: row, index: i}) {
				return
			}
		}
		if !d.InBall(t) {
			yield(tangent(d, t))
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
			return o.exclude(o.node, w.proved(o.node))
		}
		if distance := w.A.Dot(o.apex).Sub(w.B).Float() / numeric.Length(w.A.Products(o.Basis).Floats()); !(distance <= furthest) {
			furthest, o.guide, o.walled = distance, o.wallGuide(w), true
		}
	}
	return false
}

// exclude closes a node of o by a row that all of o breaks.
func (o *Orthant) exclude(node *proof.Node, row *proof.Row) bool {
	w, terms := row.Inequality(), []proof.Term{{Row: row, Weight: one}}
	for _, e := range o.rays {
		terms = append(terms, proof.Term{Row: e.row, Weight: w.A.Dot(e.step)})
	}
	for _, flat := range o.flats {
		terms = append(terms, region.Cancel(flat, w.A))
	}
	return node.Empty(node.Sum(terms))
}

func (o *Orthant) wallGuide(w wall) guide {
	g := guide{holds: func(a, b edge) bool { return w.A.Dot(a.step).Add(w.A.Dot(b.step)).Sign() >= 0 }}
	for i, e := range o.rays {
		if w.A.Dot(e.step).Sign() < 0 {
			g.lacked |= 1 << i
		}
	}
	return g
}
