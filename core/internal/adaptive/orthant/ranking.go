package orthant

import (
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
)

// A ranking is a set of points in a known order. Placing one costs log₂ of their
// number in questions, and gives it a cone from every point before it.
type ranking struct {
	judge  judge.Judge
	sorted []*member // best first
	// coordinates holds those of sorted, end to end, for fast scans.
	coordinates []float64
	arrivals    []*member
	byID        map[judge.ID]*member
	projector   *steer.Projector
}

// A member is a ranked point, with what has been worked out about its cone.
type member struct {
	spot
	place []float64 // at, in floats
	rank  int
	// ribs[i] is the unit vector from from[i] to the member: a direction of its cone.
	ribs [][]float64
	from []*member
	// bounds holds directions that the cone turned its back on when last looked at.
	bounds []bound
}

func newRanking(c *chart) *ranking {
	return &ranking{judge: c.judge, byID: map[judge.ID]*member{}, projector: steer.NewProjector(len(c.basis))}
}

// add places a point of the domain by bisection, after the points it ties with.
func (r *ranking) add(s spot) *member {
	if m := r.byID[s.id]; m != nil {
		return m
	}
	Stats[5]++
	low, high := 0, len(r.sorted)
	for low < high {
		if mid := (low + high) / 2; r.judge.NoWorse(r.sorted[mid].id, s.id) {
			low = mid + 1
		} else {
			high = mid
		}
	}
	m := &member{spot: s, place: s.at.floats()}
	r.sorted, r.arrivals, r.byID[s.id] = slices.Insert(r.sorted, low, m), append(r.arrivals, m), m
	r.coordinates = slices.Insert(r.coordinates, low*len(m.place), m.place...)
	for i := low; i < len(r.sorted); i++ {
		r.sorted[i].rank = i
	}
	return m
}
