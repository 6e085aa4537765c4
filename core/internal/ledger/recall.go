package ledger

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// take copies the saved answer behind a link into the graph, and returns its first
// link there. It returns 0 if the graph has that answer already.
func (a *answers) take(saved order.Link) order.Link {
	fact := a.Saved.graph.Fact(saved)
	fact.X, fact.Y = a.liveID(fact.X), a.liveID(fact.Y)
	if a.graph.Asked(fact.X, fact.Y, fact.Answer) != 0 {
		return 0
	}
	if a.best == judge.None {
		a.firstBest(min(fact.X, fact.Y))
	}
	a.taken++
	a.noteSaved(a.Saved.index(saved))
	link := a.graph.Add(fact)
	a.learn(link)
	return link
}

func (a *answers) takeAll(saved []order.Link) {
	for _, link := range saved {
		a.pace()
		a.take(link)
	}
}

// recallAbout is called before the question (x, y) is asked. Saved answers from
// another path may lack that question, yet decide it. It takes those, and reports
// whether there were any.
func (a *answers) recallAbout(x, y judge.ID) bool {
	if a.taken == a.Saved.Len() {
		return false
	}
	saved := a.Saved.graph
	if x, y := a.savedID(x), a.savedID(y); x != judge.None && y != judge.None {
		if saved.Asked(x, y, 0) != 0 {
			return false
		}
		for _, ends := range [2][2]judge.ID{{x, y}, {y, x}} {
			if path := saved.Path(ends[0], ends[1], 0); path != nil {
				for _, saved := range path {
					if link := a.take(saved); link != 0 {
						a.inspect(link)
					}
				}
				return true
			}
		}
	}
	// The run has left the saved path. Before troubling the user, look at the rest.
	a.checkSaved()
	return a.Known(x, y) != 0
}

// checkSaved stops the run if the saved answers clash among themselves.
func (a *answers) checkSaved() {
	if a.savedChecked {
		return
	}
	a.savedChecked = true
	saved := a.Saved.graph
	if saved.Assumed() != order.AtMost {
		a.takeAll(saved.Refutations())
		a.checkReadings()
	}
	if cycle := saved.Cycle(); cycle != nil {
		a.takeAll(cycle)
		a.checkCycles()
	}
	if found := a.newWatch(a.Saved.points, saved, true).Sweep(); found != nil {
		a.takeAll(saved.Path(found.Point, found.Apex, saved.Assumed()))
		for i, x := range found.From {
			a.takeAll(saved.Path(x, found.Apex, 0))
			found.From[i] = a.liveID(x)
		}
		found.Apex, found.Point = a.liveID(found.Apex), a.liveID(found.Point)
		a.pressBreach(found)
	}
}

func (a *answers) Salvage() {
	if a.taken < a.Saved.Len() {
		a.takeAll(a.Saved.links)
	}
}

func (a *answers) Reconcile(proved judge.ID) []string {
	if a.taken < a.Saved.Len() {
		a.checkSaved()
		a.Salvage()
		a.checkCycles()
		a.underEachReading(func() { a.pressBreach(a.watch.Sweep()) })
	}
	a.checkCycles()
	a.Defend(proved)
	return nil
}
