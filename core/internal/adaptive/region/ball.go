package region

import (
	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// subdivisions is how finely a real point is rounded to give a tangent's direction.
const subdivisions = 16

// overhang is the share of its distance from the centre by which an extreme
// point may stick out of the ball before a tangent is added.
const overhang = 0.25

// Exclude adds a row of the domain that the point t breaks, and reports whether there is one.
func (r *Region) Exclude(t exact.Vec) bool {
	d := r.Domain
	for i, row := range d.Rows {
		if !row.Holds(t) {
			local := r.Local(r.Node.Given(i))
			local.given = true
			r.restrict(local)
			return true
		}
	}
	if d.InBall(t) {
		return false
	}
	r.Impose(r.Node.Tangent(d.Offset(t)))
	return true
}

// followBall adds tangents where the region sticks well out of the ball, and
// reports whether it added any.
func (r *Region) followBall(vertices [][]float64) (added bool) {
	d := r.Domain
	if !d.Ball || r.boxInBall() {
		return false
	}
	fine := exact.New(subdivisions)
	origin, outside := r.Origin.Scale(fine), d.RadiusSquared.Mul(fine).Mul(fine)
	c, a := make(exact.Vec, r.Dim()), make([]float64, r.Dim())
	for _, vertex := range vertices {
		for j, x := range vertex {
			c[j] = exact.Round(x * subdivisions)
		}
		u := d.Offset(origin.Combine(c, r.Basis))
		if u.Dot(u).Cmp(outside) <= 0 {
			continue
		}
		tangent := d.Tangent(u)
		for j, b := range r.Basis {
			a[j] = tangent.A.Dot(b).Float()
		}
		top := numeric.Dot(a, vertex)
		excess := top - tangent.B.Sub(tangent.A.Dot(r.Origin)).Float()
		if !r.closed && excess > overhang*max(top-numeric.Dot(a, r.shape.Center), r.shape.Reach(a), floats.Norm(a, 1)/subdivisions) {
			r.Impose(r.Node.Tangent(u))
			added = true
		}
	}
	return added
}

// boxInBall reports, in floats, whether the whole box seems to be in the ball.
func (r *Region) boxInBall() bool {
	far := length(r.Domain.Offset(r.Origin))
	for j, b := range r.Basis {
		far += length(r.Domain.Offset(b)) * max(r.Upper(j).B.Float(), r.Lower(j).B.Float())
	}
	return far*far < r.Domain.RadiusSquared.Float()*(1-1e-9)
}

func length(v exact.Vec) float64 { return numeric.Length(v.Floats()) }
