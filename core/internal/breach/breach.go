// Package breach looks for answers that break the cone rule.
//
// The rule fails at y when some z that is strictly better than y lies in
// y + cone{y − x : x ⪯ y}. Rearranged, y is a convex combination of points that
// are all ⪯ y, with weight on a strictly better one. So with vᵢ = xᵢ − y, and sᵢ = 1
// for a strictly better point and 0 for the others, a breach is a solution of
//
//	Σ λᵢ·vᵢ = 0,  Σ λᵢ·sᵢ = 1,  λ ≥ 0.
//
// Floats propose the few points that a solution uses, and integers decide.
package breach

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/numeric"
	"convic/core/internal/order"
	"convic/core/internal/store"
	"convic/internal/exact"
)

// A Breach has Point strictly better than Apex, each x in From ⪯ Apex, and Point
// in Apex + cone{Apex − x : x in From}.
type Breach struct {
	Apex, Point judge.ID
	From        []judge.ID
}

// A Finder tests one apex at a time.
type Finder struct {
	points  *store.Points
	apex, x exact.Vec
	// The projector looks for the goal, the last unit vector, in the cone of the columns (vᵢ, sᵢ).
	projector     *numeric.Projector
	goal, columns []float64
	// work counts roughly the nanoseconds spent, the same on every machine.
	work int
}

// Measured costs, in the units of Finder.work.
const (
	workPerPoint      = 30
	workPerCoordinate = 12
	workPerExactEntry = 200
)

// NewFinder returns a Finder of breaches among the points.
func NewFinder(points *store.Points) *Finder {
	dim := points.Dim()
	return &Finder{
		points: points, apex: make(exact.Vec, dim), x: make(exact.Vec, dim),
		projector: numeric.NewProjector(dim + 1), goal: exact.Unit(dim+1, dim).Floats(),
	}
}

// Find returns a breach at apex among the points below it, or nil. It prefers the
// early ones. Rounding may hide a breach, but never makes one up.
func (f *Finder) Find(apex judge.ID, below []order.Reach) *Breach {
	found := f.propose(apex, below)
	for size := 2; found != nil && size < len(below); size += 1 + size/4 {
		if nearer := f.propose(apex, below[:size]); nearer != nil {
			return nearer
		}
	}
	return found
}

func (f *Finder) propose(apex judge.ID, below []order.Reach) *Breach {
	f.work += workPerPoint * (1 + len(below))
	anyStrict := false
	for _, r := range below {
		anyStrict = anyStrict || r.Strict
	}
	if !anyStrict || len(below) < 2 {
		return nil
	}
	f.points.Read(f.apex, apex)
	size := len(f.goal)
	f.columns = slices.Grow(f.columns[:0], size*len(below))[:size*len(below)]
	for i, r := range below {
		column := f.columns[i*size:][:size]
		for j, entry := range f.points.Read(f.x, r.Point) {
			column[j] = entry.Sub(f.apex[j]).Float()
		}
		column[len(f.x)] = 0
		if numeric.Normalize(column) > 0 && r.Strict {
			column[len(f.x)] = 1
		}
	}
	f.projector.Reset(f.goal)
	found := f.projector.Project(f.columns)
	f.work += workPerCoordinate*len(below)*len(f.x) + f.projector.Work
	if !found {
		return nil
	}
	few := make([]order.Reach, len(f.projector.Support))
	for i, index := range f.projector.Support {
		few[i] = below[index]
	}
	return f.FindExactly(apex, few)
}

// FindExactly is Find with no rounding. It misses nothing, and is slow on many points.
func (f *Finder) FindExactly(apex judge.ID, below []order.Reach) *Breach {
	dim := len(f.x)
	f.work += workPerExactEntry * (dim + 1) * (dim + 1) * len(below)
	f.points.Read(f.apex, apex)
	columns := make([]exact.Vec, len(below))
	for i, r := range below {
		columns[i] = append(f.points.Read(f.x, r.Point).Sub(f.apex), exact.Int{})
		if r.Strict && r.Point != apex {
			columns[i][dim] = exact.New(1)
		}
	}
	weights, _ := exact.Decompose(exact.Unit(dim+1, dim), columns)
	if weights == nil {
		return nil
	}
	found := &Breach{Apex: apex, Point: judge.None}
	for i, r := range below {
		if weights[i].Sign() > 0 && r.Strict && found.Point == judge.None {
			found.Point = r.Point
		}
	}
	for i, r := range below {
		if weights[i].Sign() > 0 && r.Point != found.Point {
			found.From = append(found.From, r.Point)
		}
	}
	return found
}
