package orthant

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// discard closes o by the cone of m, if exact arithmetic confirms that the cone
// holds every ray and the way from m to the apex.
func (w *walk) discard(o orthant, m *member) bool {
	cover := proof.Cover{Apex: m.id, Scale: one}
	var scales exact.Vec // the denominator of each weight
	for _, e := range with(o.rays, edge{step: o.apex.minus(m.at), row: proof.One}) {
		if direction := e.step.short(); !w.ranking.reaches(m, &direction) {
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
				cover.Scale = exact.LCM(cover.Scale, scale)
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

// combination writes scale·target as Σ weights[i]·ribs[i], with scale > 0 and no
// weight negative, or returns false. The ribs must be independent for it to succeed.
//
// It is Gauss–Jordan elimination in Bareiss's form, where every division is exact
// and every pivot ends up equal to the last.
func combination(ribs []vec, target vec) (weights exact.Vec, scale exact.Int, ok bool) {
	n := len(ribs)
	rows, entries := make([]exact.Vec, len(target)), make(exact.Vec, len(target)*(n+1))
	for j, x := range target {
		rows[j] = entries[j*(n+1) : (j+1)*(n+1)]
		for i, rib := range ribs {
			rows[j][i] = exact.New(rib[j])
		}
		rows[j][n] = exact.New(x)
	}
	scale = one
	for i := range n {
		found := slices.IndexFunc(rows[i:], func(row exact.Vec) bool { return !row[i].IsZero() })
		if found < 0 {
			return nil, scale, false
		}
		rows[i], rows[i+found] = rows[i+found], rows[i]
		if rows[i][i].Sign() < 0 {
			rows[i] = rows[i].Neg()
		}
		pivot := rows[i]
		for j, row := range rows {
			for column := i + 1; j != i && column <= n; column++ {
				row[column] = row[column].Mul(pivot[i]).Sub(row[i].Mul(pivot[column])).Floor(scale)
			}
		}
		scale = pivot[i]
	}
	for j, row := range rows {
		if j < n && row[n].Sign() < 0 || j >= n && !row[n].IsZero() {
			return nil, scale, false
		}
		weights = append(weights, row[n])
	}
	return weights[:n], scale, true
}
