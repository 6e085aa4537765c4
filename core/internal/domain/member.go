package domain

import "convic/internal/exact"

// Membership returns a function that is Contains. It keeps the left sides of the rows
// from one call to the next, so with many coordinates it pays only for those that change.
func (d *Domain) Membership() func(t exact.Vec) bool {
	type term struct {
		row    int
		factor exact.Int
	}
	columns := make([][]term, d.Dim)
	for i, row := range d.Rows {
		for j, factor := range row.A {
			if !factor.IsZero() {
				columns[j] = append(columns[j], term{i, factor})
			}
		}
	}
	last, sides := make(exact.Vec, d.Dim), make(exact.Vec, len(d.Rows))
	return func(t exact.Vec) bool {
		for j, entry := range t {
			if len(columns[j]) == 0 || entry.Cmp(last[j]) == 0 {
				continue
			}
			change := entry.Sub(last[j])
			last[j] = entry
			for _, term := range columns[j] {
				sides[term.row] = sides[term.row].Add(term.factor.Mul(change))
			}
		}
		for i, side := range sides {
			if side.Cmp(d.Rows[i].B) > 0 {
				return false
			}
		}
		return d.InBall(t)
	}
}
