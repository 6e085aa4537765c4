// Package ledger stands between a search method and the user. It remembers every
// answer, asks only what it cannot work out, tracks the best point, and stops the
// run when the answers cannot come from a convic order.
package ledger

import (
	"convic/core/internal/breach"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/tasks"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A Ledger is a Judge that keeps its answers. Its methods panic with a [*Clash]
// on a contradiction, and with an error when a search method breaks its contract.
type Ledger interface {
	judge.Judge
	// Conclude makes the last checks on a finished proof, and returns any warnings.
	Conclude() []string
	// Reconcile stops the run if saved answers that it had no use for clash with the
	// rest, or with the proved minimum. It returns any warnings that replace those of Conclude.
	Reconcile(proved judge.ID) []string
	// Salvage makes Best the best of all answers, saved ones too, in a run that was
	// stopped. It neither asks nor panics.
	Salvage()
	// Explain returns warnings that name the likely cause of a clash.
	Explain(clash *Clash) []string
	// Pending returns the clash whose witness was being shortened when the run stopped, or nil.
	Pending() *Clash
	// Inside returns a point of the domain that the method has named, or nil.
	Inside() exact.Vec
	// ValueOf returns the value of x, which has no parts if x was not evaluated.
	ValueOf(x judge.ID) value.Value
	// BestIn returns a good point of part, as far as the answers tell, or nil. It asks nothing.
	BestIn(part *domain.Domain) exact.Vec

	// Within runs work, and cuts it short where it would use more than k answers.
	Within(k int, work func())
	// Used counts the answers, saved or new, that the run has used.
	Used() int
	// Accuse stops the run if apex is strictly worse than point. It must be
	// established that from ⪯ apex, and apex must lie between the two.
	Accuse(apex, point, from judge.ID)
	// Defend stops the run if Best is strictly better than proved, the proved minimum.
	Defend(proved judge.ID)

	// Count returns the number of entries: the saved ones, then the new ones.
	Count() int
	// Position returns the count of entries up to the latest that the run has used.
	Position() int
	// Entry returns entry i.
	Entry(i int) Entry
	// Read sets dst to the coordinates of x and returns it.
	Read(dst exact.Vec, x judge.ID) exact.Vec
}

// A Host puts questions to the user and hears of each step. Any method may panic to end the run.
// While Compare or Evaluate waits, other tasks may use the Ledger. Those that bring the
// same question all get the one answer.
type Host interface {
	Compare(x, y judge.ID) order.Answer
	Evaluate(x judge.ID) value.Value
	// Pause is called every few milliseconds of work with no question.
	Pause()

	Answered(fact order.Fact)
	Evaluated(x judge.ID, v value.Value)
	Improved()
	Relied(apex judge.ID, from []judge.ID)
	Entered(phase judge.Phase)
}

// A Config describes a run.
type Config struct {
	Domain *domain.Domain
	Host   Host
	// Saved may be added to until the first call of the Ledger.
	Saved *Saved
	// Tasks is nil when questions go one at a time.
	Tasks *tasks.Scheduler
	// Thorough spends more time on looking for breaches.
	Thorough bool
	// Unwatched leaves the cone rule alone, for a method that tests a promise of its own.
	Unwatched bool
	// Audited says that Defend may be called.
	Audited bool
}

// A Clash is a set of answers that no convic order could give.
type Clash struct {
	Facts []order.Fact
	// Breach is nil when the facts break transitivity.
	Breach *breach.Breach
	// Values holds the values of X and of Y for each fact, in a run by values.
	Values [][2]value.Value
}
