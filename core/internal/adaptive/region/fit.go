package region

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// maxRounds ends a Fit that floats cannot settle. A round resolves about ten
// bits of one direction's thinness, so honest work takes far fewer.
const maxRounds = 2000

// maxIdle is the number of rounds of tangents that may leave the box as it was.
const maxIdle = 1

// weightBits is the precision with which a linear program's multipliers are
// made integers. A bound loses about this share of the box's width.
const weightBits = 16

// Fit draws the box tight, fits the basis to the region and updates Shape. It
// returns false when it has closed the region in the proof, as empty.
func (r *Region) Fit() bool {
	// idle counts the rounds since the box last lost a tenth of its volume, which was then e^size.
	idle, size := 0, math.Inf(1)
	for round := 0; r.Narrow(); round++ {
		if r.Dim() <= 1 {
			r.shape = numeric.Ellipsoid{Center: make([]float64, r.Dim()), Axes: numeric.Matrix(r.Dim(), r.Dim())}
			for j, axis := range r.shape.Axes {
				axis[j] = r.Width(j) / 2
				r.shape.Center[j] = r.Upper(j).B.Float() - axis[j]
			}
			return true
		}
		v := r.view()
		vertices, shrunk := r.tighten(v)
		if r.closed || shrunk && round < maxRounds {
			continue
		}
		r.measure(v, vertices)
		if idle++; r.logVolume() < size-0.1 {
			idle, size = 0, r.logVolume()
		}
		// No few tangents fit a whole ball, so they are added only while they help.
		helping := idle < maxIdle || !r.Domain.InBall(r.Point(r.Nearest(r.shape.Center))) && idle < 4*r.Dim()
		if round >= maxRounds || !(helping && r.followBall(vertices)) && !r.rebase() {
			return !r.closed
		}
	}
	return false
}

// Narrow is the exact part of Fit. It retires the coordinates that have one value left, and
// trims a line or a point to the domain. It returns false when it has closed the region.
func (r *Region) Narrow() bool {
	// Each round takes an end off. The tangents close in on the sphere as Newton's method does.
	for !r.closed {
		r.tick()
		if r.recenter(); r.closed || r.Dim() > 1 {
			break
		}
		if r.Dim() == 0 && !r.Exclude(r.Origin) ||
			r.Dim() == 1 && !r.Exclude(r.Point(exact.Vec{r.Upper(0).B})) && !r.Exclude(r.Point(exact.Vec{r.Lower(0).B.Neg()})) {
			break
		}
	}
	return !r.closed
}

func (r *Region) logVolume() (sum float64) {
	for j := range r.Dim() {
		sum += math.Log(r.Width(j) + 1)
	}
	return sum
}

// A view is the region in floats, with the box scaled to about [−1, 1] and each
// row to length 1.
type view struct {
	numeric.Polytope
	scale []float64 // c[j] = scale[j]·u[j]
	norm  []float64 // what each row was divided by
}

// view also drops the rows that the box implies.
func (r *Region) view() *view {
	k := r.Dim()
	v := &view{scale: make([]float64, k)}
	for j := range k {
		v.scale[j] = r.Upper(j).B.Float()
	}
	v.A, v.B, v.norm = numeric.Matrix(len(r.rows), k), make([]float64, len(r.rows)), make([]float64, len(r.rows))
	kept := 0
	for i, row := range r.rows {
		a, b, top := v.A[kept], row.B.Float(), 0.0
		for j, entry := range row.A {
			a[j] = entry.Float() * v.scale[j]
			top += math.Abs(a[j])
		}
		if i < 2*k || b < top*(1+1e-12) {
			floats.Scale(1/top, a)
			r.rows[kept], v.B[kept], v.norm[kept] = row, b/top, top
			kept++
		}
	}
	r.rows, v.A, v.B = r.rows[:kept], v.A[:kept], v.B[:kept]
	return v
}

// tighten pulls each side of the box in as far as a linear program can prove.
// It returns the extreme points in terms of c, and whether the box has changed
// so much that the view is out of date.
func (r *Region) tighten(v *view) (vertices [][]float64, shrunk bool) {
	k := r.Dim()
	for side := 0; side < 2*k && !r.closed; side++ {
		r.tick()
		j, best := side/2, v.Extreme(side)
		if best.Vertex == nil {
			r.derive(v, best, -1)
			continue
		}
		// An exact bound is worth its cost if it gains a layer and a visible share of the width.
		gain := v.B[side] - best.Vertex[j]*v.A[side][j]
		if gain*v.scale[j] > 1e-3 && gain > 0.02 {
			r.derive(v, best, j)
			v.B[side] = r.rows[side].B.Float() / v.norm[side]
		}
		floats.Mul(best.Vertex, v.scale)
		vertices = append(vertices, best.Vertex)
	}
	for j := range k {
		shrunk = shrunk || r.Width(j) < v.scale[j]*0.75
	}
	return vertices, shrunk
}

// derive turns a linear program's reason into an exact row. The multipliers are
// rounded, and the box cancels what that leaves of each coordinate but keep.
func (r *Region) derive(v *view, reason numeric.Optimum, keep int) {
	var rows []Row
	var shares []float64
	top, largest := 0.0, 0.0
	for i, row := range reason.Rows {
		if row >= 2*r.Dim() && reason.Weights[i] > 0 {
			rows, shares = append(rows, r.rows[row]), append(shares, reason.Weights[i]/v.norm[row])
			top, largest = max(top, v.norm[row]), max(largest, reason.Weights[i])
		}
	}
	if len(rows) == 0 {
		return
	}
	weights, rest := exact.Vec{one}, rows[0].A
	if len(rows) > 1 {
		weights, rest = nil, make(exact.Vec, r.Dim())
		for i, share := range shares {
			weights = append(weights, exact.Round(math.Ldexp(share*top/min(largest, 1), weightBits)))
			rest.SetStep(rest, weights[i], rows[i].A)
		}
	}
	for j, a := range rest {
		if j != keep && !a.IsZero() {
			rows, weights = append(rows, opposing(a, r.Upper(j), r.Lower(j))), append(weights, a.Abs())
		}
	}
	r.restrict(r.sum(rows, weights))
}

// measure sets the shape, and drops the rows that lie too far from it to matter.
func (r *Region) measure(v *view, vertices [][]float64) {
	k := r.Dim()
	start := make([]float64, k)
	for _, vertex := range vertices {
		floats.AddScaled(start, 1/float64(len(vertices)), vertex)
	}
	floats.Div(start, v.scale)
	r.shape = v.Inscribe(start)
	kept := r.rows[:2*k]
	for i := 2 * k; i < len(v.A); i++ {
		// A convex body lies within k times its largest inscribed ellipsoid.
		if r.rows[i].given || !(v.B[i]-numeric.Dot(v.A[i], r.shape.Center) > (float64(k)+1)*r.shape.Reach(v.A[i])) {
			kept = append(kept, r.rows[i])
		}
	}
	r.rows = kept
	floats.Mul(r.shape.Center, v.scale)
	for j, axis := range r.shape.Axes {
		floats.Scale(v.scale[j], axis)
	}
}
