package ledger

import (
	"fmt"
	"math"

	"convic/core/internal/breach"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/packed"
	"convic/core/internal/store"
	"convic/core/internal/tasks"
	"convic/internal/exact"
)

// A Tick stands for a millisecond at most, and a look-up for a few microseconds.
const (
	stepsPerTick  = 256
	stepsPerPause = 4 * stepsPerTick
)

// base is what the two kinds of Ledger share.
type base struct {
	Config
	points   *store.Points
	watch    watcher
	contains func(exact.Vec) bool
	best     judge.ID
	inside   []bool // by ID: known to lie in the domain
	scratch  exact.Vec

	// cones holds, for each cone relied on, its points From, then its apex, then None.
	cones     store.List[judge.ID]
	keepCones bool

	pending *Clash

	used, allowed int
	fresh         int // answers that were not saved ones
	position      int
	steps         int // since the last question or pause
}

func newBase(config Config) base {
	return base{
		Config:    config,
		points:    store.NewPoints(config.Domain.Dim),
		contains:  config.Domain.Membership(),
		best:      judge.None,
		scratch:   make(exact.Vec, config.Domain.Dim),
		keepCones: config.Audited,
		allowed:   math.MaxInt,
	}
}

// A watcher looks for breaches of the cone rule.
type watcher interface {
	After(p judge.ID) *breach.Breach
	Sweep() *breach.Breach
	Find(apex judge.ID, below []order.Reach) *breach.Breach
	FindExactly(apex judge.ID, below []order.Reach) *breach.Breach
}

// blind is the watcher of an Unwatched run.
type blind struct{ watcher }

func (blind) After(judge.ID) *breach.Breach { return nil }
func (blind) Sweep() *breach.Breach         { return nil }

func (b *base) newWatch(points *store.Points, o breach.Order, thorough bool) watcher {
	if b.Unwatched {
		return blind{}
	}
	return breach.NewWatch(points, o, thorough, b.Tick)
}

func (b *base) Point(t exact.Vec) judge.ID {
	b.step()
	return b.points.Add(t)
}

func (b *base) At(x judge.ID) exact.Vec { return b.points.At(x) }

func (b *base) Read(dst exact.Vec, x judge.ID) exact.Vec { return b.points.Read(dst, x) }

func (b *base) Best() judge.ID { return b.best }

func (b *base) Enter(phase judge.Phase) { b.Host.Entered(phase) }

func (b *base) Concurrency() int { return b.Tasks.Concurrency() }

func (b *base) Together(count int, task func(int)) { b.Tasks.Together(count, task) }

func (b *base) Pending() *Clash { return b.pending }

func (b *base) Used() int { return b.used }

func (b *base) Count() int { return b.Saved.Len() + b.fresh }

func (b *base) Position() int { return b.position }

func (b *base) Tick() {
	b.steps += stepsPerTick
	b.step()
}

func (b *base) step() {
	if b.steps++; b.steps >= stepsPerPause {
		b.steps = 0
		b.Host.Pause()
	}
}

// admit makes sure that x lies in the domain, before the user sees it.
func (b *base) admit(x judge.ID) {
	for len(b.inside) <= int(x) {
		b.inside = append(b.inside, false)
	}
	if !b.inside[x] && !b.contains(b.points.Read(b.scratch, x)) {
		panic(fmt.Errorf("the method asked about %s, outside the domain", packed.Format(b.Domain.Point(b.scratch))))
	}
	b.inside[x] = true
}

func (b *base) Inside() exact.Vec {
	for x := range judge.ID(b.points.Len()) {
		if t := b.At(x); b.Domain.Contains(t) {
			return t
		}
	}
	return nil
}

// bestIn looks among the points that were asked about, in the order that known gives.
func (b *base) bestIn(part *domain.Domain, known func(x, y judge.ID) int) exact.Vec {
	best := judge.None
	for x := judge.ID(len(b.inside) - 1); x >= 0; x-- {
		if b.step(); b.inside[x] && part.Contains(b.Read(b.scratch, x)) && (best == judge.None || known(best, x) > 0) {
			best = x
		}
	}
	if best == judge.None {
		return nil
	}
	return b.At(best)
}

// savedID returns the ID that the saved answers give to x, or None.
func (b *base) savedID(x judge.ID) judge.ID {
	if b.Saved.Len() == 0 {
		return judge.None
	}
	return b.Saved.points.Find(b.points.Read(b.scratch, x))
}

// liveID returns the ID in this run of a saved point.
func (b *base) liveID(saved judge.ID) judge.ID {
	return b.points.Add(b.Saved.points.Read(b.scratch, saved))
}

// spent is the panic that ends the work of Within.
type spent struct{}

// spend counts an answer that is about to be used.
func (b *base) spend() {
	if b.used >= b.allowed {
		if b.pending != nil {
			panic(b.pending)
		}
		panic(spent{})
	}
	b.used++
}

// noteFresh counts an answer that the user has just given.
func (b *base) noteFresh() {
	b.fresh++
	b.position, b.steps = b.Count(), 0
}

// noteSaved counts the use of the saved entry i.
func (b *base) noteSaved(i int) { b.position = max(b.position, i+1) }

func (b *base) Within(k int, work func()) {
	outer := b.allowed
	b.allowed = b.used + min(k, outer-b.used)
	defer func() { b.allowed = outer }()
	tasks.Catch[spent](work)
}

// rely notes a cone whose apex is settled.
func (b *base) rely(apex judge.ID, from []judge.ID) {
	if b.keepCones || b.Saved.Len() > 0 {
		for _, x := range from {
			b.cones.Append(x)
		}
		b.cones.Append(apex)
		b.cones.Append(judge.None)
	}
	b.Host.Relied(apex, from)
}

// intruder returns the breach made by Best when it is strictly better than the
// proved minimum. One exists: the cones cover the domain, and no apex is better
// than that minimum.
func (b *base) intruder() *breach.Breach {
	for _, find := range []func(judge.ID, []order.Reach) *breach.Breach{b.watch.Find, b.watch.FindExactly} {
		below := []order.Reach{{Point: b.best, Strict: true}}
		for i := range b.cones.Len() {
			if x := *b.cones.At(i); x != judge.None {
				below = append(below, order.Reach{Point: x})
				continue
			}
			b.Tick()
			last := len(below) - 1
			if found := find(below[last].Point, below[:last]); found != nil {
				return found
			}
			below = below[:1]
		}
	}
	panic(fmt.Errorf("no cone covers %s", packed.Format(b.Domain.Point(b.At(b.best)))))
}
