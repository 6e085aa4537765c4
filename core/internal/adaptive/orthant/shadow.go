package orthant

import (
	"slices"

	"convic/core/internal/adaptive/steer"
)

const (
	// leastCosine is how nearly a ranked point must lie between the centre and an orthant to be tried on it.
	leastCosine = 0.3
	// mostLacked is the most rays that a cone may lack and still be a guide.
	mostLacked = 2
)

// A shape is an orthant in floats.
type shape struct {
	apex steer.Short
	rays []steer.Short
}

func shapeOf(o orthant) *shape {
	s := &shape{o.apex.short(), make([]steer.Short, len(o.rays))}
	for i, e := range o.rays {
		s.rays[i] = e.step.short()
	}
	return s
}

// shade closes o if it lies in the cone of a ranked point. Otherwise it returns a
// guide from the cone that comes closest, which holds no ray if none does. It asks nothing.
func (w *walk) shade(o orthant, line *lineage) (g guide, closed bool) {
	r, s := w.ranking, shapeOf(o)
	if line.lead != nil && r.covers(line.lead, s) && w.discard(o, line.lead) {
		return guide{}, true
	}
	heading := s.apex
	for i := range s.rays {
		heading.SetStep(&heading, 1, &s.rays[i])
	}
	heading.Normalize()
	// lacking[i] holds the cones that are known to lack i rays, and may lack more, or the apex.
	var lacking [mostLacked + 1][]*member
	for i, m := range r.sorted {
		if heading.Dot(&r.places[i]) <= leastCosine*m.distance {
			continue
		}
		lacks := r.refuted(m, s.rays, len(lacking))
		if lacks == 0 && r.covers(m, s) && w.discard(o, m) {
			return guide{}, true
		}
		if lacks < len(lacking) {
			lacking[lacks] = append(lacking[lacks], m)
		}
	}
	near, held := r.nearest(lacking[:], s)
	line.lead = near
	return guide{
		held: held,
		holds: func(v vec) bool {
			direction := v.short()
			return r.reaches(near, &direction)
		},
		cured: func(_, failed vec) bool {
			next := &shape{failed.short(), s.rays}
			next.apex.SetStep(&next.apex, 1, &s.apex)
			return slices.ContainsFunc(lacking[0], func(m *member) bool { return r.covers(m, next) })
		},
	}, false
}

// covers reports whether the cone of m seems to hold all of s.
func (r *ranking) covers(m *member, s *shape) bool {
	if r.refuted(m, s.rays, 1) > 0 || !r.holdsApex(m, s) {
		return false
	}
	for i := range s.rays {
		if !r.reaches(m, &s.rays[i]) {
			return false
		}
	}
	return true
}

func (r *ranking) holdsApex(m *member, s *shape) bool {
	way := m.toward(&s.apex)
	return r.reaches(m, &way)
}

// nearest returns the point whose cone holds the apex of s and the most rays,
// short of all, and which rays those are. lacking is as in shade.
func (r *ranking) nearest(lacking [][]*member, s *shape) (near *member, held uint64) {
	fewest := min(len(s.rays), len(lacking))
	for known, members := range lacking {
		for _, m := range members {
			if fewest <= max(known, 1) {
				return near, held
			}
			if !r.holdsApex(m, s) {
				continue
			}
			mask, lacks := uint64(0), 0
			for i := 0; i < len(s.rays) && lacks < fewest; i++ {
				if r.reaches(m, &s.rays[i]) {
					mask |= 1 << i
				} else {
					lacks++
				}
			}
			if 0 < lacks && lacks < fewest {
				near, held, fewest = m, mask, lacks
			}
		}
	}
	return near, held
}

// refuted counts, up to limit, the directions that the cone of m is known to lack.
func (r *ranking) refuted(m *member, directions []steer.Short, limit int) (count int) {
	for i := 0; i < len(directions) && count < limit; i++ {
		if r.refutes(m, &directions[i]) {
			count++
		}
	}
	return count
}
