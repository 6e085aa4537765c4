package orthant

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
)

// slight is the least product of a unit vector and a lattice vector that counts as positive.
const slight = 1e-7

// A bound is a unit vector with which no direction of a member's cone has a
// positive product, going by the first seen arrivals.
type bound struct {
	normal []float64
	seen   int
}

// refutes reports whether a bound of m shows that its cone lacks the direction d.
// It drops the bounds that later arrivals have overturned.
func (r *ranking) refutes(m *member, d []float64) bool {
	for i := 0; i < len(m.bounds); i++ {
		if steer.Dot(m.bounds[i].normal, d) <= slight {
			continue
		}
		if r.stands(m, &m.bounds[i]) {
			m.bounds[0], m.bounds[i] = m.bounds[i], m.bounds[0]
			return true
		}
		m.bounds = slices.Delete(m.bounds, i, i+1)
		i--
	}
	return false
}

func (r *ranking) stands(m *member, b *bound) bool {
	level := steer.Dot(b.normal, m.place) - slight
	for ; b.seen < len(r.arrivals); b.seen++ {
		if x := r.arrivals[b.seen]; x.rank < m.rank && steer.Dot(b.normal, x.place) < level {
			return false
		}
	}
	return true
}

// reaches reports whether the cone of m seems to hold the direction d. If so,
// the projector's support names the ribs that it takes.
func (r *ranking) reaches(m *member, d []float64) bool {
	if r.refutes(m, d) {
		return false
	}
	p := r.projector
	p.Reset(d)
	Stats[2]++
	// Each round adds a rib that m lacked, and there are finitely many.
	for !p.Project(m.ribs, d) {
		Stats[3]++
		normal := unit(slices.Clone(p.Residual))
		from := r.furthestBack(m, normal)
		if from == nil || slices.Contains(m.from, from) {
			m.bounds = append(m.bounds, bound{normal, len(r.arrivals)})
			return false
		}
		m.ribs, m.from = append(m.ribs, unit(floats.SubTo(normal, m.place, from.place))), append(m.from, from)
	}
	return true
}

// furthestBack returns the point before m whose rib leans most along normal, or nil if none does.
func (r *ranking) furthestBack(m *member, normal []float64) (best *member) {
	k, level, top := len(normal), steer.Dot(normal, m.place), 0.0
	for i := range m.rank {
		x := r.coordinates[i*k : i*k+k]
		if gain := level - steer.Dot(normal, x); gain > slight {
			length := 0.0
			for j, y := range m.place {
				length += (y - x[j]) * (y - x[j])
			}
			if gain*gain > top*length {
				best, top = r.sorted[i], gain*gain/length
			}
		}
	}
	return best
}

func unit(v []float64) []float64 {
	floats.Scale(1/steer.Length(v), v)
	return v
}
