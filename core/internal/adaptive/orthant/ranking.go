package orthant

import (
	"math"
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
)

// A ranking is a set of points in a known order. Placing one costs log₂ of their
// number in questions, and gives it a cone from every point before it.
type ranking struct {
	judge    judge.Judge
	sorted   []*member // best first
	arrivals []*member
	byID     map[judge.ID]*member
	// places holds those of sorted, side by side for fast scans.
	places    []steer.Short
	projector steer.Projector
}

// A member is a ranked point.
type member struct {
	spot
	place    steer.Short // at, in floats
	distance float64     // from the centre
	rank     int
	cone
}

// redrawn returns the same ranking in the coordinates of another chart. A nil ranking is empty.
func (r *ranking) redrawn(c *chart) *ranking {
	fresh := &ranking{judge: c.judge, byID: map[judge.ID]*member{}}
	if r == nil {
		return fresh
	}
	for _, m := range r.sorted {
		c.judge.Tick()
		if at := c.coordinates(c.judge.At(m.id)); at != nil {
			fresh.insert(spot{at, m.id}, len(fresh.sorted))
		}
	}
	return fresh
}

// add ranks a point of the domain, unless it is ranked already.
func (r *ranking) add(s spot) *member {
	if m := r.byID[s.id]; m != nil {
		return m
	}
	return r.addAmong(s, len(r.sorted))
}

// addAmong places a new point by bisection, among the first few members and after those it ties with.
func (r *ranking) addAmong(s spot, few int) *member {
	low, high := 0, few
	for low < high {
		if mid := (low + high) / 2; r.judge.NoWorse(r.sorted[mid].id, s.id) {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return r.insert(s, low)
}

func (r *ranking) insert(s spot, rank int) *member {
	m := &member{spot: s, place: s.at.short(), distance: math.Sqrt(s.at.dot(s.at))}
	r.sorted, r.arrivals, r.byID[s.id] = slices.Insert(r.sorted, rank, m), append(r.arrivals, m), m
	r.places = slices.Insert(r.places, rank, m.place)
	for i := rank; i < len(r.sorted); i++ {
		r.sorted[i].rank = i
	}
	return m
}
