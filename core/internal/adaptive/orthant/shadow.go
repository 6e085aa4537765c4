package orthant

import (
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A shape is an orthant in floats.
type shape struct {
	apex []float64
	rays [][]float64
}

func shapeOf(o orthant) shape {
	rows := steer.Matrix(len(o.rays)+1, len(o.apex))
	o.apex.fill(rows[0])
	for i, e := range o.rays {
		e.step.fill(rows[i+1])
	}
	return shape{rows[0], rows[1:]}
}

// shade closes o if it lies in the cone of a ranked point. Otherwise it returns a
// guide from the cone that comes closest. It asks nothing.
func (w *walk) shade(o orthant, line *lineage) (g guide, closed bool) {
	r, s := w.ranking, shapeOf(o)
	// The inherited leads are tried first. All the ranking is searched if they
	// fall well short, and before any question.
	for fresh := false; ; fresh = true {
		for _, m := range line.leads {
			if r.covers(m, s) && w.discard(o, m) {
				Stats[1]++
				return guide{}, true
			}
		}
		near, held, lacks := r.nearest(line.leads, s)
		switch {
		case !fresh && (near == nil || lacks > int(P[7]) || line.quiet >= int(P[5])):
			line.leads = r.shortlist(s)
		case near == nil:
			return guide{}, false
		default:
			return r.guide(near, held, s, line.leads), false
		}
	}
}

// covers reports whether the cone of m seems to hold all of s.
func (r *ranking) covers(m *member, s shape) bool {
	for _, v := range s.rays {
		if r.refutes(m, v) {
			return false
		}
	}
	if !r.reaches(m, r.toward(m, s.apex)) {
		return false
	}
	for _, v := range s.rays {
		if !r.reaches(m, v) {
			return false
		}
	}
	return true
}

// nearest returns the lead whose cone holds the apex of s and lacks the fewest
// rays, short of none. It returns nil if no cone holds the apex and a ray.
func (r *ranking) nearest(leads []*member, s shape) (near *member, held uint64, lacks int) {
	lacks = len(s.rays)
	for _, m := range leads {
		if lacks <= 1 {
			break
		}
		if r.refuted(m, s.rays, lacks) >= lacks || !r.reaches(m, r.toward(m, s.apex)) {
			continue
		}
		mask, missed := uint64(0), 0
		for i := 0; i < len(s.rays) && missed < lacks; i++ {
			if r.reaches(m, s.rays[i]) {
				mask |= 1 << i
			} else {
				missed++
			}
		}
		if 0 < missed && missed < lacks {
			near, held, lacks = m, mask, missed
		}
	}
	return near, held, lacks
}

// refuted counts, up to limit, the directions that the cone of m is known to lack.
func (r *ranking) refuted(m *member, directions [][]float64, limit int) (count int) {
	for i := 0; i < len(directions) && count < limit; i++ {
		if r.refutes(m, directions[i]) {
			count++
		}
	}
	return count
}

// shortlist returns the ranked points whose cones are known to lack least of s.
// Among equals it prefers those that lie most nearly between the centre and s.
func (r *ranking) shortlist(s shape) []*member {
	// Points further off than leastCosine are passed over, and so are cones that lack more than mostLacked.
	const leastCosine, mostLacked = 0.3, 3
	Stats[4]++
	length := int(P[6])
	heading := slices.Clone(s.apex)
	for _, v := range s.rays {
		for j, x := range v {
			heading[j] += x
		}
	}
	unit(heading)
	leads, scores, bar := make([]*member, 0, length+1), make([]float64, 0, length+1), float64(-mostLacked)
	for _, m := range r.sorted {
		along := steer.Dot(m.place, heading)
		if along <= leastCosine*m.distance {
			continue
		}
		score := along / m.distance
		if score > bar && r.refutes(m, r.toward(m, s.apex)) {
			score--
		}
		for i := 0; i < len(s.rays) && score > bar; i++ {
			if r.refutes(m, s.rays[i]) {
				score--
			}
		}
		if score <= bar {
			continue
		}
		leads, scores = append(leads, m), append(scores, score)
		for i := len(leads) - 1; i > 0 && scores[i-1] < score; i-- {
			leads[i], leads[i-1], scores[i], scores[i-1] = leads[i-1], m, scores[i-1], score
		}
		if len(leads) > length {
			leads, scores, bar = leads[:length], scores[:length], scores[length-1]
		}
	}
	return leads
}

func (r *ranking) guide(near *member, held uint64, s shape, leads []*member) guide {
	return guide{
		held:  held,
		holds: func(v vec) bool { return r.reaches(near, v.floats()) },
		cured: func(_, failed vec) bool {
			next := shape{failed.floats(), s.rays}
			for j, x := range s.apex {
				next.apex[j] += x
			}
			return slices.ContainsFunc(leads, func(m *member) bool { return r.covers(m, next) })
		},
	}
}

// discard closes o by the cone of m, if exact arithmetic confirms that the cone
// holds every ray and the way from m to the apex.
func (w *walk) discard(o orthant, m *member) bool {
	cover := proof.Cover{Apex: m.id, Scale: one}
	var scales exact.Vec // the denominator of each weight
	for _, e := range with(o.rays, edge{step: o.apex.minus(m.at), row: proof.One}) {
		if !w.ranking.reaches(m, e.step.floats()) {
			return false
		}
		support := w.ranking.projector.Support
		ribs := make([]vec, len(support))
		for i, index := range support {
			ribs[i] = m.at.minus(m.from[index].at)
		}
		weights, scale, ok := combination(ribs, e.step)
		if !ok {
			return false
		}
		for i, index := range support {
			from := place(&cover.From, m.from[index].id)
			if w.log != nil {
				cover.Rays, scales = append(cover.Rays, proof.Ray{Row: e.row, Index: from, Weight: weights[i]}), append(scales, scale)
				cover.Scale = cover.Scale.Mul(scale.Floor(exact.GCD(cover.Scale, scale)))
			}
		}
	}
	if w.log != nil {
		for i, scale := range scales {
			cover.Rays[i].Weight = cover.Rays[i].Weight.Mul(cover.Scale.Floor(scale))
		}
		cover.Flats = w.flats(o, cover.Scale)
	}
	w.region.Discard(w.judge, cover)
	return true
}

// place returns the index of x in the list, which gains it if need be.
func place(list *[]judge.ID, x judge.ID) int {
	if i := slices.Index(*list, x); i >= 0 {
		return i
	}
	*list = append(*list, x)
	return len(*list) - 1
}
