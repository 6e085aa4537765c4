package core

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/quadratic"
	"convic/core/internal/record"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// fitting is the method for the shape [Quadratic]. It is that package's Oracle.
type fitting struct {
	transcribed
	// used marks the entries that the search has come to, and inside lists the best in the domain, in order.
	used   map[int]bool
	inside []rankedEntry
	// suggested is the model's best point, which has not been evaluated, or nil.
	suggested exact.Vec
}

type rankedEntry struct {
	index int
	value value.Value
}

func newFitting(r *run) *fitting {
	return &fitting{transcribed: newTranscribed(r), used: map[int]bool{}}
}

// keep lets a point keep its first value.
func (m *fitting) keep(e record.Entry) bool {
	return len(m.transcript.About(e.X, nil)) == 0 && m.transcript.Merge(e)
}

func (m *fitting) solve() (Result, error) {
	s := m.search
	outcome := quadratic.Solve(m, quadratic.Config{Domain: s.space.Domain, Start: s.start, Top: s.options.Top, Spell: m.spell})
	switch {
	case outcome.Breach != "":
		m.suggested = nil
		result := m.salvage(Contradiction)
		result.Witness = &Witness{Kind: ShapeBreach, Explanation: outcome.Breach}
		result.Warnings = append(outcome.Warnings, outcome.Breach)
		return result, nil
	case len(outcome.Top) == 0:
		return m.empty(nil), nil
	}
	var top []int
	for _, t := range outcome.Top {
		top = append(top, m.transcript.About(t, nil)[0])
	}
	m.show(top[0])
	result := m.standing(Optimal, "")
	result.Top, result.Warnings = m.listed(top), outcome.Warnings
	return result, nil
}

// salvage prefers the model's best point, which is better than any that was evaluated if the promise holds.
func (m *fitting) salvage(reason Reason) Result {
	for i := range m.count() {
		m.use(i)
	}
	if m.suggested != nil && len(m.transcript.About(m.suggested, nil)) == 0 {
		m.improve(m.export(m.suggested), value.Value{}, m.count())
		return m.standing(Stopped, reason)
	}
	result := m.standing(Stopped, reason)
	var best []int
	for _, e := range m.inside {
		best = append(best, e.index)
	}
	if result.Top = m.listed(best); result.Point == (Point{}) {
		result.Point = m.anyPoint(nil)
	}
	return result
}

// listed returns as many of the entries as were asked for.
func (m *fitting) listed(entries []int) (top []Ranked) {
	for _, i := range entries[:min(len(entries), m.search.options.Top)] {
		e := m.entry(i)
		top = append(top, Ranked{m.export(e.X), m.shownValue(e.Value)})
	}
	return top
}

func (m *fitting) Values(points []exact.Vec) []value.Value {
	fresh := map[Point]bool{}
	values := make([]value.Value, len(points))
	m.tasks.Together(len(points), func(i int) {
		if x := m.export(points[i]); len(m.transcript.About(points[i], nil)) == 0 && !fresh[x] {
			fresh[x] = true
			m.use(m.obtain(record.Entry{X: points[i]}))
		}
	})
	for i, t := range points {
		entry := m.transcript.About(t, nil)[0]
		m.use(entry)
		values[i] = m.entry(entry).Value
	}
	return values
}

// use takes account of an entry, once.
func (m *fitting) use(i int) {
	if m.used[i] {
		return
	}
	e := m.entry(i)
	m.used[i] = true
	if m.announce(e); !m.search.space.Contains(e.X) {
		return
	}
	at := len(m.inside)
	for at > 0 && m.inside[at-1].value.Cmp(e.Value) > 0 {
		at--
	}
	m.inside = append(m.inside, rankedEntry{})
	copy(m.inside[at+1:], m.inside[at:])
	m.inside[at] = rankedEntry{i, e.Value}
	if m.inside = m.inside[:min(len(m.inside), max(m.search.options.Top, 1))]; at == 0 {
		m.show(i)
	}
}

func (m *fitting) show(i int) {
	e := m.entry(i)
	m.improve(m.export(e.X), e.Value, i+1)
}

func (m *fitting) Suggest(t exact.Vec) { m.suggested = slices.Clone(t) }

func (m *fitting) Enter(phase judge.Phase) { m.enter(phase) }

func (m *fitting) Tick() { m.shortTick() }
