// Package tasks runs a search method as coroutines, so that it can be written as plain
// loops and still have several questions pending.
//
// One task runs at a time, and only when the owner of the Scheduler resumes it. A fork
// is lazy: the task that calls Together does the work itself, and a new task takes
// over a part of it only when the owner has a use for one.
package tasks

import (
	"fmt"
	"iter"
	"runtime"
	"slices"
)

// A Task is a coroutine.
type Task struct {
	next    func() (struct{}, bool)
	release func()
	yield   func(struct{}) bool
	// group is that of the innermost Together whose work the task is doing.
	group *group
}

// A group is one call of Together.
type group struct {
	outer       *group
	work        func(i int)
	next, count int
	// helpers counts the other tasks at work on it, and joiner is the caller once it waits for them.
	helpers int
	joiner  *Task
	// cause is the first panic of the work.
	cause any
}

// Unwound is the panic that ends a task whose work is no longer wanted.
type Unwound struct{}

// A Scheduler holds the tasks of one run. A nil *Scheduler runs all work in turn.
type Scheduler struct {
	concurrency int
	current     *Task
	live        []*Task  // oldest first
	ready       []*Task  // in the order to resume them
	groups      []*group // those under way, oldest first
}

// New returns a Scheduler whose first task, which runs main, is ready.
func New(concurrency int, main func()) *Scheduler {
	s := &Scheduler{concurrency: concurrency}
	s.start(main)
	return s
}

func (s *Scheduler) start(body func()) {
	t := new(Task)
	t.next, t.release = iter.Pull(func(yield func(struct{}) bool) {
		t.yield = yield
		body()
	})
	s.live = append(s.live, t)
	s.Wake(t)
}

// Concurrency returns how many questions may be pending at once.
func (s *Scheduler) Concurrency() int {
	if s == nil {
		return 1
	}
	return s.concurrency
}

// Resume runs the first ready task until it gives way, and reports whether there was one.
func (s *Scheduler) Resume() bool {
	if len(s.ready) == 0 {
		return false
	}
	t := s.ready[0]
	s.current, s.ready = t, slices.Delete(s.ready, 0, 1)
	if _, alive := t.next(); !alive {
		s.live = slices.DeleteFunc(s.live, func(other *Task) bool { return other == t })
	}
	return true
}

// Fork readies a new task for the oldest work that none has begun, which is the
// largest, and reports whether there was any.
func (s *Scheduler) Fork() bool {
	at := slices.IndexFunc(s.groups, func(g *group) bool { return g.next < g.count && !g.failed() })
	if at < 0 {
		return false
	}
	g := s.groups[at]
	g.helpers++
	s.start(func() {
		s.serve(g)
		if g.helpers--; g.helpers == 0 && g.joiner != nil {
			s.Wake(g.joiner)
		}
	})
	return true
}

// Close unwinds every task. It must not be called from one.
func (s *Scheduler) Close() {
	for len(s.live) > 0 {
		last := len(s.live) - 1
		s.current, s.live = s.live[last], s.live[:last]
		s.current.release()
	}
	s.ready, s.groups = nil, nil
}

// Current returns the task that is running.
func (s *Scheduler) Current() *Task { return s.current }

// Wake makes a suspended task ready.
func (s *Scheduler) Wake(t *Task) { s.ready = append(s.ready, t) }

// Suspend stops the current task until it is woken.
func (s *Scheduler) Suspend() {
	if !s.current.yield(struct{}{}) {
		panic(Unwound{})
	}
}

// Pause gives way to the owner, but to no other task.
func (s *Scheduler) Pause() {
	s.ready = slices.Insert(s.ready, 0, s.current)
	s.Suspend()
}

// Checkpoint unwinds the current task if work that it is a part of has panicked.
func (s *Scheduler) Checkpoint() {
	if s.current.group.failed() {
		panic(Unwound{})
	}
}

func (g *group) failed() bool {
	for ; g != nil; g = g.outer {
		if g.cause != nil {
			return true
		}
	}
	return false
}

// Together runs work(0) … work(count − 1), and returns when all have. If one panics,
// the others run on to their next Checkpoint, and then the panic goes to the caller.
func (s *Scheduler) Together(count int, work func(i int)) {
	if s.Concurrency() == 1 || count == 1 {
		for i := range count {
			work(i)
		}
		return
	}
	g := &group{outer: s.current.group, work: work, count: count}
	s.groups = append(s.groups, g)
	if s.serve(g); g.helpers > 0 {
		g.joiner = s.current
		s.Suspend()
	}
	s.groups = slices.DeleteFunc(s.groups, func(other *group) bool { return other == g })
	if g.cause != nil {
		panic(g.cause)
	}
}

// serve does the group's work until none is left to begin.
func (s *Scheduler) serve(g *group) {
	t := s.current
	before := t.group
	defer func() {
		t.group = before
		if cause := recover(); cause != nil && g.cause == nil {
			if fault, is := cause.(runtime.Error); is {
				cause = WithStack(fault)
			}
			g.cause = cause
		}
	}()
	for t.group = g; g.next < g.count; {
		s.Checkpoint()
		g.next++
		g.work(g.next - 1)
	}
}

// WithStack describes a panic that has just been recovered.
func WithStack(cause any) error {
	stack := make([]byte, 1<<12)
	return fmt.Errorf("%v\n%s", cause, stack[:runtime.Stack(stack, false)])
}

// Catch runs work, and returns the panic of type T that ended it, if one did.
func Catch[T any](work func()) (caught T, is bool) {
	defer func() {
		cause := recover()
		if caught, is = cause.(T); cause != nil && !is {
			panic(cause)
		}
	}()
	work()
	return caught, false
}
