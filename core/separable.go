package core

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/separable"
	"convic/core/internal/tasks"
)

// separating is the method for the shape [Separable].
type separating struct{ *ledgered }

func (m separating) solve() (result Result, err error) {
	if clash, is := tasks.Catch[*ledger.Clash](func() { result = m.prove() }); is {
		return m.contradicted(clash), nil
	}
	if result.Status == Optimal && m.ledger.ValueOf(m.ledger.Best()).Barred() {
		return m.stopped(Aborted), m.noneAllowed()
	}
	return result, nil
}

func (m separating) prove() Result {
	s, l := m.search, m.ledger
	config := separable.Config{Top: s.options.Top, Certificate: s.options.Certificate, Spell: m.spell}
	if s.options.Start != (Point{}) {
		config.Start = s.space.round(s.options.Start.vec())
	}
	outcome := s.separable.Solve(l, config)
	if outcome.Top == nil {
		var parts []int
		for _, row := range outcome.Conflict {
			parts = append(parts, s.space.sources[row])
		}
		return m.conflicting(outcome.Certificate, parts)
	}
	// Saved answers that the search had no use for may know of a better point.
	proved := l.Best()
	if l.Salvage(); outcome.Breach == nil && l.Best() != proved {
		config.Start = l.At(l.Best())
		outcome = s.separable.Solve(l, config)
	}
	if breach := outcome.Breach; breach != nil {
		result := m.stopped(Contradiction)
		result.Witness, result.Warnings = &Witness{Kind: ShapeBreach, Explanation: breach.Explanation}, []string{breach.Explanation}
		for _, f := range breach.Facts {
			result.Witness.Answers = append(result.Witness.Answers, namer(m.point).fact(f))
		}
		return result
	}
	m.improve(m.point(outcome.Top[0]), l.ValueOf(outcome.Top[0]), l.Position())
	m.frozen = true
	result := m.standing(Optimal, "")
	result.Certificate, result.Warnings = outcome.Certificate, append(outcome.Warnings, l.Conclude()...)
	if s.options.Top > 0 {
		m.ranked = slices.DeleteFunc(outcome.Top, func(x judge.ID) bool { return l.ValueOf(x).Barred() })
		result.Top = m.listed()
	}
	return result
}
