package core

import (
	"math/big"

	"convic/core/internal/value"
)

// An Oracle says which of two points is better.
//
// Its order must be discrete convic: whenever x₁ … xₖ are all at least as good
// as y, no point of the cone y + cone{y − x₁, …, y − xₖ} is better than y. Convex
// and strictly quasiconvex functions qualify. A plateau above the minimum does
// not. If the order is not convic, the search still ends and returns the best
// point it met, but an [Optimal] status then proves nothing.
//
// The two points differ and both lie in the domain. No ordered pair is asked twice,
// except with [Options.Noise] or [Options.ErrorRate]. Unless [Options.Concurrency] says
// otherwise, calls are made one at a time, and the same problem and answers give the
// same questions. An error ends the search and is returned as it is.
type Oracle func(x, y Point) (Answer, error)

// An Answer says how x compares with y. The zero Answer is not valid.
type Answer uint8

// An oracle that can tell ties gives Better, Tie or Worse. One that cannot gives
// Yes or No, and may stand for either f(x) <= f(y) or f(x) < f(y), so long as it
// keeps to one of the two.
const (
	Better Answer = iota + 1 // x is strictly better than y
	Tie                      // x and y are equally good
	Worse                    // x is strictly worse than y
	Yes                      // x is at least as good as y
	No                       // y is at least as good as x
)

// Bool returns [Yes] or [No], as in Bool(f(x) <= f(y)).
func Bool(yes bool) Answer {
	if yes {
		return Yes
	}
	return No
}

// Sign returns [Better], [Tie] or [Worse] as order is negative, zero or positive,
// as in Sign(cmp.Compare(f(x), f(y))).
func Sign(order int) Answer {
	switch {
	case order < 0:
		return Better
	case order > 0:
		return Worse
	}
	return Tie
}

// An Objective gives the value of a point; lower is better. The order of its
// values must keep the rule stated at [Oracle].
//
// It is called at most once per point, except with [Options.Noise], and only on points
// of the domain, except with [Quadratic]. All its values must have the same number of
// parts. NaN is an error. +Inf means "not allowed", and is an
// error only when no other value can be found.
type Objective func(x Point) (Value, error)

// A Value is a float, an integer of any size, or a tuple of them that is compared
// in order. Values are immutable and compare exactly, even across kinds. The zero
// Value is not valid.
type Value struct{ value value.Value }

// Float returns f as a Value.
func Float(f float64) Value { return Value{value.Value{Parts: []value.Number{{Float: f}}}} }

// Int returns a copy of v as a Value.
func Int(v *big.Int) Value {
	return Value{value.Value{Parts: []value.Number{value.Integer(new(big.Int).Set(v))}}}
}

// Tuple returns the value in which each part only breaks the ties of those
// before it. A part that is itself a tuple is spliced in.
func Tuple(parts ...Value) Value {
	tuple := value.Value{Tuple: true}
	for _, part := range parts {
		tuple.Parts = append(tuple.Parts, part.value.Parts...)
	}
	return Value{tuple}
}

// Parts returns the parts of a tuple, and nil for any other value.
func (v Value) Parts() []Value {
	if !v.value.Tuple {
		return nil
	}
	parts := make([]Value, len(v.value.Parts))
	for i := range parts {
		parts[i].value.Parts = v.value.Parts[i : i+1]
	}
	return parts
}

// BigInt returns a copy of a value made by [Int], and nil for any other value.
func (v Value) BigInt() *big.Int {
	if v.value.Tuple || len(v.value.Parts) == 0 || v.value.Parts[0].Int == nil {
		return nil
	}
	return new(big.Int).Set(v.value.Parts[0].Int)
}

// Float64 returns the float64 nearest to the value, or to a tuple's first part.
// It returns false for the zero Value.
func (v Value) Float64() (float64, bool) {
	if len(v.value.Parts) == 0 {
		return 0, false
	}
	return v.value.Parts[0].Float, true
}

// String returns the value in the form 1.5 or [0, 1.5].
func (v Value) String() string { return v.value.String() }
