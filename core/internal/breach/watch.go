package breach

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/store"
)

// An Order lists the points that are known to lie above or below a point.
type Order interface {
	// Closure appends up to limit such points to dst, those that matter most first.
	Closure(dst []order.Reach, p judge.ID, d order.Direction, limit int) []order.Reach
}

// A Watch spends credit, in the units of Finder.work. A full check after every
// answer takes cubic time in all, so only a grant at the start can pay for it.
// Later answers earn enough for a sample. BenchmarkSolve in core shows the cost.
const (
	grant         = 100_000
	thoroughGrant = 100_000_000
	// Each answer earns wage at once, and sweepWage for the sweep at the end.
	wage, sweepWage = 200, 600

	// An apex is tested against one point per workPerSample of credit, within these bounds.
	workPerSample          = 20_000
	fewestBelow, mostBelow = 24, 2048

	// workPerTick is about a millisecond in WebAssembly.
	workPerTick = 200_000
)

// A Watch looks for breaches as answers come, at a bounded cost per answer.
type Watch struct {
	*Finder
	order        Order
	tick         func()
	grant        int
	answers      int
	earned       int
	nextTick     int
	above, below []order.Reach
}

// NewWatch returns a Watch on an order among points. It calls tick during long work.
func NewWatch(points *store.Points, o Order, thorough bool, tick func()) *Watch {
	w := &Watch{Finder: NewFinder(points), order: o, tick: tick, grant: grant}
	if thorough {
		w.grant = thoroughGrant
	}
	w.earned = w.grant
	return w
}

func (w *Watch) credit() int { return w.earned - w.work }

func (w *Watch) limit() int { return min(max(w.credit()/workPerSample, fewestBelow), mostBelow) }

// After returns a breach that a new answer has made, or nil. The answer put points
// below p, and so below all that lies above p.
func (w *Watch) After(p judge.ID) *Breach {
	w.answers++
	if w.earned += wage; w.credit() <= 0 {
		return nil
	}
	if found := w.At(p); found != nil || w.credit() <= 0 {
		return found
	}
	w.above = w.order.Closure(w.above[:0], p, order.Up, w.limit())
	w.work += workPerPoint * len(w.above)
	for _, r := range w.above {
		if found := w.At(r.Point); found != nil || w.credit() <= 0 {
			return found
		}
	}
	return nil
}

// Sweep returns a breach at any point, or nil. It starts from the latest points,
// which the proof rests on, and has credit of its own.
func (w *Watch) Sweep() *Breach {
	w.earned = max(w.earned, w.work) + w.grant + sweepWage*w.answers
	for p := judge.ID(w.points.Len() - 1); p >= 0 && w.credit() > 0; p-- {
		if found := w.At(p); found != nil {
			return found
		}
	}
	return nil
}

// At returns a breach at apex, or nil, whatever credit is left.
func (w *Watch) At(apex judge.ID) *Breach {
	if w.work >= w.nextTick {
		w.nextTick = w.work + workPerTick
		w.tick()
	}
	w.below = w.order.Closure(w.below[:0], apex, order.Down, w.limit())
	return w.Find(apex, w.below)
}
