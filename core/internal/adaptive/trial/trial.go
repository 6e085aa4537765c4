// Package trial lets tests run one part of the adaptive method on a problem, and
// have the checker confirm what it proved.
package trial

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/order"
	"convic/core/internal/proof"
	"convic/core/internal/value"
	"convic/internal/exact"
	"convic/internal/problems"
	"convic/verify"
)

// A Trial is a Judge that answers for a problem, and the proof being written about it.
type Trial struct {
	ledger.Ledger
	Domain *domain.Domain
	Log    *proof.Log

	problem problems.Problem
	terms   jsonwrite.Problem
}

// New starts a trial on the points of the problem's ball that satisfy the rows.
func New(p problems.Problem, rows ...domain.Row) *Trial {
	d := &domain.Domain{Dim: p.N, Center: make(exact.Vec, p.N), Ball: true, RadiusSquared: p.Radius.Mul(p.Radius)}
	trial := &Trial{problem: p, terms: jsonwrite.Problem{Center: d.Center, Radius: rational(p.Radius)}}
	for _, row := range rows {
		constraint := jsonwrite.Constraint{Op: "<=", B: rational(row.B)}
		for _, a := range row.A {
			constraint.A = append(constraint.A, rational(a))
		}
		d.Rows, trial.terms.Constraints = append(d.Rows, row.Tight()), append(trial.terms.Constraints, constraint)
	}
	trial.Ledger = ledger.ByAnswers(ledger.Config{Domain: d, Host: host{trial}, Saved: ledger.NewSaved(p.N)})
	trial.Domain, trial.Log = d, proof.New(d)
	return trial
}

// Whole starts the proof, and returns all of the domain, not yet fitted.
func (trial *Trial) Whole() *region.Region {
	return region.Whole(trial.Domain, proof.Root(trial.Domain, trial, trial.Log), trial.Tick)
}

func rational(x exact.Int) *big.Rat { return new(big.Rat).SetInt(x.Big()) }

// RequireProof fails the test unless the checker accepts the proof as complete. It returns the certificate's length.
func (trial *Trial) RequireProof(t testing.TB) int {
	t.Helper()
	certificate, err := trial.Log.Certificate(trial.terms, trial)
	require.NoError(t, err, trial.problem.Name)
	verdict, err := verify.Verify(context.Background(), certificate, func(x, y []*big.Int) (verify.Answer, error) {
		return verify.Answer(trial.answer(exact.FromBigs(x), exact.FromBigs(y))), nil
	})
	require.NoError(t, err)
	require.True(t, verdict.Valid, "%s: %s", trial.problem.Name, verdict.Reason)
	return len(certificate)
}

func (trial *Trial) answer(x, y exact.Vec) order.Answer {
	if trial.problem.Compare(x, y) <= 0 {
		return order.Yes
	}
	return order.No
}

// A host answers the ledger's questions, and ignores its news.
type host struct{ trial *Trial }

func (h host) Compare(x, y judge.ID) order.Answer {
	return h.trial.answer(h.trial.At(x), h.trial.At(y))
}

func (host) Evaluate(judge.ID) value.Value   { panic("a trial has no values") }
func (host) Pause()                          {}
func (host) Answered(order.Fact)             {}
func (host) Evaluated(judge.ID, value.Value) {}
func (host) Improved()                       {}
func (host) Relied(judge.ID, []judge.ID)     {}
func (host) Entered(judge.Phase)             {}
