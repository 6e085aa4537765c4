package core

import (
	"fmt"

	"convic/core/internal/confirm"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/kbest"
	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/tasks"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// confirming is the method for [Options.ErrorRate]. It is the confirmer's Host.
type confirming struct {
	transcribed
	confirmer *confirm.Confirmer
	// used counts, by the first entry about a question, the entries about it that have been used.
	used map[int]int
	// position is the count of entries up to the latest that has been used.
	position int
	top      []Ranked
}

func newConfirming(r *run) *confirming {
	m, o := &confirming{transcribed: newTranscribed(r), used: map[int]int{}}, r.search.options
	m.confirmer = confirm.New(confirm.Config{
		Dim: r.search.space.Dim, Host: m, Tasks: r.tasks, ErrorRate: *o.ErrorRate, Confidence: o.Confidence,
	})
	return m
}

func (m *confirming) solve() (result Result, err error) {
	if doubt, is := tasks.Catch[*confirm.Doubt](func() { result = m.confirm() }); is {
		result = m.result(Stopped, Unreliable, doubt)
	}
	return result, nil
}

func (m *confirming) confirm() Result {
	s, c := m.search, m.confirmer
	minimum := c.Minimum(s.space.Domain, s.start)
	if minimum == nil {
		return m.empty(nil)
	}
	if s.options.Top > 0 {
		ranking := kbest.Ranking{NoWorse: c.NoWorse, Minimum: func(part *domain.Domain) exact.Vec { return c.Minimum(part, nil) }}
		for t := range ranking.From(s.space.Domain, minimum) {
			if m.top = append(m.top, Ranked{Point: m.export(t)}); len(m.top) == s.options.Top {
				break
			}
		}
	}
	return m.result(Confirmed, "", &confirm.Doubt{Tally: c.Tally()})
}

func (m *confirming) salvage(reason Reason) Result {
	return m.result(Stopped, reason, &confirm.Doubt{Tally: m.confirmer.Tally()})
}

// result gives the best point so far, with whatever there is to doubt.
func (m *confirming) result(status Status, reason Reason, doubt *confirm.Doubt) Result {
	result := m.standing(status, reason)
	if result.Top = m.top; result.Point == (Point{}) {
		result.Point = m.anyPoint(nil)
	}
	const advice = " Raise errorRate, or use noise if the judge errs most on close pairs."
	rate := *m.search.options.ErrorRate
	switch {
	case doubt.Clash != nil:
		result.Witness = m.witness(doubt.Clash, func(x judge.ID) Point { return m.export(doubt.At(x)) })
		result.Warnings = []string{"The order is not convic, or the judge repeats its mistakes: asking again and again " +
			"changed none of these answers. " + result.Witness.Explanation}
	case doubt.Suspect:
		result.Warnings = []string{fmt.Sprintf("The judge seems to err more often than errorRate = %v says, so the confidence "+
			"does not hold: %d of %d answers differed from the usual answer to the same question.%s",
			rate, doubt.Dissents, doubt.Answers, advice)}
	case reason == Unreliable:
		result.Warnings = []string{fmt.Sprintf("What the answers had settled turned out wrong %d times, which is far too often "+
			"for errorRate = %v. The judge errs more than that, or changes its mind.%s", doubt.Setbacks, rate, advice)}
	}
	return result
}

// Ask takes the saved answers to a question in their order, and each once, before it troubles the user.
func (m *confirming) Ask(x, y exact.Vec) order.Answer {
	var i int
	if about := m.transcript.About(x, y); len(about) > 0 && m.used[about[0]] < len(about) {
		i = about[m.used[about[0]]]
		m.shortTick()
	} else {
		i = m.obtain(record.Entry{X: x, Y: y})
	}
	m.used[m.transcript.About(x, y)[0]]++
	m.position = max(m.position, i+1)
	e := m.entry(i)
	m.announce(e)
	return e.Answer
}

func (m *confirming) Standing(phase judge.Phase, best exact.Vec) {
	if m.top == nil {
		if m.enter(phase); best != nil {
			m.improve(m.export(best), value.Value{}, m.position)
		}
	}
}

func (m *confirming) Pause() { m.pause() }
