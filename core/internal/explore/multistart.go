package explore

import (
	"convic/core/internal/adaptive"
	"convic/core/internal/judge"
)

// Budgets are multiples of the squared dimension. They, and the sizes of the stages, were
// chosen on the models of the benchmark.
const (
	// A run that needs a multistart makes about this many evaluations in all.
	totalBudget = 90
	// It has at least leastBudget for that, and lastingBudget more after it last improves.
	leastBudget, lastingBudget = 40, 8
	// mostBudget ends it even while it improves.
	mostBudget = 400
	// A descent has descentBudget, which is about twice what a smooth function needs.
	descentBudget = 20
	// allowedBudget is for finding a first finite value, and has allowedFloor added.
	allowedBudget, allowedFloor = 100, 900
)

func (e *Explorer) budget(multiple int) int { return multiple * e.dim() * e.dim() }

// FindAllowed looks for a finite value, unless there is one, and reports whether there is now.
func (e *Explorer) FindAllowed() bool {
	l := e.ledger
	l.Within(e.budget(allowedBudget)+allowedFloor, func() {
		// Domains are often far too large, and then what is allowed lies around the middle or the first point.
		draws := e.near(l.Best())
		for found := true; found && l.ValueOf(l.Best()).Barred(); {
			found = len(e.sample(3*l.Concurrency(), e.anywhere))+len(e.sample(l.Concurrency(), draws)) > 0
		}
	})
	return !l.ValueOf(l.Best()).Barred()
}

// Descend runs the default search from Best, for a while.
func (e *Explorer) Descend() { e.descend(e.ledger.Best(), 1) }

// Multistart looks for the best point at a bounded cost. Its rounds take turns between
// the basin of Best and the others.
func (e *Explorer) Multistart() {
	l := e.ledger
	l.Enter(judge.Finding)
	clear(e.descended)
	began, n := l.Used(), e.dim()
	end := max(e.budget(totalBudget), began+e.budget(leastBudget))
	stages := []func(){
		func() { e.sample(3*n*n+6, e.anywhere) },
		func() {
			if !e.descended[l.Best()] {
				e.Descend()
			}
		},
		func() { e.crossPlateau(10 * n) },
		e.descendElsewhere,
		func() {
			for range 2*n - 1 {
				e.sample(2*n, e.along(l.Ranked(8*n*n)))
			}
		},
		func() {
			for range 10 * (n - 1) {
				if len(e.sample(2*n, e.alongWall())) == 0 {
					break
				}
			}
		},
		func() { e.sample(2*n*n, e.near(l.Best())) },
	}
	for idle, i := 0, 0; idle < 2*len(stages) && l.Used() < end; i++ {
		best, used := l.Best(), l.Used()
		l.Within(end-used, stages[i%len(stages)])
		if idle++; l.Used() > used {
			idle = 0
		}
		if l.Best() != best {
			end = min(max(end, l.Used()+e.budget(lastingBudget)), began+e.budget(mostBudget))
		}
	}
}

// descendElsewhere descends from the point that is likeliest to lie in a new basin, and keeps it from better ones.
func (e *Explorer) descendElsewhere() {
	for _, b := range e.basins() {
		if !e.descended[b.point] {
			e.descend(b.point, b.apart/2)
			return
		}
	}
}

// descend runs the default search within a share of the widths around x.
func (e *Explorer) descend(x judge.ID, share float64) {
	j := judge.Apart(newSloped(e))
	if j.Settle(x); e.dim() == 1 {
		e.descended[x], e.descended[e.lineSearch(j, x, 0)] = true, true
		return
	}
	e.ledger.Within(e.budget(descentBudget), func() { adaptive.Solve(e.around(x, share, 2), j, nil, e.ledger.At(x)) })
	e.descended[x] = true
	if share == 1 {
		e.descended[j.Best()] = true
	}
}
