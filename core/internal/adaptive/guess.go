package adaptive

import (
	"math"
	"sync"

	"convic/core/internal/adaptive/cut"
	"convic/core/internal/adaptive/orthant"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/scout"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// fewLayers is the width of a box that is cheaper to take apart than to guess in.
const fewLayers = 6

// roomy reports whether the region holds enough points to be worth a guess.
func roomy(r *region.Region) bool {
	return r.Size() >= math.Pow(fewLayers, float64(r.Dim()))
}

// foothold returns a point of the domain in the slice that the region spans, near
// the region's middle if it can, or nil. It asks nothing.
func (s *search) foothold(r *region.Region) exact.Vec {
	for try := range 4 * r.Dim() {
		if t := s.somewhere(r, min(float64(try), 1)); t != nil {
			return t
		}
	}
	if best := s.judge.Best(); best != judge.None {
		if t := s.judge.At(best); r.Point(r.Coordinates(t)).Equal(t) {
			return t
		}
	}
	return nil
}

// somewhere returns a random point about so many radii from the region's middle, or nil if that is outside the domain.
func (s *search) somewhere(r *region.Region, radii float64) exact.Vec {
	if t := r.Point(r.Nearest(r.Shape().Scatter(radii, s.random))); r.Domain.Contains(t) {
		return t
	}
	return nil
}

// guess tries to close the region the quick way. It looks for the minimum of
// the whole slice that the region spans, since the cones around that point cover the slice.
func (s *search) guess(r *region.Region, origin, start exact.Vec) bool {
	by, past := s.judge, &s.guesses[r.Dim()]
	if r.Dim() < s.dim {
		by = &sliceJudge{by, by.Point(origin)}
	}
	help := orthant.Help{
		Clear:   func(sliver *region.Region) { s.clear(sliver, r.Dim()) },
		Layered: sync.OnceValue(func() bool { return cut.Layered(r, s.judge) }),
	}
	space := scout.Space{Origin: origin, Basis: r.Basis, Layered: help.Layered}
	for j := range r.Dim() {
		space.Reach = append(space.Reach, r.Width(j)/2)
	}
	// A scout that keeps going astray gives way to cuts, and gets more tries once they have had their turn.
	tries, outcome := max(4, r.Dim()-3), orthant.Astray
	if past.failures > 0 {
		tries += 6
	}
	for ; outcome == orthant.Astray && tries > 0; tries-- {
		by.Enter(judge.Finding)
		basis := scout.Find(r.Domain, by, space, start)
		by.Enter(judge.Proving)
		guessed := by.Best()
		help.Spare = tries > 1
		if outcome, basis = orthant.Prove(r, by, basis, help); outcome == orthant.Astray && help.Layered() {
			outcome = orthant.Stuck
		}
		// The scout goes on from a better point. Without one it starts afresh, from somewhere else.
		if start, space.Basis = by.At(by.Best()), basis; by.Best() == guessed {
			start, space.Basis = nil, r.Basis
			if t := s.somewhere(r, 1); t != nil {
				space.Origin = t
			}
		}
	}
	s.stuck = outcome == orthant.Stuck
	return past.note(outcome == orthant.Closed, guessPause)
}
