package quadratic

// A round samples f, searches the model, and then settles the contenders or narrows the region.

import (
	"convic/core/internal/judge"
	"convic/core/internal/quadratic/iqp"
	"convic/internal/exact"
)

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
			if !raised {
				s.lastError = m.float(m.errorOn(&r))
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
	if m.noise.IsZero() {
		spare = 0
	}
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
	err := p.float(p.errorOn(&r))
	return r, err > worthwhile*rounding*p.float(size)*(3+6*steps*steps) && err < s.lastError/2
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
	if p.floor == nil {
		return 0
	}
	return p.float(exactly(s.best[len(s.best)-1].Number).in(p.unit).Sub(*p.floor))
}
