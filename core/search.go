package core

import (
	"cmp"
	"errors"
	"fmt"

	"convic/core/internal/order"
	"convic/core/internal/paper"
	"convic/core/internal/record"
	"convic/core/internal/separable"
	"convic/core/internal/value"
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
	// Wait needs the answer to a question that was handed out by [Search.Take].
	Wait
)

// A Search hands out its questions: one at a time through [Search.Tell], or several
// through [Search.Take]. It is not safe for concurrent use, its callbacks must not call
// it, and it holds goroutines until it is done or closed.
type Search struct {
	space    *space
	options  Options
	byValues bool
	label    string
	start    exact.Vec // a point of the domain, or nil
	// separable is the domain as that shape sees it, or nil.
	separable *separable.Problem
	format    *record.Format
	screen    screen
	// given counts the answers that came from Options.Answers.
	given int
	// tickets is the latest that was handed out.
	tickets Ticket
	run     *run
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
	options, err := options.checked(problem.N, byValues)
	if err != nil {
		return nil, err
	}
	terms, err := problem.terms()
	if err != nil {
		return nil, err
	}
	s := &Search{options: options, byValues: byValues, label: problem.Label, screen: newScreen(options)}
	if s.space, err = newSpace(terms); err != nil {
		return nil, err
	}
	if options.Shape == Separable {
		if s.separable, err = separable.New(terms, s.space.Domain); err != nil {
			return nil, badArgument("shape", "is %q, but %v", Separable, err)
		}
	}
	if options.Method == Paper && !options.limited() {
		if cost := paper.Cost(s.space.Domain); cost > paper.Reach {
			return nil, badArgument("method", "is %q, whose constants put this problem out of reach: it would need about "+
				"%.1g comparisons. Use the default method, %q, or set maxComparisons or a timeout", Paper, cost, Adaptive)
		}
	}
	if options.Start != (Point{}) {
		if t := s.space.round(options.Start.vec()); s.space.Contains(t) {
			s.start = t
		}
	}
	s.run = newRun(s, nil)
	if err := s.load(options.Answers); err != nil {
		s.run.tasks.Close()
		return nil, err
	}
	s.options.Answers, s.given = nil, s.AnswerCount()
	return s, nil
}

// Next works until the search needs something. It gives the same question until that
// is answered, or handed out by [Search.Take].
func (s *Search) Next() Step {
	r := s.run
	if r.stale && !r.unseen {
		r.advance()
	}
	r.unseen = false
	return r.step
}

// asking reports whether the last step was a question that is still open.
func (s *Search) asking() bool {
	return s.run.shown != nil
}

// Question returns the open question. For [Evaluate], y is the zero Point.
func (s *Search) Question() (x, y Point) {
	if s.asking() {
		x, y = s.run.shown.x, s.run.shown.y
	}
	return x, y
}

// Tell answers a [Compare] step, and works on to the next step. After an error the
// question stays open.
func (s *Search) Tell(answer Answer) error {
	if !s.asking() || s.byValues {
		return errors.New("convic: no comparison is waiting for an answer")
	}
	return s.tell(s.checkAnswer(s.run.shown, answer))
}

// TellValue answers an [Evaluate] step, and works on to the next step. After an
// error the question stays open.
func (s *Search) TellValue(v Value) error {
	if !s.asking() || !s.byValues {
		return errors.New("convic: no point is waiting for a value")
	}
	return s.tell(s.checkValue(s.run.shown, v))
}

func (s *Search) tell(reply reply, err error) error {
	if r := s.run; err == nil {
		r.file(r.take(), reply)
		r.advance()
	}
	return err
}

func (s *Search) checkAnswer(q *question, answer Answer) (reply, error) {
	spell := s.options.Spell
	switch {
	case s.byValues:
		return reply{}, fmt.Errorf("convic: %s is waiting for a value, not a comparison", spell(q.x))
	case answer < Better || answer > No:
		return reply{}, fmt.Errorf("convic: the answer about %s and %s is %d, which is not a valid Answer", spell(q.x), spell(q.y), answer)
	}
	return reply{answer: order.Answer(answer)}, nil
}

func (s *Search) checkValue(q *question, v Value) (reply, error) {
	if !s.byValues {
		return reply{}, fmt.Errorf("convic: %s is waiting for a comparison, not a value", s.options.Spell(q.x))
	}
	if err := s.screen.admit(q.x, v.value); err != nil {
		return reply{}, fmt.Errorf("convic: %w", err)
	}
	return reply{value: s.signed(v.value)}, nil
}

// signed turns the user's value into one of which less is better, or back.
func (s *Search) signed(v value.Value) value.Value {
	if s.options.Maximize {
		return v.Neg()
	}
	return v
}

// Undo takes back the last answer, even a saved one or after the end, and reports
// whether there was one. Next then runs the search again, without callbacks, up to that question.
func (s *Search) Undo() bool {
	kept := s.AnswerCount() - 1
	if kept < 0 {
		return false
	}
	if kept == 0 {
		s.screen = newScreen(s.options)
	}
	s.restart(kept)
	return true
}

// restart replaces the run by one that has its first answers as saved ones.
func (s *Search) restart(kept int) {
	old := s.run
	if old.quiet = true; old.step == Done {
		old.out = nil
	}
	old.over = true
	old.tasks.Close()
	s.given = min(s.given, kept)
	s.run = newRun(s, old.method)
	for i := range kept {
		s.run.method.keep(old.entry(i))
	}
	if s.run.quiet = true; len(old.out) > 0 {
		s.run.inherit(old.out)
	}
}

// Stop ends the search with the best point so far, unless it is done already.
func (s *Search) Stop(reason Reason) { s.run.stop(cmp.Or(reason, Aborted)) }

// Close frees the search's goroutines. It is Stop with the reason [Aborted].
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
