package lattice

import (
	"slices"

	"convic/internal/exact"
)

// Hermite returns the Hermite normal form h of any matrix m, and a square matrix
// u with determinant ±1 such that u·m = h. Two matrices of one shape have the
// same form exactly when their rows generate the same lattice.
func Hermite(m Matrix) (h, u Matrix, err error) {
	width := widthOf(m)
	rows, err := readMatrix("m", m, width)
	if err != nil {
		return nil, nil, err
	}
	for _, row := range echelon(rows) {
		h = append(h, row[:width].Bigs())
		u = append(u, row[width:].Bigs())
	}
	return h, u, nil
}

// IsHermite reports whether h is in Hermite normal form: zero rows come last,
// each other row starts further right than the one above and with a positive
// entry, and the entries above that one are smaller than it and not negative.
func IsHermite(h Matrix) bool {
	rows, err := readMatrix("h", h, widthOf(h))
	if err != nil {
		return false
	}
	previous := -1
	for i, row := range rows {
		p := pivot(row)
		if p < len(row) {
			if p <= previous || row[p].Sign() < 0 {
				return false
			}
			for _, above := range rows[:i] {
				if !above[p].Floor(row[p]).IsZero() {
					return false
				}
			}
		}
		previous = p
	}
	return true
}

// pivot returns the index of the first entry that is not zero, or the length.
func pivot(row exact.Vec) int {
	p := 0
	for p < len(row) && row[p].IsZero() {
		p++
	}
	return p
}

// echelon returns the Hermite form of (rows | identity), which is (h | u).
//
// Rows join one at a time, and the form is restored after each, as Kannan and
// Bachem do. Entries then stay within the size of the input's minors, whereas
// clearing whole columns in turn can double their length at each column.
func echelon(rows []exact.Vec) []exact.Vec {
	var form []exact.Vec
	for i, row := range rows {
		form = join(form, append(slices.Clone(row), exact.Unit(len(rows), i)...))
		for j := len(form) - 2; j >= 0; j-- {
			reduceBy(form[j], form[j+1:])
		}
	}
	return form
}

// join adds v to rows in echelon form, of which it must be independent.
func join(form []exact.Vec, v exact.Vec) []exact.Vec {
	at := 0
	for ; at < len(form) && pivot(form[at]) <= pivot(v); at++ {
		// Euclid's algorithm moves the divisor of the two entries into the form.
		for p := pivot(form[at]); !v[p].IsZero(); {
			reduceBy(v, form[at:at+1])
			if !v[p].IsZero() {
				form[at], v = v, form[at]
			}
		}
	}
	if v[pivot(v)].Sign() < 0 {
		v = v.Neg()
	}
	form = append(form, nil)
	copy(form[at+1:], form[at:])
	form[at] = v
	return form
}

// reduceBy subtracts rows in echelon form from v, in place, until its entry in
// each pivot's column is below the pivot and not negative.
func reduceBy(v exact.Vec, form []exact.Vec) {
	for _, row := range form {
		p := pivot(row)
		if q := v[p].Floor(row[p]); !q.IsZero() {
			v[p:].SetStep(v[p:], q.Neg(), row[p:])
		}
	}
}
