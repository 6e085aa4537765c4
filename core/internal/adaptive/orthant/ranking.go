package orthant

import (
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
	// coordinates holds those of sorted, end to end, for fast scans.
	coordinates []float64
	projector   *steer.Projector
	scratch     []float64
}

// A member is a ranked point, with what has been worked out about its cone.
type member struct {
	spot
	place    []float64 // at, in floats
	distance float64   // from the centre
	rank     int
	// ribs[i] is the unit vector from from[i] to the member: a direction of its cone.
	ribs [][]float64
	from []*member
	// bounds holds directions that the cone turned its back on when last looked at.
	bounds []bound
}

// redrawn returns the same ranking in the coordinates of another chart. A nil ranking is empty.
func (r *ranking) redrawn(c *chart) *ranking {
	k := len(c.basis)
	fresh := &ranking{judge: c.judge, byID: map[judge.ID]*member{}, projector: steer.NewProjector(k), scratch: make([]float64, k)}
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
	Stats[5]++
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
	m := &member{spot: s, place: s.at.floats()}
	m.distance = steer.Length(m.place)
	r.sorted, r.arrivals, r.byID[s.id] = slices.Insert(r.sorted, rank, m), append(r.arrivals, m), m
	r.coordinates = slices.Insert(r.coordinates, rank*len(m.place), m.place...)
	for i := rank; i < len(r.sorted); i++ {
		r.sorted[i].rank = i
	}
	return m
}

// toward returns the way from m to a point, in a vector that the next call overwrites.
func (r *ranking) toward(m *member, point []float64) []float64 {
	for j, x := range point {
		r.scratch[j] = x - m.place[j]
	}
	return r.scratch
}
