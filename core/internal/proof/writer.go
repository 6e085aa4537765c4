package proof

import (
	"slices"

	"convic/core/internal/jsonwrite"
)

// A writer spells steps, with their rows, points and coordinates as a checker knows them.
type writer struct {
	jsonwrite.Writer
	rows     scope
	premises *premises
	frame    frame
}

func (w *writer) indexes(indexes ...int) {
	w.Array(len(indexes), func(i int) { w.Index(indexes[i]) })
}

func (w *writer) step(s *step) {
	terms := func(i int) {
		t := s.terms[i]
		if w.Text("[").Index(w.rows.number(t.row)).Text(",").Integer(t.weight); s.rule == cone {
			w.Text(",").Index(w.premises.number(t.from))
		}
		w.Text("]")
	}
	flats := func(i int) {
		f := s.flats[i]
		w.Text("[").Index(w.rows.number(f.Row)).Text(",").Index(w.rows.number(f.Opposite))
		w.Text(",").Vector(w.frame.vector(f.Vector)).Text("]")
	}
	switch s.rule {
	case tangent:
		w.Text(`["tangent",`).Vector(s.vector)
	case sum:
		w.Text(`["sum",`).Array(len(s.terms), terms)
	case split:
		w.Text(`["split",`).Vector(w.frame.normal(s.vector)).Text(",").Integer(s.number)
	case empty:
		w.Text(`["empty",`).Index(w.rows.number(s.terms[0].row))
	case cone:
		w.Text(`["cone",`).Index(w.premises.number(s.apex)).Text(",").Integer(s.number)
		w.Text(",").Array(len(s.terms), terms).Text(",").Array(len(s.flats), flats)
	}
	w.Text("]")
}

// A scope numbers rows as a checker does: by their place among those that hold on
// the open region.
type scope struct {
	given   Ref   // how many rows hold everywhere
	derived []Ref // ascending
	pending []int // the places in derived of splits whose second side is to come
}

func (s *scope) number(row Ref) int {
	if row < s.given {
		return int(row)
	}
	at, _ := slices.BinarySearch(s.derived, row)
	return int(s.given) + at
}

// advance moves past a step, which names its row ref if it adds one.
func (s *scope) advance(r rule, ref Ref) {
	if r == split {
		s.pending = append(s.pending, len(s.derived))
	}
	if r != empty && r != cone {
		s.derived = append(s.derived, ref)
	} else if last := len(s.pending) - 1; last >= 0 {
		at := s.pending[last]
		s.pending, s.derived = s.pending[:last], s.derived[:at+1]
		s.derived[at]++
	}
}
