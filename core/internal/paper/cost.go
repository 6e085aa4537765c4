package paper

import (
	"context"
	"math"

	"convic/core/internal/domain"
	"convic/internal/exact"
)

// Reach is the largest Cost worth attempting with no budget. Every answer is
// kept, and this many must fit in the 4 GiB of a WebAssembly instance.
const Reach = 2e7

// maxSlices bounds how many slices Cost looks into, which keeps it quick.
const maxSlices = 32

// Cost estimates how many comparisons Solve makes on d. It may be +Inf.
func Cost(d *domain.Domain) float64 {
	s := &solver{domain: d, ctx: ticking{context.Background(), func() {}}}
	return min(s.cost(s.whole(), maxSlices), s.pointsInBox())
}

// cost estimates by volume. A thin polytope can have much volume between its few
// slices and none on them, so before it rules one out, cost looks at the slices.
func (s *solver) cost(f *flat, allowance int64) float64 {
	if f == nil || len(f.basis) == 0 {
		return 0
	}
	e := enclose(f.ball, s.ctx.tick)
	if !s.fit(f, e) {
		return 0
	}
	g := s.reduce(e.ball(), exact.Identity(len(f.basis)))
	radii := make([]float64, len(g.basis))
	for i, h := range g.basis {
		radii[i] = math.Exp2((log2(g.bound) - log2(g.norm(h).Mul(square(g.den)))) / 2)
		// Sorting by insertion keeps package sort out of the wasm.
		for j := i; j > 0 && radii[j] < radii[j-1]; j-- {
			radii[j], radii[j-1] = radii[j-1], radii[j]
		}
	}
	byVolume := costOf(radii)
	if byVolume <= Reach || len(f.slabs) == 0 {
		return byVolume
	}

	d := g.thinDirection()
	low, high := e.extent(d)
	count, ok := high.Sub(low).Add(one).Int64()
	if !ok || count > allowance {
		return byVolume
	}
	space, sum := g.lattice(exact.Identity(len(d))), 0.0
	for i := int64(0); i < count && sum <= Reach; i++ {
		slice := s.section(f, space, g.ball, []exact.Vec{d}, exact.Vec{low.Add(exact.New(i))})
		sum += s.cost(slice, allowance/count)
	}
	if sum > Reach {
		return byVolume
	}
	return sum
}

// costOf follows minimize on an ellipsoid with the given half-axes, counted in
// steps of a reduced basis and in rising order.
func costOf(radii []float64) float64 {
	n := len(radii)
	if n == 0 {
		return 1
	}
	thin := inverseSigma(n).Float()
	if radii[0] < thin {
		// The mean slice is smaller than the middle one.
		return max(1, radii[0]*unitVolume(n)/unitVolume(n-1)) * costOf(radii[1:])
	}
	logExcess := 0.0
	for _, radius := range radii {
		logExcess += math.Log2(radius / thin)
	}
	sample := unitVolume(n) * math.Pow(thin/inverseR(n).Float(), float64(n))
	return (1+logExcess/logGain(n))*sample + 2*thin*costOf(radii[1:])
}

// logGain returns log₂ of the factor by which a cut at depth β divides the volume.
// Along the cut's normal the ellipsoid scales by n(1+β)/(n+1), and across it by
// n·√((1−β²)/(n²−1)).
func logGain(dim int) float64 {
	n := float64(dim)
	beta := 1 / (n + 1)
	gain := -math.Log2(n * (1 + beta) / (n + 1))
	if dim > 1 {
		gain -= (n - 1) / 2 * math.Log2(n*n*(1-beta*beta)/(n*n-1))
	}
	return gain
}

// unitVolume returns the volume of the unit ball.
func unitVolume(n int) float64 {
	if n < 2 {
		return float64(n + 1)
	}
	return 2 * math.Pi / float64(n) * unitVolume(n-2)
}

// pointsInBox counts the points within the bounds on the coordinates. The
// ellipsoid around a box is far larger than the box, and most of it costs nothing.
func (s *solver) pointsInBox() float64 {
	points := 1.0
	for i := range s.domain.Dim {
		values := math.Inf(1)
		for _, sl := range s.slabs {
			if sl.twoSided && !sl.normal[i].IsZero() && sl.normal.Dot(sl.normal).Cmp(one) == 0 {
				values = min(values, sl.high.Sub(sl.low).Float()+1)
			}
		}
		points *= values
	}
	return points
}
