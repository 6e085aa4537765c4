package orthant

import (
	"slices"

	"convic/core/internal/adaptive/steer"
)

// slight is the least product of a unit vector and a lattice vector that counts as positive.
const slight = 1e-7

// A cone is what floats have worked out about the cone of a member. It is found
// lazily, from inside by ribs and from outside by bounds.
type cone struct {
	// ribs[i] is the unit vector from from[i] to the member.
	ribs   []steer.Short
	from   []*member
	bounds []bound
}

// A bound is a unit vector with which no direction of the cone has a positive
// product, going by the first seen arrivals.
type bound struct {
	normal steer.Short
	seen   int
}

// refutes reports whether a bound of m shows that its cone lacks the direction d.
// It drops the bounds that later arrivals have overturned.
func (r *ranking) refutes(m *member, d *steer.Short) bool {
	for i := 0; i < len(m.bounds); i++ {
		b := &m.bounds[i]
		if b.normal.Dot(d) <= slight {
			continue
		}
		if b.seen == len(r.arrivals) || r.stands(m, b) {
			if i > 0 {
				m.bounds[0], *b = *b, m.bounds[0]
			}
			return true
		}
		m.bounds = slices.Delete(m.bounds, i, i+1)
		i--
	}
	return false
}

func (r *ranking) stands(m *member, b *bound) bool {
	level := b.normal.Dot(&m.place) - slight
	for _, x := range r.arrivals[b.seen:] {
		if x.rank < m.rank && b.normal.Dot(&x.place) < level {
			return false
		}
	}
	b.seen = len(r.arrivals)
	return true
}

// reaches reports whether the cone of m seems to hold the direction d. If so,
// the projector's support names the ribs that it takes.
func (r *ranking) reaches(m *member, d *steer.Short) bool {
	if r.refutes(m, d) {
		return false
	}
	r.projector.Reset(d)
	// Each round adds a rib that m lacked, and there are finitely many.
	for !r.projector.Project(m.ribs) {
		normal := r.projector.Residual
		normal.Normalize()
		from := r.furthestBack(m, &normal)
		if from == nil || slices.Contains(m.from, from) {
			m.bounds = append(m.bounds, bound{normal, len(r.arrivals)})
			return false
		}
		rib := from.toward(&m.place)
		rib.Normalize()
		m.ribs, m.from = append(m.ribs, rib), append(m.from, from)
	}
	return true
}

// furthestBack returns the point before m whose rib leans most along normal, or nil if none does.
func (r *ranking) furthestBack(m *member, normal *steer.Short) (best *member) {
	level, top := normal.Dot(&m.place), 0.0
	places := r.places[:m.rank]
	for i := range places {
		if gain := level - normal.Dot(&places[i]); gain > slight {
			var rib steer.Short
			rib.SetStep(&m.place, -1, &places[i])
			if lean := gain * gain / rib.Dot(&rib); lean > top {
				best, top = r.sorted[i], lean
			}
		}
	}
	return best
}

// toward returns the way from m to a point.
func (m *member) toward(point *steer.Short) (way steer.Short) {
	way.SetStep(point, -1, &m.place)
	return way
}
