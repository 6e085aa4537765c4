package core

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// Progress is reported after each of the first answers, then as their count grows by
// a share, and at least once in maxStride. A slow oracle so gets a report for each
// answer, and a fast one is not held up.
const (
	strideShare     = 128
	maxStride       = 256
	pausesPerReport = 16
)

// A reporter is the part of a run that keeps the callbacks informed.
type reporter struct {
	best     Progress // but for its Comparisons
	bestID   judge.ID
	entered  bool // whether any phase has been announced
	reported int  // the comparisons at the latest report
	pauses   int  // since the latest report
	// quiet silences the callbacks, and calling is set while one runs.
	quiet, calling bool
	t, scratch     exact.Vec
}

func newReporter(s *space) reporter {
	return reporter{
		best: Progress{Phase: Finding}, bestID: judge.None,
		t: make(exact.Vec, s.Dim), scratch: make(exact.Vec, len(s.Center)),
	}
}

// point returns x in the user's coordinates.
func (r *run) point(x judge.ID) Point {
	if x == judge.None {
		return Point{}
	}
	return r.search.space.export(r.ledger.Read(r.t, x), r.scratch)
}

func (r *run) points(ids []judge.ID) []Point {
	points := make([]Point, len(ids))
	for i, x := range ids {
		points[i] = r.point(x)
	}
	return points
}

func (r *run) fact(f order.Fact) Fact { return Fact{r.point(f.X), r.point(f.Y), Answer(f.Answer)} }

func (r *run) progress() Progress {
	p := r.best
	p.Comparisons = r.comparisons()
	return p
}

func (r *run) report() {
	r.reported, r.pauses = r.comparisons(), 0
	if onProgress := r.search.options.OnProgress; onProgress != nil && !r.quiet {
		r.calling = true
		onProgress(r.progress())
		r.calling = false
	}
}

// worked counts a pause toward the next report.
func (r *run) worked() {
	if r.pauses++; r.pauses >= pausesPerReport {
		r.report()
	}
}

// asked reports if enough answers have come since the last time.
func (r *run) asked() {
	if count := r.comparisons(); count-r.reported > min(count/strideShare, maxStride-1) {
		r.report()
	}
}

// watched reports whether anybody listens to events.
func (r *run) watched() bool { return r.search.options.OnEvent != nil && !r.quiet }

func (r *run) emit(event Event) {
	if r.watched() {
		r.calling = true
		r.search.options.OnEvent(event)
		r.calling = false
	}
}

// Answered implements ledger.Host.
func (r *run) Answered(f order.Fact) {
	if r.watched() {
		fact := r.fact(f)
		r.emit(Event{Kind: AnswerEvent, X: fact.X, Y: fact.Y, Answer: fact.Answer})
	}
}

// Evaluated implements ledger.Host.
func (r *run) Evaluated(x judge.ID, v value.Value) {
	if r.watched() {
		r.emit(Event{Kind: ValueEvent, X: r.point(x), Value: Value{v}})
	}
}

// Improved implements ledger.Host. Once proved, a point stays the best: another
// can only tie with it, or end the run.
func (r *run) Improved() {
	if r.proved != nil || r.ledger.Best() == r.bestID {
		return
	}
	r.bestID = r.ledger.Best()
	r.best.Best, r.best.Value = r.point(r.bestID), Value{r.ledger.BestValue()}
	r.best.FirstHit = max(r.ledger.Position()-r.search.given, 0)
	r.emit(Event{Kind: BestEvent, X: r.best.Best})
	r.report()
}

// Relied implements ledger.Host.
func (r *run) Relied(apex judge.ID, from []judge.ID) {
	if r.watched() {
		r.emit(Event{Kind: ConeEvent, X: r.point(apex), From: r.points(from)})
	}
}

// Entered implements ledger.Host.
func (r *run) Entered(phase judge.Phase) {
	if r.entered && r.best.Phase == Phase(phase) {
		return
	}
	r.entered, r.best.Phase = true, Phase(phase)
	r.emit(Event{Kind: PhaseEvent, Phase: r.best.Phase})
	r.report()
}
