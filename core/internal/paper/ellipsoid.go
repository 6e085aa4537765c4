package paper

// The paper's ellipsoids have irrational entries, and exact rational ones would
// double in length at each cut. We keep integers on a binary grid and round
// outwards. Containment rests on integer arithmetic alone (see cut and round).
// The one float, logDet, only chooses how fine the grid is.

import (
	"math"
	"math/bits"

	"convic/internal/exact"
)

// An ellipsoid is the set of y for which z = 2^shift·y − center has z·shape⁻¹·z ≤ 1.
type ellipsoid struct {
	shape  []exact.Vec
	center exact.Vec
	shift  int
	logDet float64 // log₂ of the product of the squared half-axes, in y
	cached *ball
	tick   func()
}

// margin returns m such that each rounding widens an axis by a few parts in 2^m.
// The shallowest cut takes about one part in 2(n+1)³ off the volume, and rounding
// n axes gives back under a hundredth of that.
func margin(n int) int { return 10 + 4*bits.Len(uint(n)) }

// enclose returns an ellipsoid barely larger than b, whose bound must be positive.
func enclose(b *ball, tick func()) *ellipsoid {
	adjugate, det := invert(b.form, tick)
	for i, row := range adjugate {
		adjugate[i] = row.Scale(b.bound)
	}
	e := &ellipsoid{tick: tick}
	e.logDet = float64(len(b.form))*(log2(b.bound)-2*log2(b.den)) - log2(det)
	e.round(adjugate, det.Mul(square(b.den)), b.center, b.den)
	e.cached = b
	return e
}

// round sets e to hold the ellipsoid with shape A = shape/shapeDen and centre
// center/centerDen, both on e's present grid. logDet must describe A.
//
// Moving the centre by less than √n keeps the set within the shape
// (1+η)·A + (1+1/η)·n·I, for any η > 0; we take η = 2^−margin. Rounding that
// matrix down takes less than n·I from it, by Gershgorin's theorem. So adding
// (2+1/η)·n to the rounded diagonal is enough on any grid. We pick the grid on
// which A's least eigenvalue is about n/η², where this addition is negligible.
func (e *ellipsoid) round(shape []exact.Vec, shapeDen exact.Int, center exact.Vec, centerDen exact.Int) {
	n, m := len(shape), margin(len(shape))
	// The product of the other eigenvalues is at most (trace/(n−1))^(n−1).
	logLeast := e.logDet + float64(2*n*e.shift)
	if others := float64(n - 1); n > 1 {
		logLeast -= others * (log2(trace(shape)) - log2(shapeDen) - math.Log2(others))
	}
	finer := m + int(math.Ceil((math.Log2(float64(n))-logLeast)/2))

	widen := power(m).Add(one)
	pad := power(m).Add(two).Mul(exact.New(int64(n)))
	for i, row := range shape {
		for j := range i + 1 {
			row[j] = shifted(row[j].Mul(widen), 2*finer-m).Floor(shapeDen)
			shape[j][i] = row[j]
		}
		row[i] = row[i].Add(pad)
	}
	e.center = make(exact.Vec, n)
	for i, c := range center {
		e.center[i] = shifted(c, finer).Floor(centerDen)
	}
	e.shape, e.shift, e.cached = shape, e.shift+finer, nil
}

// A crossing says where a slab meets an ellipsoid, in terms of u = normal·z.
type crossing struct {
	axis      exact.Vec // shape·normal
	spread    exact.Int // normal·axis, the largest u² in the ellipsoid
	reach     exact.Int // above √spread
	low, high exact.Int // hold u in the slab, and are cut back to ±reach
}

func (e *ellipsoid) cross(s slab) crossing {
	c := crossing{axis: apply(e.shape, s.normal)}
	c.spread = s.normal.Dot(c.axis)
	c.reach = c.spread.Sqrt().Add(one)
	middle := s.normal.Dot(e.center)
	c.high = exact.Max(shifted(s.high.Neg(), e.shift).Add(middle), c.reach.Neg()).Neg()
	c.low = c.reach.Neg()
	if s.twoSided {
		c.low = exact.Max(c.low, shifted(s.low, e.shift).Sub(middle))
	}
	return c
}

// isNarrow reports whether the slab covers at most 1/(2√n) of the ellipsoid's width.
func (c crossing) isNarrow() bool {
	return square(c.high.Sub(c.low)).Mul(exact.New(int64(len(c.axis)))).Cmp(c.spread) <= 0
}

// gainsFrom reports whether s is narrow or has a side within R of the centre.
func (e *ellipsoid) gainsFrom(s slab) bool {
	if s.normal.IsZero() {
		return s.isEmpty()
	}
	c := e.cross(s)
	depth := exact.Max(c.low, c.high.Neg()).Mul(inverseR(len(e.center)))
	return c.isNarrow() || depth.Cmp(c.reach.Neg()) >= 0
}

