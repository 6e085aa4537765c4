// Package paper is the reference method: MinDConic from Veselov, Gribanov,
// Zolotykh and Chirkov, "A polynomial algorithm for minimizing discrete convic
// functions in fixed dimension" (arXiv 2011.00598), with its own constants.
//
// In dimension n, lengths are measured so that the current ellipsoid is the unit
// ball, and
//
//	β = 1/(n+1)      is how far beyond the centre a cut may lie,
//	R = β/3          is the radius of the sample that finds a cut,
//	σ = 2β³/(27n)    is the longest step of the sample's lattice.
//
// Line and lemma numbers are the paper's. docs/paper.md lists our departures.
package paper

import (
	"context"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// Solve returns when j.Best() is proved minimal, or is None and d is empty.
func Solve(d *domain.Domain, j judge.Judge) {
	j.Enter(judge.Proving)
	s := &solver{domain: d, judge: j, ctx: ticking{context.Background(), j.Tick}}
	s.minimize(s.whole())
}

type solver struct {
	domain *domain.Domain
	judge  judge.Judge
	ctx    ticking
	slabs  []slab // the domain's rows
}

// ticking is a context that never ends, and passes each poll on as a Tick.
type ticking struct {
	context.Context
	tick func()
}

func (t ticking) Err() error {
	t.tick()
	return nil
}

// minimize is MinDConic after line 1. When it returns, no point of the domain in
// f is better than the judge's Best. A nil flat is empty.
func (s *solver) minimize(f *flat) {
	if f == nil {
		return
	}
	if len(f.basis) == 0 {
		s.settle(f.origin)
		return
	}
	e := enclose(f.ball, s.ctx.tick)
	if !s.fit(f, e) {
		return
	}
	outer := e.ball()
	// Every point of the domain in f is in e or is no better than Best. Each round
	// takes a fixed share off e's volume, and a small volume makes the grid coarse.
	g := s.reduce(outer, exact.Identity(len(f.basis)))
	for g.isFine() {
		cut, solved := s.findCut(f, g)
		if solved || !e.cut(cut) || !s.fit(f, e) {
			return
		}
		g = s.reduce(e.ball(), g.basis)
	}
	s.branch(f, outer, e, g.thinDirection())
}

// branch solves each lattice hyperplane d·y = α that meets e (lines 12 to 14).
// It goes from the middle outwards, where a stopped run is likelier to have met a point.
func (s *solver) branch(f *flat, outer *ball, e *ellipsoid, d exact.Vec) {
	low, high := e.extent(d)
	space := outer.lattice(exact.Identity(len(d)))
	visit := func(alpha exact.Int) {
		s.ctx.tick()
		if len(d) == 1 {
			s.settle(f.point(d.Scale(alpha)))
			return
		}
		s.minimize(s.section(f, space, outer, []exact.Vec{d}, exact.Vec{alpha}))
	}
	down := low.Add(high).Floor(two)
	for up := down.Add(one); down.Cmp(low) >= 0; down, up = down.Sub(one), up.Add(one) {
		visit(down)
		if up.Cmp(high) <= 0 {
			visit(up)
		}
	}
}

func (s *solver) settle(t exact.Vec) {
	if s.domain.Contains(t) {
		s.judge.Settle(s.judge.Point(t))
	}
}
