package separable

import (
	"fmt"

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

// Under a true promise only rounding can beat a proved point. Each time that gets harder,
// since the point is then the best of more samples of the same noise.
const (
	upsetsToWarn   = 3
	upsetsToAccuse = 12
)

// Proofs that keep failing are a sign of a false promise too, so the audit also runs
// after this many attempts, and then each time their number has grown by this factor.
const auditAfter = 4

const upsetWarning = "Several points were proved and then beaten, so ties or floating-point rounding hide " +
	"the order, or the objective is not separable. A better point may exist."

type solver struct {
	*Problem
	Config
	j judge.Judge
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
	s := &solver{p, c, j}
	x, reach := p.near(c.Start), p.width()
	j.Settle(s.id(x))
	// Each pass but the last ends with a strictly better point.
	for attempt, upsets, due := 1, 0, auditAfter; ; attempt++ {
		j.Enter(judge.Finding)
		s.descend(x, reach)
		x = s.best()

		j.Enter(judge.Proving)
		proof := newSurvey(j, x)
		m := proof.improvement(j)
		if m == stay || attempt == due {
			due = auditAfter * attempt
			if breach := s.audit(x, attempt); breach != nil {
				return Outcome{Top: []judge.ID{j.Best()}, Breach: breach}
			}
		}
		switch {
		case m != stay:
			reach = s.gallop(x, m)
		case !j.Worse(s.id(x), j.Best()):
			return s.conclude(proof, upsets)
		case upsets+1 == upsetsToAccuse:
			return Outcome{Top: []judge.ID{j.Best()}, Breach: s.upset(x)}
		default:
			upsets, reach = upsets+1, distance(x.t(), j.At(j.Best()))
		}
		x = s.best()
	}
}

func (s *solver) best() *point { return s.near(s.j.At(s.j.Best())) }

// gallop doubles an improving move for as long as that gains, and returns its length.
func (s *solver) gallop(x *point, m move) exact.Int {
	length := one
	for next := two; x.allows(m, next) && s.j.Worse(s.id(x.after(m, length)), s.id(x.after(m, next))); next = next.Mul(two) {
		length = next
	}
	return length
}

func distance(a, b exact.Vec) (d exact.Int) {
	for i := range a {
		d = exact.Max(d, a[i].Sub(b[i]).Abs())
	}
	return d
}

func (s *solver) conclude(proof *survey, upsets int) Outcome {
	outcome := Outcome{Top: []judge.ID{s.j.Best()}}
	if s.Top > 1 {
		outcome.Top = s.top(proof.x, s.Top)
	}
	if s.Certificate {
		outcome.Certificate = s.certificate(s.j.At(outcome.Top[0]), proof)
	}
	if upsets >= upsetsToWarn {
		outcome.Warnings = []string{upsetWarning}
	}
	return outcome
}

func (s *solver) upset(x *point) *Breach {
	return &Breach{
		Facts: []order.Fact{{X: s.j.Best(), Y: s.id(x), Answer: order.Better}},
		Explanation: fmt.Sprintf("No move of one unit improves %s, which makes it a minimum of a separable convex objective. "+
			"But %s is better, and that happened %d times. The objective has flat stretches that such a sum cannot have, "+
			"as a maximum or a rounded score does.", s.Spell(x.t()), s.Spell(s.j.At(s.j.Best())), upsetsToAccuse),
	}
}
