package core

import (
	"context"
	"errors"
)

// A call puts one question to the user's function.
type call func(ctx context.Context, x, y Point) outcome

// An outcome is what came of a call.
type outcome struct {
	answer Answer
	value  Value
	err    error

	ticket   Ticket
	panicked any
}

// drive runs a search to its end.
func drive(ctx context.Context, problem Problem, options Options, byValues bool, call call) (Result, error) {
	if _, hasDeadline := ctx.Deadline(); hasDeadline {
		options.Limited = true
	}
	s, err := newSearch(problem, options, byValues)
	if err != nil {
		return Result{}, err
	}
	defer s.Close()
	started := 0
	if s.options.Concurrency > 1 {
		started, err = s.callTogether(ctx, call)
	} else {
		err = s.callInTurn(ctx, call)
	}
	if errors.Is(ctx.Err(), context.DeadlineExceeded) && err == nil {
		s.Stop(Timeout)
	}
	s.Close()
	result, fault := s.Result()
	result.Comparisons = max(result.Comparisons, started)
	if err == nil {
		err = fault
	}
	return result, err
}

// callInTurn answers questions until the search is done, ctx ends or a call fails.
func (s *Search) callInTurn(ctx context.Context, call call) error {
	for ctx.Err() == nil {
		step := s.Next()
		if step == Done || ctx.Err() != nil {
			break
		}
		if step == Pause {
			continue
		}
		x, y := s.Question()
		o := call(ctx, x, y)
		if o.err == nil {
			o.err = s.tell(s.check(s.run.shown, o))
		}
		if o.err != nil {
			return o.err
		}
	}
	return nil
}

// callTogether is callInTurn with a goroutine for each call. It returns how many it
// started, once all have ended. A panic in one is raised again here.
func (s *Search) callTogether(ctx context.Context, call call) (started int, err error) {
	wanted, cancel := context.WithCancel(ctx)
	outcomes, pending := make(chan outcome, s.options.Concurrency), 0
	var panicked any
	receive := func(o outcome) error {
		if pending--; o.panicked != nil && panicked == nil {
			panicked = o.panicked
		}
		if o.err != nil {
			return o.err
		}
		return s.redeem(o.ticket, func(q *question) (reply, error) { return s.check(q, o) })
	}
	defer func() {
		for cancel(); pending > 0; {
			_ = receive(<-outcomes) // a late answer is kept, but only the first error counts
		}
		if panicked != nil {
			panic(panicked)
		}
	}()
	for err == nil && ctx.Err() == nil {
		step := s.Next()
		switch {
		case step == Done:
			return started, nil
		case step == Wait || len(outcomes) > 0:
			// What has arrived goes first, so that no call starts after one has failed.
			if err = receive(<-outcomes); ctx.Err() != nil && errors.Is(err, ctx.Err()) {
				err = nil
			}
		case step != Pause && ctx.Err() == nil:
			x, y := s.Question()
			started, pending = started+1, pending+1
			go func(ticket Ticket) {
				o := outcome{err: errors.New("convic: a call ended its goroutine")}
				defer func() {
					o.ticket, o.panicked = ticket, recover()
					outcomes <- o
				}()
				o = call(wanted, x, y)
			}(s.Take())
		}
	}
	return started, err
}

func (s *Search) check(q *question, o outcome) (reply, error) {
	if s.byValues {
		return s.checkValue(q, o.value)
	}
	return s.checkAnswer(q, o.answer)
}
