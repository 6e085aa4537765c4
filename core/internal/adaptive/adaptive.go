// Package adaptive is the default search. docs/how-it-works.md gives the reasons for
// its shape and the argument for its bound.
//
// It keeps a list of open regions, each a polytope or an orthant. It takes one, and
// tries the strategies for its kind in order, until one closes it or puts its parts on
// the list. Only package proof can close a region, so no strategy has to be right.
package adaptive

import (
	"errors"
	"math/rand/v2"
	"slices"

	"convic/core/internal/adaptive/orthant"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// A strategy closes a region or puts its parts on the list, and returns true. Or it declines.
type strategy[R any] struct {
	name string
	try  func(s *search, r R) bool
}

var forPolytopes = []strategy[*polytope]{
	{"fit", func(_ *search, p *polytope) bool { return !p.Fit() }},
	{"point", (*search).point},
	{"bisect", (*search).bisect},
	{"enumerate", (*search).enumerate},
	{"guess", (*search).guess},
	{"gradient cut", (*search).gradientCut},
	{"grid cut", (*search).gridCut},
	{"branch", (*search).branch},
}

var forOrthants = []strategy[*orthant.Orthant]{
	{"give up", func(s *search, o *orthant.Orthant) bool { return o.Abandoned() || s.reopen(o, o.GiveUp()) }},
	{"restart", func(s *search, o *orthant.Orthant) bool { return push(s, o.Restart()...) }},
	{"plateau", func(_ *search, o *orthant.Orthant) bool { o.Plateau(); return false }},
	{"recentre", func(_ *search, o *orthant.Orthant) bool { o.Recentre(); return false }},
	{"wall", func(_ *search, o *orthant.Orthant) bool { return o.Wall() }},
	{"cutting planes", func(_ *search, o *orthant.Orthant) bool { return o.Planes() }},
	{"faces", func(_ *search, o *orthant.Orthant) bool { return o.Faces() }},
	{"ranked cone", func(_ *search, o *orthant.Orthant) bool { return o.RankedCone() }},
	{"own cone", func(_ *search, o *orthant.Orthant) bool { return o.OwnCone() }},
	{"halve", func(s *search, o *orthant.Orthant) bool { return push(s, o.Halve()...) }},
	{"trisect", func(s *search, o *orthant.Orthant) bool { return push(s, o.Trisect()...) }},
	{"leap", func(s *search, o *orthant.Orthant) bool { return push(s, o.Leap()...) }},
	{"wedge", func(s *search, o *orthant.Orthant) bool { return push(s, o.Wedge()...) }},
	{"peel", func(s *search, o *orthant.Orthant) bool { return push(s, o.Peel()...) }},
	{"sliver", func(s *search, o *orthant.Orthant) bool { return s.reopen(o, o.Sliver()) }},
}

// Solve returns once j.Best is proved minimal on d, or is None and d is proved
// empty. The log may be nil, and so may start, a guess at the minimum.
func Solve(d *domain.Domain, j judge.Judge, log *proof.Log, start exact.Vec) {
	solve(d, j, log, start, nil)
}

// solve leaves out the strategies with the given names, to measure or test the rest.
func solve(d *domain.Domain, j judge.Judge, log *proof.Log, start exact.Vec, without []string) {
	s := &search{judge: j, root: proof.Root(d, j, log), random: rand.New(rand.NewPCG(1, 2)), without: without, workers: 1}
	if start != nil && d.Contains(start) {
		s.start = start
		j.Settle(j.Point(start))
	}
	push(s, &polytope{Region: region.Whole(d, s.root, j.Tick), guessed: d.Dim + 1})
	if s.work(); !s.root.Closed() {
		panic(errors.New("the search left a region open"))
	}
}

type search struct {
	judge   judge.Judge
	root    *proof.Node
	random  *rand.Rand
	start   exact.Vec
	without []string
	// open holds the regions to be closed, the next one last, so that the list stays short.
	open    []any
	workers int
}

// push puts regions on the list, to be taken in the order given, and reports whether there were any.
func push[R any](s *search, parts ...R) bool {
	for _, part := range slices.Backward(parts) {
		s.open = append(s.open, part)
	}
	return len(parts) > 0
}

// work takes regions until none is left. While the judge has room for more questions,
// it shares the list with more workers, each of which leaves when it finds the list empty.
func (s *search) work() {
	for len(s.open) > 0 {
		next := s.open[len(s.open)-1]
		s.open = s.open[:len(s.open)-1]
		if len(s.open) == 0 || s.workers >= s.judge.Concurrency() {
			s.take(next)
			continue
		}
		s.workers++
		s.judge.Together(2, func(i int) {
			if i == 0 {
				s.take(next)
			}
			s.work()
			s.workers--
		})
		s.workers++
	}
}

func (s *search) take(r any) {
	switch r := r.(type) {
	case *polytope:
		apply(s, r, forPolytopes)
	case *orthant.Orthant:
		apply(s, r, forOrthants)
	}
}

func apply[R any](s *search, r R, strategies []strategy[R]) {
	for _, strategy := range strategies {
		if !slices.Contains(s.without, strategy.name) && strategy.try(s, r) {
			return
		}
	}
}
