package ledger

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/store"
)

// A rank says what is established between a point and Best.
type rank uint8

const (
	unsettled rank = iota // nothing
	settled               // Best ⪯ the point
	level                 // that, and the point ⪯ Best
)

type standing struct {
	rank rank
	// passed marks the way of lowestBelow. Such points are settled straight after.
	passed bool
}

// ranks keeps every point's rank exact as answers come. Best only moves down, so
// a point is settled once, and the upkeep is constant per link on average.
type ranks struct {
	standings store.List[standing] // by ID
	levels    []judge.ID           // the level points
	stack     []judge.ID
	sinking   []judge.ID
}

func (r *ranks) standing(x judge.ID) *standing {
	for r.standings.Len() <= int(x) {
		r.standings.Append(standing{})
	}
	return r.standings.At(int(x))
}

func (r *ranks) rank(x judge.ID) rank { return r.standing(x).rank }

// rerank takes account of the links of the latest answer, which start at first.
func (a *answers) rerank(first order.Link) {
	for link := first; link <= a.graph.Last(); link++ {
		if low, high := a.graph.Ends(link); a.rank(low) != unsettled && a.rank(high) == unsettled {
			a.standing(high).rank = settled
			a.settleAbove(high)
		}
	}
	// A tie has settled its other end by now, so it does not move Best.
	for link := first; link <= a.graph.Last(); link++ {
		if low, high := a.graph.Ends(link); a.rank(high) == level && a.rank(low) != level {
			a.sink(low)
		}
	}
}

// settleAbove settles all that lies above the settled point x.
func (a *answers) settleAbove(x judge.ID) {
	for a.stack = append(a.stack[:0], x); len(a.stack) > 0; {
		low := a.stack[len(a.stack)-1]
		a.stack = a.stack[:len(a.stack)-1]
		for link := a.graph.Latest(low, order.Up); link != 0; {
			var high judge.ID
			if high, link = a.graph.Follow(link, order.Up); a.rank(high) == unsettled {
				a.standing(high).rank = settled
				a.stack = append(a.stack, high)
			}
		}
	}
}

// sink takes account of x ⪯ Best. A settled point then ties with Best, and any
// other replaces it. The same goes for all that lies below x.
func (a *answers) sink(x judge.ID) {
	before := a.best
	for a.sinking = append(a.sinking[:0], x); len(a.sinking) > 0; {
		x := a.sinking[len(a.sinking)-1]
		a.sinking = a.sinking[:len(a.sinking)-1]
		switch a.rank(x) {
		case level:
			continue
		case settled:
			a.standing(x).rank = level
			a.levels = append(a.levels, x)
		case unsettled:
			a.replaceBest(x)
			a.sinking = a.sinking[:0] // they lay below the old Best, but may not lie below x
		}
		for link := a.graph.Latest(x, order.Down); link != 0; {
			var low judge.ID
			if low, link = a.graph.Follow(link, order.Down); a.rank(low) != level {
				a.sinking = append(a.sinking, low)
			}
		}
	}
	if a.best != before {
		a.Host.Improved()
	}
}

// firstBest makes x the first Best.
func (a *answers) firstBest(x judge.ID) {
	a.replaceBest(x)
	a.Host.Improved()
}

// replaceBest makes x, an unsettled point that is ⪯ any Best there was, the new Best.
func (a *answers) replaceBest(x judge.ID) {
	for _, p := range a.levels {
		a.standing(p).rank = settled
	}
	a.best, a.levels = x, append(a.levels[:0], x)
	a.standing(x).rank = level
	a.settleAbove(x)
}

// lowestBelow follows links down from the unsettled point x as far as they go.
func (a *answers) lowestBelow(x judge.ID) judge.ID {
	a.standing(x).passed = true
	for link := a.graph.Latest(x, order.Down); link != 0; {
		var low judge.ID
		if low, link = a.graph.Follow(link, order.Down); !a.standing(low).passed {
			x, link = low, a.graph.Latest(low, order.Down)
			a.standing(x).passed = true
		}
	}
	return x
}
