// Package noise estimates the minimum from answers or values that are unreliable.
//
// It is Bayesian. A hypothesis is a bowl with one minimum, together with the way in
// which it is observed (model.go, prior.go, choices.go, values.go). The posterior is a weighted
// sample of hypotheses, renewed after each observation (state.go, sampler.go). The next
// question is the one expected to move the estimate most (question.go, gain.go).
// Nothing here is a proof. Only membership of the domain is decided exactly.
package noise

import (
	"math"
	"math/bits"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/record"
	"convic/internal/exact"
)

// MaxDim is the largest number of coordinates.
const MaxDim = 12

// Config describes a problem. Its points are in lattice coordinates.
type Config struct {
	Domain     *domain.Domain
	ByValues   bool
	Confidence float64
	// Start is a point of the domain to ask about first, or nil.
	Start exact.Vec
	// Inside is any point of the domain.
	Inside exact.Vec
	// Tick is called often during long work. It may panic, which leaves the Estimator as it was.
	Tick func()
}

// An Estimator is a function of the observations alone: the same ones give the same questions.
type Estimator struct {
	config  Config
	chart   *chart
	entries []record.Entry
	// batched is the number of entries, from the first, that were taken in batches.
	batched int
	// now is nil if the domain has one point. past holds some earlier states, in order, and now.
	now  *state
	past []*state
}

// New returns an Estimator that has observed nothing.
func New(config Config) *Estimator {
	e := &Estimator{config: config}
	if e.chart = newChart(config.Domain, config.Inside, e.tick); e.chart.n > 0 {
		e.keep(e.prior())
	}
	return e
}

func (e *Estimator) tick() {
	if e.config.Tick != nil {
		e.config.Tick()
	}
}

// Observe takes an answer about any two points of the domain, or the value of one.
func (e *Estimator) Observe(entry record.Entry) { e.observe([]record.Entry{entry}) }

// Seed is Observe for each entry of a stored record, in bounded time. The record of a noisy
// run leads to the very state that the run had. A long one from elsewhere is taken in batches.
func (e *Estimator) Seed(entries []record.Entry) {
	if e.now == nil || len(entries) == 0 {
		return
	}
	updates := foreignUpdates
	if x, _ := e.Question(nil); x.Equal(entries[0].X) {
		updates = ownUpdates
	}
	// The batches grow, since an exact run finds first and then spends most answers on its proof.
	updates = min(updates, len(entries))
	for k, from := 1, 0; k <= updates; k++ {
		to := k + int(float64(len(entries)-updates)*math.Pow(float64(k)/float64(updates), 4))
		e.observe(entries[from:to])
		from = to
	}
	if updates < len(entries) {
		e.batched = e.now.count
	}
}

// Seed makes at most so many updates, which take about 35 ms each in WebAssembly.
const ownUpdates, foreignUpdates = 1000, 100

func (e *Estimator) observe(entries []record.Entry) {
	if e.now == nil {
		return
	}
	entries = slices.Clone(entries)
	for i, entry := range entries {
		entries[i].X, entries[i].Y = slices.Clone(entry.X), slices.Clone(entry.Y)
		entries[i].Value.Parts = slices.Clone(entry.Value.Parts)
	}
	next := e.now.advance(entries, e.tick)
	e.entries = append(e.entries[:e.now.count], entries...)
	e.keep(next)
}

// keep makes s the present state, and thins out the past: the older, the sparser.
func (e *Estimator) keep(s *state) {
	e.now, e.past = s, slices.DeleteFunc(append(e.past, s), func(old *state) bool {
		return old.updates%(1<<bits.Len(uint(s.updates-old.updates)/64)) != 0
	})
}

// Rewind goes back to the state after the first count observations, and uses tick from then on.
func (e *Estimator) Rewind(count int, tick func()) {
	if e.config.Tick = tick; e.now == nil {
		return
	}
	count = min(count, len(e.entries))
	e.past = slices.DeleteFunc(e.past, func(s *state) bool { return s.count > count })
	e.now, e.entries = e.past[len(e.past)-1], e.entries[:count]
	e.batched = min(e.batched, count)
	for e.now.count < count {
		e.keep(e.now.advance(e.entries[e.now.count:max(e.now.count+1, e.batched)], e.tick))
	}
}
