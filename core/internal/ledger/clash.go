package ledger

import (
	"slices"

	"convic/core/internal/breach"
	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// Both kinds of clash rest on a path with a strict link. We look for them under the
// Assumed reading only, since answers that fit one reading accuse nobody. A clash
// is reported once it holds under both, which can take one reversed question.

// inspect looks for clashes that the answer behind a new link may have made.
func (a *answers) inspect(link order.Link) {
	a.checkCycles()
	low, high := a.graph.Ends(link)
	a.pressBreach(a.watch.After(high))
	if a.graph.Fact(link).Answer == order.Tie {
		a.pressBreach(a.watch.After(low))
	}
}

// once asks a question, unless that was done, and returns the link of the answer.
func (a *answers) once(x, y judge.ID) order.Link {
	link := a.graph.Asked(x, y, 0)
	if link == 0 {
		link = a.obtain(x, y)
		a.checkReadings()
	}
	return link
}

// reverse is once for the question behind a link, the other way round.
func (a *answers) reverse(link order.Link) order.Link {
	fact := a.graph.Fact(link)
	return a.once(fact.Y, fact.X)
}

// checkReadings stops the run if no reading is left.
func (a *answers) checkReadings() {
	if a.graph.Possible() == 0 {
		panic(a.clash(evidence{links: a.graph.Refutations()}))
	}
}

// checkCycles stops the run if the answers break transitivity.
func (a *answers) checkCycles() {
	a.checkReadings()
	a.underEachReading(func() {
		if links := a.firm(a.graph.Cycle()); links != nil {
			a.convict(evidence{links: links})
		}
	})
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

// pressBreach stops the run if the breach, which may be nil, stands up.
func (a *answers) pressBreach(found *breach.Breach) {
	if found == nil {
		return
	}
	a.underEachReading(func() {
		if e := a.support(found); e.links != nil {
			a.convict(e)
		}
	})
}

// support returns the evidence for a breach, which has no links if that falls.
func (a *answers) support(found *breach.Breach) evidence {
	// The apex lies in the hull of the other points, so any of those that is strictly
	// better can be the one in the cone. One that is so under both readings costs no question.
	members := append([]judge.ID{found.Point}, found.From...)
	chosen := max(0, slices.IndexFunc(members, func(x judge.ID) bool {
		return a.graph.Directly(x, found.Apex) == order.Both
	}))
	members[0], members[chosen] = members[chosen], members[0]

	e := evidence{breach: &breach.Breach{Apex: found.Apex, Point: members[0], From: members[1:]}}
	e.paths = [][]order.Link{a.path(members[0], found.Apex, a.graph.Assumed())}
	if e.links = a.firm(e.paths[0]); e.links == nil {
		return e
	}
	for _, x := range members[1:] {
		path := a.path(x, found.Apex, 0)
		e.links, e.paths = append(e.links, path...), append(e.paths, path)
	}
	return e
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
	a.checkCycles()
	a.underEachReading(func() { a.pressBreach(a.watch.Sweep()) })
	if a.vouchedFor() {
		return nil
	}
	return []string{onlyFalse}
}

const (
	onlyFalse = "Every answer about the point was false, so the result rests only on false answers. An oracle such as " +
		"f(a) <= f(b) is false whenever f gives NaN, and the point is then no minimum. If the oracle is written with < " +
		"and the points tie, all is well."
	falseBothWays = "A pair got the answer false both ways round. An oracle such as f(a) <= f(b) does that when f gives NaN."
	useNoise      = "If the judge can err, as people and measurements do, use noise for a best estimate, or errorRate " +
		"if its mistakes are random slips. If it cannot, the order is not convic."
)

// vouchedFor reports whether any answer about Best is other than No, or there is none. If
// not, it first asks the question that is likeliest to give one: Best against a clear loser.
func (a *answers) vouchedFor() bool {
	loser := judge.None
	for link := order.Link(1); link <= a.graph.Last(); link++ {
		a.step()
		low, high := a.graph.Ends(link)
		about, plain := low == a.best || high == a.best, a.graph.Fact(link).Answer != order.No
		switch {
		case about && plain:
			return true
		case high != a.best && (plain || loser == judge.None):
			loser = high
		}
	}
	if loser == judge.None {
		return true
	}
	best := a.best
	link := a.once(best, loser)
	a.checkCycles()
	return a.graph.Fact(link).Answer != order.No
}

func (a *answers) Explain(clash *Clash) []string {
	for _, f := range clash.Facts {
		if f.Answer == order.No && slices.Contains(clash.Facts, order.Fact{X: f.Y, Y: f.X, Answer: order.No}) {
			return []string{falseBothWays, useNoise}
		}
	}
	return []string{useNoise}
}
