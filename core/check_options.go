package core

import (
	"cmp"
	"fmt"

	"convic/core/internal/noise"
)

// The limits of n. Each dimension triples a proof that has no promise to rest on.
const (
	maxN          = 12
	maxLimitedN   = 32
	maxQuadraticN = 40
	maxSeparableN = 200
)

const (
	maxTop            = 1000
	defaultConfidence = 0.95
)

var shapeAdvice = fmt.Sprintf("With shape %q a minimum is proved quickly up to n = %d, and with shape %q up to n = %d",
	Separable, maxSeparableN, Quadratic, maxQuadraticN)

// checked returns a copy of the options with the defaults filled in.
func (o Options) checked(n int, byValues bool) (Options, error) {
	if err := cmp.Or(o.checkEach(), o.checkPairs(byValues), o.checkN(n)); err != nil {
		return o, err
	}
	if o.Start != (Point{}) {
		if err := checkLength("start", o.Start.Len(), n); err != nil {
			return o, err
		}
	}
	if o.MaxComparisons != nil {
		o.MaxComparisons = new(*o.MaxComparisons)
	}
	if o.ErrorRate != nil {
		o.ErrorRate = new(*o.ErrorRate)
	}
	if o.Spell == nil {
		o.Spell = Point.String
	}
	o.Confidence, o.Concurrency = cmp.Or(o.Confidence, defaultConfidence), cmp.Or(o.Concurrency, 1)
	return o, nil
}

func (o Options) checkEach() error {
	switch {
	case o.Method != "" && o.Method != Adaptive && o.Method != Paper:
		return badArgument("method", "is %.40q, but must be %q or %q", o.Method, Adaptive, Paper)
	case o.Shape != "" && o.Shape != Separable && o.Shape != Quadratic:
		return badArgument("shape", "is %.40q, but must be %q or %q", o.Shape, Separable, Quadratic)
	case o.MaxComparisons != nil && *o.MaxComparisons < 0:
		return badArgument("maxComparisons", "is %d, but must be 0 or more", *o.MaxComparisons)
	case o.Audit < 0:
		return badArgument("audit", "is %d, but must be 0 or more", o.Audit)
	case o.ErrorRate != nil && !(0 <= *o.ErrorRate && *o.ErrorRate < 0.5):
		return badArgument("errorRate", "is %v, but must be 0 or more, and below 0.5", *o.ErrorRate)
	case !(0 <= o.Confidence && o.Confidence < 1):
		return badArgument("confidence", "is %v, but must lie between 0 and 1, as 0.95 does", o.Confidence)
	case o.Top < 0 || o.Top > maxTop:
		return badArgument("top", "is %d, but must be from 1 to %d", o.Top, maxTop)
	case o.Concurrency < 0 || o.Concurrency > MaxConcurrency:
		return badArgument("concurrency", "is %d, but must be from 1 to %d", o.Concurrency, MaxConcurrency)
	}
	return nil
}

// checkPairs refuses options that cannot be combined.
func (o Options) checkPairs(byValues bool) error {
	slips, shaped, paper := o.ErrorRate != nil, o.Shape != "", o.Method == Paper
	const paperMethod = `method "paper"`
	for _, pair := range []struct {
		both              bool
		field, other, why string
	}{
		{o.Noise && slips, "noise", "errorRate", "use noise if the judge errs most on close pairs, and errorRate if at random"},
		{o.Noise && o.Certificate, "noise", "certificate", "an estimate has no proof"},
		{o.Noise && o.Audit > 0, "noise", "audit", "an audit needs answers that can be trusted"},
		{o.Noise && o.Top > 0, "noise", "top", "an estimate has no order of runners-up, and its range gives the alternatives"},
		{o.Noise && shaped, "noise", "shape", "a shape serves an exact proof, which needs answers that can be trusted"},
		{o.Noise && paper, "noise", paperMethod, "that method needs answers that can be trusted"},
		{slips && byValues, "errorRate", "values", "it is the chance that a comparison is reversed; for values that vary, use noise"},
		{slips && o.Certificate, "errorRate", "certificate", "checking one needs answers that can be trusted"},
		{slips && o.Audit > 0, "errorRate", "audit", "an audit needs answers that can be trusted"},
		{slips && shaped, "errorRate", "shape", "testing a promise needs answers that can be trusted"},
		{slips && paper, "errorRate", paperMethod, "that method keeps no proof to confirm"},
		{shaped && paper, "shape", paperMethod, "each shape has a method of its own"},
		{shaped && o.Audit > 0, "shape", "audit", "a run with a shape tests its promise by itself"},
		{o.Shape == Quadratic && !byValues, "shape", "comparisons", `"quadratic" needs values, so use minimizeValue`},
		{o.Shape == Quadratic && o.Certificate, "certificate", `shape "quadratic"`,
			"its checker would have to repeat the branch and bound, and judge rounded values"},
		{o.Maximize && !byValues, "maximize", "comparisons", "the oracle already says which point is better"},
		{o.NoAudit && o.Audit > 0, "audit", "NoAudit", "one asks for an audit, and the other for none"},
	} {
		if pair.both {
			return badArgument(pair.field, "cannot be used with %s: %s", pair.other, pair.why)
		}
	}
	switch {
	case o.Certificate && paper:
		return badArgument("certificate", "is true, but only the default method, %q, writes one", Adaptive)
	case o.Confidence != 0 && !o.Noise && !slips:
		return badArgument("confidence", "is %v, but means nothing without noise or errorRate", o.Confidence)
	}
	return nil
}

func (o Options) checkN(n int) error {
	most, with := 0, fmt.Sprintf("shape %q", o.Shape)
	switch {
	case o.Shape == Separable:
		most = maxSeparableN
	case o.Shape == Quadratic:
		most = maxQuadraticN
	case o.Noise:
		most, with = noise.MaxDim, "noise"
	case n < 1 || n > maxLimitedN || n > maxN && !o.limited():
		advice := ""
		if n > maxN {
			advice = ". " + shapeAdvice
		}
		return badArgument("n", "is %d, but must be from 1 to %d, or up to %d with maxComparisons or a timeout%s",
			n, maxN, maxLimitedN, advice)
	default:
		return nil
	}
	if n < 1 || n > most {
		return badArgument("n", "is %d, but must be from 1 to %d with %s", n, most, with)
	}
	return nil
}

// limited reports whether something other than a proof can end the run.
func (o Options) limited() bool { return o.Limited || o.MaxComparisons != nil }
