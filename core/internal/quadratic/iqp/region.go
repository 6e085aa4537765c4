package iqp

import (
	"math"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// A Region is a problem in coordinates of its own: the integer vectors y from Lo to Hi
// that satisfy Rows and have Ball(y) ≤ 0. All of it is exact. Its slices are replaced
// but never changed, so a copy of the struct is independent.
type Region struct {
	// y stands for the point Origin + Σ y[i]·Basis[i], and y[i] = Dual[i]·(point − Origin).
	Origin      exact.Vec
	Basis, Dual []exact.Vec
	// Lo and Hi enclose every point that is still wanted. A change of basis replaces
	// them, so the problem's own bounds must be among Rows too.
	Lo, Hi exact.Vec
	Rows   []domain.Row
	// Ball and Objective are convex, and have len(Basis) variables even if they are zero.
	Ball, Objective Form
}

// Dim returns the number of coordinates.
func (r *Region) Dim() int { return len(r.Basis) }

// Point returns the point that y stands for.
func (r *Region) Point(y exact.Vec) exact.Vec { return r.Origin.Combine(y, r.Basis) }

// Coordinates is the inverse of Point.
func (r *Region) Coordinates(point exact.Vec) exact.Vec { return products(r.Dual, point.Sub(r.Origin)) }

// Contains reports whether y satisfies the rows and lies in the ball.
func (r *Region) Contains(y exact.Vec) bool {
	for _, row := range r.Rows {
		if !row.Holds(y) {
			return false
		}
	}
	return r.Ball.At(y).Sign() <= 0
}

// Range returns the least and the greatest a·y on the box.
func (r *Region) Range(a exact.Vec) (lo, hi exact.Int) {
	for j, k := range a {
		if k.Sign() > 0 {
			lo, hi = lo.Add(k.Mul(r.Lo[j])), hi.Add(k.Mul(r.Hi[j]))
		} else if k.Sign() < 0 {
			lo, hi = lo.Add(k.Mul(r.Hi[j])), hi.Add(k.Mul(r.Lo[j]))
		}
	}
	return lo, hi
}

// Clamp returns the value of coordinate j in the box that is nearest to y.
func (r *Region) Clamp(j int, y exact.Int) exact.Int {
	if y.Cmp(r.Hi[j]) > 0 {
		return r.Hi[j]
	}
	return exact.Max(y, r.Lo[j])
}

func (r *Region) width(j int) float64 { return r.Hi[j].Sub(r.Lo[j]).Float() }

// bits returns log₂ of the number of points in the box.
func (r *Region) bits() (sum float64) {
	for j := range r.Lo {
		fraction, exponent := math.Frexp(r.width(j) + 1)
		sum += float64(exponent) + 2*fraction - 2 // within 0.09, and the same on every platform
	}
	return sum
}

// shift moves the origin to y.
func (r *Region) shift(y exact.Vec) {
	if y.IsZero() {
		return
	}
	r.Origin, r.Lo, r.Hi = r.Point(y), r.Lo.Sub(y), r.Hi.Sub(y)
	r.Ball, r.Objective = r.Ball.Shift(y), r.Objective.Shift(y)
	r.Rows = slices.Clone(r.Rows)
	for i, row := range r.Rows {
		r.Rows[i].B = row.B.Sub(row.A.Dot(y))
	}
}

// rebase takes new coordinates, which may be fewer, and their box.
func (r *Region) rebase(change numeric.Change, lo, hi exact.Vec, tick func()) {
	basis, dual := make([]exact.Vec, len(lo)), make([]exact.Vec, len(lo))
	zero := make(exact.Vec, len(r.Origin))
	for i := range basis {
		basis[i], dual[i] = zero.Combine(change.Forward[i], r.Basis), zero.Combine(change.Dual[i], r.Dual)
	}
	r.Basis, r.Dual, r.Lo, r.Hi = basis, dual, lo, hi
	r.Ball, r.Objective = r.Ball.Compose(change.Forward, tick), r.Objective.Compose(change.Forward, tick)
	rows := make([]domain.Row, 0, len(r.Rows))
	for _, row := range r.Rows {
		tick()
		if row.A = products(change.Forward, row.A); !row.A.IsZero() || row.B.Sign() < 0 {
			rows = append(rows, row.Tight())
		}
	}
	r.Rows = rows
}

// propagate narrows the box by each row in turn, and returns false if that empties it.
func (r *Region) propagate(tick func()) bool {
	r.Lo, r.Hi = slices.Clone(r.Lo), slices.Clone(r.Hi)
	for j, lo := range r.Lo {
		if lo.Cmp(r.Hi[j]) > 0 {
			return false
		}
	}
	for _, row := range r.Rows {
		tick()
		least, most := r.Range(row.A)
		room := row.B.Sub(least)
		if room.Sign() < 0 {
			return false
		}
		if most.Cmp(row.B) <= 0 {
			continue
		}
		for j, a := range row.A {
			if a.Abs().Mul(r.Hi[j].Sub(r.Lo[j])).Cmp(room) <= 0 {
				continue
			}
			if a.Sign() > 0 {
				r.Hi[j] = r.Lo[j].Add(room.Floor(a))
			} else {
				r.Lo[j] = r.Hi[j].Sub(room.Floor(a.Neg()))
			}
		}
	}
	return true
}

// Presolve narrows the box by the rows, moves the origin to its middle and removes the
// coordinates that are fixed. It returns false if it finds the region empty.
func (r *Region) Presolve(tick func()) bool {
	for r.propagate(tick) {
		middle := r.Lo.Add(r.Hi)
		for j, sum := range middle {
			middle[j] = sum.Floor(two)
		}
		r.shift(middle)
		var free []exact.Vec
		var lo, hi exact.Vec
		for j := range r.Dim() {
			if r.Lo[j].Cmp(r.Hi[j]) < 0 {
				free, lo, hi = append(free, exact.Unit(r.Dim(), j)), append(lo, r.Lo[j]), append(hi, r.Hi[j])
			}
		}
		if len(free) == r.Dim() {
			return r.Dim() > 0 || r.Contains(nil)
		}
		r.rebase(numeric.Change{Forward: free, Dual: free}, lo, hi, tick)
	}
	return false
}

// with returns the part of the region where sign·y[j] ≤ sign·bound.
func (r *Region) with(j int, sign int64, bound exact.Int) *Region {
	part, k := *r, exact.New(sign)
	part.Rows = append(slices.Clip(r.Rows), domain.Row{A: exact.Unit(r.Dim(), j).Scale(k), B: bound.Mul(k)})
	return &part
}
