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
		if t := r.Point(r.Nearest(r.Shape().Scatter(min(float64(try), 1), s.random))); r.Domain.Contains(t) {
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

// guess tries to close the region the quick way. It looks for the minimum of
// the whole slice that the region spans, since the cones around that point cover the slice.
func (s *search) guess(r *region.Region, origin, start exact.Vec) bool {
	space := scout.Space{Origin: origin, Basis: r.Basis}
	for j := range r.Dim() {
		space.Reach = append(space.Reach, r.Width(j)/2)
	}
	by, past := s.judge, &s.guesses[r.Dim()]
	if r.Dim() < s.dim {
		by = &sliceJudge{by, by.Point(space.Origin)}
	}
	// Where the scout goes astray twice, cuts make a better guide. It gets more tries once they have had their turn.
	tries, outcome := 2, orthant.Astray
	if past.failures > 0 {
		tries = 8
	}
	help := orthant.Help{
		Clear:   func(sliver *region.Region) { s.clear(sliver, r.Dim()) },
		Layered: sync.OnceValue(func() bool { return cut.Layered(r, s.judge) }),
	}
	space.Layered = help.Layered
	for ; outcome == orthant.Astray && tries > 0; tries-- {
		by.Enter(judge.Finding)
		basis, _ := scout.Find(r.Domain, by, space, start)
		by.Enter(judge.Proving)
		outcome, space.Basis = orthant.Prove(r, by, basis, help)
		if start = by.At(by.Best()); outcome == orthant.Astray && help.Layered() {
			outcome = orthant.Stuck
		}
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
