package ledger

import (
	"convic/core/internal/breach"
	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// Both kinds of clash rest on a path with a strict link. We look for them under the
// Assumed reading only, since answers that fit one reading accuse nobody. A clash
// is reported once it holds under both, which can take one reversed question.

// inspect looks for clashes that the answer behind a new link may have made.
func (a *answers) inspect(link order.Link) {
	a.checkReadings()
	if link >= a.nextScan {
		a.nextScan = 4 * min(link, 1<<28)
		a.scan()
	}
	low, high := a.graph.Ends(link)
	a.pressBreach(a.watch.After(high))
	if a.graph.Fact(link).Answer == order.Tie {
		a.pressBreach(a.watch.After(low))
	}
}

// askAgain is ask for points that may be related already, so that the answer can close a cycle.
func (a *answers) askAgain(x, y judge.ID) {
	link := a.obtain(x, y)
	a.checkReadings()
	for last := a.graph.Last(); last >= link; last-- {
		a.pressCycle(a.graph.CycleThrough(last, budget(a.graph)))
	}
	a.inspect(link)
}

// reverse asks the question behind a link the other way round, unless that was
// done, and returns the link of the answer.
func (a *answers) reverse(link order.Link) order.Link {
	fact := a.graph.Fact(link)
	reversed := a.graph.Asked(fact.Y, fact.X, 0)
	if reversed == 0 {
		reversed = a.obtain(fact.Y, fact.X)
		a.checkReadings()
	}
	return reversed
}

// checkReadings stops the run if no reading is left.
func (a *answers) checkReadings() {
	if a.graph.Possible() == 0 {
		panic(a.clash(a.graph.Refutations(), nil))
	}
}

// scan looks through the whole graph for cycles.
func (a *answers) scan() {
	a.underEachReading(func() { a.pressCycle(a.graph.Cycle(a.step)) })
}

// underEachReading runs a check, and again if it has changed the Assumed reading.
func (a *answers) underEachReading(check func()) {
	assumed := a.graph.Assumed()
	if check(); a.graph.Assumed() != assumed {
		check()
	}
}

// firm returns the path with whatever more makes it strict under both readings. It
// returns nil when a link that seemed strict turns out to be a tie.
func (a *answers) firm(path []order.Link) []order.Link {
	var strict order.Reading
	var doubtful order.Link
	for _, link := range path {
		if strict |= a.graph.Strict(link); a.graph.Strict(link)&a.graph.Assumed() != 0 {
			doubtful = link
		}
	}
	if strict == order.Both {
		return path
	}
	if doubtful == 0 {
		return nil
	}
	low, _ := a.graph.Ends(doubtful)
	reversed := a.reverse(doubtful)
	if again, _ := a.graph.Ends(reversed); again != low || strict|a.graph.Strict(reversed) != order.Both {
		return nil
	}
	return append(path, reversed)
}

// pressCycle stops the run if the cycle, which may be nil, stands up.
func (a *answers) pressCycle(cycle []order.Link) {
	if links := a.firm(cycle); links != nil {
		panic(a.clash(links, nil))
	}
}

// pressBreach stops the run if the breach, which may be nil, stands up.
func (a *answers) pressBreach(found *breach.Breach) {
	if found == nil {
		return
	}
	links := a.firm(a.path(found.Point, found.Apex, a.graph.Assumed()))
	if links == nil {
		return
	}
	for _, x := range found.From {
		links = append(links, a.path(x, found.Apex, 0)...)
	}
	panic(a.clash(links, found))
}

func (a *answers) clash(links []order.Link, found *breach.Breach) *Clash {
	clash := &Clash{Breach: found}
	listed := map[order.Fact]bool{}
	for _, link := range links {
		if fact := a.graph.Fact(link); !listed[fact] {
			listed[fact] = true
			clash.Facts = append(clash.Facts, fact)
		}
	}
	return clash
}

func (a *answers) Accuse(apex, point, from judge.ID) {
	if a.Worse(apex, point) {
		a.pressBreach(&breach.Breach{Apex: apex, Point: point, From: []judge.ID{from}})
	}
}

func (a *answers) Defend(proved judge.ID) {
	if a.Worse(proved, a.best) {
		a.pressBreach(a.intruder())
	}
}

func (a *answers) Conclude() []string {
	proved := a.best
	a.Salvage()
	a.checkReadings()
	a.scan()
	a.underEachReading(func() { a.pressBreach(a.watch.Sweep()) })
	if a.best != proved {
		a.Defend(proved)
	}
	return nil
}
