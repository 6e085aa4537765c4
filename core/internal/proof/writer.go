package proof

import "convic/core/internal/jsonwrite"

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
		w.Text("[").Index(w.rows.number(f.row)).Text(",").Index(w.rows.number(f.opposite))
		w.Text(",").Vector(w.frame.vector(f.vector)).Text("]")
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
	places  []int32 // by ref
	count   int32
	pending []ref // the splits whose second side is to come
}

func (l *Log) newScope() scope {
	s := scope{places: make([]int32, len(l.entries))}
	for row := range ref(1 + len(l.domain.Rows)) {
		s.advance(given, row)
	}
	return s
}

func (s *scope) number(row ref) int { return int(s.places[row]) }

// advance moves past a step.
func (s *scope) advance(r rule, row ref) {
	if r == split {
		s.pending = append(s.pending, row)
	} else if last := len(s.pending) - 1; last >= 0 && (r == empty || r == cone) {
		s.count, row, s.pending = s.places[s.pending[last]], s.pending[last]+1, s.pending[:last]
	}
	s.places[row] = s.count
	s.count++
}
