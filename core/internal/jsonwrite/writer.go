// Package jsonwrite spells exact numbers, and problems made of them, in JSON that
// JavaScript can parse and write again with no change of meaning.
package jsonwrite

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"convic/internal/exact"
	"convic/internal/jsonread"
)

// A Writer gathers text. Its methods return it, so that calls can be chained.
type Writer struct{ Bytes []byte }

// Text writes s as it is.
func (w *Writer) Text(s string) *Writer {
	w.Bytes = append(w.Bytes, s...)
	return w
}

// String writes s, which must be valid UTF-8, in quotes.
func (w *Writer) String(s string) *Writer {
	w.Text(`"`)
	for _, c := range []byte(s) {
		switch {
		case c == '"' || c == '\\':
			w.Bytes = append(w.Bytes, '\\', c)
		case c < ' ':
			w.Bytes = fmt.Appendf(w.Bytes, `\u%04x`, c)
		default:
			w.Bytes = append(w.Bytes, c)
		}
	}
	return w.Text(`"`)
}

// Index writes i as a number.
func (w *Writer) Index(i int) *Writer {
	w.Bytes = strconv.AppendInt(w.Bytes, int64(i), 10)
	return w
}

// IsSafe reports whether a JavaScript number is sure to hold x.
func IsSafe(x exact.Int) bool {
	small, ok := x.Int64()
	return ok && -jsonread.MaxSafe <= small && small <= jsonread.MaxSafe
}

// Integer writes x as a number if it is safe, and otherwise in quotes.
func (w *Writer) Integer(x exact.Int) *Writer {
	if !IsSafe(x) {
		return w.Text(`"` + x.String() + `"`)
	}
	small, _ := x.Int64()
	w.Bytes = strconv.AppendInt(w.Bytes, small, 10)
	return w
}

// Rational writes x as a number if the shortest spelling of some float is exactly
// x, as with 0.1, and otherwise as a fraction in quotes.
func (w *Writer) Rational(x *big.Rat) *Writer {
	if x.IsInt() {
		return w.Integer(exact.FromBig(x.Num()))
	}
	if f, _ := x.Float64(); !math.IsInf(f, 0) {
		short := strconv.FormatFloat(f, 'g', -1, 64)
		back := jsonread.New([]byte(short), jsonread.Limits{Bytes: len(short), Token: len(short)}).Rat()
		if back.Cmp(x) == 0 {
			return w.Text(short)
		}
	}
	return w.Text(`"` + x.Num().String() + "/" + x.Denom().String() + `"`)
}

// Array writes an array. It calls element once for each index, to write that value.
func (w *Writer) Array(length int, element func(i int)) *Writer {
	w.Text("[")
	for i := range length {
		if i > 0 {
			w.Text(",")
		}
		element(i)
	}
	return w.Text("]")
}

// Vector writes v as an array of integers.
func (w *Writer) Vector(v exact.Vec) *Writer {
	return w.Array(len(v), func(i int) { w.Integer(v[i]) })
}
