package adaptive

import (
	"convic/core/internal/adaptive/cut"
	"convic/core/internal/adaptive/enumerate"
	"convic/core/internal/adaptive/orthant"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

var one = exact.New(1)

// fewLayers is the width of a slice that is cheaper to take apart than to guess in.
const fewLayers = 6

// A polytope is an open region with what it inherits from those that it was cut from.
type polytope struct {
	*region.Region
	// guessed is the dimension of the last of them to get a guess. Only a lower one gets another.
	guessed int
	// slab is set while the region is being halved down to layers.
	slab *slab
}

// A slab says that low ≤ normal·t ≤ high, on regions of the given dimension.
type slab struct {
	normal    exact.Vec
	low, high exact.Int
	dim       int
}

// reopen puts a region that the orthants have failed on back on the list, unless it is nil.
func (s *search) reopen(o *orthant.Orthant, r *region.Region) bool {
	return r != nil && push(s, &polytope{Region: r, guessed: len(o.Basis)})
}

// narrow puts what a cut has left of p on the list, unless that is nil.
func (s *search) narrow(p *polytope, rest *region.Region) bool {
	return rest != nil && push(s, &polytope{rest, p.guessed, p.slab})
}

// whole reports whether p is all of the domain, and has had no guess.
func (s *search) whole(p *polytope) bool { return p.Node == s.root && p.guessed > p.Domain.Dim }

func (s *search) point(p *polytope) bool {
	if p.Dim() > 0 {
		return false
	}
	s.judge.Enter(judge.Proving)
	return p.Node.Cone(proof.Cover{Apex: p.Node.Apex(p.Origin), Scale: one, Flats: p.Flats})
}

func (s *search) bisect(p *polytope) bool {
	if p.Dim() != 1 {
		return false
	}
	s.judge.Enter(judge.Proving)
	return s.narrow(p, cut.Bisect(p.Region, s.judge, s.start))
}

// enumerate asks one question at a time, so it stands back when there is room for more.
func (s *search) enumerate(p *polytope) bool {
	return s.whole(p) && s.judge.Concurrency() == 1 && enumerate.Close(p.Region, s.judge, s.start)
}

func (s *search) guess(p *polytope) bool {
	if s.whole(p) && s.start != nil {
		return push(s, orthant.Guess(p.Region, s.judge, s.start, true))
	}
	if p.Dim() >= p.guessed || !s.whole(p) && p.Width(p.Thinnest()) <= fewLayers {
		return false
	}
	// It needs a point of the domain to start from, near the middle if there is one.
	for try := range 4 * p.Dim() {
		if t := p.Point(p.Nearest(p.Shape().Scatter(min(float64(try), 1), s.random))); p.Domain.Contains(t) {
			return push(s, orthant.Guess(p.Region, s.judge, t, false))
		}
	}
	return false
}

func (s *search) gradientCut(p *polytope) bool {
	s.judge.Enter(judge.Proving)
	return s.narrow(p, cut.Gradient(p.Region, s.judge, s.random))
}

func (s *search) gridCut(p *polytope) bool { return s.narrow(p, cut.Grid(p.Region, s.judge)) }

// branch halves p across its thinnest coordinate, or across its slab if that is thinner.
// So however the basis changes, log₂ of the first width in halvings leave single layers.
func (s *search) branch(p *polytope) bool {
	j := p.Thinnest()
	level := p.Dual[j].Dot(p.Origin)
	across := slab{p.Dual[j], level.Sub(p.Lower(j).B), level.Add(p.Upper(j).B), p.Dim()}
	if old := p.slab; old != nil && old.dim == p.Dim() {
		if width := old.high.Sub(old.low).Float(); 0 < width && width < p.Width(j) {
			across = *old
		}
	}
	middle := across.low.Add(across.high).Floor(exact.New(2))
	first, second := p.Split(domain.Row{A: across.normal.Products(p.Basis), B: middle.Sub(across.normal.Dot(p.Origin))})
	below, above := across, across
	below.high, above.low = middle, middle.Add(one)
	return push(s, &polytope{first, p.guessed, &below}, &polytope{second, p.guessed, &above})
}
