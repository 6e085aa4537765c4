// Package quadratic minimises a function that is promised to be a convex quadratic.
//
// A sample of (n + 1)(n + 2)/2 values fixes the polynomial, and package iqp minimises it
// with no more calls. If the values are rounded, so is the polynomial: then every point
// that it cannot tell from the best is settled by f itself, and if those are too many, a
// new sample is taken among them. docs/quadratic.md says what that proves.
package quadratic

import (
	"fmt"
	"math"
	"math/rand/v2"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/quadratic/iqp"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// An Oracle evaluates f. Any method may panic to stop the run.
type Oracle interface {
	// Values returns f at points in lattice coordinates, inside the domain or not. A repeat is
	// free. Each value has one part, which is never NaN.
	Values(points []exact.Vec) []value.Value
	// Suggest names the point of the domain that is the best so far by the model.
	Suggest(t exact.Vec)
	Enter(judge.Phase)
	// Tick marks a stretch of work with no call, of about a millisecond at most.
	Tick()
}

// A Config is a problem.
type Config struct {
	Domain *domain.Domain
	// Start is a guess at the minimum, or nil.
	Start exact.Vec
	// Top is how many of the best points are wanted. 0 means 1.
	Top int
	// Spell writes a point in a message.
	Spell func(t exact.Vec) string
}

// An Outcome is the end of a run that was not stopped.
type Outcome struct {
	// Top holds the best points, best first, all evaluated. It has fewer than were wanted only
	// if the domain has, or with a Breach.
	Top      []exact.Vec
	Warnings []string
	// Breach says what was seen, if the promise is false.
	Breach string
}

const (
	// spareContenders is how many points beyond those wanted are settled by f, at most.
	spareContenders = 32
	// includedTop is the length of list that the budget of 2n² + 100 calls includes.
	includedTop = 10
	// worthwhile is the factor by which a new sample must promise to shrink the error.
	worthwhile = 64
)

type solver struct {
	*space
	calls
	random *rand.Rand
	// small says that every point of the domain has safe integers as its coordinates.
	small bool
	// probes holds the points that probe has used, a step from the first.
	probes    []exact.Vec
	probeStep float64
	// samples counts them, and lastError is the error bound that led to the last one.
	samples   int
	lastError float64
}

// Solve returns the best points of the domain, or says how the promise is false.
func Solve(o Oracle, c Config) Outcome {
	o.Enter(judge.Finding)
	n, wanted := len(c.Domain.Center), max(c.Top, 1)
	s := &solver{space: newSpace(c.Domain, o.Tick), lastError: math.Inf(1), random: rand.New(rand.NewPCG(1, 2))}
	s.calls = calls{oracle: o, contains: c.Domain.Contains, wanted: wanted, spell: c.Spell, budget: 2*n*n + 100 + max(wanted-includedTop, 0), known: map[string]bool{}}
	if s.space == nil {
		return Outcome{}
	}
	r := s.whole(o.Tick)
	if !r.Presolve(o.Tick) {
		return Outcome{}
	}
	s.small = allSafe(s.Center.Add(s.lo)) && allSafe(s.Center.Add(s.hi))
	start := c.Start
	if start == nil {
		start = make(exact.Vec, s.Dim)
	}
	doubt, err := s.solve(r, s.nearest(start))
	if err != nil {
		return Outcome{Breach: err.Error()}
	}
	var outcome Outcome
	for _, best := range s.best {
		outcome.Top = append(outcome.Top, best.t)
	}
	if doubt > 0 {
		outcome.Warnings = []string{fmt.Sprintf("The values of f are rounded, and too many points are too close in value to try "+
			"them all. No other point is better by more than %s. For an exact proof, return integers.", brief(doubt*1.01))}
	}
	return outcome
}

// solve evaluates the best points of a region. It returns by how much another may be better.
func (s *solver) solve(r iqp.Region, near exact.Vec) (doubt float64, err error) {
	for again := false; ; {
		sample, err := s.sample(&r, near)
		if err != nil {
			return 0, err
		}
		m := newModel(sample, s.oracle.Tick)
		if err := s.screen(m); err != nil {
			return 0, err
		}
		for raised := true; raised; {
			p := s.search(m)
			if len(p.contenders) == 0 {
				return 0, nil
			}
			near = p.contenders[0].point
			r, again = s.narrow(p)
			if again { // The next sample relies on this model, so test it where that will lie.
				p.contenders = p.contenders[:1]
			}
			if raised, err = s.settle(p, !again); err != nil {
				return 0, err
			}
			if !raised && !again {
				return s.doubt(p), nil
			}
		}
	}
}

// reserve returns the calls that must be left to end the run.
func (s *solver) reserve() int {
	calls := s.wanted + nearTests + includedTop // The list may be settled twice.
	if s.probes == nil {
		calls += 2*s.Dim + 1
	}
	return calls
}

// search minimises the model. In a long search it evaluates the best point now and then, so
// that a run that is stopped has its value.
func (s *solver) search(m *model) *pool {
	s.oracle.Enter(judge.Proving)
	spare := max(min(spareContenders, s.left()-s.reserve()), 0)
	p := &pool{model: m, wanted: s.wanted, capacity: s.wanted + spare}
	var unevaluated exact.Vec
	p.improved = func(w exact.Vec) {
		unevaluated = w
		s.oracle.Suggest(s.lift(w))
	}
	// The first is due after about half a second in WebAssembly, and the waits then grow by an eighth.
	ticks, due := 0, 1<<14
	p.progress = func() {
		s.oracle.Tick()
		if ticks++; ticks > due && unevaluated != nil && s.left() > s.reserve()+spare {
			m.untested = append(m.untested, m.region.Coordinates(unevaluated))
			_, _ = s.ask([]exact.Vec{s.lift(unevaluated)}) // settle looks at the value, and at any fault in it.
			unevaluated, due = nil, ticks+ticks/8
		}
	}
	r := m.problem()
	for _, known := range s.best {
		w := s.nearest(known.t)
		if y := r.Coordinates(w); r.Point(y).Equal(w) {
			p.Offer(w, r.Objective.At(y))
		}
	}
	iqp.Search(r, p)
	return p
}

// narrow returns a region that holds all contenders, if some were given up and a sample of it
// is affordable and would have a much smaller error. That error must halve each time, so sampling ends.
func (s *solver) narrow(p *pool) (r iqp.Region, ok bool) {
	if r = p.problem(); p.floor == nil || p.floor.Cmp(p.ceiling) >= 0 || !iqp.Fit(&r, p) ||
		s.left() < sampleSize(&r)+insideTests+farTests+1+s.reserve() {
		return r, false
	}
	size := p.ceiling.Abs()
	for i := range r.Dim() {
		for _, end := range []exact.Int{r.Lo[i], r.Hi[i]} {
			size = exact.Max(size, p.value(r.Objective.At(exact.Unit(r.Dim(), i).Scale(end))).Abs())
		}
	}
	steps := float64(2 * r.Dim())
	r.Objective = iqp.Form{B: make(exact.Vec, r.Dim())}
	err, last := p.float(p.errorOn(&r)), s.lastError
	s.lastError = err
	return r, err > worthwhile*rounding*p.float(size)*(3+6*steps*steps) && err < last/2
}

// settle evaluates the contenders, and at the last points round the best. It reports whether η rose.
func (s *solver) settle(p *pool, last bool) (raised bool, err error) {
	s.oracle.Enter(judge.Auditing)
	points := make([]exact.Vec, len(p.contenders))
	for i, c := range p.contenders {
		points[i] = p.region.Coordinates(c.point)
	}
	points, p.untested = append(points, p.untested...), nil
	if raised, err = s.test(p.model, points, true); err == nil && !raised && last {
		near := s.neighbours(&p.region, points[0])
		raised, err = s.test(p.model, near[:min(len(near), max(s.left()-s.reserve()+s.wanted+nearTests, 0))], false)
	}
	if err == nil && raised {
		err = s.makeConvex(p.model)
	}
	return raised, err
}

// doubt returns how far f at a point that was given up may be below the last of the best.
func (s *solver) doubt(p *pool) float64 {
	best := s.best
	if p.floor == nil || len(best) == 0 {
		return 0
	}
	return p.float(exactly(best[len(best)-1].Number).in(p.unit).Sub(*p.floor))
}
