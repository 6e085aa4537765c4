package lattice

// Schnorr–Euchner enumeration, in integers.
//
// For a target num/den and weights x, let v = den·Σ x[i]·rows[i] − num, and let
// π(j) project orthogonally to the rows before j. The size of v at level j is
// d[j]·‖π(j)v‖², a Gram determinant and so an integer. It depends only on the
// weights from j on, and obeys
//
//	size(j) = (d[j]·size(j+1) + z²) / d[j+1],  z = d[j+1]·(the weight of b*[j] in v).
//
// Projection shortens, so a bound on the size at the lowest level bounds it at
// every level above, and the weights can be fixed one by one from the last.

import (
	"context"
	"slices"

	"convic/internal/exact"
)

// A walk visits the weights whose size at level low is within a bound.
type walk struct {
	*basis
	ctx   context.Context
	low   int
	den   exact.Int
	x     exact.Vec
	limit exact.Vec // the largest admissible size at each level

	// visit is given each line along rows[low] that has a point within the
	// bound, with the weights above low in x. It returns false to end the walk.
	visit func(line) bool
}

// A line is the choice of one weight x, with the later ones fixed: z = x·step − goal.
type line struct {
	level      int
	step, goal exact.Int
	above      exact.Int // d[level]·size(level+1)
}

func (ln line) middle() exact.Int { return nearest(ln.goal, ln.step) }

func (b *basis) newWalk(ctx context.Context, low int, den, bound exact.Int) *walk {
	n := len(b.rows)
	w := &walk{basis: b, ctx: ctx, low: low, den: den, x: make(exact.Vec, n), limit: make(exact.Vec, n)}
	w.setBound(bound)
	return w
}

// setBound may be called during the walk, to lower the bound.
func (w *walk) setBound(bound exact.Int) {
	for j := w.low; j < len(w.rows); j++ {
		w.limit[j] = bound.Mul(w.d[j]).Floor(w.d[w.low])
	}
}

func (w *walk) size(ln line, x exact.Int) exact.Int {
	z := x.Mul(ln.step).Sub(ln.goal)
	return ln.above.Add(z.Mul(z)).Floor(w.d[ln.level+1])
}

// ends returns the first and the last weight within the bound on a visited line.
func (w *walk) ends(ln line) (first, last exact.Int) {
	reach := w.limit[ln.level].Mul(w.d[ln.level+1]).Sub(ln.above).Sqrt()
	return ln.goal.Sub(reach).Ceil(ln.step), ln.goal.Add(reach).Floor(ln.step)
}

// run walks around a target, given as project returns it. There must be a row.
func (w *walk) run(lambda exact.Vec, rest exact.Int) error {
	_, err := w.descend(len(w.rows)-1, lambda, rest)
	return err
}

// descend tries the weights of row j from the middle outwards. The size grows
// all the way, so the first weight over the limit ends the level.
func (w *walk) descend(j int, goals exact.Vec, size exact.Int) (more bool, err error) {
	ln := line{j, w.den.Mul(w.d[j+1]), goals[j], w.d[j].Mul(size)}
	x := ln.middle()
	turn := one
	if x.Mul(ln.step).Cmp(ln.goal) > 0 {
		turn = turn.Neg()
	}
	below := make(exact.Vec, j)
	for {
		if err := w.ctx.Err(); err != nil {
			return false, err
		}
		size := w.size(ln, x)
		if size.Cmp(w.limit[j]) > 0 {
			return true, nil
		}
		if j == w.low {
			return w.visit(ln), nil
		}
		w.x[j] = x
		below.SetStep(goals, x.Mul(w.den).Neg(), w.lambda[j])
		if more, err := w.descend(j-1, below, size); !more {
			return false, err
		}
		x = x.Add(turn)
		turn = turn.Add(exact.New(int64(turn.Sign()))).Neg()
	}
}

// minimum runs the walk and returns the weights of least size, or nil if none
// are within the bound. It passes over the line through 0 when told to.
func (w *walk) minimum(lambda exact.Vec, rest exact.Int, skipOrigin bool) (exact.Vec, error) {
	var best exact.Vec
	w.visit = func(ln line) bool {
		if !skipOrigin || !w.x[w.low+1:].IsZero() {
			w.x[w.low] = ln.middle()
			best = slices.Clone(w.x)
			w.setBound(w.size(ln, best[w.low]).Sub(one))
		}
		return true
	}
	err := w.run(lambda, rest)
	return best, err
}

// shorter returns the weights of a vector whose projection π(i) is the shortest
// that is not zero, or nil if rows[i] is such a vector.
func (b *basis) shorter(ctx context.Context, i int) (exact.Vec, error) {
	origin := make(exact.Vec, len(b.rows))
	return b.newWalk(ctx, i, one, b.d[i+1].Sub(one)).minimum(origin, exact.Int{}, true)
}
