package brute

import (
	"math"
	"slices"
)

// An Order gives each of the points, of which there is at least one, a value.
// Lower is better, and the values are discrete convic.
type Order struct {
	Name   string
	Values func(s Source, points [][]int64) []int64
}

// Orders lists every kind of order.
var Orders = []Order{
	{"peeled", func(s Source, points [][]int64) []int64 { return s.peel(points, false) }},
	{"peeled with ties", func(s Source, points [][]int64) []int64 { return s.peel(points, true) }},
	{"convex", around(Source.Convex)},
	{"a line of minima", around(Source.trough)},
	{"a plateau of minima", around(Source.plateau)},
	{"minima on the boundary", around(Source.slope)},
	{"constant", func(_ Source, points [][]int64) []int64 { return make([]int64, len(points)) }},
}

// A Function gives the value of a point.
type Function func(x []int64) int64

// around moves the origin of a function to one of the points.
func around(draw func(s Source, n int) Function) func(Source, [][]int64) []int64 {
	return func(s Source, points [][]int64) []int64 {
		origin := points[s.IntN(len(points))]
		f, values := draw(s, len(origin)), make([]int64, len(points))
		for i, x := range points {
			values[i] = f(minus(x, origin))
		}
		return values
	}
}

// Convex returns the sum or the maximum of a few affine forms: as they are,
// squared, or in magnitude.
func (s Source) Convex(n int) Function {
	size := []int64{1, 3, 20}[s.IntN(3)]
	slopes := make([][]int64, 1+s.IntN(2*n+1))
	for i := range slopes {
		slopes[i] = s.Vector(n, size)
	}
	heights, shape, summed := s.Vector(len(slopes), 3*size), s.IntN(3), s.OneIn(2)
	return func(x []int64) int64 {
		sum, top := int64(0), int64(math.MinInt64)
		for i, slope := range slopes {
			v := dot(slope, x) + heights[i]
			v = [...]int64{v, v * v, max(v, -v)}[shape]
			sum, top = sum+v, max(top, v)
		}
		if summed {
			return sum
		}
		return top
	}
}

// trough returns the squared distance from a line, times a constant.
func (s Source) trough(n int) Function {
	along := s.Vector(n, 2)
	along[s.IntN(n)] = 1
	return func(x []int64) int64 { return dot(x, x)*dot(along, along) - dot(x, along)*dot(x, along) }
}

func (s Source) plateau(n int) Function {
	f := s.Convex(n)
	floor := f(make([]int64, n))
	return func(x []int64) int64 { return max(f(x), floor) }
}

func (s Source) slope(n int) Function {
	direction := s.Vector(n, []int64{1, 5, 1000}[s.IntN(3)])
	return func(x []int64) int64 { return dot(direction, x) }
}

// peel builds an order from the cone rule alone, with no formula behind it.
//
// A better point lies in the cone of y exactly when y is a mean of points no worse
// than y, in which a better one has some weight. So an order is convic when each
// class of ties is a union of faces of the hull of all that is no worse. Peeling
// random faces off the hull, the worst first, gives such an order.
func (s Source) peel(points [][]int64, ties bool) []int64 {
	n, values := len(points[0]), make([]int64, len(points))
	left := s.Perm(len(points))
	// A lasting drift digs far into one side, so that the minimum can be anywhere.
	drift, patience := s.Vector(n, 1000), 1+s.IntN(len(points))
	for rank := int64(len(points)); len(left) > 0; rank-- {
		if s.OneIn(patience) {
			drift = s.Vector(n, 1000)
		}
		for more := true; more; more = ties && s.OneIn(3) {
			direction := s.Vector(n, 2)
			if !ties || s.OneIn(2) {
				direction = minus(drift, s.Vector(n, 1<<s.IntN(13)))
			}
			for _, i := range face(points, left, direction, ties) {
				values[i] = rank
			}
		}
		left = slices.DeleteFunc(left, func(i int) bool { return values[i] != 0 })
	}
	return values
}

// face returns the points among left that lie furthest in a direction: all of them
// if whole, and otherwise one that is a vertex.
func face(points [][]int64, left []int, direction []int64, whole bool) (furthest []int) {
	top := int64(math.MinInt64)
	for _, i := range left {
		if height := dot(direction, points[i]); height > top {
			top, furthest = height, append(furthest[:0], i)
		} else if height == top {
			furthest = append(furthest, i)
		}
	}
	if whole {
		return furthest
	}
	return []int{slices.MaxFunc(furthest, func(i, j int) int { return slices.Compare(points[i], points[j]) })}
}

func minus(u, v []int64) []int64 {
	difference := make([]int64, len(u))
	for i := range u {
		difference[i] = u[i] - v[i]
	}
	return difference
}
