package adaptive

import "convic/core/internal/judge"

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
