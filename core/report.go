package core

import (
	"convic/core/internal/judge"
	"convic/core/internal/record"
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
	entered  bool     // whether any phase has been announced
	reported int      // the comparisons at the latest report
	pauses   int      // since the latest report
	// quiet silences the callbacks, and calling counts those that have not returned.
	quiet   bool
	calling int
	scratch exact.Vec
}

func newReporter(s *space) reporter {
	return reporter{best: Progress{Phase: Finding}, scratch: make(exact.Vec, len(s.Center))}
}

// export returns the user's point for the coordinates t, or the zero Point for nil.
func (r *run) export(t exact.Vec) Point {
	if t == nil {
		return Point{}
	}
	return r.search.space.export(t, r.scratch)
}

// spell writes the point with coordinates t for a message.
func (r *run) spell(t exact.Vec) string { return r.search.options.Spell(r.export(t)) }

// shownValue returns the user's value for one of which less is better.
func (r *run) shownValue(v value.Value) Value { return Value{r.search.signed(v)} }

func (r *run) progress() Progress {
	p := r.best
	p.Comparisons = r.comparisons()
	return p
}

func (r *run) report() {
	r.reported, r.pauses = r.comparisons(), 0
	if onProgress := r.search.options.OnProgress; onProgress != nil && r.heard() {
		r.calling++
		onProgress(r.progress())
		r.calling--
	}
}

// heard reports whether callbacks are to be called. None is after one has panicked.
func (r *run) heard() bool { return !r.quiet && r.calling == 0 }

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
func (r *run) watched() bool { return r.search.options.OnEvent != nil && r.heard() }

func (r *run) emit(event Event) {
	if r.watched() {
		r.calling++
		r.search.options.OnEvent(event)
		r.calling--
	}
}

// announce tells of an answer that the method has come to use.
func (r *run) announce(e record.Entry) {
	switch {
	case !r.watched():
	case e.Y == nil:
		r.emit(Event{Kind: ValueEvent, X: r.export(e.X), Value: r.shownValue(e.Value)})
	default:
		r.emit(Event{Kind: AnswerEvent, X: r.export(e.X), Y: r.export(e.Y), Answer: Answer(e.Answer)})
	}
}

// improve makes x the best point, as of the first so many answers.
func (r *run) improve(x Point, v value.Value, answers int) {
	if r.best.Value = r.shownValue(v); x != r.best.Best {
		r.best.Best, r.best.FirstHit = x, max(answers-r.search.given, 0)
		r.emit(Event{Kind: BestEvent, X: x})
		r.report()
	}
}

func (r *run) enter(phase judge.Phase) {
	if r.entered && r.best.Phase == Phase(phase) {
		return
	}
	r.entered, r.best.Phase = true, Phase(phase)
	r.emit(Event{Kind: PhaseEvent, Phase: r.best.Phase})
	r.report()
}
