package separable

import (
	"slices"
	"sort"

	"convic/core/internal/judge"
)

// The runners-up come from a partition of the domain into boxes (Hamacher and Queyranne,
// 1985). The best point of each box is listed, and the second best of a box is the best
// neighbour of that point: any other is several moves away, and none of them is a gain.

// A box is a part of the domain, given by the limits of its best point.
type box struct {
	best   *point
	next   move // leads to the second best point
	nextID judge.ID
}

// top lists the k best points, or all if there are fewer. x is a minimum.
func (s *solver) top(x *point, k int) []judge.ID {
	list := []judge.ID{s.id(x)}
	var boxes []box // the worst second point first
	for fresh := []*point{x}; len(list) < k; {
		opened := make([]box, len(fresh))
		s.j.Together(len(fresh), func(i int) {
			t := newTournament(s.j, fresh[i], one)
			next := t.best(newSurvey(s.j, fresh[i]).finalists)
			opened[i] = box{fresh[i], next, t.id(next)}
		})
		for _, b := range opened {
			if b.next != stay {
				at := sort.Search(len(boxes), func(i int) bool { return s.j.NoWorse(boxes[i].nextID, b.nextID) })
				boxes = slices.Insert(boxes, at, b)
			}
		}
		if len(boxes) == 0 {
			break
		}
		b := boxes[len(boxes)-1]
		boxes, list, fresh = boxes[:len(boxes)-1], s.enlist(list, b.nextID), b.split()
	}
	// Rounding can put a tied point first, in which case the Judge has noticed it.
	if best := s.j.Best(); !slices.Contains(list, best) && s.j.Worse(list[0], best) {
		list = slices.Insert(list, 0, best)
	}
	return list[:min(k, len(list))]
}

// enlist adds a point at the end of a sorted list, or earlier if rounding says so.
func (s *solver) enlist(list []judge.ID, x judge.ID) []judge.ID {
	at := len(list)
	if s.j.Worse(list[at-1], x) {
		at = sort.Search(at-1, func(i int) bool { return s.j.Worse(list[i], x) })
	}
	return slices.Insert(list, at, x)
}

// split cuts a box between its two best points, and returns those with their new limits.
func (b box) split() []*point {
	first, second := b.best.clone(), b.best.after(b.next, one)
	low, high, i := first, second, b.next.up
	if i == none {
		low, high, i = second, first, b.next.down
	}
	low.hi, high.lo = slices.Clone(low.hi), slices.Clone(high.lo)
	low.hi[i], high.lo[i] = low.sums[i], high.sums[i]
	return []*point{first, second}
}
