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
	curvature, slope, err := s.probe(m)
	if err != nil {
		return err
	}
	// Any formula may err as much as moving the point by its own rounding would.
	reach := s.reach(m)
	moved := rounding * reach
	if noise <= moved*(slope+2*math.Sqrt(curvature)*math.Sqrt(size)+moved*curvature) {
		return nil
	}
	possible := noise <= max(moved*(slope+reach*curvature), rounding*size)
	if possible && noise <= swamped*max(curvature+slope, size) {
		return nil
	}
	accusation, evidence := describe()
	if possible {
		return breachf("%s, or rounding swamps its values: %s. If its terms cancel this far from 0, "+
			"subtract a nearby point from x before you multiply.", accusation, evidence)
	}
	return breachf("%s: %s. Rounding in 64-bit floats cannot explain that.", accusation, evidence)
}

// reach returns the largest of the user's coordinates in a sample, or 1.
func (s *solver) reach(m *model) float64 {
	reach := 1.0
	for i := range m.bits {
		for _, sign := range []int64{1, -1} {
			for _, x := range s.Point(m.lift(m.step(m.center, i, sign))) {
				reach = max(reach, math.Abs(x.Float()))
			}
		}
	}
	return reach
}

// probe estimates the sums of the magnitudes of f's second and first derivatives, from a step each way
// along each axis. The steps leave the equalities, on which f may vanish. One probe serves the run.
func (s *solver) probe(m *model) (curvature, slope float64, err error) {
	if s.probes == nil {
		// The square of a shorter step would be lost in the rounding of the coordinates' squares.
		s.probes, s.probeStep = []exact.Vec{m.origin}, math.Ceil(s.reach(m)*0x1p-26)
		for i := range s.Dim {
			step := exact.Unit(s.Dim, i).Scale(exact.Round(s.probeStep))
			if up, down := m.origin.Add(step), m.origin.Sub(step); s.isSafe(up) && s.isSafe(down) {
				s.probes = append(s.probes, up, down)
			}
		}
	}
	f, err := s.ask(s.probes)
	roots := 0.0 // In a convex form, no product outweighs the two squares.
	for i := 1; i < len(f); i += 2 {
		up, down := f[i].Float-f[0].Float, f[i+1].Float-f[0].Float
		roots, slope = roots+math.Sqrt(math.Abs(up+down)/2)/s.probeStep, slope+math.Abs(up-down)/2/s.probeStep
	}
	return roots * roots, slope, err
}
