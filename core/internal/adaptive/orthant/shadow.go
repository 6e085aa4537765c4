package orthant

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// shade closes o if it lies in the cone of a ranked point. Otherwise it returns
// the point whose cone takes in the apex and the most rays, if any takes in one.
func (w *walk) shade(o orthant, line *lineage) (near *member, held uint64, closed bool) {
	r, rays := w.ranking, steps(o)
	if P[14] == 0 || line.quiet == 0 && P[14] == 1 || line.depth == 0 || line.quiet >= int(P[2]) {
		line.leads = w.candidates(o)
	}
	for _, m := range line.leads {
		if r.covers(m, o.apex, rays) && w.discard(o, m) {
			Stats[1]++
			return nil, 0, true
		}
	}
	if line.quiet >= int(P[2]) {
		return nil, 0, false
	}
	for _, m := range line.leads {
		if !r.reaches(m, o.apex.minus(m.at).floats()) {
			continue
		}
		mask := uint64(0)
		for i, v := range rays {
			if bits.OnesCount64(mask)+len(rays)-i <= bits.OnesCount64(held) {
				break
			}
			if r.reaches(m, v) {
				mask |= 1 << i
			}
		}
		if count := bits.OnesCount64(mask); count > bits.OnesCount64(held) && count < len(rays) {
			if near, held = m, mask; count == len(rays)-1 {
				break
			}
		}
	}
	return near, held, false
}

func steps(o orthant) [][]float64 {
	rays := make([][]float64, len(o.rays))
	for i, e := range o.rays {
		rays[i] = e.step.floats()
	}
	return rays
}

// candidates returns the ranked points that lie most nearly between the centre and o.
func (w *walk) candidates(o orthant) []*member {
	Stats[4]++
	far := o.apex.minus(w.middle)
	for _, e := range o.rays {
		far = far.plus(e.step)
	}
	type scored struct {
		*member
		score float64
	}
	var found []scored
	toward, middle := unit(far.floats()), w.middle.floats()
	level := steer.Dot(toward, middle)
	for _, m := range w.ranking.sorted {
		if along := steer.Dot(m.place, toward) - level; along > 0 {
			length := 0.0
			for j, y := range m.place {
				length += (y - middle[j]) * (y - middle[j])
			}
			if score := along / math.Sqrt(length); score > P[5] {
				found = append(found, scored{m, score})
			}
		}
	}
	slices.SortFunc(found, func(a, b scored) int { return cmp.Compare(b.score, a.score) })
	var leads []*member
	for _, s := range found[:min(len(found), int(P[4]))] {
		leads = append(leads, s.member)
	}
	return leads
}

// covers reports whether the cone of m seems to hold the orthant with this apex and these rays.
func (r *ranking) covers(m *member, apex vec, rays [][]float64) bool {
	for _, v := range rays {
		if r.refutes(m, v) {
			return false
		}
	}
	if !r.reaches(m, apex.minus(m.at).floats()) {
		return false
	}
	for _, v := range rays {
		if !r.reaches(m, v) {
			return false
		}
	}
	return true
}

func (w *walk) shadowGuide(o orthant, line lineage, near *member, held uint64) guide {
	rays := steps(o)
	return guide{
		held:  held,
		holds: func(v vec) bool { return w.ranking.reaches(near, v.floats()) },
		cured: func(_, failed vec) bool {
			next := o.apex.plus(failed)
			return slices.ContainsFunc(line.leads, func(m *member) bool { return w.ranking.covers(m, next, rays) })
		},
	}
}

// discard closes o by the cone of m, if exact arithmetic confirms that it holds
// the way from m to the apex, and every ray.
func (w *walk) discard(o orthant, m *member) bool {
	cover := proof.Cover{Apex: m.id, Scale: one}
	var scales exact.Vec // the denominator of each ray's weight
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
			cover.Rays, scales = append(cover.Rays, proof.Ray{Row: e.row, Index: place(&cover.From, m.from[index].id), Weight: weights[i]}), append(scales, scale)
		}
		if w.log != nil {
			cover.Scale = cover.Scale.Mul(scale.Floor(exact.GCD(cover.Scale, scale)))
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
