package cut

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// Grid takes a good share off any region that is wide enough, whatever the
// order, with a number of questions that depends on the dimension alone. It
// returns what is left, or nil for a region that is too thin.
//
// The paper gets this from the worst point of a whole grid around the centre.
// Grid climbs the same grid, and stops at the first point that is no better than
// the few inner neighbours that its fan needs.
func Grid(r *region.Region, by judge.Judge) *region.Region {
	k := r.Dim()
	// Ribs of run m miss the tangent plane by 2/m at most, and the climb keeps within about
	// 2/m of the box's centre. So the margin falls as 1/m, and a bounded m is enough.
	for m := int64(4 * k); ; m *= 2 {
		g := grid{region: r, judge: by, run: m, center: r.Nearest(r.Shape().Center)}
		for j := range k {
			spacing := math.Floor(r.Width(j) / math.Pow(float64(m), 3))
			if spacing < 1 {
				return nil
			}
			g.spacing = append(g.spacing, exact.Round(spacing))
		}
		switch f, outside := g.climb(); {
		case f != nil:
			if rest := f.cut(r); rest != nil {
				return rest
			}
		case outside != nil && !r.Domain.InBall(outside):
			// The sphere passes by the centre, and its tangent is as good as a cone.
			tangent := r.Node.Tangent(r.Domain.Offset(outside))
			if row := r.Local(tangent); r.Caps(domain.Row{A: row.A.Neg(), B: row.B.Neg()}, enough) {
				return r.Impose(tangent)
			}
		}
	}
}

// A grid is the set of center + spacing·g, coordinate by coordinate, for integer g.
type grid struct {
	region          *region.Region
	judge           judge.Judge
	center, spacing exact.Vec
	run             int64
}

// climb returns a fan that answers back, or else a point of the grid outside the
// domain. It returns neither if the answers go round in a circle.
//
// Each move is to a strictly worse point, so none is met twice. Once |g[axis]|
// reaches (run + 2)², every move shortens g, so there are few to meet.
func (g *grid) climb() (f *fan, outside exact.Vec) {
	r, visited := g.region, map[judge.ID]bool{}
climbing:
	for at := g.center; ; {
		top := r.Point(at)
		if !r.Domain.Contains(top) {
			return nil, top
		}
		apex := g.judge.Point(top)
		if visited[apex] {
			return nil, nil
		}
		visited[apex] = true
		f = g.tangentFan(at)
		for _, v := range f.directions() {
			behind := top.Sub(v)
			if !r.Domain.Contains(behind) || g.judge.Worse(g.judge.Point(behind), apex) {
				at = r.Coordinates(behind)
				continue climbing
			}
		}
		return f, nil
	}
}

// tangentFan returns the fan whose ribs lie just inside the sphere through the
// apex, around the grid's centre.
func (g *grid) tangentFan(apex exact.Vec) *fan {
	f, at := &fan{basis: g.region.Basis, apex: apex, sign: 1, ribs: make([][2]slope, len(apex))}, apex.Sub(g.center)
	for j := range at {
		if at[j] = at[j].Floor(g.spacing[j]); at[j].Abs().Cmp(at[f.axis].Abs()) > 0 {
			f.axis = j
		}
	}
	if at[f.axis].Sign() < 0 {
		f.sign = -1
	}
	f.stride = g.spacing[f.axis]
	run, height := exact.New(g.run), exact.Max(at[f.axis].Abs(), one)
	for j := range at {
		for side := range 2 {
			rise := run.Mul(at[j]).Mul(direction(side)).Neg().Ceil(height).Add(one)
			f.ribs[j][side] = slope{rise.Mul(g.spacing[f.axis]), run.Mul(g.spacing[j])}
		}
	}
	return f
}

// directions returns all that answers must back: the uphill vector and the ribs.
func (f *fan) directions() []exact.Vec {
	all := []exact.Vec{f.uphill()}
	for j, ribs := range f.ribs {
		if j != f.axis {
			all = append(all, f.rib(j, 0, ribs[0]), f.rib(j, 1, ribs[1]))
		}
	}
	return all
}
