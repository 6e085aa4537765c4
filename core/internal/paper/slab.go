package paper

import (
	"convic/core/internal/domain"
	"convic/internal/exact"
)

// A slab is the set normal·y ≤ high, and low ≤ normal·y if it is two-sided.
type slab struct {
	normal    exact.Vec
	low, high exact.Int
	twoSided  bool
}

func halfSpace(row domain.Row) slab { return slab{normal: row.A, high: row.B} }

// slabsOf joins each row to the next if they face each other, as the two halves
// of a bound or an equality do.
func slabsOf(rows []domain.Row) []slab {
	var slabs []slab
	for i := 0; i < len(rows); i++ {
		s := halfSpace(rows[i])
		if i+1 < len(rows) && rows[i+1].A.Equal(s.normal.Neg()) {
			i++
			s.low, s.twoSided = rows[i].B.Neg(), true
		}
		slabs = append(slabs, s)
	}
	return slabs
}

func (s slab) holds(y exact.Vec) bool {
	level := s.normal.Dot(y)
	return level.Cmp(s.high) <= 0 && (!s.twoSided || level.Cmp(s.low) >= 0)
}

// isEmpty reports whether a tight slab has no integer point.
func (s slab) isEmpty() bool {
	if s.normal.IsZero() {
		return !s.holds(s.normal)
	}
	return s.twoSided && s.low.Cmp(s.high) > 0
}

// tight moves both sides inwards to the nearest integer points.
func (s slab) tight() slab {
	upper := domain.Row{A: s.normal, B: s.high}.Tight()
	lower := domain.Row{A: s.normal, B: s.low.Neg()}.Tight()
	return slab{upper.A, lower.B.Neg(), upper.B, s.twoSided}
}
