package region

import (
	"math"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// rebaseGain is the factor by which a new basis must shrink the box's volume to
// be worth the linear programs that follow the change.
const rebaseGain = 0.85

// recenter moves the origin to the middle of the box, so that floats resolve
// the region however far from zero it lies, and retires the fixed coordinates.
func (r *Region) recenter() {
	middle := make(exact.Vec, r.Dim())
	for j := range middle {
		middle[j] = r.Upper(j).B.Sub(r.Lower(j).B).Floor(exact.New(2))
	}
	if !middle.IsZero() {
		r.Origin = r.Point(middle)
		for i, row := range r.rows {
			r.rows[i].B = row.B.Sub(row.A.Dot(middle))
		}
	}
	for j := range r.Dim() {
		if r.Upper(j).B.IsZero() && r.Lower(j).B.IsZero() {
			if r.retire(j); !r.closed {
				r.recenter()
			}
			return
		}
	}
}

// retire removes coordinate j, whose bounds are both zero.
func (r *Region) retire(j int) {
	upper, lower := r.Upper(j), r.Lower(j)
	r.Flats = append(slices.Clip(r.Flats), proof.Flat{Row: upper.Proof, Opposite: lower.Proof, Vector: r.Basis[j].Neg()})
	r.Basis, r.Dual = without(r.Basis, j), without(r.Dual, j)
	rows := slices.Delete(r.rows, 2*j, 2*j+2)
	for i, row := range rows {
		if a := row.A[j]; !a.IsZero() {
			rows[i] = r.sum([]Row{row, opposing(a, upper, lower)}, exact.Vec{one, a.Abs()})
			rows[i].given = row.given
		}
		rows[i].A = without(rows[i].A, j)
	}
	r.replaceRows(rows[:2*r.Dim()], rows[2*r.Dim():])
}

// opposing returns the bound whose multiple cancels the coefficient a.
func opposing(a exact.Int, upper, lower Row) Row {
	if a.Sign() > 0 {
		return lower
	}
	return upper
}

func without[S ~[]E, E any](s S, j int) S { return append(s[:j:j], s[j+1:]...) }

func (r *Region) replaceRows(box, others []Row) {
	r.rows = append(make([]Row, 0, len(box)+len(others)+2), box...)
	for _, row := range others {
		r.restrict(row)
	}
}

// rebase changes to a basis in which the box fits the shape better, if there is
// one. It reduces the dual basis, whose short vectors are the thin directions.
func (r *Region) rebase() bool {
	k := r.Dim()
	axes, gain := numeric.Matrix(k, k), 0.0
	for j, axis := range r.shape.Axes {
		copy(axes[j], axis)
		gain -= math.Log(numeric.Length(axis))
	}
	change := numeric.Reduce(axes, r.tick)
	for _, axis := range axes {
		gain += math.Log(numeric.Length(axis))
	}
	if change == nil || !(gain < math.Log(rebaseGain)) {
		return false
	}
	var box []Row
	for j, dual := range change.Forward {
		for _, sign := range [2]exact.Int{one, one.Neg()} {
			bound := r.overBox(dual.Scale(sign))
			bound.A = exact.Unit(k, j).Scale(sign)
			box = append(box, bound)
		}
	}
	for i, row := range r.rows {
		r.rows[i].Row = domain.Row{A: row.A.Products(change.Dual), B: row.B}
	}
	r.Basis, r.Dual = numeric.Apply(change.Dual, r.Basis), numeric.Apply(change.Forward, r.Dual)
	r.replaceRows(box, r.rows)
	return true
}

// overBox derives the bound that the box puts on a·c.
func (r *Region) overBox(a exact.Vec) Row {
	rows, weights := make([]Row, len(a)), make(exact.Vec, len(a))
	for j, entry := range a {
		rows[j], weights[j] = opposing(entry, r.Lower(j), r.Upper(j)), entry.Abs()
	}
	return r.sum(rows, weights)
}
