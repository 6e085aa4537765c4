package core

import (
	"fmt"
	"math"
	"slices"

	"convic/core/internal/value"
)

// A screen keeps out the values that have no place in a convic order.
type screen struct {
	// parts is the length of the first value, which was found at first.
	parts int
	first Point
	// infinite holds the point of each value with a part +Inf, by the value's text.
	infinite map[string]Point
}

// admit notes the value of a new point, or says what is wrong with it.
func (s *screen) admit(x Point, v value.Value) error {
	switch {
	case len(v.Parts) == 0:
		return fmt.Errorf("the value at %v is empty, but must hold a number", x)
	case len(v.Parts) > value.MaxParts:
		return fmt.Errorf("the value at %v has %d parts, but the limit is %d", x, len(v.Parts), value.MaxParts)
	case slices.ContainsFunc(v.Parts, func(part value.Number) bool { return math.IsNaN(part.Float) }):
		return fmt.Errorf("the value at %v is %v, and NaN has no place in an order", x, v)
	case s.parts != 0 && len(v.Parts) != s.parts:
		return fmt.Errorf("the value at %v is %v, of length %d, but the value at %v had length %d",
			x, v, len(v.Parts), s.first, s.parts)
	}
	if slices.ContainsFunc(v.Parts, func(part value.Number) bool { return part.IsInf(1) }) {
		if other, found := s.infinite[key(v)]; found {
			return fmt.Errorf("the value is %v at both %v and %v, and a plateau at Infinity gives no hint of where "+
				"the minimum lies. If those points are infeasible, give linear limits as constraints, or return "+
				"[violation, value] so that less violation ranks better. If the objective overflowed, remove outer "+
				"functions such as exp, or return exact integers", v, other, x)
		}
		if s.infinite == nil {
			s.infinite = map[string]Point{}
		}
		s.infinite[key(v)] = x
	}
	if s.parts == 0 {
		s.parts, s.first = len(v.Parts), x
	}
	return nil
}

// retract forgets the latest value, which may have been the only one.
func (s *screen) retract(v value.Value, only bool) {
	delete(s.infinite, key(v))
	if only {
		s.parts = 0
	}
}

// key spells a number and the tuple of that one number alike.
func key(v value.Value) string { return value.Value{Parts: v.Parts, Tuple: true}.String() }
