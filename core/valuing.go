package core

import (
	"cmp"
	"fmt"
	"slices"

	"convic/core/internal/audit"
	"convic/core/internal/explore"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/tasks"
)

// valuing is proving for an objective, which may well be only nearly convic. Where the
// proof fails, it goes on to the best point that it can find.
type valuing struct {
	*proving
	values   ledger.Values
	explorer *explore.Explorer
	// breach is the first that was found.
	breach *ledger.Clash
}

func newValuing(r *run) *valuing {
	m := &valuing{proving: newProving(r)}
	m.values, m.audit = m.ledger.(ledger.Values), m.auditValues
	return m
}

func (m *valuing) solve() (result Result, err error) {
	m.breach, _ = tasks.Catch[*ledger.Clash](func() { result, err = m.proveAllowed() })
	if m.breach == nil {
		return result, err
	}
	m.values.Relent()
	m.reopen()
	m.explore().Multistart()
	return m.salvage(Contradiction), nil
}

// proveAllowed looks for a proof that rests on no point with the value Infinity. One
// that starts at the minimum keeps near it, so each try starts from a better point.
func (m *valuing) proveAllowed() (result Result, err error) {
	start := m.search.start
	for _, search := range []func(*explore.Explorer){(*explore.Explorer).Descend, (*explore.Explorer).Multistart, nil} {
		_, unfounded := tasks.Catch[ledger.Unfounded](func() { result = m.prove(start) })
		if !unfounded && !m.ledger.ValueOf(m.ledger.Best()).Barred() {
			return m.ranking(result), nil
		}
		if m.reopen(); !unfounded || !m.explore().FindAllowed() {
			return m.stopped(Aborted), m.noneAllowed()
		}
		if search != nil {
			search(m.explore())
			start = m.ledger.At(m.ledger.Best())
		}
	}
	result = m.ranking(m.stopped(Unproved))
	result.Warnings = []string{fmt.Sprintf("This is the best point found, but it is not proved: it lies next to points "+
		"whose value is %v, which says nothing about what lies beyond them. For a proof, give the limits as bounds or "+
		"constraints, or return [violation, value].", m.search.barred())}
	return result, nil
}

func (m *ledgered) noneAllowed() error {
	return fmt.Errorf("convic: the value is %v at all %d points tried, such as %s. Give an allowed point as start, give "+
		"linear limits as constraints, or return [violation, value] so that less violation ranks better. If the objective "+
		"overflowed, remove outer functions such as exp, or return exact integers",
		m.search.barred(), m.ledger.Used(), m.search.options.Spell(m.best.Best))
}

// barred spells the value that means "not allowed".
func (s *Search) barred() string {
	if s.options.Maximize {
		return "-Infinity"
	}
	return "Infinity"
}

// explore returns nil if the domain has a single point.
func (m *valuing) explore() *explore.Explorer {
	if m.explorer == nil {
		m.explorer = explore.New(m.search.space.Domain, m.values)
	}
	return m.explorer
}

// auditValues spends the default audit, and whatever more was asked for on following rays.
func (m *valuing) auditValues() {
	s := m.search
	usual := explore.AuditPerVariable * len(s.space.Center)
	if s.options.NoAudit || m.ledger.ValueOf(m.provedID).Barred() {
		return
	}
	if m.enter(judge.Auditing); m.explore() == nil {
		return
	}
	total := cmp.Or(s.options.Audit, usual)
	rays := max(total-usual, 0) / 2
	if m.explore().Audit(total - rays); rays > 0 {
		audit.Run(s.space.Domain, m.ledger, rays)
	}
}

func (m *valuing) salvage(reason Reason) Result {
	if m.breach == nil {
		return m.ranking(m.proving.salvage(reason))
	}
	return m.ranking(m.contradicted(m.breach))
}

const runnerUpBeaten = "A point beat a runner-up that had been proved, so the function is not convic there, or rounding " +
	"hides its order. top lists the best points found, and only the first is proved."

// ranking lists the best points that were evaluated, unless the result has as good a list that is proved.
func (m *valuing) ranking(result Result) Result {
	if m.search.options.Top == 0 {
		return result
	}
	seen := m.values.Ranked(m.search.options.Top)
	if result.Status == Optimal {
		if slices.EqualFunc(seen, m.ranked, func(x, y judge.ID) bool { return m.values.ValueOf(x).Cmp(m.values.ValueOf(y)) == 0 }) {
			return result
		}
		result.Warnings = append(result.Warnings, runnerUpBeaten)
	}
	m.ranked = seen
	result.Top = m.listed()
	return result
}
