package core

import (
	"fmt"

	"convic/core/internal/tasks"
	"convic/internal/exact"
)

// There is a Pause in every few milliseconds of work.
const shortTicksPerTick, shortTicksPerPause = 16, 64

// A run is one pass of a method over the problem. The method runs as tasks, each of
// which gives way at a question. Whatever ends it early unwinds them by a panic.
type run struct {
	search *Search
	method method
	tasks  *tasks.Scheduler
	queue
	reporter

	// step is what the run needs, unless it is stale. Unseen says that Next has yet to return it.
	step          Step
	stale, unseen bool
	paused        bool
	ticks         int

	// over is set once the method has returned, or is to be unwound for the reason.
	over   bool
	reason Reason
	result Result
	err    error
	// final, once set, is the result however the run is stopped.
	final *Result
}

// overBudget is the panic of a task whose question would pass the budget.
type overBudget struct{}

// newRun returns a run that replaces before, which may be nil.
func newRun(s *Search, before method) *run {
	r := &run{search: s, step: Pause, stale: true, reporter: newReporter(s.space)}
	r.tasks = tasks.New(s.options.Concurrency, r.main)
	r.method = newMethod(r, before)
	return r
}

func (r *run) main() {
	defer func() {
		unwinding := r.over
		if r.over = true; r.calling > 0 && !unwinding {
			// The panic is a callback's own, and goes on to the caller.
			r.step, r.stale, r.result = Done, false, Result{Status: Stopped, Reason: Aborted}
			return
		}
		switch cause := recover().(type) {
		case nil:
			r.reason = ""
		case tasks.Unwound:
		case overBudget:
			r.reason = Budget
		default:
			r.reason, r.err = "", fmt.Errorf("convic: internal error: %w", tasks.WithStack(cause))
		}
	}()
	r.result, r.err = r.method.solve()
}

// advance works until the run needs something.
func (r *run) advance() {
	r.stale, r.unseen = false, true
	for r.paused = false; !r.over; {
		free := len(r.out) < r.tasks.Concurrency()
		switch {
		case free && len(r.open) > 0:
			if r.step, r.shown = Compare, r.open[0]; r.search.byValues {
				r.step = Evaluate
			}
			return
		case r.paused:
			r.step, r.stale = Pause, true
			return
		case !r.tasks.Resume() && !(free && r.tasks.Fork()):
			r.step = Wait
			return
		}
	}
	r.finish()
}

// stop ends the run from outside its tasks.
func (r *run) stop(reason Reason) {
	if r.step != Done {
		r.over, r.reason = true, reason
		r.finish()
	}
}

// abandon ends the run from inside a task, without waiting for any pending answer.
// The method's salvage gives the result.
func (r *run) abandon(reason Reason) {
	r.over, r.reason = true, reason
	r.tasks.Suspend()
}

func (r *run) finish() {
	r.step, r.stale, r.open, r.shown = Done, false, nil, nil
	if r.tasks.Close(); r.reason != "" && r.final != nil {
		r.result = *r.final
	} else if r.reason != "" {
		r.result = r.method.salvage(r.reason)
	}
	if r.err == nil {
		r.result.Comparisons = r.comparisons()
		if best := (Ranked{r.result.Point, r.result.Value}); r.search.options.Top > 0 && r.result.Top == nil && best.Point != (Point{}) {
			r.result.Top = []Ranked{best}
		}
		r.result.Warnings = append(r.result.Warnings, r.search.advice(r.result)...)
	}
}

// pause lets the caller look at the clock.
func (r *run) pause() {
	if !r.over {
		r.worked()
		r.paused = true
		r.tasks.Pause()
	}
}

// tick marks about a millisecond of work with no question.
func (r *run) tick() {
	r.ticks += shortTicksPerTick - 1
	r.shortTick()
}

// shortTick marks some tens of microseconds.
func (r *run) shortTick() {
	if r.ticks++; r.ticks >= shortTicksPerPause {
		r.ticks = 0
		r.pause()
	}
}

// comparisons counts the answers given in this run, and in those that it replaces.
func (r *run) comparisons() int { return r.answerCount() - r.search.given }

func (r *run) answerCount() int { return r.method.count() + len(r.arrived) }

// anyPoint returns a point of the domain for a run that has no best one, or the zero Point.
func (r *run) anyPoint(named exact.Vec) Point {
	space := r.search.space
	for _, t := range []exact.Vec{r.search.start, named, make(exact.Vec, space.Dim)} {
		if t != nil && space.Contains(t) {
			return r.export(t)
		}
	}
	return Point{}
}

// standing returns a result for the best point so far.
func (r *run) standing(status Status, reason Reason) Result {
	p := r.best
	return Result{Status: status, Reason: reason, Point: p.Best, Value: p.Value, Range: p.Range, FirstHit: p.FirstHit}
}
