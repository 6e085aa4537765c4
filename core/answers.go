package core

import (
	"fmt"

	"convic/core/internal/ledger"
	"convic/core/internal/packed"
	"convic/core/internal/record"
	"convic/internal/exact"
)

// AnswerCount returns the number of answers held: the saved ones, then this run's.
func (s *Search) AnswerCount() int { return s.run.ledger.Count() }

// Answers returns a JSON record, for [Options.Answers], of the problem and the answers
// numbered from up to but not including to. Answers(0, AnswerCount()) is all of them.
// Numbers outside that range are passed over.
func (s *Search) Answers(from, to int) []byte {
	to = min(max(to, 0), s.AnswerCount())
	from = min(max(from, 0), to)
	return s.recordFormat().Write(to-from, func(i int) record.Entry {
		e := s.run.ledger.Entry(from + i)
		if e.X = s.space.Point(e.X); e.Y != nil {
			e.Y = s.space.Point(e.Y)
		}
		return e
	})
}

func (s *Search) recordFormat() *record.Format {
	if s.format == nil {
		s.format = record.New(s.space.terms, s.byValues)
	}
	return s.format
}

// load reads the records of earlier runs.
func (s *Search) load(records [][]byte) (*ledger.Saved, error) {
	saved := ledger.NewSaved(s.space.Dim)
	for _, data := range records {
		if err := s.recordFormat().Read(data, func(e record.Entry) error { return s.take(saved, e) }); err != nil {
			return nil, &ArgumentError{"answers", err.Error()}
		}
	}
	return saved, nil
}

// take checks an entry in the user's coordinates, and adds it to saved.
func (s *Search) take(saved *ledger.Saved, e record.Entry) error {
	x := e.X
	if e.Y != nil && e.Y.Equal(x) {
		return fmt.Errorf("%.200s is compared with itself", packed.Format(x))
	}
	for _, point := range [2]*exact.Vec{&e.X, &e.Y} {
		if *point == nil {
			continue
		}
		t, inside := s.space.locate(*point)
		if !inside {
			return fmt.Errorf("%.200s is not a point of the domain", packed.Format(*point))
		}
		*point = t
	}
	if saved.Add(e) && s.byValues {
		return s.screen.admit(pointOf(x), e.Value)
	}
	return nil
}
