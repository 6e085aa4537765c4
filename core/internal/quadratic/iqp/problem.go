package iqp

import (
	"convic/core/internal/numeric"
	"convic/core/internal/quadratic/activeset"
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
	final  bool // as the goal was told

	center []float64
	// What is minimised is the weighted sum of objective and ball, which is ≤ 0 at wanted points.
	lagrangian *quadric
	weight     multipliers
	free, root *activeset.Solver // with no rows, and with all
	// gap was the cutoff's height above the root's bound when the objective's constant was level.
	gap, level float64

	cut     *cut
	offered exact.Vec
}

// offer shows y to the goal if it is feasible.
func (p *problem) offer(y exact.Vec) (feasible, wanted bool) {
	if p.offered != nil && y.Equal(p.offered) {
		return true, true
	}
	p.goal.Tick()
	if !p.region.Contains(y) {
		return false, false
	}
	p.offered = y
	wanted = p.goal.Offer(p.region.Point(y), p.region.Objective.At(y))
	p.limit(p.cutoff)
	return true, wanted
}

func (p *problem) measureGap() {
	p.gap, p.level = max(-p.bound(p.root), 10*ridge*float64(len(p.lo))), p.objective.c
}

// outgrown reports whether the cutoff has fallen so far that the box no longer fits.
func (p *problem) outgrown() bool {
	return p.objective.c-p.level > (1-refitGap)*p.gap
}

// constant returns the Lagrangian's constant term, which rises as the cutoff falls.
func (p *problem) constant() float64 {
	if p.ball == nil {
		return p.objective.c
	}
	return p.weight.objective*p.objective.c + p.weight.ball*p.ball.c
}

// bound returns the solver's lower bound on the Lagrangian. It is not rigorous.
func (p *problem) bound(s *activeset.Solver) float64 { return s.Value + p.constant() }

// factor forms the Lagrangian, and sets free and root to its unconstrained minimum.
func (p *problem) factor() {
	p.goal.Tick()
	n := len(p.scale)
	if p.lagrangian = p.objective; p.weight.ball > 0 {
		p.lagrangian = &quadric{a: numeric.Matrix(n, n), b: make([]float64, n)}
		addScaled(p.lagrangian.b, p.weight.objective, p.objective.b)
		addScaled(p.lagrangian.b, p.weight.ball, p.ball.b)
		for i, row := range p.lagrangian.a {
			if p.objective.a != nil {
				addScaled(row, p.weight.objective, p.objective.a[i])
			}
			addScaled(row, p.weight.ball, p.ball.a[i])
		}
	}
	hessian := numeric.Matrix(n, n)
	for i, row := range hessian {
		if row[i] = ridge; p.lagrangian.a != nil {
			addScaled(row, 2, p.lagrangian.a[i])
		}
	}
	numeric.Cholesky(hessian)
	p.free, p.cut = activeset.New(hessian, p.lagrangian.b), newCut(n)
	p.root = p.free.CopyTo(nil)
}

// solveRoot solves the relaxation, and returns false if that proves the region empty.
func (p *problem) solveRoot() bool {
	p.factor()
	solved := p.solve(p.root, p.lo, p.hi, nodeTangents)
	if p.cut.room(p.lo, p.hi) < 0 {
		return false
	}
	if !solved {
		p.free.CopyTo(p.root)
	}
	p.measureGap()
	return true
}

// solve continues s within a box, and sets the cut to what its multipliers prove. It
// returns false if the rows seem to conflict, after which s is spent.
func (p *problem) solve(s *activeset.Solver, lo, hi []float64, tangents int) bool {
	n := len(lo)
	feasible := true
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
		p.cut.addTangent(p.weight.objective, p.objective, s.X)
		p.cut.addTangent(p.weight.ball, p.ball, s.X)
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