// cut replaces e by a smaller ellipsoid that holds e ∩ s, or returns false if
// that is empty. The slab must be narrow or have a side within about β of the centre.
//
// Let the slab be |u − m| ≤ w, and let S be the spread. For any κ in [0, 1), adding
// κ/((1−κ)·S) times (u − m)² ≤ w² to the ellipsoid's inequality gives one that holds
// on both. With the square completed, it is the ellipsoid with
//
//	centre + κ·m/S·axis,   shape δ·(shape − κ/S·axis·axisᵀ),
//	δ = 1 + κ·w²/((1−κ)·S) − κ·m²/S.
//
// So κ may be rounded freely, and δ upwards. Both are in units of 2^−margin.
func (e *ellipsoid) cut(s slab) bool {
	c := e.cross(s)
	if s.isEmpty() || c.low.Cmp(c.high) > 0 {
		return false
	}
	n, unit := len(e.center), power(margin(len(e.center)))
	kappa := c.weigh(unit)
	rest := unit.Sub(kappa)
	width, offset := c.high.Sub(c.low), c.high.Add(c.low) // 2w and 2m
	growth := square(width).Mul(unit).Sub(square(offset).Mul(rest)).Mul(kappa)
	delta := exact.Max(one, unit.Add(growth.Ceil(c.spread.Mul(rest).Mul(exact.New(4)))))

	den := unit.Mul(c.spread)
	shape := make([]exact.Vec, n)
	for i, row := range e.shape {
		shape[i] = row.Scale(den.Mul(delta)).Step(kappa.Mul(delta).Mul(c.axis[i]).Neg(), c.axis)
	}
	center := e.center.Scale(den.Mul(two)).Step(kappa.Mul(offset), c.axis)
	e.logDet += float64(n)*math.Log2(delta.Float()/unit.Float()) + math.Log2(rest.Float()/unit.Float())
	e.round(shape, den.Mul(unit), center, den.Mul(two))
	return true
}

// weigh returns κ·unit. For a narrow slab, 1 − κ = n·w²/S multiplies the
// determinant by e/4 at most. Of any other slab it keeps only the deeper side, and
// κ gives the least ellipsoid around that cap: the shallow cut of the paper.
func (c *crossing) weigh(unit exact.Int) exact.Int {
	n := exact.New(int64(len(c.axis)))
	var kappa exact.Int
	if c.isNarrow() {
		kappa = unit.Sub(square(c.high.Sub(c.low)).Mul(n).Mul(unit).Ceil(c.spread.Mul(exact.New(4))))
	} else {
		depth := exact.Max(c.low, c.high.Neg())
		if depth.Cmp(c.low) == 0 {
			c.high = c.reach
		} else {
			c.low = c.reach.Neg()
		}
		kappa = c.reach.Add(n.Mul(depth)).Mul(two).Mul(unit).Floor(c.reach.Add(depth).Mul(n.Add(one)))
	}
	if kappa.Cmp(unit) >= 0 {
		return unit.Sub(one)
	}
	return exact.Max(kappa, exact.Int{})
}

// extent returns bounds on d·y over the integer points of e.
func (e *ellipsoid) extent(d exact.Vec) (low, high exact.Int) {
	middle, reach := d.Dot(e.center), d.Dot(apply(e.shape, d)).Sqrt().Add(one)
	return shifted(reach.Sub(middle), -e.shift).Neg(), shifted(reach.Add(middle), -e.shift)
}

// nearCenter returns the centre, rounded down.
func (e *ellipsoid) nearCenter() exact.Vec {
	y := make(exact.Vec, len(e.center))
	for i, c := range e.center {
		y[i] = shifted(c, -e.shift)
	}
	return y
}

// ball returns a ball that holds the integer points which the cuts so far have
// kept. Before any cut it is the one that e was made from. After one, its form is
// a multiple of shape⁻¹, rounded down and less n·I, which can only widen it.
func (e *ellipsoid) ball() *ball {
	if e.cached != nil {
		return e.cached
	}
	n := exact.New(int64(len(e.center)))
	form, det := invert(e.shape, e.tick)
	scale := trace(e.shape).Mul(n).Mul(power(margin(len(form))))
	for i, row := range form {
		for j := range row {
			row[j] = row[j].Mul(scale).Floor(det)
		}
		row[i] = row[i].Sub(n)
	}
	coarse := power(max(-e.shift, 0))
	e.cached = &ball{form, e.center.Scale(coarse), power(max(e.shift, 0)), scale.Mul(square(coarse))}
	return e.cached
}
