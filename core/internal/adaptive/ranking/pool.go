package ranking

import (
	"math"
	"slices"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// Past the first fewPoints, one point in fanOdds gets a fan. More take time, and save few splits.
const fanOdds = 3

// A pool holds the fans that may cut an orthant.
type pool struct {
	// walls holds those of the faces that bound the good points, and gauges the others.
	walls, gauges []gauge
	faces         []Face
	// offered counts the arrivals that the gauges have been brought up to date with.
	offered int
}

// A gauge says that the height of v in a fan is slope·v − gap·|v|, times a positive number. The slope has length 1.
type gauge struct {
	slope, gap, apex numeric.Short
	// fan is nil if the point has none.
	fan   *Fan
	point *Point
	// due is the rank that the point must reach to be measured again.
	due int
}

func newGauge(y *Point, f *Fan, due int) gauge {
	g := gauge{apex: y.place, fan: f, point: y, due: due}
	if f != nil {
		g.slope.SetStep(&f.heights[0], -1, &f.heights[1])
		g.gap.SetStep(&f.heights[0], 1, &f.heights[1])
		g.gap = g.gap.Scaled(-1 / numeric.Normalize(g.slope[:]))
	}
	return g
}

// A Face is a point with directions v for which Apex − v ⪯ Apex is established. The first leads uphill.
type Face struct {
	Apex exact.Vec
	Ribs []exact.Vec
	// Wall says that it bounds the good points, as a constraint would.
	Wall bool
}

// Adopt ranks the apex of a face, and puts the fan that its ribs span in the pool.
func (r *Ranking) Adopt(face Face) {
	y := r.Add(face.Apex)
	up := y.extend(r.newPoint(face.Apex.Sub(face.Ribs[0])))
	for _, v := range face.Ribs[1:] {
		y.extend(r.newPoint(face.Apex.Sub(v)))
	}
	// Its numbers are long, so proofs are far quicker through its fan.
	r.retire(y)
	y.facets, r.faces = nil, append(r.faces, face)
	if g := newGauge(y, r.fan(y, up), math.MaxInt); g.fan != nil && face.Wall {
		r.walls = append(r.walls, g)
	} else {
		r.gauges = append(r.gauges, g)
	}
}

// Walled reports whether t seems to lie in the fan of a wall.
func (r *Ranking) Walled(t exact.Vec) bool {
	return len(r.walls) > 0 && r.walled(&r.Position(t).place)
}

func (r *Ranking) walled(place *numeric.Short) bool {
	return slices.ContainsFunc(r.walls, func(g gauge) bool {
		var d numeric.Short
		d.SetStep(place, -1, &g.apex)
		size := d.Abs()
		return g.slope.Dot(&d) > g.gap.Dot(&size)
	})
}

// refresh gives fans to new points, and measures again each one that has twice as many points before it.
func (r *Ranking) refresh() {
	if r.offered == len(r.arrivals) {
		return
	}
	for ; r.offered < len(r.arrivals); r.offered++ {
		if retired := r.bearings[r.offered] == (numeric.Short{}); !retired && (r.offered < fewPoints || r.offered%fanOdds == 0) {
			r.gauges = append(r.gauges, newGauge(r.arrivals[r.offered], nil, 1))
		}
	}
	for i := range r.gauges {
		switch y := r.gauges[i].point; {
		case y.rank < r.gauges[i].due:
		case r.walled(&y.place):
			r.retire(y)
			r.gauges[i] = newGauge(y, nil, math.MaxInt)
		default:
			r.gauges[i] = newGauge(y, r.fan(y, y.extend(r.Best())), 2*y.rank)
		}
	}
}

// Deepest returns the fan in which a mix of an apex and its rays, each by its own
// height, is highest, and about how many steps high. It returns nil if all those heights are negative.
func (r *Ranking) Deepest(targets []*Target, mix []float64) (deepest *Fan, depth float64) {
	r.refresh()
	apex := &targets[0].place
	point, spread := apex.Scaled(mix[0]), numeric.Short{}
	for i, t := range targets[1:] {
		size := t.place.Abs()
		point.SetStep(&point, mix[1+i], &t.place)
		spread.SetStep(&spread, mix[1+i], &size)
	}
	depth = -slight
	for _, gauges := range [2][]gauge{r.walls, r.gauges} {
		for i := range gauges {
			g := &gauges[i]
			if g.fan == nil {
				continue
			}
			if height := g.slope.Dot(&point) - mix[0]*g.slope.Dot(&g.apex) - g.gap.Dot(&spread); height > depth {
				size := g.point.since(apex)
				size = size.Abs()
				if height -= mix[0] * g.gap.Dot(&size); height > depth {
					deepest, depth = g.fan, height
				}
			}
		}
	}
	return deepest, depth
}
