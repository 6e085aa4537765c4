package core

import (
	"convic/core/internal/adaptive"
	"convic/core/internal/audit"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/kbest"
	"convic/core/internal/ledger"
	"convic/core/internal/paper"
	"convic/core/internal/proof"
	"convic/core/internal/tasks"
	"convic/internal/exact"
)

const auditCutShort = "The proof is complete, but the run was stopped before the end of the audit."

// proving is the method for a judge that never errs, with no promise but the convic one.
type proving struct {
	*ledgered
	// proved is the result as it stood when the proof was complete.
	proved   *Result
	provedID judge.ID
	// audit looks for a breach once the proof is complete.
	audit func()
}

func newProving(r *run) *proving {
	m := &proving{ledgered: newLedgered(r)}
	m.audit = func() {
		if k := r.search.options.Audit; k > 0 {
			audit.Run(r.search.space.Domain, m.ledger, k)
		}
	}
	return m
}

func (m *proving) solve() (result Result, err error) {
	if clash, is := tasks.Catch[*ledger.Clash](func() { result = m.prove(m.search.start) }); is {
		return m.contradicted(clash), nil
	}
	return result, nil
}

func (m *proving) prove(start exact.Vec) Result {
	s, d := m.search, m.search.space.Domain
	var log *proof.Log
	if s.options.Certificate {
		log = proof.New(d)
	}
	if m.minimum(d, m.ledger, log, start); m.ledger.Best() == judge.None {
		return m.empty(m.certificate(log))
	}
	warnings := m.ledger.Conclude()
	result := m.standing(Optimal, "")
	result.Warnings, result.Certificate = warnings, m.certificate(log)
	m.provedID, m.frozen = m.ledger.Best(), true
	if s.options.Top > 0 {
		m.rankRest()
		result.Top = m.listed()
	}
	m.proved = &result
	m.audit()
	if doubts := m.ledger.Reconcile(m.provedID); doubts != nil {
		result.Warnings = doubts
	}
	return result
}

// reopen gives up a proof.
func (m *proving) reopen() {
	m.proved, m.frozen, m.ranked = nil, false, nil
	m.Improved()
}

// minimum returns once j.Best is proved minimal on d, or d is proved empty.
func (m *proving) minimum(d *domain.Domain, j judge.Judge, log *proof.Log, start exact.Vec) {
	if m.search.options.Method != Paper {
		adaptive.Solve(d, j, log, start)
		return
	}
	if start != nil {
		j.Settle(j.Point(start))
	}
	paper.Solve(d, j)
}

// rankRest proves the runners-up.
func (m *proving) rankRest() {
	l := m.ledger
	ranking := kbest.Ranking{
		Minimum: func(part *domain.Domain) exact.Vec {
			j := judge.Apart(l)
			if m.minimum(part, j, nil, l.BestIn(part)); j.Best() == judge.None {
				return nil
			}
			return l.At(j.Best())
		},
		NoWorse: func(x, y exact.Vec) bool { return l.NoWorse(l.Point(x), l.Point(y)) },
	}
	for t := range ranking.From(m.search.space.Domain, l.At(m.provedID)) {
		if l.ValueOf(l.Point(t)).Barred() {
			break
		}
		if m.ranked = append(m.ranked, l.Point(t)); len(m.ranked) == m.search.options.Top {
			break
		}
	}
	l.Defend(m.provedID)
}

func (m *proving) certificate(log *proof.Log) []byte {
	if log == nil {
		return nil
	}
	certificate, err := log.Certificate(m.search.space.terms, m.ledger)
	if err != nil {
		panic(err)
	}
	return certificate
}

// salvage lets a finished proof stand, unless the audit has cast doubt on it.
func (m *proving) salvage(reason Reason) Result {
	if m.ledger.Pending() != nil || m.proved == nil || m.best.Phase != Auditing || m.ledger.Known(m.provedID, m.ledger.Best()) >= 0 {
		return m.ledgered.salvage(reason)
	}
	result := *m.proved
	if m.search.options.Audit > 0 {
		result.Warnings = append(result.Warnings, auditCutShort)
	}
	return result
}
