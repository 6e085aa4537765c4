package adaptive

import (
	"convic/core/internal/adaptive/orthant"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/scout"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// fewLayers is the width of a box that is cheaper to take apart than to guess in.
const fewLayers = 6

// A record makes guesses rarer after each failure, so that an order on which
// they never work pays for few of them.
type record struct{ failures, skip int }

func (s *search) worthGuessing(r *region.Region) bool {
	size := 1.0
	for j := range r.Dim() {
		size *= (r.Width(j) + 1) / fewLayers
	}
	if size < 1 {
		return false
	}
	past := &s.records[r.Dim()]
	past.skip--
	return past.skip < 0
}

// guess tries to close the region the quick way. It looks for the minimum of
// the whole slice that the region spans, since the cones around that point cover the slice.
func (s *search) guess(r *region.Region, start exact.Vec) bool {
	space := scout.Space{Origin: r.Point(r.Nearest(r.Shape().Center)), Basis: r.Basis}
	if start != nil && !r.Domain.Contains(space.Origin) {
		space.Origin = start
	}
	if !r.Domain.Contains(space.Origin) {
		return false
	}
	for j := range r.Dim() {
		space.Reach = append(space.Reach, r.Width(j)/2)
	}
	by := s.judge
	if r.Dim() < s.dim {
		by = &sliceJudge{by, by.Point(space.Origin)}
	} else {
		by.Enter(judge.Finding)
	}
	basis := orthant.Basis
	if basis == nil || r.Dim() < s.dim {
		basis, _ = scout.Find(r.Domain, by, space, start)
	} else {
		by.Settle(by.Point(start))
	}
	by.Enter(judge.Proving)
	if orthant.Prove(r, by, basis) {
		return true
	}
	past := &s.records[r.Dim()]
	past.failures++
	past.skip = 1<<(2*past.failures-2) - 1
	return false
}

// A sliceJudge is a Judge whose Best is the best point of one slice.
type sliceJudge struct {
	judge.Judge
	best judge.ID
}

func (s *sliceJudge) Best() judge.ID { return s.best }

func (s *sliceJudge) Settle(x judge.ID) { s.NoWorse(s.best, x) }

func (s *sliceJudge) NoWorse(x, y judge.ID) bool {
	holds := s.Judge.NoWorse(x, y)
	if !holds {
		x, y = y, x
	}
	if y == s.best {
		s.best = x
	}
	return holds
}
