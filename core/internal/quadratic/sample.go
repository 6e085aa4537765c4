package quadratic

// Where f is sampled. With a centre c and steps v[i], the points are c, c ± v[i] and
// c + v[i] + v[j]: as many as a quadratic has coefficients.
//
// Rounding spoils each value by a share of the largest, and the model's error grows with
// the square of the distance, counted in steps. So a step should be as long as it can be
// without making the values larger: across the whole box where f is flat, and until the
// curvature matches the size of the values where it is not.

import (
	"math"
	"slices"

	"convic/core/internal/quadratic/iqp"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A step up to 2^plainBits is taken without a probe. It costs at most 20 of the 53 bits.
const plainBits = 10

// A sample is the values of f round a centre, in the coordinates of a region.
type sample struct {
	region iqp.Region
	center exact.Vec
	bits   []int // step i is 2^bits[i] along coordinate i
	// origin and basis are the centre and the region's basis in the domain's coordinates.
	origin exact.Vec
	basis  []exact.Vec
	// values holds the centre, then each c + v[i] and c − v[i], then c + v[i] + v[j] for j < i.
	values []value.Number
	// untested holds other points at which f has been called. No value may go unchecked.
	untested []exact.Vec
}

func (s *sample) step(y exact.Vec, i int, sign int64) exact.Vec {
	y = slices.Clone(y)
	y[i] = y[i].Add(power(s.bits[i]).Mul(exact.New(sign)))
	return y
}

func (s *sample) points() []exact.Vec {
	points := []exact.Vec{s.center}
	for i := range s.bits {
		points = append(points, s.step(s.center, i, 1), s.step(s.center, i, -1))
	}
	for i := range s.bits {
		for j := range i {
			points = append(points, s.step(points[1+2*i], j, 1))
		}
	}
	return points
}

// sampleSize returns the most calls that a sample of a region takes.
func sampleSize(r *iqp.Region) int {
	size := (r.Dim() + 1) * (r.Dim() + 2) / 2
	for i := range r.Dim() {
		if halfWidthBits(r, i) > plainBits {
			size += 2
		}
	}
	return size
}

func halfWidthBits(r *iqp.Region, i int) int { return max(r.Hi[i].Sub(r.Lo[i]).Big().BitLen()-2, 0) }

// lift returns y in the domain's coordinates. It costs little if y differs from the centre in few of its own.
func (s *sample) lift(y exact.Vec) exact.Vec {
	t := append(exact.Vec{}, s.origin...) // Even with no coordinates, a point is not nil.
	for i, b := range s.basis {
		if y[i].Cmp(s.center[i]) != 0 {
			t.SetStep(t, y[i].Sub(s.center[i]), b)
		}
	}
	return t
}

// evaluate returns f at points of a sample's region.
func (s *solver) evaluate(p *sample, ys []exact.Vec) ([]value.Number, error) {
	points := make([]exact.Vec, len(ys))
	for i, y := range ys {
		s.oracle.Tick()
		points[i] = p.lift(y)
	}
	return s.ask(points)
}

// sample evaluates f round the point of the box that is nearest to a given one.
func (s *solver) sample(r *iqp.Region, near exact.Vec) (*sample, error) {
	p := &sample{region: *r, center: r.Coordinates(near), bits: make([]int, r.Dim())}
	for i, y := range p.center {
		p.center[i] = r.Clamp(i, y)
		p.bits[i] = halfWidthBits(r, i)
	}
	for _, b := range r.Basis {
		p.basis = append(p.basis, make(exact.Vec, s.Dim).Combine(b, s.basis))
	}
	p.origin = s.lift(r.Point(p.center))
	s.keepSafe(p)
	err := s.shorten(p)
	if err == nil {
		p.values, err = s.evaluate(p, p.points())
	}
	return p, err
}

// shorten probes each long step, and cuts it back to where its curvature matches the
// values that the sample must have anyway.
func (s *solver) shorten(p *sample) error {
	var long []int
	probes := []exact.Vec{p.center}
	for i, bits := range p.bits {
		if bits > plainBits {
			long, probes = append(long, i), append(probes, p.step(p.center, i, 1), p.step(p.center, i, -1))
		}
	}
	f, err := s.evaluate(p, probes)
	if err != nil {
		return err
	}
	p.untested = probes
	size, bends := math.Abs(f[0].Float), make([]float64, len(long))
	for k, i := range long {
		up, down := f[1+2*k].Float/2-f[0].Float/2, f[2+2*k].Float/2-f[0].Float/2
		bend, slope := max(up+down, 0), math.Abs(up-down)
		if bends[k] = bend; slope > 2*bend {
			size = max(size, slope) // f falls all the way
		} else if slope > rounding*bend {
			size = max(size, slope/bend*slope/4) // by so much to the line's minimum
		}
		size = max(size, math.Ldexp(bend, 2*(plainBits/2-p.bits[i])))
	}
	for k, i := range long {
		for bend := bends[k]; bend > size && p.bits[i] > 0; bend /= 4 {
			p.bits[i]--
		}
	}
	return nil
}
