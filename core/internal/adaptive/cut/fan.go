// Package cut shrinks a region by cones that are nearly half-spaces.
package cut

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// A fan is a cone that is nearly a half-space. It has an uphill direction e,
// which is a basis vector or its negative, and for each other basis vector b
// the two ribs ±run·b + rise·e. Every rib v, like a multiple of e, is backed by
// an answer: apex − v ⪯ apex.
type fan struct {
	basis []exact.Vec
	apex  exact.Vec // in the region's coordinates
	// e is sign·Basis[axis].
	axis, sign int
	// stride is the multiple of e that was asked about.
	stride exact.Int
	// ribs[j] holds the ribs towards +Basis[j] and −Basis[j]. A side on which
	// the apex touches the box needs none.
	ribs [][2]slope
}

// A slope is rise/run with run > 0.
type slope struct{ rise, run exact.Int }

// level is the slope 0.
var level = slope{run: one}

func (q slope) float() float64 { return q.rise.Float() / q.run.Float() }

func (q slope) neg() slope { return slope{q.rise.Neg(), q.run} }

// direction returns +1 for side 0 and −1 for side 1.
func direction(side int) exact.Int { return exact.New(int64(1 - 2*side)) }

// uphill returns stride·e.
func (f *fan) uphill() exact.Vec {
	return f.basis[f.axis].Scale(f.stride.Mul(exact.New(int64(f.sign))))
}

// rib returns the vector that leads to the given side of coordinate j at slope q.
func (f *fan) rib(j, side int, q slope) exact.Vec {
	v := f.basis[j].Scale(q.run.Mul(direction(side)))
	return v.SetStep(v, q.rise.Mul(exact.New(int64(f.sign))), f.basis[f.axis])
}

// room returns the distances from the apex to the upper and lower bound of coordinate j.
func (f *fan) room(r *region.Region, j int) [2]exact.Int {
	return [2]exact.Int{r.Upper(j).B.Sub(f.apex[j]), r.Lower(j).B.Add(f.apex[j])}
}

// A roof is a plane above which all of the box lies in a fan.
//
// Measure c from the apex and let h be the coordinate along e. The fan holds c
// when h ≥ Σ φⱼ(c[j]), where φⱼ follows the two ribs of j. Between the bounds of
// c[j], φⱼ is at most its chord. So it is enough that
//
//	scale·h ≥ Σ (tilt[j]·c[j] + lift[j])
//
// when each term on the right is at least scale·φⱼ at both bounds of c[j].
// Floats choose scale and tilt; lift is then computed exactly.
type roof struct {
	scale      exact.Int
	tilt, lift exact.Vec
}

// roofPrecision is the share of the box's height that rounding a tilt may cost.
const roofPrecision = 1.0 / 256

func (f *fan) roof(r *region.Region) roof {
	k, widest := r.Dim(), 0.0
	for j := range k {
		widest = max(widest, r.Width(j))
	}
	scale := math.Ceil(widest / r.Width(f.axis) / roofPrecision)
	top := roof{exact.Round(scale), make(exact.Vec, k), make(exact.Vec, k)}
	for j, ribs := range f.ribs {
		if j == f.axis {
			continue
		}
		room := f.room(r, j)
		var height [2]exact.Int
		for side, q := range ribs {
			if !room[side].IsZero() {
				height[side] = top.scale.Mul(room[side]).Mul(q.rise).Ceil(q.run)
			}
		}
		top.tilt[j] = exact.Round(height[0].Sub(height[1]).Float() / r.Width(j))
		top.lift[j] = exact.Max(height[0].Sub(top.tilt[j].Mul(room[0])), height[1].Add(top.tilt[j].Mul(room[1])))
	}
	return top
}

// above returns the inequality of the points on or above the roof.
func (f *fan) above(top roof) domain.Row {
	a := append(exact.Vec(nil), top.tilt...)
	a[f.axis] = top.scale.Mul(exact.New(int64(-f.sign)))
	b := a.Dot(f.apex)
	for _, lift := range top.lift {
		b = b.Sub(lift)
	}
	return domain.Row{A: a, B: b}
}

// enough is the largest margin at which a cut counts as progress: it then takes
// a cap off the region's inner ellipsoid.
const enough = 0.8

// cut discards what lies above the fan's roof and returns the rest, if that takes a cap
// off the region's ellipsoid. Otherwise it returns nil.
func (f *fan) cut(r *region.Region) *region.Region {
	top := f.roof(r)
	row := f.above(top)
	if !r.Caps(row, enough) {
		return nil
	}
	gone, kept := r.Split(row.Tight())
	if !gone.Node.Closed() && !gone.Node.Cone(f.cover(r, top, row, gone.Node.Row())) {
		return nil
	}
	return kept
}

// cover writes the points above the roof as combinations of the fan's ribs.
//
// With w the width of coordinate j, c[j] is the mean of its two bounds, each
// weighted by the slack of the other over w. Each bound is reached along its
// rib, and what remains of the roof's height there is made up along e. So is
// the height above the roof, which is the slack of row over scale.
func (f *fan) cover(r *region.Region, top roof, row domain.Row, gone *proof.Row) proof.Cover {
	apex := r.Node.Apex(r.Point(f.apex))
	cover, up := proof.Cover{Apex: apex, Scale: one, Flats: r.Flats}, apex.Ray(f.uphill())
	var under exact.Vec // the denominator of each stride's weight
	add := func(row *proof.Row, ray *proof.Ray, over, denominator exact.Int) {
		if !over.IsZero() {
			if ray == up {
				denominator = denominator.Mul(f.stride)
			}
			cover.Strides, under = append(cover.Strides, proof.Stride{Row: row, Weight: over, Ray: ray}), append(under, denominator)
			cover.Scale = exact.LCM(cover.Scale, denominator)
		}
	}
	content := row.A.Content()
	add(gone, up, content, top.scale)
	add(r.Node.One(), up, row.B.Sub(content.Mul(row.B.Floor(content))), top.scale)
	for j, ribs := range f.ribs {
		if j == f.axis {
			continue
		}
		room, others := f.room(r, j), [2]*proof.Row{r.Lower(j).Proof, r.Upper(j).Proof}
		width := room[0].Add(room[1])
		for side, q := range ribs {
			if room[side].IsZero() {
				q = level
			} else {
				add(others[side], apex.Ray(f.rib(j, side, q)), room[side], q.run.Mul(width))
			}
			height := top.lift[j].Add(top.tilt[j].Mul(room[side]).Mul(direction(side)))
			spare := height.Mul(q.run).Sub(top.scale.Mul(room[side]).Mul(q.rise))
			add(others[side], up, spare, top.scale.Mul(q.run).Mul(width))
		}
	}
	for i := range cover.Strides {
		cover.Strides[i].Weight = cover.Strides[i].Weight.Mul(cover.Scale.Floor(under[i]))
	}
	return cover
}
