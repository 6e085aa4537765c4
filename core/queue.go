package core

import (
	"slices"

	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/tasks"
	"convic/core/internal/value"
)

// A question has the zero Point for y when it asks for a value.
type question struct {
	x, y Point
	// waiting holds the tasks that want the answer. A question that was handed out
	// before an undo may have none.
	waiting []*tasks.Task
	reply
}

// A reply has an answer, or a value of which less is better.
type reply struct {
	answer order.Answer
	value  value.Value
	repeat int
}

// A queue holds the questions of a run, from when a task brings one until the method has its answer.
type queue struct {
	open    []*question // not handed out, oldest first
	shown   *question   // the one of those that the last step offered, or nil
	out     map[Ticket]*question
	arrived []*question // answered, in the order in which their tasks will go on
	// pending holds the questions of open, out and arrived that another task may join.
	pending map[[2]Point]*question
	spare   *question
}

// affordable reports whether the budget allows another question.
func (r *run) affordable() bool {
	limit := r.search.options.MaxComparisons
	return limit == nil || r.comparisons()+len(r.open)+len(r.out) < *limit
}

// ask suspends the current task until the question has an answer, which the method must
// then count at once. If shared, tasks that bring one question get one answer between them.
func (r *run) ask(x, y Point, shared bool) reply {
	r.tasks.Checkpoint()
	r.quiet = false
	key := [2]Point{x, y}
	q := r.pending[key]
	if q == nil {
		q = r.pose(x, y)
	}
	if shared && r.tasks.Concurrency() > 1 {
		if r.pending == nil {
			r.pending = map[[2]Point]*question{}
		}
		r.pending[key] = q
	} else if r.pending != nil {
		delete(r.pending, key)
	}
	if q.waiting = append(q.waiting, r.tasks.Current()); slices.Contains(r.arrived, q) {
		r.tasks.Wake(r.tasks.Current())
	}
	r.tasks.Suspend()

	if q.waiting[0] == r.tasks.Current() {
		r.arrived = slices.Delete(r.arrived, 0, 1)
		if r.pending[key] == q {
			delete(r.pending, key)
		}
		if len(q.waiting) == 1 {
			r.spare = q
		}
	}
	return q.reply
}

// pose adds an open question, if the budget allows.
func (r *run) pose(x, y Point) *question {
	if !r.affordable() {
		panic(overBudget{})
	}
	r.asked()
	q := r.spare
	if r.spare = nil; q == nil {
		q = new(question)
	}
	*q = question{x: x, y: y, waiting: q.waiting[:0]}
	r.open = append(r.open, q)
	return q
}

// take removes the question that is shown, which is the first that is open.
func (r *run) take() *question {
	q := r.shown
	r.open, r.shown, r.stale, r.unseen = slices.Delete(r.open, 0, 1), nil, true, false
	return q
}

// file notes the reply to a question that was taken, and readies the tasks that wait for it.
func (r *run) file(q *question, reply reply) {
	if q.reply = reply; r.search.options.repeats() {
		q.repeat = r.method.repeats(r.entryOf(q))
		for _, other := range r.arrived {
			if other.x == q.x && other.y == q.y && other.answer == q.answer && other.value.Cmp(q.value) == 0 {
				q.repeat = other.repeat + 1
			}
		}
	}
	r.arrived, r.stale, r.unseen = append(r.arrived, q), true, false
	for _, task := range q.waiting {
		r.tasks.Wake(task)
	}
}

// inherit keeps the tickets of another run good.
func (r *run) inherit(out map[Ticket]*question) {
	r.out, r.pending = out, map[[2]Point]*question{}
	for _, q := range out {
		q.waiting, r.pending[[2]Point{q.x, q.y}] = nil, q
	}
}

// entry returns answer i, in lattice coordinates.
func (r *run) entry(i int) record.Entry {
	if held := r.method.count(); i >= held {
		return r.entryOf(r.arrived[i-held])
	}
	return r.method.entry(i)
}

func (r *run) entryOf(q *question) record.Entry {
	space := r.search.space
	e := record.Entry{X: space.round(q.x.vec()), Answer: q.answer, Value: q.value, Repeat: q.repeat}
	if q.y != (Point{}) {
		e.Y = space.round(q.y.vec())
	}
	return e
}
