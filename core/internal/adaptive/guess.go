package adaptive

import (
	"convic/core/internal/adaptive/orthant"
	"convic/core/internal/adaptive/region"
	"convic/core/internal/adaptive/scout"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// fewLayers is the width of a box that is cheaper to take apart than to guess in.
	fewLayers = 6
	// maxGuesses is how often in a row the scout may lead the proof astray.
	maxGuesses = 8
)

// roomy reports whether the region holds enough points to be worth a guess.
func roomy(r *region.Region) bool {
	size := 1.0
	for j := range r.Dim() {
		size *= (r.Width(j) + 1) / fewLayers
	}
	return size >= 1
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
	by, past := s.judge, &s.guesses[r.Dim()]
	if r.Dim() < s.dim {
		by = &sliceJudge{by, by.Point(space.Origin)}
	}
	// Cuts make a better second opinion than the scout does, so it is sent out again only once they have had their turn.
	outcome := orthant.Astray
	for try := 0; outcome == orthant.Astray && (try <= int(orthant.P[20]) || try < maxGuesses && past.failures > 0); try++ {
		by.Enter(judge.Finding)
		basis := orthant.Basis
		if basis == nil || start == nil {
			basis, _ = scout.Find(r.Domain, by, space, start)
		} else {
			by.Settle(by.Point(start))
		}
		by.Enter(judge.Proving)
		outcome, space.Basis = orthant.Prove(r, by, basis)
		start = by.At(by.Best())
	}
	s.stuck = outcome == orthant.Stuck
	return past.note(outcome == orthant.Closed, guessPause)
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

func (s *sliceJudge) Worse(x, y judge.ID) bool {
	worse := s.Judge.Worse(x, y)
	if worse && x == s.best {
		s.best = y
	}
	return worse
}
