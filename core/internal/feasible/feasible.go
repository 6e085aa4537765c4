// Package feasible decides, with no question, whether a domain has a point.
package feasible

import (
	"convic/core/internal/adaptive"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/core/internal/tasks"
	"convic/internal/exact"
)

// Point returns a point of d. It returns nil if there is none, and the log, unless it
// is nil, then holds the proof. It calls tick about every millisecond.
func Point(d *domain.Domain, log *proof.Log, tick func()) exact.Vec {
	f, _ := tasks.Catch[found](func() { adaptive.Solve(d, &firstPoint{domain: d, tick: tick}, log, nil) })
	return f.t
}

// found is the panic that ends the search.
type found struct{ t exact.Vec }

// firstPoint is a Judge that ends the search at the first point that it is shown,
// which must come before any question.
type firstPoint struct {
	judge.Judge
	domain *domain.Domain
	tick   func()
}

func (f *firstPoint) Point(t exact.Vec) judge.ID {
	if f.domain.Contains(t) {
		panic(found{append(exact.Vec{}, t...)})
	}
	return judge.None
}

func (f *firstPoint) Tick()           { f.tick() }
func (*firstPoint) Best() judge.ID    { return judge.None }
func (*firstPoint) Enter(judge.Phase) {}
func (*firstPoint) Concurrency() int  { return 1 }

func (*firstPoint) Together(count int, task func(int)) {
	for i := range count {
		task(i)
	}
}
