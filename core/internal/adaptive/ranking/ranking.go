// Package ranking sorts points by the order. Placing one costs log₂ of their number in
// questions, and gives it a cone from every point before it, which is nearly a
// half-space (cone.go). The package finds the cone that holds an orthant (index.go), the
// fans that cut it (pool.go), the best points (sieve.go) and the basis that suits them (basis.go).
package ranking

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A Ranking is a set of points in a known order. It measures them from an origin, in a basis.
type Ranking struct {
	judge       judge.Judge
	node        *proof.Node
	origin      exact.Vec
	basis, dual []exact.Vec

	sorted   []*Point // best first
	arrivals []*Point
	byID     map[judge.ID]*Point
	// For fast scans, places holds those of sorted side by side, and bearings those of arrivals at length 1.
	places, bearings []numeric.Short
	barriers         []barrier // by arrival
	targets          map[key]*Target
	over             [][mostLacked + 1]uint64 // scratch
	pool
}

// A Point is a ranked point.
type Point struct {
	*proof.Apex
	At            exact.Vec
	rank, arrival int
	// local holds its coordinates in the ranking's basis, and place as many of them as fit.
	local []float64
	place numeric.Short
	*cone // nil until needed
}

// New returns a ranking with the points and faces of old, which may be nil.
func New(j judge.Judge, node *proof.Node, origin exact.Vec, basis, dual []exact.Vec, old *Ranking) *Ranking {
	r := &Ranking{
		judge: j, node: node, origin: origin, basis: basis, dual: dual,
		byID: map[judge.ID]*Point{}, targets: map[key]*Target{},
	}
	if old == nil {
		return r
	}
	for i, p := range old.sorted {
		j.Tick()
		r.insert(p.Apex, p.At, i)
	}
	for _, face := range old.faces {
		r.Adopt(face)
	}
	return r
}

// Best returns the first point.
func (r *Ranking) Best() *Point { return r.sorted[0] }

// Add ranks t, and returns it. It returns nil if t is outside the domain.
func (r *Ranking) Add(t exact.Vec) *Point { return r.addBefore(t, nil) }

// addBefore ranks t by bisection, after the points that it ties with. If last is
// not nil, it does so only if t comes before that, and otherwise returns nil.
func (r *Ranking) addBefore(t exact.Vec, last *Point) *Point {
	y := r.node.Apex(t)
	if y == nil || last != nil && r.byID[y.ID()] == nil && r.judge.NoWorse(last.ID(), y.ID()) {
		return nil
	}
	// Other tasks add points during a question, so the bounds are points and not ranks.
	for low, high := (*Point)(nil), last; r.byID[y.ID()] == nil; {
		from, to := 0, len(r.sorted)
		if low != nil {
			from = low.rank + 1
		}
		if high != nil {
			to = high.rank
		}
		if from >= to {
			r.insert(y, t, from)
		} else if middle := r.sorted[(from+to)/2]; r.judge.NoWorse(middle.ID(), y.ID()) || from == 0 && to == 1 && !r.judge.Worse(middle.ID(), y.ID()) {
			low = middle
		} else {
			high = middle
		}
	}
	return r.byID[y.ID()]
}

// newPoint returns t as a point that has no rank yet.
func (r *Ranking) newPoint(t exact.Vec) *Point {
	p := &Point{At: t, local: r.local(t)}
	copy(p.place[:], p.local)
	return p
}

func (r *Ranking) insert(y *proof.Apex, t exact.Vec, rank int) {
	p := r.newPoint(t)
	p.Apex, p.arrival = y, len(r.arrivals)
	r.barriers = append(r.barriers, barrier{})
	r.bearings = append(r.bearings, p.place.Scaled(1/max(1, numeric.Length(p.local))))
	r.sorted, r.arrivals, r.byID[y.ID()] = slices.Insert(r.sorted, rank, p), append(r.arrivals, p), p
	r.places = slices.Insert(r.places, rank, p.place)
	for i := rank; i < len(r.sorted); i++ {
		r.sorted[i].rank = i
	}
}
