package core

import (
	"fmt"

	"convic/core/internal/record"
	"convic/internal/exact"
)

// AnswerCount returns the number of answers held: the saved ones, then this run's.
func (s *Search) AnswerCount() int { return s.run.answerCount() }

// Answers returns a JSON record, for [Options.Answers], of the problem and the answers
// numbered from up to but not including to. Answers(0, AnswerCount()) is all of them.
// Numbers outside that range are passed over.
func (s *Search) Answers(from, to int) []byte {
	to = min(max(to, 0), s.AnswerCount())
	from = min(max(from, 0), to)
	return s.recordFormat().Write(to-from, func(i int) record.Entry {
		e := s.run.entry(from + i)
		if e.X = s.space.Point(e.X); e.Y != nil {
			e.Y = s.space.Point(e.Y)
		}
		e.Value = s.signed(e.Value)
		return e
	})
}

func (s *Search) recordFormat() *record.Format {
	if s.format == nil {
		loose := s.options.repeats() || s.options.Shape == Quadratic
		s.format = record.New(s.space.terms, record.Kind{ByValues: s.byValues, Label: s.label, Loose: loose})
	}
	return s.format
}

// repeats reports whether a question may be asked more than once.
func (o *Options) repeats() bool { return o.Noise || o.ErrorRate != nil }

// load gives the method the records of earlier runs.
func (s *Search) load(records [][]byte) error {
	for _, data := range records {
		if err := s.recordFormat().Read(data, s.keep); err != nil {
			return &ArgumentError{"answers", err.Error()}
		}
	}
	return nil
}

// keep checks an entry in the user's terms, and gives it to the method.
func (s *Search) keep(e record.Entry) error {
	x := pointOf(e.X)
	if e.Y != nil && e.Y.Equal(e.X) {
		return fmt.Errorf("%.200s is compared with itself", x)
	}
	for _, point := range [2]*exact.Vec{&e.X, &e.Y} {
		if *point == nil {
			continue
		}
		t, onLattice := s.space.locate(*point)
		switch {
		case onLattice && s.space.Contains(t), onLattice && e.Stray && s.options.Shape == Quadratic:
			*point = t
		case onLattice && e.Stray:
			return nil
		default:
			return fmt.Errorf("%.200s is not a point of the domain", pointOf(*point))
		}
	}
	given := e.Value
	if e.Value = s.signed(given); s.run.method.keep(e) && s.byValues {
		return s.screen.admit(x, given)
	}
	return nil
}
