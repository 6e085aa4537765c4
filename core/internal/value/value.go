// Package value holds what an objective returns, and orders it exactly.
package value

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"convic/internal/exact"
)

// A Number is a float64 or an integer of any size.
type Number struct {
	// Float is the number, or the float64 nearest to Int.
	Float float64
	// Int is nil for a float. It is never changed.
	Int *big.Int
}

// Integer returns v, which it keeps, as a Number.
func Integer(v *big.Int) Number {
	if v.IsInt64() {
		return Number{float64(v.Int64()), v}
	}
	nearest, _ := v.Float64()
	return Number{nearest, v}
}

// IsInf reports whether x is the floating-point infinity of the given sign.
func (x Number) IsInf(sign int) bool { return x.Int == nil && math.IsInf(x.Float, sign) }

// Cmp returns -1, 0 or 1 as x is below, equal to or above y. Neither may be NaN.
func (x Number) Cmp(y Number) int {
	switch {
	case x.Float != y.Float || x.Int == nil && y.Int == nil:
		// Rounding is monotone, so floats that differ give the true order.
		return cmp.Compare(x.Float, y.Float)
	case x.Int == nil:
		return -y.Cmp(x)
	case y.Int != nil:
		return x.Int.Cmp(y.Int)
	case y.IsInf(0):
		return -x.Int.Sign()
	case math.Abs(y.Float) < 1<<53:
		return 0 // no integer this small is rounded
	}
	// y is the rounded form of an integer, so it is an integer too.
	return exact.FromBig(x.Int).Cmp(exact.Round(y.Float))
}

// String returns x in decimal, with as many digits as tell it from other numbers.
func (x Number) String() string {
	switch {
	case x.Int != nil:
		return x.Int.String()
	case x.IsInf(1):
		return "Infinity"
	case x.IsInf(-1):
		return "-Infinity"
	}
	if size := math.Abs(x.Float); 1e-6 <= size && size < 1e15 {
		return strconv.FormatFloat(x.Float, 'f', -1, 64)
	}
	return strconv.FormatFloat(x.Float, 'g', -1, 64)
}

// MaxParts is the length of the longest tuple.
const MaxParts = 4096

// A Value is one number, or a tuple of numbers that are compared in order.
type Value struct {
	Parts []Number
	Tuple bool
}

// Cmp returns -1, 0 or 1 as v is below, equal to or above w, which has as many parts.
func (v Value) Cmp(w Value) int {
	for i, part := range v.Parts {
		if order := part.Cmp(w.Parts[i]); order != 0 {
			return order
		}
	}
	return 0
}

// Neg returns v with the sign of each part changed.
func (v Value) Neg() Value {
	negated := Value{Tuple: v.Tuple}
	for _, part := range v.Parts {
		if part.Float = -part.Float; part.Int != nil {
			part.Int = new(big.Int).Neg(part.Int)
		}
		negated.Parts = append(negated.Parts, part)
	}
	return negated
}

// Barred reports whether v says "not allowed", as a first part of +Inf does.
func (v Value) Barred() bool { return len(v.Parts) > 0 && v.Parts[0].IsInf(1) }

// Rounded reports whether a part of v is a float.
func (v Value) Rounded() bool {
	for _, part := range v.Parts {
		if part.Int == nil {
			return true
		}
	}
	return false
}

// Near reports whether v and w are equal, or first differ in two floats that are
// about ulps units in the last place apart, or closer.
func (v Value) Near(w Value, ulps float64) bool {
	for i, x := range v.Parts {
		if y := w.Parts[i]; x.Cmp(y) != 0 {
			const ulpOfOne = 0x1p-52
			size := min(math.Abs(x.Float), math.Abs(y.Float))
			ulp := max(size*ulpOfOne, math.SmallestNonzeroFloat64)
			return x.Int == nil && y.Int == nil && !math.IsInf(size, 0) && math.Abs(x.Float-y.Float) <= ulps*ulp
		}
	}
	return true
}

// String returns v in the form 1.5 or [0, 1.5].
func (v Value) String() string {
	parts := make([]string, len(v.Parts))
	for i, part := range v.Parts {
		parts[i] = part.String()
	}
	if v.Tuple {
		return "[" + strings.Join(parts, ", ") + "]"
	}
	return strings.Join(parts, "")
}
