// Package kbest lists the points of a domain from the best on, given a way to find the
// minimum of any part of it. This is the partition of Murty (1968) and Lawler (1972).
//
// A convic order is convic on every part of its domain. A part without its minimum x
// falls into smaller parts: for each i, the points that agree with x before coordinate
// i and lie below it there, or above it. The next point is the best of all their minima.
package kbest

import (
	"iter"
	"slices"
	"sort"

	"convic/core/internal/domain"
	"convic/internal/exact"
)

// A Ranking holds the ways to ask about the order.
type Ranking struct {
	// Minimum returns a best point of a part, or nil if that is empty.
	Minimum func(part *domain.Domain) exact.Vec
	// NoWorse establishes x ⪯ y and returns true, or y ⪯ x and returns false.
	NoWorse func(x, y exact.Vec) bool
}

// A box is the part of the domain between lo and hi. A nil end is infinite.
type box struct {
	lo, hi  []*exact.Int
	minimum exact.Vec
}

// From yields the points of d in order, starting with its minimum. It looks for a point
// only when that is wanted.
func (r Ranking) From(d *domain.Domain, minimum exact.Vec) iter.Seq[exact.Vec] {
	return func(yield func(exact.Vec) bool) {
		// The boxes hold all that has not been yielded, and go by their minima.
		boxes := []box{{make([]*exact.Int, d.Dim), make([]*exact.Int, d.Dim), minimum}}
		for len(boxes) > 0 && yield(boxes[0].minimum) {
			parts := boxes[0].split()
			boxes = boxes[1:]
			for _, part := range parts {
				if part.minimum = r.Minimum(d.With(part.rows()...)); part.minimum != nil {
					at := sort.Search(len(boxes), func(i int) bool { return !r.NoWorse(boxes[i].minimum, part.minimum) })
					boxes = slices.Insert(boxes, at, part)
				}
			}
		}
	}
}

// split returns boxes that hold all of b but its minimum, each point once.
func (b box) split() (parts []box) {
	one := exact.New(1)
	clone := func(b box) box { return box{lo: slices.Clone(b.lo), hi: slices.Clone(b.hi)} }
	rest := clone(b)
	for i, x := range b.minimum {
		if rest.lo[i] == nil || rest.lo[i].Cmp(x) < 0 {
			below := clone(rest)
			below.hi[i] = new(x.Sub(one))
			parts = append(parts, below)
		}
		if rest.hi[i] == nil || rest.hi[i].Cmp(x) > 0 {
			above := clone(rest)
			above.lo[i] = new(x.Add(one))
			parts = append(parts, above)
		}
		rest.lo[i], rest.hi[i] = &x, &x
	}
	return parts
}

func (b box) rows() (rows []domain.Row) {
	for i := range b.lo {
		unit := exact.Unit(len(b.lo), i)
		if b.lo[i] != nil {
			rows = append(rows, domain.Row{A: unit.Neg(), B: b.lo[i].Neg()})
		}
		if b.hi[i] != nil {
			rows = append(rows, domain.Row{A: unit, B: *b.hi[i]})
		}
	}
	return rows
}
