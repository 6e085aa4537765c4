package core

import (
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// ledgered is the part of a method that trusts every answer. It is the ledger's Host.
type ledgered struct {
	*run
	ledger ledger.Ledger
	saved  *ledger.Saved
	// frozen keeps a proved point the best: another can only tie with it, or end the run.
	frozen bool
	// ranked holds the best points, as far as their order is proved.
	ranked []judge.ID
	t      exact.Vec
}

func newLedgered(r *run) *ledgered {
	s := r.search
	m := &ledgered{run: r, saved: ledger.NewSaved(s.space.Dim), t: make(exact.Vec, s.space.Dim)}
	config := ledger.Config{
		Domain: s.space.Domain, Host: m, Saved: m.saved, Tasks: r.tasks,
		Thorough: s.options.Thorough, Audited: s.options.Audit > 0 || s.options.Top > 0,
		Unwatched: s.options.Shape != "",
	}
	if s.byValues {
		m.ledger = ledger.ByValues(config)
	} else {
		m.ledger = ledger.ByAnswers(config)
	}
	return m
}

func (m *ledgered) keep(e record.Entry) bool { return m.saved.Add(e) }

func (m *ledgered) count() int { return m.ledger.Count() }

func (m *ledgered) entry(i int) record.Entry { return m.ledger.Entry(i) }

func (m *ledgered) repeats(record.Entry) int { return 0 }

func (m *ledgered) salvage(reason Reason) Result {
	if clash := m.ledger.Pending(); clash != nil {
		return m.contradicted(clash)
	}
	return m.stopped(reason)
}

func (m *ledgered) contradicted(clash *ledger.Clash) Result {
	m.ranked = nil
	result := m.stopped(Contradiction)
	result.Witness, result.Warnings = m.witness(clash, m.point), m.ledger.Explain(clash)
	return result
}

// stopped returns the best that all the answers in hand can give.
func (m *ledgered) stopped(reason Reason) Result {
	m.over, m.frozen = true, false
	m.ledger.Salvage()
	m.Improved()
	result := m.standing(Stopped, reason)
	if result.Point == (Point{}) {
		result.Point = m.anyPoint(m.ledger.Inside())
	}
	result.Top = m.listed()
	return result
}

// listed returns the points that are ranked.
func (m *ledgered) listed() (top []Ranked) {
	for _, x := range m.ranked {
		top = append(top, Ranked{m.point(x), m.shownValue(m.ledger.ValueOf(x))})
	}
	return top
}

// point returns x in the user's coordinates.
func (m *ledgered) point(x judge.ID) Point {
	if x == judge.None {
		return Point{}
	}
	return m.export(m.ledger.Read(m.t, x))
}

// The methods of ledger.Host.

func (m *ledgered) Compare(x, y judge.ID) order.Answer {
	return m.ask(m.point(x), m.point(y), true).answer
}

func (m *ledgered) Evaluate(x judge.ID) value.Value { return m.ask(m.point(x), Point{}, true).value }

func (m *ledgered) Pause() { m.pause() }

func (m *ledgered) Answered(f order.Fact) {
	if m.watched() {
		fact := namer(m.point).fact(f)
		m.emit(Event{Kind: AnswerEvent, X: fact.X, Y: fact.Y, Answer: fact.Answer})
	}
}

func (m *ledgered) Evaluated(x judge.ID, v value.Value) {
	if m.watched() {
		m.emit(Event{Kind: ValueEvent, X: m.point(x), Value: m.shownValue(v)})
	}
}

func (m *ledgered) Improved() {
	if best := m.ledger.Best(); !m.frozen {
		m.improve(m.point(best), m.ledger.ValueOf(best), m.ledger.Position())
	}
}

func (m *ledgered) Relied(apex judge.ID, from []judge.ID) {
	if m.watched() {
		m.emit(Event{Kind: ConeEvent, X: m.point(apex), From: namer(m.point).all(from)})
	}
}

func (m *ledgered) Entered(phase judge.Phase) { m.enter(phase) }
