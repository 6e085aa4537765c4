package core

import "context"

// Minimize returns the best point of the domain, as the oracle ranks them. When
// ctx ends, it returns the best point so far with the status [Stopped] and no error.
// An error from the oracle comes with such a result too.
//
// With [Options.Concurrency] the oracle is called from that many goroutines. Minimize
// returns only when all its calls have. To have them cut short, use [MinimizeContext].
func Minimize(ctx context.Context, problem Problem, oracle Oracle, options Options) (Result, error) {
	if oracle == nil {
		return Result{}, badArgument("oracle", "is nil, but must be a function")
	}
	return MinimizeContext(ctx, problem, func(_ context.Context, x, y Point) (Answer, error) { return oracle(x, y) }, options)
}

// MinimizeValue is [Minimize] for an objective that gives values.
func MinimizeValue(ctx context.Context, problem Problem, f Objective, options Options) (Result, error) {
	if f == nil {
		return Result{}, badArgument("f", "is nil, but must be a function")
	}
	return MinimizeValueContext(ctx, problem, func(_ context.Context, x Point) (Value, error) { return f(x) }, options)
}

// MaximizeValue is [MinimizeValue] with [Options.Maximize].
func MaximizeValue(ctx context.Context, problem Problem, f Objective, options Options) (Result, error) {
	options.Maximize = true
	return MinimizeValue(ctx, problem, f, options)
}

// MinimizeContext is [Minimize] for an oracle that takes a context, which ends when its
// answer is no longer wanted.
func MinimizeContext(
	ctx context.Context, problem Problem, oracle func(ctx context.Context, x, y Point) (Answer, error), options Options,
) (Result, error) {
	if oracle == nil {
		return Result{}, badArgument("oracle", "is nil, but must be a function")
	}
	return drive(ctx, problem, options, false, func(ctx context.Context, x, y Point) (o outcome) {
		o.answer, o.err = oracle(ctx, x, y)
		return o
	})
}

// MinimizeValueContext is [MinimizeContext] for an objective that gives values.
func MinimizeValueContext(
	ctx context.Context, problem Problem, f func(ctx context.Context, x Point) (Value, error), options Options,
) (Result, error) {
	if f == nil {
		return Result{}, badArgument("f", "is nil, but must be a function")
	}
	return drive(ctx, problem, options, true, func(ctx context.Context, x, _ Point) (o outcome) {
		o.value, o.err = f(ctx, x)
		return o
	})
}
