package core

import (
	"context"
	"errors"
)

// Minimize returns the best point of the domain, as the oracle ranks them. When
// ctx ends, it returns the best point so far with the status [Stopped] and no error.
// An error from the oracle comes with such a result too.
func Minimize(ctx context.Context, problem Problem, oracle Oracle, options Options) (Result, error) {
	if oracle == nil {
		return Result{}, badArgument("oracle", "is nil, but must be a function")
	}
	return drive(ctx, NewSearch, problem, options, func(s *Search) error {
		answer, err := oracle(s.Question())
		if err != nil {
			return err
		}
		return s.Tell(answer)
	})
}

// MinimizeValue is [Minimize] for an objective that gives values.
func MinimizeValue(ctx context.Context, problem Problem, f Objective, options Options) (Result, error) {
	if f == nil {
		return Result{}, badArgument("f", "is nil, but must be a function")
	}
	return drive(ctx, NewValueSearch, problem, options, func(s *Search) error {
		x, _ := s.Question()
		v, err := f(x)
		if err != nil {
			return err
		}
		return s.TellValue(v)
	})
}

// drive runs a search to its end, and calls answer for each question.
func drive(
	ctx context.Context, start func(Problem, Options) (*Search, error),
	problem Problem, options Options, answer func(*Search) error,
) (Result, error) {
	if _, hasDeadline := ctx.Deadline(); hasDeadline {
		options.Limited = true
	}
	s, err := start(problem, options)
	if err != nil {
		return Result{}, err
	}
	defer s.Close()
	for step := Pause; step != Done; step = s.Next() {
		if ended := ctx.Err(); errors.Is(ended, context.DeadlineExceeded) {
			s.Stop(Timeout)
		} else if ended != nil {
			s.Stop(Aborted)
		} else if step != Pause {
			if err := answer(s); err != nil {
				s.Close()
				return s.run.result, err
			}
		}
	}
	return s.Result()
}
