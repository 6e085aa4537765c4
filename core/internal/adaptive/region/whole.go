package region

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// Whole returns a region that holds all of the domain. It calls tick now and
// then during long work.
func Whole(d *domain.Domain, log *proof.Log, tick func()) *Region {
	r := &Region{
		Origin: make(exact.Vec, d.Dim), Basis: exact.Identity(d.Dim), Dual: exact.Identity(d.Dim),
		Domain: d, Log: log, tick: tick,
	}
	for _, u := range normals(d, tick) {
		r.rows = append(r.rows, r.support(u), r.support(u.Neg()))
	}
	for j := range d.Dim {
		if !r.closed && r.Width(j) < 0 {
			r.Restrict(r.sum(r.rows[2*j:2*j+2], exact.Vec{one, one}))
		}
	}
	for _, row := range Given(d) {
		r.Restrict(row)
	}
	return r
}

// Given returns the domain's rows.
func Given(d *domain.Domain) []Row {
	rows := make([]Row, len(d.Rows))
	for i, row := range d.Rows {
		rows[i] = Row{row, proof.Given(i), true}
	}
	return rows
}

// normals returns, for each lattice coordinate, a vector u of the user's space
// such that u·(x − Center) is a positive multiple of that coordinate.
func normals(d *domain.Domain, tick func()) []exact.Vec {
	if d.Basis == nil {
		return exact.Identity(d.Dim)
	}
	us := slices.Clone(d.Basis)
	for pivot, b := range d.Basis {
		for i, u := range us {
			if i != pivot {
				tick()
				u = u.Scale(us[pivot].Dot(b)).Step(u.Dot(b).Neg(), us[pivot])
				us[i] = domain.Row{A: u}.Tight().A
			}
		}
	}
	return us
}

// support bounds u·(x − Center) by the ball, or else by the user's bounds.
func (r *Region) support(u exact.Vec) Row {
	d := r.Domain
	if d.Ball {
		return Row{Row: d.Tangent(u), Ref: r.Log.Tangent(u)}
	}
	given, rows, weights := Given(d), make([]Row, len(u)), make(exact.Vec, len(u))
	for i, entry := range u {
		rows[i] = given[2*i+max(entry.Sign(), 0)]
		// The domain keeps its rows divided by their content.
		weights[i] = entry.Abs().Mul(d.Pull(exact.Unit(len(u), i)).Content())
	}
	return r.sum(rows, weights)
}
