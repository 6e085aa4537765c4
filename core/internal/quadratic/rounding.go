package quadratic

// Whether a miss can be put down to rounding. That depends on how f is written, which
// cannot be seen, so the worst usual way is assumed: multiplied out about the origin.

import (
	"math"

	"convic/internal/exact"
)

const (
	// A miss is put down to rounding up to this share of the values, which allows a formula
	// to lose 23 of the 53 bits, as solving a badly conditioned system does.
	careless = 0x1p-30
	// Beyond that it takes cancellation, which is accepted up to this share of f's variation.
	swamped = 0x1p-10
)

// excuse returns nil if a quadratic's values can be off by need, and are still of use. If not, it
// returns a breach that gives the accusation and the evidence.
func (s *solver) excuse(m *model, need exact.Int, describe func() (accusation, evidence string)) error {
	if m.whole {
		accusation, evidence := describe()
		return breachf("%s: %s.", accusation, evidence)
	}
	noise, size := m.float(need), m.float(m.size)
	// Values with few digits come from exact arithmetic, or else from cancellation.
	if noise <= careless*size && !m.noise.IsZero() || need.Cmp(m.leastNoise()) <= 0 {
		return nil
	}
	terms, variation, err := s.terms(m.origin)
	possible := noise <= rounding*max(terms, size)
	if err != nil || possible && noise <= swamped*max(variation, size) {
		return err
	}
	accusation, evidence := describe()
	if possible {
		return breachf("%s, or rounding swamps its values: %s. If its terms cancel this far from 0, "+
			"subtract a nearby point from x before you multiply.", accusation, evidence)
	}
	return breachf("%s: %s. That is too much to put down to rounding in 64-bit floats.", accusation, evidence)
}

// terms estimates the magnitudes that cancel when f is multiplied out in the user's coordinates,
// and how much f changes in unit steps. The steps leave the equalities, on which f may vanish.
func (s *solver) terms(t exact.Vec) (terms, variation float64, err error) {
	if s.probed == nil {
		s.probed = t
	}
	points, distance := []exact.Vec{s.probed}, 1.0
	for _, x := range s.Point(t) {
		distance = max(distance, math.Abs(x.Float()))
	}
	for i := range s.Dim {
		unit := exact.Unit(s.Dim, i)
		if up, down := s.probed.Add(unit), s.probed.Sub(unit); s.isSafe(up) && s.isSafe(down) {
			points = append(points, up, down)
		}
	}
	f, err := s.ask(points)
	if err != nil {
		return 0, 0, err
	}
	roots, slopes := 0.0, 0.0
	for i := 1; i < len(f); i += 2 {
		up, down := f[i].Float-f[0].Float, f[i+1].Float-f[0].Float
		roots, slopes = roots+math.Sqrt(math.Abs(up+down)/2), slopes+math.Abs(up-down)/2
	}
	return roots*roots*distance*distance + slopes*distance, roots*roots + slopes, nil
}
