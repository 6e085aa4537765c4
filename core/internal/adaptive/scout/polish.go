package scout

import (
	"math"

	"convic/internal/exact"
)

func (s *scout) polish() (drift float64) {
	n := len(s.basis)
	for calm := false; !calm; {
		calm = true
		for i := n - 1; i >= 0; i-- {
			b := s.basis[i]
			if s.offset[i] < 0 {
				b = b.Neg()
			}
			if k := s.slide(s.at, b); !k.IsZero() {
				s.at.SetStep(s.at, k, b)
				s.offset[i] = -s.offset[i]
				drift += math.Abs(k.Float())
				calm = false
			}
		}
		if drift > 4*float64(n)*P[18] {
			return drift
		}
		if !calm {
			continue
		}
	pairs:
		for i := n - 1; i >= 0; i-- {
			for k, b := range s.basis {
				if k == i {
					continue
				}
				up, down := s.at.Add(s.basis[i]), s.at.Sub(s.basis[i])
				there, back := s.slide(up, b), s.slide(down, b)
				if shift := there.Sub(back); !shift.IsZero() {
					other := s.basis[i].Step(shift.Abs().Ceil(two).Mul(exact.New(int64(shift.Sign()))), b)
					if !s.noWorse(s.worseEnd(s.basis[i]), s.worseEnd(other)) {
						s.basis[i] = other
						calm = false
					}
				}
				for side, t := range [2]exact.Vec{up.Step(there, b), down.Step(back, b)} {
					if ![2]exact.Int{there, back}[side].IsZero() && !s.noWorse(s.at, t) {
						s.at, calm = t, false
						drift++
						break pairs
					}
				}
			}
		}
	}
	if s.spent() {
		return 1
	}
	return 0
}

func (s *scout) worseEnd(b exact.Vec) exact.Vec {
	up, down := s.at.Add(b), s.at.Sub(b)
	if s.noWorse(up, down) {
		return down
	}
	return up
}
