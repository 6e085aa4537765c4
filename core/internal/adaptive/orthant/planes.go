package orthant

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

const (
	// margin is the share of each height that a sum of planes must do without, so that its weights can be rounded.
	margin = 1.0 / (1 << 16)
	// An escape lies within escapeSteps of the apex along each ray, and a tangent is sought within tangentSteps.
	escapeSteps, tangentSteps = 3, 1e4
)

// A plane is a wall, or else the concavity cut of a fan (Tuy, 1964). It takes the points of an orthant at which
//
//	heights[0] + Σ heights[1+i]·(steps along ray i)
//
// is positive, and a fan takes those at which that is zero too.
type plane struct {
	heights exact.Vec
	wall    wall
	fan     *ranking.Fan
	// length is that of the heights.
	length float64
}

// Planes closes o if walls and fans cover it together. It waits until a wall has been met, as fans alone save little.
//
// That is a matrix game. One player mixes the apex and the rays, to reach a point that no plane takes: an
// escape. The other mixes the planes, and wins with a sum that has no negative height. With each plane
// at length 1, the game's value is 1/Σx − 2, for the largest Σx with x ≥ 0 and (heights + 2)·x ≤ 1.
func (o *Orthant) Planes() bool {
	if !o.walled || len(o.free) > 0 {
		return false
	}
	targets := o.targets([]*ranking.Target{o.positioned()})
	game, ones, first := &o.game, slices.Repeat([]float64{1}, len(targets)), 2*len(targets)
	var planes []plane
	for game.Reset(ones, 0, 1); floats.Sum(game.Vertex) > 0.5+numeric.Tolerance; {
		p := o.deepest(targets, game.Vertex)
		if p.heights == nil || game.Spent() {
			o.escape = o.toward(game.Vertex, escapeSteps)
			return false
		}
		row := p.heights.Floats()
		if p.fan == nil {
			row[0] -= 0.5
		}
		p.length = numeric.Normalize(row)
		for i, height := range row {
			row[i] = 2 + height - margin*math.Abs(height)
		}
		if planes = append(planes, p); !game.Impose(row, 1, first+len(planes)-1) {
			return false
		}
	}
	var used []plane
	var weights []float64
	for i, name := range game.Rows {
		if name >= first && game.Weights[i] > numeric.Tolerance {
			used, weights = append(used, planes[name-first]), append(weights, game.Weights[i]/planes[name-first].length)
		}
	}
	return used != nil && o.cover(used, weights)
}

// cover cuts o by each fan in turn, and closes what is left by a sum of the planes.
func (o *Orthant) cover(planes []plane, weights []float64) bool {
	node, unit, terms := o.node, slices.Min(weights)*margin, make([]proof.Term, len(planes))
	for i, p := range planes {
		if terms[i].Weight = exact.Round(weights[i] / unit); p.fan == nil {
			terms[i].Row = p.wall.proved(node)
		} else if node = o.cut(node, p); node != nil {
			terms[i].Row = node.Row()
		} else {
			return false
		}
	}
	return o.exclude(node, node.Sum(terms))
}

// cut splits a node of o by the plane of a fan. It closes the side that the fan takes and returns the other, or nil.
func (o *Orthant) cut(node *proof.Node, p plane) *proof.Node {
	a := make(exact.Vec, len(o.apex))
	strides := o.ranking.Strides(nil, p.fan, o.position, node.One())
	for i, e := range o.rays {
		a.SetStep(a, p.heights[1+i].Neg(), e.dual)
		strides = o.ranking.Strides(strides, p.fan, e.target, e.row)
	}
	taken, rest := node.Split(a, p.heights[0].Add(a.Dot(o.apex)))
	strides = append(strides, proof.Stride{Row: taken.Row(), Weight: one, Ray: p.fan.Up()})
	if !taken.Cone(proof.Cover{Apex: p.fan.Apex, Scale: p.fan.Scale, Strides: strides, Flats: o.flats}) {
		return nil
	}
	return rest
}

// toward returns the lattice point nearest to a mix of the apex and the rays, or one on the way there within so many steps.
func (o *Orthant) toward(mix []float64, steps float64) exact.Vec {
	t, unit := slices.Clone(o.apex), max(mix[0], slices.Max(mix)/steps)
	for i, e := range o.rays {
		t.SetStep(t, exact.Round(mix[1+i]/unit), e.step)
	}
	return t
}

// deepest returns the plane that takes a mix of the apex and the rays with most room to spare. It has no heights if none takes it.
func (o *Orthant) deepest(targets []*ranking.Target, mix []float64) (p plane) {
	d, k, depth := o.region.Domain, len(o.Basis), 0.0
	if o.ranks() {
		p.fan, depth = o.ranking.Deepest(targets, mix)
	}
	point := append(make([]float64, k, k+1), mix[0])
	for i, t := range targets {
		floats.AddScaled(point[:k], mix[i], t.Local)
	}
	for i, row := range o.distances() {
		if x := numeric.Dot(row, point); x > depth {
			p, depth = plane{wall: wall{Row: d.Rows[i], index: i}}, x
		}
	}
	if d.Ball {
		if t := o.toward(mix, tangentSteps); !d.InBall(t) {
			if w := tangent(d, t); numeric.Dot(o.distance(w.Row), point) > depth {
				p = plane{wall: w}
			}
		}
	}
	if p.fan != nil {
		for _, t := range targets {
			p.heights = append(p.heights, p.fan.Height(t))
		}
	} else if p.wall.A != nil {
		p.heights = exact.Vec{p.wall.A.Dot(o.apex).Sub(p.wall.B)}
		for _, e := range o.rays {
			p.heights = append(p.heights, p.wall.A.Dot(e.step))
		}
	}
	return p
}
