package core

import (
	"math"
	"slices"

	"convic/core/internal/feasible"
	"convic/core/internal/judge"
	"convic/core/internal/noise"
	"convic/core/internal/record"
	"convic/core/internal/value"
)

// settled is the reason that ends an estimate once more questions would teach little.
const settled Reason = "settled"

// estimating is the method for [Options.Noise].
type estimating struct {
	transcribed
	// estimator is nil until the domain is known to have a point. It may have been
	// handed down by the run before, whose first entries were the same.
	estimator *noise.Estimator
	// observed counts the entries that it has taken in.
	observed int
	pending  []*record.Entry
	warnings []string
}

func newEstimating(r *run, before method) *estimating {
	m := &estimating{transcribed: newTranscribed(r)}
	if before, is := before.(*estimating); is {
		m.estimator, m.observed = before.estimator, before.observed
	}
	return m
}

func (m *estimating) solve() (Result, error) {
	s := m.search
	if m.estimator != nil {
		m.observed = min(m.observed, m.count())
		m.estimator.Rewind(m.observed, m.shortTick)
	} else if inside := feasible.Point(s.space.Domain, nil, m.tick); inside != nil {
		m.estimator = noise.New(noise.Config{
			Domain: s.space.Domain, ByValues: s.byValues, Confidence: s.options.Confidence,
			Start: s.start, Inside: inside, Tick: m.shortTick,
		})
		m.seed()
	} else {
		return m.empty(nil), nil
	}
	m.enter(judge.Finding)
	m.catchUp()
	m.tasks.Together(s.options.Concurrency, func(int) {
		for {
			if m.estimator.Done() && len(m.arrived) == 0 {
				m.abandon(settled)
			}
			m.askNext()
		}
	})
	panic("an estimate ends only by being abandoned")
}

func (m *estimating) askNext() {
	if !m.affordable() {
		panic(overBudget{})
	}
	var pending []record.Entry
	for _, e := range m.pending {
		pending = append(pending, *e)
	}
	question := new(record.Entry)
	question.X, question.Y = m.estimator.Question(pending)
	m.pending = append(m.pending, question)
	m.obtain(*question)
	m.pending = slices.DeleteFunc(m.pending, func(e *record.Entry) bool { return e == question })
	m.catchUp()
}

// seed gives a new estimator the saved answers.
func (m *estimating) seed() {
	entries := make([]record.Entry, m.count())
	for i := range entries {
		entries[i] = m.entry(i)
		m.announce(entries[i])
	}
	m.estimator.Seed(entries)
	m.observed = len(entries)
}

// catchUp has the estimator take in every entry.
func (m *estimating) catchUp() {
	for ; m.observed < m.count(); m.observed++ {
		e := m.entry(m.observed)
		m.announce(e)
		m.estimator.Observe(e)
	}
	m.show()
}

func (m *estimating) show() {
	estimate := m.estimator.Estimate()
	var v value.Value
	if !math.IsNaN(estimate.Value) {
		v = Float(estimate.Value).value
	}
	m.best.Range, m.warnings = Range{pointOf(estimate.Lo), pointOf(estimate.Hi)}, estimate.Warnings
	m.improve(m.export(estimate.Point), v, m.observed)
}

func (m *estimating) salvage(reason Reason) Result {
	if m.estimator == nil {
		return Result{Status: Stopped, Reason: reason, Point: m.anyPoint(nil)}
	}
	m.show()
	result := m.standing(Stopped, reason)
	if result.Warnings = m.warnings; reason == settled {
		result.Status, result.Reason = Estimated, ""
	}
	return result
}
