package iqp

import (
	"slices"

	"convic/core/internal/quadratic/activeset"
	"convic/core/internal/quadratic/numeric"
	"convic/internal/exact"
)

const (
	// ridge·‖u‖²/2 is added to the objective, to make it strictly convex. It weakens a bound by
	// ridge·n at most, and leaves the solution a precision of 2⁻⁵³/ridge.
	ridge = 1e-7
	// violation is that precision.
	violation = 1e-9
)

// A problem is a fitted region with its relaxation solved.
type problem struct {
	*relaxation
	region *Region
	goal   Goal
	cutoff Cutoff

	center     []float64
	ballWeight float64           // what is minimised is objective + ballWeight·ball, which is ≤ 0 where it matters
	free, root *activeset.Solver // with no rows, and with all
	// gap was the cutoff's height above the root's bound when the objective's constant was level.
	gap, level float64
	improved   bool

	cut     *cut
	offered exact.Vec
}

// offer shows y to the goal if it is feasible, which it reports.
func (p *problem) offer(y exact.Vec) bool {
	if p.offered != nil && y.Equal(p.offered) {
		return true
	}
	p.goal.Tick()
	if !p.region.Contains(y) {
		return false
	}
	p.offered = y
	p.goal.Offer(p.region.Point(y), p.region.Objective.At(y))
	p.limit(p.cutoff)
	return true
}

// outgrown reports whether the cutoff has fallen so far that the box no longer fits.
func (p *problem) outgrown() bool {
	return p.objective.c-p.level > (1-refitGap)*p.gap
}

// bound returns the solver's lower bound, less the cutoff. It is not rigorous.
func (p *problem) bound(s *activeset.Solver) float64 {
	if p.ball == nil {
		return s.Value + p.objective.c
	}
	return s.Value + p.objective.c + p.ballWeight*p.ball.c
}

// solveRoot solves the relaxation, and returns false if that proves the region empty.
func (p *problem) solveRoot() bool {
	n := len(p.scale)
	hessian, slope := numeric.Matrix(n, n), make([]float64, n)
	for i, q := range []*quadric{p.objective, p.ball} {
		if weight := []float64{1, p.ballWeight}[i]; weight > 0 {
			addScaled(slope, weight, q.b)
			for j, row := range q.a {
				addScaled(hessian[j], 2*weight, row)
			}
		}
	}
	for j, row := range hessian {
		row[j] += ridge
	}
	numeric.Cholesky(hessian)
	p.free, p.cut = activeset.New(hessian, slope), newCut(n)
	p.root = p.free.CopyTo(nil)
	solved := p.solve(p.root, p.lo, p.hi)
	if p.cut.room(p.lo, p.hi) < 0 {
		return false
	}
	p.gap, p.level = max(-p.bound(p.root), 10*ridge*float64(n)), p.objective.c
	if !solved {
		p.free.CopyTo(p.root)
	}
	return true
}

// solve continues s within a box, and sets the cut to what its multipliers prove. It
// returns false if the rows seem to conflict, after which s is spent.
func (p *problem) solve(s *activeset.Solver, lo, hi []float64) bool {
	n := len(lo)
	feasible, tangents := true, 2
	// The limit guards against cycling. Whatever was reached by then gives a valid cut.
	for steps := 10 * (n + 2); feasible && steps > 0 && p.bound(s) < 2*ridge*float64(n); steps-- {
		row, found := p.mostViolated(s.X, lo, hi)
		if !found && p.ball != nil && tangents > 0 {
			tangents--
			row, found = p.separate(s.X)
		}
		if !found {
			break
		}
		p.goal.Tick()
		feasible = s.Enforce(row)
	}
	p.cut.reset()
	for i, row := range s.Active {
		if row.Size > 0 { // The sides of the box have no size: room accounts for them.
			p.cut.add(s.Weights[i], row)
		}
	}
	if feasible {
		p.cut.addTangent(1, p.objective, s.X)
		p.cut.addTangent(p.ballWeight, p.ball, s.X)
	}
	return feasible
}

func (p *problem) mostViolated(u, lo, hi []float64) (worst activeset.Row, found bool) {
	most := violation
	for j, x := range u {
		if x-hi[j] > most {
			most, worst = x-hi[j], activeset.Row{A: p.axes[2*j], B: hi[j]}
		} else if lo[j]-x > most {
			most, worst = lo[j]-x, activeset.Row{A: p.axes[2*j+1], B: -lo[j]}
		}
	}
	for i := range p.rows {
		if excess := numeric.Dot(p.rows[i].A, u) - p.rows[i].B; excess > most {
			most, worst = excess, p.rows[i]
		}
	}
	return worst, most > violation
}

// separate returns a tangent of the ball or of the objective that cuts u off, if there is one.
func (p *problem) separate(u []float64) (activeset.Row, bool) {
	for _, q := range []*quadric{p.ball, p.objective} {
		if row := q.tangent(u, p.cut.scratch); numeric.Dot(row.A, u)-row.B > violation {
			row.A = slices.Clone(row.A)
			return row, true
		}
	}
	return activeset.Row{}, false
}

// roundInwards looks for good points in a region that is wide, by rounding points ever nearer
// to the relaxed minimum on the way from the centre. It reports whether the box is outgrown.
func (p *problem) roundInwards() bool {
	u := make([]float64, len(p.center))
	var best exact.Vec
	for share, misses := 1.0, 0; share > ridge && misses < 2; share /= 4 {
		for j, x := range p.root.X {
			u[j] = x + share*(p.center[j]-x)
		}
		if y := p.round(u); p.offer(y) {
			best = y
		} else {
			misses++
		}
	}
	// The cutoff falls only when the goal has as many good points as it wants.
	for _, sign := range []exact.Int{one, one.Neg()} {
		for y, left := best, p.goal.Wanted()-1; y != nil && left > 0; left-- {
			if y = y.Step(sign, exact.Unit(len(y), 0)); !p.offer(y) {
				break
			}
		}
	}
	p.improved = p.improved || p.outgrown()
	return p.outgrown()
}
