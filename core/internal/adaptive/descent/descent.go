// Package descent looks for a minimum with few questions, and proves nothing.
//
// It keeps a guess, an ellipsoid of doubt around it, and a lattice basis reduced for
// that ellipsoid. [Find] shrinks the ellipsoid to one lattice step: by Newton's method
// while values fit a quadratic, and otherwise by space dilation. [Polish] goes on at the
// scale of the lattice, and reduces the basis by the order itself.
//
// Each function asks O(k² log ρ) questions at most, whatever the answers.
package descent

import (
	"iter"
	"math"
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// A Guess is a point, which may be just outside the domain, with a basis of the lattice
// to search from it. In a result the basis suits the level sets, the gentlest vector first.
type Guess struct {
	At    exact.Vec
	Basis []exact.Vec
}

// patience·k²·(log₂ ρ + patience) is the budget of comparisons. Smooth families use under a fifth.
const patience = 8

// widest is the most doubt there is, as a share of the region's width. The doubt is
// the length of a probe, and a step is several times that.
const widest = 1.0 / 20

type search struct {
	order
	ellipsoid
}

func newSearch(r *region.Region, j judge.Judge, from Guess) *search {
	width := 1.0
	for i := range r.Dim() {
		width = max(width, r.Width(i))
	}
	_, bits := math.Frexp(width)
	k := max(len(from.Basis), 2)
	return &search{newOrder(r.Domain, j, from.At, patience*k*k*(bits+patience)), newEllipsoid(from)}
}

// Find looks for the least point of from.At + Z·from.Basis, a part of the slice that r
// spans. The doubt is about how many steps away that lies, and may be infinite.
func Find(r *region.Region, j judge.Judge, from Guess, doubt float64) Guess {
	s := newSearch(r, j, from)
	s.shorten()
	for i, b := range s.Basis {
		steps := doubt
		for axis, c := range b.Products(r.Dual) {
			steps = min(steps, widest*r.Width(axis)/math.Abs(c.Float()))
		}
		// Below a quarter of a step, less doubt would only push the floats towards overflow.
		s.image[i][i] = 1 / max(steps, 0.25)
	}
	if len(s.Basis) > 1 && !s.newton() {
		s.dilate()
	}
	s.home, s.left = s.At, s.budget
	s.shorten()
	s.sort()
	s.align()
	s.offer(s.At)
	return s.Guess
}

// Slopes yields each vector of the basis, or negative of one, along which the order falls
// from the point, with about how many steps it keeps falling for.
func Slopes(r *region.Region, j judge.Judge, from Guess) iter.Seq2[exact.Vec, exact.Int] {
	return func(yield func(exact.Vec, exact.Int) bool) {
		// Only the magnitude matters, so each question looks four times as far.
		growth := exact.New(4)
		o := newOrder(r.Domain, j, from.At, math.MaxInt)
		for _, b := range from.Basis {
			for _, v := range [2]exact.Vec{b.Neg(), b} {
				// It ends because the domain is bounded, and the order rises away from it.
				fallen := exact.Int{}
				for steps := one; !o.noWorse(from.At.Step(steps.Sub(one), v), from.At.Step(steps, v)); steps = steps.Mul(growth) {
					fallen = steps
				}
				if !fallen.IsZero() && !yield(v, fallen) {
					return
				}
			}
		}
	}
}

// Line returns the best point of t + Z·v.
func Line(r *region.Region, j judge.Judge, t, v exact.Vec) exact.Vec {
	return t.Step(newSearch(r, j, Guess{At: t}).lineSearch(t, v), v)
}

// sort orders the basis by the order itself. A vector moves up only if it is gentler at twice its length.
func (s *search) sort() {
	for i := range s.Basis {
		for j := i; j > 0 && !s.noWorse(s.worseEnd(s.Basis[j-1]), s.worseEnd(s.Basis[j].Scale(two))); j-- {
			s.Basis[j-1], s.Basis[j] = s.Basis[j], s.Basis[j-1]
		}
	}
}

// align searches the line along each basis vector, the steepest first.
func (s *search) align() {
	for _, b := range slices.Backward(s.Basis) {
		s.At = s.At.Step(s.lineSearch(s.At, b), b)
		s.home = s.At
	}
}

// worseEnd returns the worse of At ± b, which measures the length of b.
func (s *search) worseEnd(b exact.Vec) exact.Vec {
	ahead, behind := s.At.Add(b), s.At.Sub(b)
	if s.noWorse(ahead, behind) {
		return behind
	}
	return ahead
}
