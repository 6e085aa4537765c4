// Package region keeps the part of the domain that is still open: a polytope
// with exact integer rows, in a lattice basis that fits its shape. Every row
// carries the kernel's row that justifies it. The package asks no questions.
package region

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// A Row is an inequality in a region's coordinates, with the same in the kernel's.
type Row struct {
	domain.Row
	Proof *proof.Row
	// given marks the user's own rows, which nothing could bring back once dropped.
	given bool
}

// A Region is the set of points Origin + Σ c[j]·Basis[j], for the integer
// vectors c that satisfy its rows. It may reach outside the ball. Vectors are
// shared between regions and never changed in place.
type Region struct {
	Domain *domain.Domain
	// Node is the region's place in the proof.
	Node *proof.Node

	Origin exact.Vec
	// Basis, with the vectors of Flats, is a basis of the whole lattice, and
	// c[j] = Dual[j]·(t − Origin).
	Basis, Dual []exact.Vec
	// Flats are the coordinates that have one value left.
	Flats []proof.Flat
	// rows are in terms of c. Rows 2j and 2j+1 bound c[j] and −c[j]: they are the box.
	rows []Row
	// shape is an ellipsoid inside the region, in terms of c, as of the last Fit.
	shape numeric.Ellipsoid
	// closed is set once the proof shows the region to be empty.
	closed bool
	tick   func()
}

// Dim returns the number of free coordinates.
func (r *Region) Dim() int { return len(r.Basis) }

// Rows returns the rows in terms of c, the 2·Dim of the box first. The caller must not change them.
func (r *Region) Rows() []Row { return r.rows }

// Upper returns the row c[j] ≤ B.
func (r *Region) Upper(j int) Row { return r.rows[2*j] }

// Lower returns the row −c[j] ≤ B.
func (r *Region) Lower(j int) Row { return r.rows[2*j+1] }

// Width returns the distance between the bounds of c[j].
func (r *Region) Width(j int) float64 { return r.Upper(j).B.Add(r.Lower(j).B).Float() }

// Size returns about how many points the box holds.
func (r *Region) Size() float64 {
	size := 1.0
	for j := range r.Dim() {
		size *= r.Width(j) + 1
	}
	return size
}

// Thinnest returns the coordinate of least width.
func (r *Region) Thinnest() int {
	thin := 0
	for j := range r.Dim() {
		if r.Width(j) < r.Width(thin) {
			thin = j
		}
	}
	return thin
}

// Shape returns an ellipsoid that about fills the region, as of the last Fit.
func (r *Region) Shape() *numeric.Ellipsoid { return &r.shape }

// Caps reports whether the side where a row holds takes in a cap of the region's
// ellipsoid, by coming within the given number of radii of its centre.
func (r *Region) Caps(row domain.Row, radii float64) bool {
	a := row.A.Floats()
	return numeric.Dot(a, r.shape.Center)-row.B.Float() < radii*r.shape.Reach(a)
}

// Point returns the point with coordinates c.
func (r *Region) Point(c exact.Vec) exact.Vec { return r.Origin.Combine(c, r.Basis) }

// Coordinates returns the free coordinates of the point t.
func (r *Region) Coordinates(t exact.Vec) exact.Vec { return t.Sub(r.Origin).Products(r.Dual) }

// Nearest returns the coordinates of the point of the box nearest to c.
func (r *Region) Nearest(c []float64) exact.Vec {
	near := make(exact.Vec, len(c))
	for j, x := range c {
		near[j] = exact.Round(x)
		if high := r.Upper(j).B; near[j].Cmp(high) > 0 {
			near[j] = high
		} else if low := r.Lower(j).B.Neg(); near[j].Cmp(low) < 0 {
			near[j] = low
		}
	}
	return near
}

// Bound returns the bound that the box puts on a·t, for a primitive combination a of Dual.
func (r *Region) Bound(a exact.Vec) *proof.Row { return r.overBox(a.Products(r.Basis)).Proof }

// At returns a copy that can be narrowed on its own, at a node under the region's.
func (r *Region) At(node *proof.Node) *Region {
	twin := *r
	twin.Node, twin.rows = node, slices.Clone(r.rows)
	return &twin
}

// Split returns the part where a Tight row in terms of c holds, and the rest.
func (r *Region) Split(row domain.Row) (first, second *Region) {
	a := make(exact.Vec, len(r.Origin)).Combine(row.A, r.Dual)
	holds, fails := r.Node.Split(a, row.B.Add(a.Dot(r.Origin)))
	opposite := domain.Row{A: row.A.Neg(), B: row.B.Add(one).Neg()}
	return r.At(holds).restrict(Row{Row: row, Proof: holds.Row()}), r.At(fails).restrict(Row{Row: opposite, Proof: fails.Row()})
}

// restrict adds a Tight row in terms of c, and returns r.
func (r *Region) restrict(row Row) *Region {
	if r.closed {
		return r
	}
	axis, count := 0, 0
	for j, a := range row.A {
		if !a.IsZero() {
			axis, count = j, count+1
		}
	}
	switch {
	case count > 1:
		r.rows = append(r.rows, row)
	case count == 1:
		side := 2*axis + (1-row.A[axis].Sign())/2
		if row.B.Cmp(r.rows[side].B) < 0 {
			r.rows[side] = row
			if opposite := r.rows[side^1]; row.B.Add(opposite.B).Sign() < 0 {
				r.restrict(r.sum([]Row{row, opposite}, exact.Vec{one, one}))
			}
		}
	case row.B.Sign() < 0:
		r.closed = r.Node.Empty(row.Proof)
	}
	return r
}

// Impose adds a row that holds on the region's node, and returns r.
func (r *Region) Impose(row *proof.Row) *Region { return r.restrict(r.Local(row)) }

// Local restates a row in terms of c.
func (r *Region) Local(row *proof.Row) Row {
	global := row.Inequality()
	// The kernel must cancel the fixed coordinates too, or it would not round as we do.
	terms := []proof.Term{{Row: row, Weight: one}}
	for _, flat := range r.Flats {
		terms = append(terms, Cancel(flat, global.A))
	}
	if len(terms) > 1 {
		row = r.Node.Sum(terms)
	}
	return Row{Row: domain.Row{A: global.A.Products(r.Basis), B: global.B.Sub(global.A.Dot(r.Origin))}.Tight(), Proof: row}
}

// sum derives the Tight form of Σ weights[i]·rows[i].
func (r *Region) sum(rows []Row, weights exact.Vec) Row {
	total, terms := domain.Row{A: make(exact.Vec, len(rows[0].A))}, make([]proof.Term, len(rows))
	for i, row := range rows {
		total.A.SetStep(total.A, weights[i], row.A)
		total.B = total.B.Add(weights[i].Mul(row.B))
		terms[i] = proof.Term{Row: row.Proof, Weight: weights[i]}
	}
	return Row{Row: total.Tight(), Proof: r.Node.Sum(terms)}
}

// Cancel returns the multiple of one of a flat's rows that removes the flat's
// coordinate from a row with the left side a·t.
func Cancel(flat proof.Flat, a exact.Vec) proof.Term {
	// flat.Row falls by 1 along flat.Vector.
	rise := a.Dot(flat.Vector)
	if rise.Sign() < 0 {
		return proof.Term{Row: flat.Opposite, Weight: rise.Neg()}
	}
	return proof.Term{Row: flat.Row, Weight: rise}
}
