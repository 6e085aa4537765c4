package domain

import "convic/internal/exact"

// Membership returns a function that is Contains, and takes time only in the entries of
// the rows that are not zero. With many coordinates, nearly all are.
func (d *Domain) Membership() func(t exact.Vec) bool {
	type term struct {
		place  int
		factor exact.Int
	}
	rows := make([][]term, len(d.Rows))
	for i, row := range d.Rows {
		for place, factor := range row.A {
			if !factor.IsZero() {
				rows[i] = append(rows[i], term{place, factor})
			}
		}
	}
	return func(t exact.Vec) bool {
		for i, terms := range rows {
			var sum exact.Int
			for _, term := range terms {
				sum = sum.Add(term.factor.Mul(t[term.place]))
			}
			if sum.Cmp(d.Rows[i].B) > 0 {
				return false
			}
		}
		return d.InBall(t)
	}
}
