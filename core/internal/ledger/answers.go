package ledger

import (
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/store"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// firstProbe is the first run of No answers long enough to be worth a reversed
// question. A fair coin gives one such run in 4,096 answers.
const firstProbe = 12

// linksPerStep is about as many links as a search follows in the time of one look-up.
const linksPerStep = 32

// Answers is the Ledger of a run by comparisons.
type Answers interface {
	Ledger
	// AsksLowFirst reports whether the question (low, high) is the one to bring out
	// low ⪯ high, should they tie. If not, (high, low) is.
	AsksLowFirst(low, high judge.ID) bool
	// Recheck asks about low ⪯ high, which was inferred, and stops the run if the answers deny it.
	Recheck(low, high judge.ID)
}

type answers struct {
	base
	graph *order.Graph
	asked store.List[order.Link] // the first link of each fresh answer
	ranks

	noRun, probeAt int
	taken          int // saved answers now in the graph
	savedChecked   bool
}

// ByAnswers returns a Ledger that calls the Host's Compare.
func ByAnswers(config Config) Answers {
	a := &answers{base: newBase(config), graph: order.New(), probeAt: firstProbe}
	a.watch = a.newWatch(a.points, a.graph, config.Thorough)
	return a
}

func (a *answers) Value(judge.ID) (float64, bool) { return 0, false }

func (a *answers) ValueOf(judge.ID) value.Value { return value.Value{} }

func (a *answers) BestIn(part *domain.Domain) exact.Vec { return a.bestIn(part, a.Known) }

// pace counts the work of the graph's searches toward the next pause.
func (a *answers) pace() {
	a.steps += a.graph.Work / linksPerStep
	a.graph.Work = 0
	a.step()
}

// holds reports whether x ⪯ y is established.
func (a *answers) holds(x, y judge.ID) bool {
	switch rankX, rankY := a.rank(x), a.rank(y); {
	case x == y || rankX == level && rankY != unsettled:
		return true
	case rankX != unsettled && rankY == unsettled, rankX != level && rankY == level:
		// All that lies above a settled point is settled, and all below a level one is level.
		return false
	}
	return a.graph.Holds(x, y)
}

func (a *answers) Known(x, y judge.ID) int {
	a.pace()
	switch {
	case a.holds(x, y):
		return -1
	case a.holds(y, x):
		return 1
	}
	return 0
}

func (a *answers) NoWorse(x, y judge.ID) bool {
	if known := a.Known(x, y); known != 0 {
		return known < 0
	}
	first, second := x, y
	if a.graph.Assumed() == order.Less {
		first, second = y, x // there a tie gives No, which then says x ⪯ y
	}
	if a.recallAbout(first, second) {
		return a.holds(x, y)
	}
	if a.ask(first, second) != order.No {
		a.noRun = 0
	} else if a.noRun++; a.noRun >= a.probeAt && a.graph.Possible() == order.Both {
		// Under Less a plateau answers No for ever. A second No shows that reading.
		a.noRun, a.probeAt = 0, 2*a.probeAt
		a.reverse(a.graph.Direct(second, first))
	}
	return a.graph.Direct(x, y) != 0
}

func (a *answers) Worse(x, y judge.ID) bool {
	a.pace()
	// Once both wordings have answers, x ⪯ y holds or y is strictly better under each reading.
	for recalled := false; ; recalled = true {
		switch {
		case a.holds(x, y):
			return false
		case a.strictlyBelow(y, x):
			return true
		}
		first, second := x, y
		if a.graph.Assumed() == order.Less {
			first, second = y, x
		}
		if a.graph.Asked(first, second, 0) != 0 {
			first, second = second, first
		}
		if recalled || !a.recallAbout(first, second) {
			a.ask(first, second)
		}
	}
}

// strictlyBelow reports whether x is strictly better than y under every possible reading.
func (a *answers) strictlyBelow(x, y judge.ID) bool {
	open := a.graph.Possible() &^ a.graph.Directly(x, y)
	for _, reading := range [2]order.Reading{order.AtMost, order.Less} {
		if open&reading != 0 && !a.graph.Leads(x, y, reading) {
			return false
		}
	}
	return true
}

// ask gets the answer to a question that this run has not met, and looks at what follows.
func (a *answers) ask(x, y judge.ID) order.Answer {
	link := a.obtain(x, y)
	a.inspect(link)
	return a.graph.Fact(link).Answer
}

// obtain adds the answer to a question, saved or new, to the graph.
func (a *answers) obtain(x, y judge.ID) order.Link {
	a.admit(x)
	a.admit(y)
	if a.best == judge.None {
		a.firstBest(min(x, y))
	}
	if savedX, savedY := a.savedID(x), a.savedID(y); savedX != judge.None && savedY != judge.None {
		if saved := a.Saved.graph.Asked(savedX, savedY, 0); saved != 0 {
			a.spend()
			return a.take(saved)
		}
	}
	a.spend()
	fact := order.Fact{X: x, Y: y, Answer: a.Host.Compare(x, y)}
	if a.Concurrency() > 1 {
		if shared := a.graph.Asked(x, y, 0); shared != 0 {
			a.used--
			return shared
		}
	}
	a.noteFresh()
	link := a.graph.Add(fact)
	a.asked.Append(link)
	a.learn(link)
	return link
}

// learn draws the consequences of a new answer for the best point.
func (a *answers) learn(link order.Link) {
	a.Host.Answered(a.graph.Fact(link))
	a.rerank(link)
}

func (a *answers) AsksLowFirst(low, high judge.ID) bool {
	if link := a.graph.Direct(low, high); link != 0 {
		return a.graph.Fact(link).X == low
	}
	return a.graph.Assumed() == order.AtMost
}

func (a *answers) Recheck(low, high judge.ID) {
	if !a.AsksLowFirst(low, high) {
		low, high = high, low
	}
	a.once(low, high)
	a.checkCycles()
}

func (a *answers) Settle(x judge.ID) {
	if a.best == judge.None {
		a.admit(x)
		a.firstBest(x)
	}
	// Whichever way the answer goes, it puts Best below the lowest point, and so below x.
	// It takes another only if some other task has moved Best meanwhile.
	for a.rank(x) == unsettled {
		a.NoWorse(a.best, a.lowestBelow(x))
	}
}

func (a *answers) Cone(apex judge.ID, from []judge.ID) {
	a.Settle(apex)
	a.rely(apex, from)
}

func (a *answers) Entry(i int) Entry {
	if i < a.Saved.Len() {
		return a.Saved.entry(i)
	}
	return entryOf(a.graph.Fact(*a.asked.At(i - a.Saved.Len())), a.points)
}
