// Package adaptive is the default search method. docs/how-it-works.md gives the
// reasons for its shape and the argument for its bound.
//
// It has a quick way and a sure way to close a region. The quick way guesses the
// minimum (package scout) and covers everything with cones from its neighbours
// (package orthant). It has a budget and may fail. The sure way cuts the region
// down (package cut) until it is thin along some lattice direction (package
// region), and then takes its few layers one by one. A domain of few points needs
// neither: they are listed and struck out (package census).
package adaptive

import (
	"math/rand/v2"

	"convic/core/internal/adaptive/census"
	"convic/core/internal/adaptive/cut"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// Solve returns once j.Best is proved minimal on d, or is None and d is proved
// empty. The log may be nil, and so may start, a guess at the minimum.
func Solve(d *domain.Domain, j judge.Judge, log *proof.Log, start exact.Vec) {
	r := region.Whole(d, log, j.Tick)
	if !r.Fit() {
		return
	}
	if start != nil && d.Contains(start) {
		j.Settle(j.Point(start))
	} else {
		start = nil
	}
	if !census.Clear(r, j, start) {
		newSearch(j, r.Dim()).run(r, start)
	}
}

type search struct {
	judge  judge.Judge
	random *rand.Rand
	// dim is the dimension of the domain. Regions of lower dimension are its slices.
	dim int
	// guesses holds the record of the quick way in each dimension, and flats that of cut.Flat.
	guesses []record
	flats   record
	// stuck says that the last guess failed for the order's sake, and not by its own fault.
	stuck bool
}

func newSearch(j judge.Judge, dim int) *search {
	return &search{judge: j, random: rand.New(rand.NewPCG(1, 2)), dim: dim, guesses: make([]record, dim+1)}
}

// run closes a fitted region, the quick way if it can.
func (s *search) run(r *region.Region, start exact.Vec) {
	if r.Dim() > 1 {
		if origin := s.foothold(r); origin != nil && s.guess(r, origin, start) {
			return
		}
	}
	s.judge.Enter(judge.Proving)
	if r.Dim() == 1 {
		cut.Bisect(r, s.judge, start)
	}
	s.clear(r, 0)
}

// clear closes a region the sure way. When cuts first stop paying in a
// dimension other than guessed, it gives the quick way a chance.
func (s *search) clear(r *region.Region, guessed int) {
	for r.Fit() {
		switch r.Dim() {
		case 0:
			r.Discard(s.judge, proof.Cover{Apex: s.judge.Point(r.Origin), Scale: one, Flats: r.Flats})
			return
		case 1:
			cut.Bisect(r, s.judge, nil)
			continue
		}
		if s.flats.due() && s.flats.note(cut.Flat(r, s.judge), flatPause) {
			if s.stuck {
				guessed = r.Dim() // The order goes slice by slice, and so must the proof.
			}
			continue
		}
		if cut.Probe(r, s.judge, s.random) || cut.Sure(r, s.judge) {
			continue
		}
		if origin := s.foothold(r); r.Dim() != guessed && origin != nil {
			if roomy(r) && s.guesses[r.Dim()].due() && s.guess(r, origin, nil) {
				return
			}
			guessed = r.Dim()
		}
		s.branch(r, guessed)
	}
}

// branch halves the region across its thinnest coordinate, closes one half and
// leaves the other in r.
func (s *search) branch(r *region.Region, guessed int) {
	j := r.Thinnest()
	middle := r.Nearest(r.Shape().Center)[j]
	if middle.Cmp(r.Upper(j).B) == 0 {
		middle = middle.Sub(one)
	}
	first, second := r.Split(domain.Row{A: exact.Unit(r.Dim(), j), B: middle})
	s.clear(r.Clone().Restrict(first), guessed)
	r.Restrict(second)
}
