// Package confirm finds the exact minimum when each answer may be reversed at random.
// docs/error-rate.md has the argument for its confidence.
//
// The default search runs on majority votes (vote.go), which are cheap and now and then
// wrong. Its proof rests on few comparisons, and each of those must then pass a
// sequential test on answers that nothing has seen before (test.go). A vote that is found
// wrong is overturned, and the search runs again, for nothing as far as its votes stand.
// Only the tests bear on the confidence. All else only steers, or ends a hopeless run.
package confirm

import (
	"slices"

	"convic/core/internal/adaptive"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/order"
	"convic/core/internal/proof"
	"convic/core/internal/store"
	"convic/core/internal/tasks"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A Host stands for the user. Any method may panic to end the run.
type Host interface {
	// Ask returns an answer that it has not returned before.
	Ask(x, y exact.Vec) order.Answer
	// Standing tells where the search stands. Best may be nil.
	Standing(phase judge.Phase, best exact.Vec)
	Pause()
}

// A Config describes a run.
type Config struct {
	Dim                   int
	Host                  Host
	Tasks                 *tasks.Scheduler
	ErrorRate, Confidence float64
}

// A Confirmer holds the votes and the tests of a run. Its methods panic with a [*Doubt]
// when the answers fit no convic order within the error rate.
type Confirmer struct {
	Config
	points *store.Points
	votes
	tests
}

// New returns a Confirmer. All that it confirms is true, with the stated confidence.
func New(config Config) *Confirmer {
	return &Confirmer{
		Config: config, points: store.NewPoints(config.Dim),
		votes: votes{tallies: map[question]*tally{}},
		tests: tests{risk: 1 - config.Confidence, passed: map[claim]bool{}},
	}
}

// Minimum returns a minimum of d, or nil if d is empty. Start is a guess, or nil.
func (c *Confirmer) Minimum(d *domain.Domain, start exact.Vec) exact.Vec {
	for {
		a := &attempt{Confirmer: c, phase: judge.Finding}
		a.ledger = ledger.ByAnswers(ledger.Config{Domain: d, Host: a, Saved: ledger.NewSaved(d.Dim), Tasks: c.Tasks})
		confirmed := false
		if clash, is := tasks.Catch[*ledger.Clash](func() { confirmed = a.run(d, start) }); is {
			c.resolve(a.questions(clash), func() *Doubt { return a.doubt(clash) })
		}
		if confirmed {
			return a.best()
		}
		c.noteSetback()
	}
}

// NoWorse confirms x ⪯ y and returns true, or y ⪯ x and returns false.
func (c *Confirmer) NoWorse(x, y exact.Vec) bool {
	for q := c.question(x, y); ; c.noteSetback() {
		low, high := order.Fact{X: q.x, Y: q.y, Answer: c.vote(q)}.Ends()
		if c.testAll([]worded{{claim{low, high}, q}}) == nil {
			return low == q.x
		}
	}
}

func (c *Confirmer) question(x, y exact.Vec) question {
	return question{c.points.Add(x), c.points.Add(y)}
}

// An attempt is one pass of the default search, which takes the votes for true. It is its ledger's Host.
type attempt struct {
	*Confirmer
	ledger ledger.Answers
	phase  judge.Phase
}

// run searches, and reports whether the proof has passed its tests.
func (a *attempt) run(d *domain.Domain, start exact.Vec) bool {
	log := proof.New(d)
	adaptive.Solve(d, a.ledger, log, start)
	pairs, err := log.Comparisons(a.ledger)
	if err != nil {
		panic(err)
	}
	a.Host.Standing(judge.Proving, a.best())
	for {
		claims, ids := a.claims(pairs)
		failed := a.testAll(claims)
		if failed == nil {
			return true
		}
		if a.overturned {
			return false
		}
		// The search had only inferred this comparison. Its ledger now finds the clash
		// that holds the wrong vote, or else that the points tie and the wording was at fault.
		a.noteSetback()
		pair := ids[failed.claim]
		a.ledger.Recheck(pair[0], pair[1])
	}
}

// claims words the comparisons of a proof, the least supported first.
func (a *attempt) claims(pairs [][2]judge.ID) (claims []worded, ids map[claim][2]judge.ID) {
	ids = map[claim][2]judge.ID{}
	for i, pair := range pairs {
		if i%claimsPerTick == 0 {
			a.ledger.Tick()
		}
		q := a.shared(pair[0], pair[1])
		w := worded{claim{q.x, q.y}, q}
		if !a.ledger.AsksLowFirst(pair[0], pair[1]) {
			w.question = question{q.y, q.x}
		}
		claims, ids[w.claim] = append(claims, w), pair
	}
	slices.SortStableFunc(claims, func(v, w worded) int { return a.tallies[v.question].lead() - a.tallies[w.question].lead() })
	return claims, ids
}

const claimsPerTick = 128

// shared returns the question about two points of the ledger.
func (a *attempt) shared(x, y judge.ID) question { return a.question(a.ledger.At(x), a.ledger.At(y)) }

func (a *attempt) questions(clash *ledger.Clash) (questions []question) {
	for _, f := range clash.Facts {
		questions = append(questions, a.shared(f.X, f.Y))
	}
	return questions
}

func (a *attempt) doubt(clash *ledger.Clash) *Doubt {
	return &Doubt{Tally: a.Tally(), Clash: clash, At: a.ledger.At}
}

func (a *attempt) best() exact.Vec {
	if a.ledger.Best() == judge.None {
		return nil
	}
	return a.ledger.At(a.ledger.Best())
}

// Compare keeps quiet while the attempt only retraces an earlier one.
func (a *attempt) Compare(x, y judge.ID) order.Answer {
	q := a.shared(x, y)
	if a.tallies[q] == nil {
		a.Host.Standing(a.phase, a.best())
	}
	return a.vote(q)
}

func (a *attempt) Entered(phase judge.Phase)     { a.phase = phase }
func (a *attempt) Pause()                        { a.Host.Pause() }
func (*attempt) Evaluate(judge.ID) value.Value   { panic("a vote has no value") }
func (*attempt) Answered(order.Fact)             {}
func (*attempt) Evaluated(judge.ID, value.Value) {}
func (*attempt) Improved()                       {}
func (*attempt) Relied(judge.ID, []judge.ID)     {}
