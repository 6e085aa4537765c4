package separable

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/internal/exact"
)

// A Config describes a run.
type Config struct {
	// Start is a point to begin from, or nil. If it is outside the domain, one near it is taken.
	Start exact.Vec
	// Top is the number of points to list. 0 means 1.
	Top         int
	Certificate bool
	// Spell writes a point, given in lattice coordinates, for a message.
	Spell func(t exact.Vec) string
}

// An Outcome is the end of a run.
type Outcome struct {
	// Top lists the best points, best first. It is empty if the domain is.
	// After a Breach it holds the Judge's Best alone.
	Top []judge.ID
	// Certificate proves the first point, or that there is none.
	Certificate []byte
	// Breach is set if the promise was seen to be false.
	Breach *Breach
	// Conflict lists rows of the domain that no point satisfies together, if it is empty.
	Conflict []int
	Warnings []string
}

// A Breach is evidence that the objective is not as promised.
type Breach struct {
	// Each fact says that X is strictly better than Y, which may have taken several answers to show.
	Facts       []order.Fact
	Explanation string
}

// Proofs that keep failing are a sign of a false promise too, so the audit also runs
// after this many attempts, and then each time their number has grown by this factor.
const auditAfter = 4

type solver struct {
	*Problem
	Config
	j judge.Judge
	// audits counts those begun, and doubt says that one saw something that is unlikely to be rounding.
	audits int
	doubt  bool
	// largest is the greatest magnitude of a finite value in the audits.
	largest float64
}

func (s *solver) id(x *point) judge.ID { return s.j.Point(x.t()) }

// Solve finds the best points. It panics as the Judge does.
func (p *Problem) Solve(j judge.Judge, c Config) Outcome {
	if p.conflict != nil {
		outcome := Outcome{Conflict: p.conflict}
		if c.Certificate {
			outcome.Certificate = p.emptiness()
		}
		return outcome
	}
	s := &solver{Problem: p, Config: c, j: j}
	x, reach := p.near(c.Start), p.width()
	j.Settle(s.id(x))
	var beaten upsets
	// Each pass but the last ends with a strictly better point.
	for attempt, due := 1, auditAfter; ; attempt++ {
		j.Enter(judge.Finding)
		if breach := s.descend(x, reach); breach != nil {
			return s.refute(breach)
		}
		x = s.best()

		j.Enter(judge.Proving)
		proof := newSurvey(j, x)
		m := proof.improvement(j)
		if m == stay || attempt == due {
			due = auditAfter * attempt
			if breach := s.audit(x); breach != nil {
				return s.refute(breach)
			}
		}
		if m != stay {
			reach = s.gallop(x, m, one)
			x = s.best()
			continue
		}
		steady := s.crossPlateau(x)
		if !j.Worse(s.id(x), j.Best()) {
			return s.conclude(proof, nil)
		}
		switch beaten.count(steady); {
		case beaten.steadily == steadyUpsets:
			return s.refute(s.upset(x))
		case beaten.slightly == slightUpsets:
			return s.conclude(proof, []string{upsetWarning})
		}
		x, reach = s.best(), distance(x.t(), j.At(j.Best()))
	}
}

func (s *solver) best() *point { return s.near(s.j.At(s.j.Best())) }

func distance(a, b exact.Vec) (d exact.Int) {
	for i := range a {
		d = exact.Max(d, a[i].Sub(b[i]).Abs())
	}
	return d
}

func (s *solver) refute(breach *Breach) Outcome {
	return Outcome{Top: []judge.ID{s.j.Best()}, Breach: breach}
}

func (s *solver) conclude(proof *survey, warnings []string) Outcome {
	outcome := Outcome{Top: []judge.ID{s.j.Best()}, Warnings: warnings}
	if s.doubt {
		outcome.Warnings = append(outcome.Warnings, doubtWarning)
	}
	if s.Top > 1 {
		outcome.Top = s.top(proof.x, s.Top)
	}
	if s.Certificate {
		outcome.Certificate = s.certificate(s.j.At(outcome.Top[0]), proof)
	}
	return outcome
}
