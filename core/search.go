package core

import (
	"errors"
	"fmt"

	"convic/core/internal/ledger"
	"convic/core/internal/order"
	"convic/core/internal/paper"
	"convic/core/internal/record"
	"convic/internal/exact"
)

// A Step says what a [Search] needs next.
type Step uint8

// The steps.
const (
	// Done means that [Search.Result] is ready.
	Done Step = iota
	// Compare waits for [Search.Tell].
	Compare
	// Evaluate waits for [Search.TellValue].
	Evaluate
	// Pause needs nothing. It breaks up long work, so that the caller can look at
	// the clock or let other work run.
	Pause
)

// A Search hands out its questions one at a time. It is not safe for concurrent
// use, its callbacks must not call it, and it holds a goroutine until it is done or closed.
type Search struct {
	space    *space
	options  Options
	byValues bool
	start    exact.Vec // a point of the domain, or nil
	format   *record.Format
	screen   screen
	// given counts the answers that came from Options.Answers.
	given int
	run   *run
}

// NewSearch starts a search by comparisons. Its only errors are [*ArgumentError]s.
func NewSearch(problem Problem, options Options) (*Search, error) {
	return newSearch(problem, options, false)
}

// NewValueSearch starts a search by values. Its only errors are [*ArgumentError]s.
func NewValueSearch(problem Problem, options Options) (*Search, error) {
	return newSearch(problem, options, true)
}

func newSearch(problem Problem, options Options, byValues bool) (*Search, error) {
	terms, err := problem.terms(options.limited())
	if err != nil {
		return nil, err
	}
	if err := options.check(problem.N); err != nil {
		return nil, err
	}
	s := &Search{options: options, byValues: byValues}
	if s.space, err = newSpace(terms); err != nil {
		return nil, err
	}
	if options.Method == Paper && !options.limited() {
		if cost := paper.Cost(s.space.Domain); cost > paper.Reach {
			return nil, badArgument("method", "is %q, whose constants put this problem out of reach: it would need about "+
				"%.1g comparisons. Use the default method, %q, or set maxComparisons or a timeout", Paper, cost, Adaptive)
		}
	}
	if options.MaxComparisons != nil {
		s.options.MaxComparisons = new(*options.MaxComparisons)
	}
	if options.Start != (Point{}) {
		if t := s.space.round(options.Start.vec()); s.space.Contains(t) {
			s.start = t
		}
	}
	saved, err := s.load(options.Answers)
	if err != nil {
		return nil, err
	}
	s.options.Answers, s.given = nil, saved.Len()
	s.run = newRun(s, saved)
	return s, nil
}

// Next works until the search needs something. It gives the same question until that is answered.
func (s *Search) Next() Step {
	r := s.run
	if r.step == Pause && !r.unseen {
		r.resume()
	}
	r.unseen = false
	return r.step
}

// Question returns the open question. For [Evaluate], y is the zero Point.
func (s *Search) Question() (x, y Point) { return s.run.x, s.run.y }

// Tell answers a [Compare] step, and works on to the next step. After an error the
// question stays open.
func (s *Search) Tell(answer Answer) error {
	r := s.run
	if r.step != Compare {
		return errors.New("convic: no comparison is waiting for an answer")
	}
	if answer < Better || answer > No {
		return fmt.Errorf("convic: the answer about %v and %v is %d, which is not a valid Answer", r.x, r.y, answer)
	}
	r.answer = order.Answer(answer)
	r.resume()
	return nil
}

// TellValue answers an [Evaluate] step, and works on to the next step. After an
// error the question stays open.
func (s *Search) TellValue(v Value) error {
	r := s.run
	if r.step != Evaluate {
		return errors.New("convic: no point is waiting for a value")
	}
	if err := s.screen.admit(r.x, v.value); err != nil {
		return fmt.Errorf("convic: %w", err)
	}
	r.value = v.value
	r.resume()
	return nil
}

// Undo takes back the last answer, even a saved one or after the end, and reports
// whether there was one. Next then runs the search again, without callbacks, up to that question.
func (s *Search) Undo() bool {
	old, kept := s.run, s.AnswerCount()-1
	if kept < 0 {
		return false
	}
	old.quiet = true
	s.Close()
	saved := ledger.NewSaved(s.space.Dim)
	for i := range kept {
		saved.Add(old.ledger.Entry(i))
	}
	if s.byValues {
		s.screen.retract(old.ledger.Entry(kept).Value, kept == 0)
	}
	s.given = min(s.given, kept)
	s.run = newRun(s, saved)
	s.run.quiet = true
	return true
}

// Stop ends the search with the best point so far, unless it is done already.
func (s *Search) Stop(reason Reason) { s.run.stop(reason) }

// Close frees the search's goroutine. It is Stop with the reason [Aborted].
func (s *Search) Close() { s.Stop(Aborted) }

// Progress describes the search so far.
func (s *Search) Progress() Progress { return s.run.progress() }

// Result returns the outcome once Next has returned [Done], and an error before.
// Any error after that is a fault in this package.
func (s *Search) Result() (Result, error) {
	if s.run.step != Done {
		return Result{}, errors.New("convic: the search is not done")
	}
	return s.run.result, s.run.err
}
