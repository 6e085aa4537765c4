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
	"convic/core/internal/judge"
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
	fit     fit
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
	return &Finder{points: points, apex: make(exact.Vec, dim), x: make(exact.Vec, dim), fit: fit{rows: dim + 1}}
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
	f.fit.reset(len(below))
	for i, r := range below {
		column := f.fit.column(i)
		for j, entry := range f.points.Read(f.x, r.Point) {
			column[j] = entry.Sub(f.apex[j]).Float()
		}
		column[len(f.x)] = 0
		if normalise(column) && r.Strict {
			column[len(f.x)] = 1
		}
	}
	used := f.fit.solve()
	f.work += workPerCoordinate*len(below)*len(f.x) + f.fit.flops
	if used == nil {
		return nil
	}
	few := make([]order.Reach, len(used))
	for i, index := range used {
		few[i] = below[index]
	}
	return f.FindExactly(apex, few)
}

// FindExactly is Find with no rounding. It misses nothing, and is slow on many points.
func (f *Finder) FindExactly(apex judge.ID, below []order.Reach) *Breach {
	dim := len(f.x)
	f.work += workPerExactEntry * (dim + 1) * (dim + 1) * len(below)
	f.points.Read(f.apex, apex)
	rows := make([]exact.Vec, dim+1)
	for j := range rows {
		rows[j] = make(exact.Vec, len(below)+1)
	}
	rows[dim][len(below)] = exact.New(1)
	for i, r := range below {
		for j, entry := range f.points.Read(f.x, r.Point) {
			rows[j][i] = entry.Sub(f.apex[j])
		}
		if r.Strict && r.Point != apex {
			rows[dim][i] = exact.New(1)
		}
	}
	used := support(rows)
	if used == nil {
		return nil
	}
	found := &Breach{Apex: apex, Point: judge.None}
	for _, i := range used {
		if below[i].Strict && found.Point == judge.None {
			found.Point = below[i].Point
		}
	}
	for _, i := range used {
		if below[i].Point != found.Point {
			found.From = append(found.From, below[i].Point)
		}
	}
	return found
}
