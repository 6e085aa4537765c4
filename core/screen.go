package core

import (
	"fmt"
	"math"
	"slices"

	"convic/core/internal/value"
)

// A screen keeps out the values that have no place in a convic order.
type screen struct {
	spell func(Point) string
	// single names the option that needs each value to be one number, if there is one.
	single string
	// parts is the length of the first value, which was found at first.
	parts int
	first Point
}

func newScreen(o Options) screen {
	s := screen{spell: o.Spell}
	if o.Noise {
		s.single = "noise"
	} else if o.Shape == Quadratic {
		s.single = `shape "quadratic"`
	}
	return s
}

// admit notes the value of a new point, or says what is wrong with it.
func (s *screen) admit(x Point, v value.Value) error {
	if fault := s.fault(v); fault != "" {
		return fmt.Errorf("the value at %s %s", s.spell(x), fault)
	}
	if s.parts == 0 {
		s.parts, s.first = len(v.Parts), x
	}
	return nil
}

func (s *screen) fault(v value.Value) string {
	switch {
	case len(v.Parts) == 0:
		return "is empty, but must hold a number"
	case len(v.Parts) > value.MaxParts:
		return fmt.Sprintf("has %d parts, but the limit is %d", len(v.Parts), value.MaxParts)
	case slices.ContainsFunc(v.Parts, func(part value.Number) bool { return math.IsNaN(part.Float) }):
		return fmt.Sprintf("is %v, and NaN has no place in an order", v)
	case s.single != "" && len(v.Parts) > 1:
		return fmt.Sprintf("is %v, but %s needs a single number", v, s.single)
	case s.parts != 0 && len(v.Parts) != s.parts:
		return fmt.Sprintf("is %v, of length %d, but the value at %s had length %d", v, len(v.Parts), s.spell(s.first), s.parts)
	}
	return ""
}
