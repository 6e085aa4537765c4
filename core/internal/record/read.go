package record

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/big"

	"convic/core/internal/order"
	"convic/core/internal/value"
	"convic/internal/exact"
	"convic/internal/jsonread"
)

// limits are those that docs/answers.md states.
var limits = jsonread.Limits{Bytes: 1 << 28, Depth: 5, Token: 10_000}

// Read passes each entry of a record to take, which may keep its Value but not its
// points. An error, which may be one from take, reads on from the word "answers".
func (f *Format) Read(data []byte, take func(Entry) error) error {
	var problem, entries *jsonread.Reader
	var key, label string
	var version int
	r := jsonread.New(data, limits)
	r.Object(func(name string) {
		switch name {
		case "version":
			if version = r.Int(0, math.MaxInt32); version < 1 || version > latest {
				r.Failf("the version is %d, and this release reads versions 1 to %d", version, latest)
			}
		case "label":
			label = r.Text()
		case "problem":
			problem = r.Skip()
		case "comparisons", "values":
			if entries != nil {
				r.Failf("a record holds comparisons or values, not both")
			}
			key, entries = name, r.Skip()
		default:
			r.Failf("the key %.40q is unknown", name)
		}
	}, "version", "problem")
	if err := r.End(); err != nil {
		return unreadable(err)
	}
	if entries == nil {
		return unreadable(fmt.Errorf("the key %q is missing", f.key()))
	}
	if label != f.label {
		return mismatch("the label", label, f.label)
	}
	if !bytes.HasPrefix(data, f.head) {
		if err := f.match(problem); err != nil {
			return err
		}
	}

	x, y := make(exact.Vec, f.n), make(exact.Vec, f.n)
	entries.Array(func(i int) {
		if key != f.key() {
			entries.Failf("the record holds %s, and this search works by %s", key, f.key())
		} else if e := f.readEntry(entries, version, x, y); entries.Err() == nil {
			if err := take(e); err != nil {
				entries.Failf("%s[%d]: %v", key, i, err)
			}
		}
	})
	return unreadable(entries.Err())
}

func unreadable(err error) error {
	if err == nil {
		return nil
	}
	return errors.New("cannot be read: " + err.Error())
}

// readEntry reads an entry, with its points into x and y.
func (f *Format) readEntry(r *jsonread.Reader, version int, x, y exact.Vec) Entry {
	e, length := Entry{X: x, Y: y}, 3
	if f.byValues {
		e.Y, e.Stray, length = nil, version > 1, 2
	}
	readArray(r, length, length+version-1, func(i int) {
		switch {
		case i == 0:
			readPoint(r, x)
		case i == length:
			e.Repeat = r.Int(0, math.MaxInt32)
		case f.byValues:
			e.Value = readValue(r)
		case i == 1:
			readPoint(r, y)
		default:
			e.Answer = readAnswer(r)
		}
	})
	return e
}

// readArray reads an array whose length must lie between least and most.
func readArray(r *jsonread.Reader, least, most int, element func(i int)) {
	found := 0
	r.Array(func(i int) {
		if found++; found > most {
			r.Failf("expected %d entries, found more", most)
			return
		}
		element(i)
	})
	if found < least {
		r.Failf("expected %d entries, found %d", least, found)
	}
}

func readPoint(r *jsonread.Reader, x exact.Vec) {
	readArray(r, len(x), len(x), func(i int) { x[i] = exact.FromBig(r.BigInt()) })
}

func readAnswer(r *jsonread.Reader) order.Answer {
	if r.Peek() != jsonread.Bool {
		return [...]order.Answer{order.Better, order.Tie, order.Worse}[1+r.Int(-1, 1)]
	}
	if r.Bool() {
		return order.Yes
	}
	return order.No
}

func readValue(r *jsonread.Reader) value.Value {
	if r.Peek() != jsonread.Array {
		return value.Value{Parts: []value.Number{readNumber(r)}}
	}
	tuple := value.Value{Tuple: true}
	r.Array(func(i int) {
		if i == value.MaxParts {
			r.Failf("a value has more than %d parts", value.MaxParts)
		}
		tuple.Parts = append(tuple.Parts, readNumber(r))
	})
	return tuple
}

func readNumber(r *jsonread.Reader) value.Number {
	if r.Peek() != jsonread.String {
		nearest, _ := r.Rat().Float64()
		return value.Number{Float: nearest}
	}
	switch text := r.Text(); text {
	case "Infinity":
		return value.Number{Float: math.Inf(1)}
	case "-Infinity":
		return value.Number{Float: math.Inf(-1)}
	default:
		whole, ok := new(big.Int).SetString(text, 10)
		if !ok {
			r.Failf("expected an integer or an infinity in the quotes, found %.40q", text)
			return value.Number{}
		}
		return value.Integer(whole)
	}
}
