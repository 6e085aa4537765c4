package core

import (
	"fmt"
	"math/big"

	"convic/internal/exact"
)

// shapeAdviceFrom is the dimension from which a proof takes thousands of questions.
const shapeAdviceFrom = 8

// advice returns the warnings about a result that come from how the problem was stated.
func (s *Search) advice(result Result) (warnings []string) {
	for _, warning := range []string{s.aboutBounds(), s.aboutBall(), s.aboutStart(), s.aboutSize(result)} {
		if warning != "" {
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// wholeEnds returns the least and the greatest integer within a bound. A nil end is infinite.
func wholeEnds(bound [2]*big.Rat) (lo, hi *exact.Int) {
	if end := bound[0]; end != nil {
		lo = new(exact.FromBig(end.Num()).Ceil(exact.FromBig(end.Denom())))
	}
	if end := bound[1]; end != nil {
		hi = new(exact.FromBig(end.Num()).Floor(exact.FromBig(end.Denom())))
	}
	return lo, hi
}

// aboutBounds names bounds that hold no integer.
func (s *Search) aboutBounds() string {
	for i, bound := range s.space.terms.Bounds {
		switch lo, hi := wholeEnds(bound); {
		case lo == nil || hi == nil || lo.Cmp(*hi) <= 0:
		case bound[0].Cmp(bound[1]) > 0:
			return fmt.Sprintf("bounds[%d] has its lower end, %s, above its upper end, %s.", i, show(bound[0]), show(bound[1]))
		default:
			return fmt.Sprintf("bounds[%d] runs from %s to %s, and holds no integer. Coordinates are integers: "+
				"for finer values, name the variable and give it a step.", i, show(bound[0]), show(bound[1]))
		}
	}
	return ""
}

// aboutBall says if the ball misses the bounds, or leaves out a corner that their finite ends make.
func (s *Search) aboutBall() string {
	space := s.space
	if !space.Ball {
		return ""
	}
	var nearest, farthest exact.Int // squared distances from the centre
	for i, bound := range space.terms.Bounds {
		var near, far exact.Int
		lo, hi := wholeEnds(bound)
		if lo != nil {
			beyond := lo.Sub(space.Center[i])
			near, far = exact.Max(near, beyond), beyond.Abs()
		}
		if hi != nil {
			beyond := space.Center[i].Sub(*hi)
			near, far = exact.Max(near, beyond), exact.Max(far, beyond.Abs())
		}
		nearest, farthest = nearest.Add(near.Mul(near)), farthest.Add(far.Mul(far))
	}
	if farthest.Cmp(space.RadiusSquared) <= 0 {
		return ""
	}
	what := "cuts the bounds short, and a better point may lie in what it leaves out"
	if nearest.Cmp(space.RadiusSquared) > 0 {
		what = "misses the bounds"
	}
	enough := farthest.Sub(exact.New(1)).Sqrt().Add(exact.New(1))
	return fmt.Sprintf("The ball of radius rho = %s around %v %s. It would need a rho of %v to reach every finite bound; "+
		"when all are finite, rho may be Infinity.", show(space.terms.Radius), pointOf(space.Center), what, enough)
}

// aboutStart says if the guess is outside the ball.
func (s *Search) aboutStart() string {
	start, space := s.options.Start, s.space
	if start == (Point{}) || !space.Ball {
		return ""
	}
	if offset := start.vec().Sub(space.Center); offset.Dot(offset).Cmp(space.RadiusSquared) <= 0 {
		return ""
	}
	return fmt.Sprintf("start, %.300v, lies outside the ball of radius rho = %s around %v, and only the ball was searched. "+
		"To search around that point, give it as center.", start, show(space.terms.Radius), pointOf(space.Center))
}

// aboutSize points to the shapes when a limit has ended a proof in many dimensions.
func (s *Search) aboutSize(result Result) string {
	o, n := s.options, len(s.space.Center)
	if n < shapeAdviceFrom || o.Shape != "" || o.Noise || result.Reason != Budget && result.Reason != Timeout && result.Reason != Aborted {
		return ""
	}
	return fmt.Sprintf("The point is not proved, and with n = %d a proof can take over 3^%d questions. %s.", n, n, shapeAdvice)
}
