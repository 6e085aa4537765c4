package quadratic

// Tests of the promise. A value that the model misses by more than its error bound shows
// that η was too small, or that f is no quadratic. It is the first if a quadratic of
// this size could round so much, however it is written.

import (
	"fmt"
	"slices"
	"strconv"

	"convic/core/internal/quadratic/iqp"
	"convic/internal/exact"
)

const (
	// How many points test the model within the sample, across the box, and round the minimum. The
	// first sample has one more across the box for each coordinate, and the minimum has its neighbours too.
	insideTests, farTests, nearTests = 4, 6, 8
	// safety multiplies the η that a miss would just need. A miss is a typical error, and η is a worst one.
	safety = 32
)

// draw returns a number from lo to hi.
func (s *solver) draw(lo, hi exact.Int) exact.Int {
	return lo.Add(hi.Sub(lo).Add(one).Mul(exact.New(s.random.Int64N(1 << 53))).Floor(power(53)))
}

// screen tests a new model at points between those of its sample, and all over the box.
func (s *solver) screen(m *model) error {
	r, n := &m.region, len(m.bits)
	var points []exact.Vec
	tests := insideTests + farTests
	if s.samples++; s.samples == 1 {
		tests += n
	}
	for test := 0; n > 0 && test < tests; test++ {
		y := slices.Clone(m.center)
		for i := range y {
			switch {
			case test >= insideTests && test%3 == 0: // a corner
				y[i] = []exact.Int{r.Lo[i], r.Hi[i]}[s.random.IntN(2)]
			case test >= insideTests:
				y[i] = s.draw(r.Lo[i], r.Hi[i])
			case s.random.IntN(n) < 3:
				step := power(m.bits[i])
				y[i] = y[i].Add(s.draw(step.Neg(), step))
			}
		}
		for tries := 0; tries < 3 && r.Ball.At(y).Sign() > 0 || !s.isSafe(m.lift(y)) && tries < 64; tries++ {
			for i, c := range m.center {
				y[i] = c.Add(y[i].Sub(c).Floor(two))
			}
		}
		points = append(points, y)
	}
	if _, err := s.test(m, append(points, m.untested...), false); err != nil {
		return err
	}
	m.untested = nil
	return s.makeConvex(m)
}

// neighbours returns points ever further round y, and then those one step from it.
func (s *solver) neighbours(r *iqp.Region, y exact.Vec) (points []exact.Vec) {
	for test := range nearTests {
		z, reach := slices.Clone(y), power(test)
		for i := range z {
			if s.random.IntN(3) > 0 {
				z[i] = s.draw(exact.Max(z[i].Sub(reach), r.Lo[i]), r.Clamp(i, z[i].Add(reach)))
			}
		}
		points = append(points, z)
	}
	for i := range y {
		points = append(points, y.Add(exact.Unit(len(y), i)), y.Sub(exact.Unit(len(y), i)))
	}
	return points
}

// test compares f with the model, and reports whether it had to raise η. Floats that have been
// exact may be rounded at larger values, but not at the points that decide the result.
func (s *solver) test(m *model, points []exact.Vec, decisive bool) (raised bool, err error) {
	var safe []exact.Vec
	for _, y := range points {
		if s.isSafe(m.lift(y)) {
			safe = append(safe, y)
		}
	}
	values, err := s.evaluate(m.sample, safe)
	if err != nil {
		return false, err
	}
	noise, least := m.noise, m.leastNoise()
	for i, y := range safe {
		s.oracle.Tick()
		offset := y.Sub(m.center)
		f := exactly(values[i])
		miss := f.in(m.unit).Sub(m.value(m.primitive.At(offset))).Abs()
		if f.exponent < m.unit {
			miss = miss.Add(one)
		}
		if miss.IsZero() {
			continue
		}
		// The ridge is no error of f's, and the rest of the bound should hold with room to spare.
		growth, squares := m.growth(offset)
		need := miss.Mul(power(2 * m.top)).Sub(m.ridge.Mul(squares)).Ceil(growth)
		if !m.whole && need.Mul(exact.New(4)).Cmp(exact.Max(m.noise, least)) <= 0 {
			if decisive {
				noise = exact.Max(noise, least)
			}
			continue
		}
		if err := s.excuse(m, need, func() (string, string) {
			return "f is not a quadratic", fmt.Sprintf("at %s it is %s away from the quadratic through its values at %d points round %s",
				s.spellAt(m, y), brief(m.float(miss)), len(m.values), s.spellAt(m, m.center))
		}); err != nil {
			return false, err
		}
		noise = exact.Max(noise, m.raised(need.Mul(exact.New(safety))))
	}
	raised, m.noise = noise.Cmp(m.noise) > 0, noise
	return raised, nil
}

// makeConvex raises η until the model is convex, if rounding can explain that it is not.
func (s *solver) makeConvex(m *model) error {
	for !m.convexify() {
		need := exact.Max(m.noise, m.leastNoise())
		if err := s.excuse(m, need, func() (string, string) {
			return "f is not convex (or, to be maximised, concave)", s.concavity(m)
		}); err != nil {
			return err
		}
		m.noise = need.Mul(exact.New(safety))
	}
	return nil
}

func (s *solver) concavity(m *model) string {
	for i, row := range m.form.A {
		if row[i].Sign() < 0 {
			return fmt.Sprintf("its value at %s is worse than the mean of those at %s and %s, on either side of it",
				s.spellAt(m, m.center), s.spellAt(m, m.step(m.center, i, -1)), s.spellAt(m, m.step(m.center, i, 1)))
		}
	}
	return fmt.Sprintf("the quadratic through its values at %d points round %s has a saddle", len(m.values), s.spellAt(m, m.center))
}

func (s *solver) spellAt(m *model, y exact.Vec) string { return s.spell(m.lift(y)) }

func brief(x float64) string { return strconv.FormatFloat(x, 'g', 3, 64) }
