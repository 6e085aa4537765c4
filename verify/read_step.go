package verify

import (
	"fmt"
	"math/big"
)

// A step is one entry of a proof. Its rule says which other fields are set.
type step struct {
	rule   string
	vector []*big.Int // tangent: u; split: a
	number *big.Int   // split: b; cone: the scale
	index  int        // empty: the row; cone: the apex
	terms  []term     // sum: the terms; cone: the rays
	flats  []flat
}

// A term is a row with a weight. In a cone it also names the point a ray comes from.
type term struct {
	row, from int
	weight    *big.Int
}

type flat struct {
	row, opposite int
	vector        []*big.Int
}

// eachStep parses the steps one by one, and stops at the first that is malformed.
func (c *Certificate) eachStep(visit func(i int, s step)) error {
	text := *c.steps
	last := 0
	text.Array(func(i int) {
		last = i
		r := reader{Reader: &text, dimension: maxDimension[c.version]}
		if s := r.step(); r.Err() == nil {
			visit(i, s)
		}
	})
	if err := text.Err(); err != nil {
		return fmt.Errorf("steps[%d]: %w", last, err)
	}
	return nil
}

// lengths gives the number of entries in a step, its rule included.
var lengths = map[string]int{"tangent": 2, "sum": 2, "split": 3, "empty": 2, "cone": 5}

func (r *reader) step() (s step) {
	length := 0
	r.Array(func(i int) {
		switch length++; {
		case i == 0:
			if s.rule = r.Text(); lengths[s.rule] == 0 {
				r.Failf("there is no rule %.40q", s.rule)
			}
		case i == lengths[s.rule]:
			r.Failf("expected only %d entries", i)
		case i == 1 && (s.rule == "tangent" || s.rule == "split"):
			s.vector = r.vector()
		case i == 1 && s.rule == "sum":
			r.list(maxTerms, func() { s.terms = append(s.terms, r.term()) })
		case i == 1:
			s.index = r.index()
		case i == 2:
			s.number = r.BigInt()
		case i == 3:
			r.list(maxTerms, func() { s.terms = append(s.terms, r.ray()) })
		default:
			r.list(maxTerms, func() { s.flats = append(s.flats, r.flat()) })
		}
	})
	if length == 0 || length < lengths[s.rule] {
		r.Failf("the step has too few entries")
	}
	return s
}

func (r *reader) term() (t term) {
	r.fields(func() { t.row = r.index() }, func() { t.weight = r.BigInt() })
	return t
}

func (r *reader) ray() (t term) {
	r.fields(func() { t.row = r.index() }, func() { t.weight = r.BigInt() }, func() { t.from = r.index() })
	return t
}

func (r *reader) flat() (f flat) {
	r.fields(func() { f.row = r.index() }, func() { f.opposite = r.index() }, func() { f.vector = r.vector() })
	return f
}
