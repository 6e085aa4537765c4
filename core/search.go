package core

import "context"

// Minimize returns the best point of the domain, as the oracle ranks them. When
// ctx ends, it returns the best point so far with the status [Stopped] and no error.
func Minimize(ctx context.Context, problem Problem, oracle Oracle, options Options) (Result, error) {
	panic("declaration only")
}

// MinimizeValue is [Minimize] for an objective that gives values.
func MinimizeValue(ctx context.Context, problem Problem, f Objective, options Options) (Result, error) {
	panic("declaration only")
}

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
type Search struct{}

// NewSearch starts a search by comparisons. Its only errors are [*ArgumentError]s.
func NewSearch(problem Problem, options Options) (*Search, error) { panic("declaration only") }

// NewValueSearch starts a search by values. Its only errors are [*ArgumentError]s.
func NewValueSearch(problem Problem, options Options) (*Search, error) { panic("declaration only") }

// Next works until the search needs something. It gives the same question until that is answered.
func (s *Search) Next() Step { panic("declaration only") }

// Question returns the open question. For [Evaluate], y is the zero Point.
func (s *Search) Question() (x, y Point) { panic("declaration only") }

// Tell answers a [Compare] step. After an error the question stays open.
func (s *Search) Tell(answer Answer) error { panic("declaration only") }

// TellValue answers an [Evaluate] step. After an error the question stays open.
func (s *Search) TellValue(v Value) error { panic("declaration only") }

// Undo takes back the last answer, even a saved one or after the end, and reports
// whether there was one. The search runs again, without callbacks, up to that question.
func (s *Search) Undo() bool { panic("declaration only") }

// Stop ends the search with the best point so far, unless it is done already.
func (s *Search) Stop(reason Reason) { panic("declaration only") }

// Close frees the search's goroutine. It is Stop with the reason [Aborted].
func (s *Search) Close() { panic("declaration only") }

// Progress describes the search so far.
func (s *Search) Progress() Progress { panic("declaration only") }

// Result returns the outcome once Next has returned [Done], and an error before.
func (s *Search) Result() (Result, error) { panic("declaration only") }

// AnswerCount returns the number of answers held: the saved ones, then this run's.
func (s *Search) AnswerCount() int { panic("declaration only") }

// Answers returns a JSON record, for [Options.Answers], of the problem and the answers
// numbered from up to but not including to. Answers(0, AnswerCount()) is all of them.
func (s *Search) Answers(from, to int) []byte { panic("declaration only") }
