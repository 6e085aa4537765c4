// Package domain describes the set being searched, in lattice coordinates.
//
// The user's points are x = Center + Σ t[i]·Basis[i] for integer vectors t.
// Every method works with t alone, so none of them treats sublattices apart.
package domain

import (
	"slices"

	"convic/internal/exact"
)

// A Row is the inequality A·t ≤ B.
type Row struct {
	A exact.Vec
	B exact.Int
}

// Holds reports whether t satisfies the row.
func (r Row) Holds(t exact.Vec) bool { return r.A.Dot(t).Cmp(r.B) <= 0 }

// Tight returns the row divided by the common divisor of A, with B rounded
// down. The same integer points satisfy it. A row with A = 0 stays as it is.
func (r Row) Tight() Row {
	g := r.A.Content()
	if g.Cmp(exact.New(1)) <= 0 {
		return r
	}
	a := make(exact.Vec, len(r.A))
	for i, entry := range r.A {
		a[i] = entry.Floor(g)
	}
	return Row{a, r.B.Floor(g)}
}

// A Domain is the set of t in Z^Dim that lie in the ball and satisfy every row.
type Domain struct {
	// Dim is the number of lattice coordinates, at most len(Center).
	Dim    int
	Center exact.Vec
	// Basis holds Dim independent vectors, or is nil when x = Center + t.
	Basis []exact.Vec
	// Ball says whether ‖x − Center‖² ≤ RadiusSquared applies. Without it,
	// every coordinate of x has both of its Bounds.
	Ball          bool
	RadiusSquared exact.Int
	// Rows holds the finite bounds and then the constraints, each one Tight.
	// Bounds go by coordinate, the lower first. An equality gives ≤, then ≥.
	Rows []Row
}

// Offset returns x − Center for the point t. It may return t itself.
func (d *Domain) Offset(t exact.Vec) exact.Vec {
	if d.Basis == nil {
		return t
	}
	return make(exact.Vec, len(d.Center)).Combine(t, d.Basis)
}

// Point returns the user's coordinates of t.
func (d *Domain) Point(t exact.Vec) exact.Vec { return d.Center.Add(d.Offset(t)) }

// InBall reports whether t lies in the ball, if there is one.
func (d *Domain) InBall(t exact.Vec) bool {
	if !d.Ball {
		return true
	}
	offset := d.Offset(t)
	return offset.Dot(offset).Cmp(d.RadiusSquared) <= 0
}

// Contains reports whether t belongs to the domain.
func (d *Domain) Contains(t exact.Vec) bool {
	for _, row := range d.Rows {
		if !row.Holds(t) {
			return false
		}
	}
	return d.InBall(t)
}

// With returns the part of the domain where the rows hold too.
func (d *Domain) With(rows ...Row) *Domain {
	part := *d
	part.Rows = slices.Concat(d.Rows, rows)
	return &part
}

// Pull returns the vector a with a·t = u·(x − Center) for every t.
func (d *Domain) Pull(u exact.Vec) exact.Vec {
	if d.Basis == nil {
		return u
	}
	a := make(exact.Vec, d.Dim)
	for i, b := range d.Basis {
		a[i] = u.Dot(b)
	}
	return a
}

// Tangent returns the Tight form of u·(x − Center) ≤ ⌊√(‖u‖²·RadiusSquared)⌋,
// which holds on the ball by the Cauchy–Schwarz inequality.
func (d *Domain) Tangent(u exact.Vec) Row {
	return Row{d.Pull(u), u.Dot(u).Mul(d.RadiusSquared).Sqrt()}.Tight()
}
