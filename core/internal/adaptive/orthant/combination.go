package orthant

import (
	"slices"

	"convic/internal/exact"
)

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
