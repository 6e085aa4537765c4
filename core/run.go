package core

import (
	"fmt"
	"iter"
	"runtime"

	"convic/core/internal/adaptive"
	"convic/core/internal/audit"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/order"
	"convic/core/internal/paper"
	"convic/core/internal/proof"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A run is one pass of a method over the problem. The method is a coroutine, which
// yields at each question. Whatever ends it early unwinds it by a panic.
type run struct {
	search *Search
	ledger ledger.Ledger

	next    func() (struct{}, bool)
	release func()
	yield   func(struct{}) bool

	// step is what the coroutine waits for, and unseen says that Next has yet to return it.
	step   Step
	unseen bool
	x, y   Point
	answer order.Answer
	value  value.Value

	reporter
	// proved is the result as it stood when the proof was complete.
	proved   *Result
	provedID judge.ID
	// reason is set once the run has been told to stop.
	reason Reason
	result Result
	err    error
}

// halt is the panic that stops a run for its reason.
type halt struct{}

const auditCutShort = "The proof is complete, but the run was stopped before the end of the audit."

func newRun(s *Search, saved *ledger.Saved) *run {
	r := &run{search: s, step: Pause, reporter: newReporter(s.space)}
	config := ledger.Config{
		Domain: s.space.Domain, Host: r, Saved: saved,
		Thorough: s.options.Thorough, Audited: s.options.Audit > 0,
	}
	if s.byValues {
		r.ledger = ledger.ByValues(config)
	} else {
		r.ledger = ledger.ByAnswers(config)
	}
	return r
}

// resume runs the coroutine up to its next step.
func (r *run) resume() {
	if r.next == nil {
		r.next, r.release = iter.Pull(r.body)
	}
	r.step, r.unseen, r.x, r.y = Done, true, Point{}, Point{}
	r.next()
}

// wait hands a step to the caller, and returns once that has been dealt with.
func (r *run) wait(step Step) {
	if r.step = step; !r.yield(struct{}{}) {
		panic(halt{})
	}
}

func (r *run) stop(reason Reason) {
	if r.step == Done {
		return
	}
	if reason == "" {
		reason = Aborted
	}
	r.step, r.reason, r.x, r.y = Done, reason, Point{}, Point{}
	if r.release != nil {
		r.release()
	} else {
		r.result = r.stopped(reason)
	}
}

func (r *run) body(yield func(struct{}) bool) {
	r.yield = yield
	defer func() {
		if r.calling {
			// The panic is a callback's own, and goes on to the caller.
			r.result = Result{Status: Stopped, Reason: Aborted}
			return
		}
		switch cause := recover().(type) {
		case nil:
		case halt:
			r.result = r.halted()
		case *ledger.Clash:
			r.result = r.contradicted(cause)
		default:
			stack := make([]byte, 1<<12)
			r.err = fmt.Errorf("convic: internal error: %v\n%s", cause, stack[:runtime.Stack(stack, false)])
		}
	}()
	r.result = r.solve()
}

func (r *run) solve() Result {
	s, d := r.search, r.search.space.Domain
	var log *proof.Log
	if s.options.Certificate {
		log = proof.New(d)
	}
	if s.options.Method == Paper {
		if s.start != nil {
			r.ledger.Settle(r.ledger.Point(s.start))
		}
		paper.Solve(d, r.ledger)
	} else {
		adaptive.Solve(d, r.ledger, log, s.start)
	}
	if r.ledger.Best() == judge.None {
		return Result{Status: Empty, Certificate: r.certificate(log)}
	}
	warnings := r.ledger.Conclude()
	result := r.standing(Optimal)
	result.Warnings, result.Certificate = warnings, r.certificate(log)
	r.proved, r.provedID = &result, r.ledger.Best()
	if s.options.Audit > 0 {
		audit.Run(d, r.ledger, s.options.Audit)
	}
	if doubts := r.ledger.Reconcile(r.provedID); doubts != nil {
		result.Warnings = doubts
	}
	result.Comparisons = r.comparisons()
	return result
}

func (r *run) certificate(log *proof.Log) []byte {
	if log == nil {
		return nil
	}
	certificate, err := log.Certificate(r.search.space.terms, r.ledger)
	if err != nil {
		panic(err)
	}
	return certificate
}

// halted returns the result of a run that was told to stop. A finished proof stands,
// unless the audit has cast doubt on it.
func (r *run) halted() Result {
	if clash := r.ledger.Pending(); clash != nil {
		return r.contradicted(clash)
	}
	if r.best.Phase != Auditing || r.ledger.Known(r.provedID, r.ledger.Best()) >= 0 {
		return r.stopped(r.reason)
	}
	result := *r.proved
	result.Comparisons, result.Warnings = r.comparisons(), append(result.Warnings, auditCutShort)
	return result
}

func (r *run) contradicted(clash *ledger.Clash) Result {
	result := r.stopped(Contradiction)
	result.Witness, result.Warnings = r.witness(clash), clash.Warnings
	return result
}

// stopped returns the best that all the answers in hand can give.
func (r *run) stopped(reason Reason) Result {
	r.reason, r.proved = reason, nil
	r.ledger.Salvage()
	r.Improved()
	result := r.standing(Stopped)
	if result.Reason = reason; result.Point != (Point{}) {
		return result
	}
	space := r.search.space
	for _, t := range []exact.Vec{r.search.start, r.ledger.Inside(), make(exact.Vec, space.Dim)} {
		if t != nil && space.Contains(t) {
			result.Point = pointOf(space.Point(t))
			break
		}
	}
	return result
}

// standing returns a result for the best point so far.
func (r *run) standing(status Status) Result {
	p := r.progress()
	return Result{Status: status, Point: p.Best, Value: p.Value, Comparisons: p.Comparisons, FirstHit: p.FirstHit}
}

func (r *run) comparisons() int { return r.ledger.Count() - r.search.given }

// pose puts a question to the caller, if the budget allows.
func (r *run) pose(step Step, x, y judge.ID) {
	r.quiet = false
	if limit := r.search.options.MaxComparisons; limit != nil && r.comparisons() >= *limit {
		r.reason = Budget
		panic(halt{})
	}
	r.asked()
	r.x, r.y = r.point(x), r.point(y)
	r.wait(step)
}

// Compare implements ledger.Host.
func (r *run) Compare(x, y judge.ID) order.Answer {
	r.pose(Compare, x, y)
	return r.answer
}

// Evaluate implements ledger.Host.
func (r *run) Evaluate(x judge.ID) value.Value {
	r.pose(Evaluate, x, judge.None)
	return r.value
}

// Pause implements ledger.Host.
func (r *run) Pause() {
	if r.reason == "" {
		r.worked()
		r.wait(Pause)
	}
}
