package feasible

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/tasks"
	"convic/internal/exact"
)

const (
	// Ball is the part that stands for the ball.
	Ball = -1
	// ticksPerCheck and ticksInAll bound the search for a small conflict. Past them, parts are kept.
	ticksPerCheck, ticksInAll = 500, 3000
	// reachBits is about the largest radius that the search can steer by.
	reachBits = 256
)

// Conflict returns a few parts of an empty domain that leave no point on their own. Row
// i belongs to the part sources[i], and the first so many parts are bounds.
//
// It is a deletion filter: it leaves parts out, many at a time and then fewer, for as long
// as the rest is proved empty.
func Conflict(d *domain.Domain, sources []int, bounds int, tick func()) []int {
	parts := slices.Compact(slices.Clone(sources))
	if d.Ball {
		parts = append([]int{Ball}, parts...)
	}
	far, fixed := farEnough(d), 0
	if far.Big().BitLen() > 2*reachBits {
		// Only the ball and the bounds can keep the domain finite, so they stay.
		fixed = len(slices.DeleteFunc(slices.Clone(parts), func(part int) bool { return part >= bounds }))
	}
	ticks := 0
	empty := func(parts []int) (proved bool) {
		rest := *d
		rest.Rows = nil
		for i, row := range d.Rows {
			if _, kept := slices.BinarySearch(parts, sources[i]); kept {
				rest.Rows = append(rest.Rows, row)
			}
		}
		if fixed == 0 && !slices.Contains(parts, Ball) {
			rest.Ball, rest.RadiusSquared = true, far
		}
		end := min(ticks+ticksPerCheck, ticksInAll)
		tasks.Catch[overdue](func() {
			proved = Point(&rest, nil, func() {
				if tick(); ticks >= end {
					panic(overdue{})
				}
				ticks++
			}) == nil
		})
		return proved
	}
	for size := (len(parts) - fixed + 1) / 2; size > 0; size /= 2 {
		for at := fixed; at < len(parts) && ticks < ticksInAll; {
			if rest := slices.Delete(slices.Clone(parts), at, min(at+size, len(parts))); empty(rest) {
				parts = rest
			} else {
				at += size
			}
		}
	}
	return parts
}

type overdue struct{}

// farEnough returns the squared radius of a ball that has a point of every system of d's
// rows that has one at all. Such a system has one whose coordinates are within (Dim + 1)·Δ,
// where Δ is the largest minor of [A b] (Schrijver, Theory of Linear and Integer Programming,
// chapter 17). By Hadamard's inequality, Δ is at most the product of the Dim + 1 longest rows.
func farEnough(d *domain.Domain) exact.Int {
	var lengths exact.Vec // squared
	for _, row := range d.Rows {
		lengths = append(lengths, exact.Max(row.A.Dot(row.A).Add(row.B.Mul(row.B)), exact.New(1)))
	}
	slices.SortFunc(lengths, func(x, y exact.Int) int { return y.Cmp(x) })
	count := exact.New(int64(d.Dim + 1))
	far := count.Mul(count).Mul(count).Mul(count)
	for _, length := range lengths[:min(len(lengths), d.Dim+1)] {
		far = far.Mul(length)
	}
	longest := exact.New(1)
	for _, b := range d.Basis {
		longest = exact.Max(longest, b.Dot(b))
	}
	return far.Mul(longest)
}
