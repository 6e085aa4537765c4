package separable

import (
	"slices"

	"convic/internal/exact"
)

// A move lowers the variable down and raises the variable up by as much. Either may be none.
type move struct{ down, up int }

// stay is the move that changes nothing.
var stay = move{none, none}

// touches reports whether the move changes the variable i.
func (m move) touches(i int) bool { return i != none && (m.down == i || m.up == i) }

// apart reports whether two moves have no variable in common.
func (m move) apart(other move) bool { return !m.touches(other.down) && !m.touches(other.up) }

// A point is a point of the domain, with the sum of each group and the limits that it moves within.
type point struct {
	*Problem
	lo, hi exact.Vec // shared with other points
	sums   exact.Vec
}

// t returns the lattice coordinates, which change with x.
func (x *point) t() exact.Vec { return x.sums[:x.domain.Dim] }

func (x *point) clone() *point { return &point{x.Problem, x.lo, x.hi, slices.Clone(x.sums)} }

// after returns a new point: x after a move of the given length.
func (x *point) after(m move, length exact.Int) *point {
	y := x.clone()
	y.apply(m, length)
	return y
}

// path calls visit for each group whose sum a move changes.
func (p *Problem) path(m move, visit func(v int, rises bool)) {
	for down, up := m.down, m.up; down != up; {
		if up == none || down != none && p.groups[down].depth >= p.groups[up].depth {
			visit(down, false)
			down = p.groups[down].parent
		} else {
			visit(up, true)
			up = p.groups[up].parent
		}
	}
}

func (x *point) apply(m move, length exact.Int) {
	x.path(m, func(v int, rises bool) {
		if rises {
			x.sums[v] = x.sums[v].Add(length)
		} else {
			x.sums[v] = x.sums[v].Sub(length)
		}
	})
}

// slack returns how far the sum of a group may rise, or fall.
func (x *point) slack(v int, rises bool) exact.Int {
	if rises {
		return x.hi[v].Sub(x.sums[v])
	}
	return x.sums[v].Sub(x.lo[v])
}

// room returns the greatest length that a move may have. It is 0 if the ends are the same.
func (x *point) room(m move) (room exact.Int) {
	first := true
	x.path(m, func(v int, rises bool) {
		if slack := x.slack(v, rises); first || slack.Cmp(room) < 0 {
			room, first = slack, false
		}
	})
	return room
}

func (x *point) allows(m move, length exact.Int) bool { return x.room(m).Cmp(length) >= 0 }

// ends lists, by rank, the ends of the moves of a given length that stay within the
// group v, or enter or leave it if it is a root. Any of the downs can be paired with
// any other of the ups. A move across two roots is the sum of two such moves, so every
// move that matters is among those of some group.
func (x *point) ends(v int, length exact.Int) (downs, ups []int) {
	downs, ups = []int{v}, []int{v}
	if children := x.groups[v].children; children != nil {
		downs, ups = x.endsAmong(children, length)
	}
	if x.groups[v].parent == none {
		if x.slack(v, true).Cmp(length) >= 0 {
			downs = append(downs, none)
		}
		if x.slack(v, false).Cmp(length) >= 0 {
			ups = append(ups, none)
		}
	}
	return downs, ups
}

// endsAmong lists the variables that can lower, and raise, the sum of one of some groups.
func (x *point) endsAmong(groups []int, length exact.Int) (downs, ups []int) {
	return x.gather(nil, groups, false, length), x.gather(nil, groups, true, length)
}

func (x *point) gather(found, groups []int, rises bool, length exact.Int) []int {
	for _, v := range groups {
		switch {
		case x.slack(v, rises).Cmp(length) < 0:
		case v < x.domain.Dim:
			found = append(found, v)
		default:
			found = x.gather(found, x.groups[v].children, rises, length)
		}
	}
	return found
}

// hasMoves reports whether any move belongs to the group v.
func (p *Problem) hasMoves(v int) bool { return v >= p.domain.Dim || p.groups[v].parent == none }
