package region

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// Whole returns a region that holds all of the domain, at the root of a proof. The root
// may be nil if no cone is to be used. It calls tick now and then during long work.
func Whole(d *domain.Domain, root *proof.Node, tick func()) *Region {
	if root == nil {
		root = proof.Root(d, nil, nil)
	}
	r := &Region{
		Origin: make(exact.Vec, d.Dim), Basis: exact.Identity(d.Dim), Dual: exact.Identity(d.Dim),
		Domain: d, Node: root, tick: tick,
	}
	for _, u := range normals(d, tick) {
		r.rows = append(r.rows, r.support(u), r.support(u.Neg()))
	}
	for j := range d.Dim {
		if !r.closed && r.Width(j) < 0 {
			r.restrict(r.sum(r.rows[2*j:2*j+2], exact.Vec{one, one}))
		}
	}
	for i := range d.Rows {
		r.restrict(r.given(i))
	}
	return r
}

// given returns the domain's row i, before any change of coordinates.
func (r *Region) given(i int) Row { return Row{r.Domain.Rows[i], r.Node.Given(i), true} }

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
		return Row{Row: d.Tangent(u), Proof: r.Node.Tangent(u)}
	}
	rows, weights := make([]Row, len(u)), make(exact.Vec, len(u))
	for i, entry := range u {
		rows[i] = r.given(2*i + max(entry.Sign(), 0))
		// The domain keeps its rows divided by their content.
		weights[i] = entry.Abs().Mul(d.Pull(exact.Unit(len(u), i)).Content())
	}
	return r.sum(rows, weights)
}
