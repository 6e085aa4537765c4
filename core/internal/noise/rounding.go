package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// locate returns the floats of the domain's point t.
func (b *body) locate(t exact.Vec) []float64 {
	u := make([]float64, b.n)
	for j, c := range b.region.Coordinates(t) {
		u[j] = c.Sub(b.origin[j]).Float() / b.half[j]
	}
	return u
}

// coordinates returns those of the lattice point nearest to u.
func (b *body) coordinates(u []float64) exact.Vec {
	near := make(exact.Vec, b.n)
	for j, x := range u {
		near[j] = exact.Round(x * b.half[j]).Add(b.origin[j])
	}
	return near
}

// point returns a point of the domain at or near u. Only this exact test decides what is asked.
func (b *body) point(u []float64) exact.Vec {
	v := make([]float64, b.n)
	// Floats cannot tell the two sides of a wall apart in a very large domain.
	for pull := 0.0; pull <= 1; pull = max(16*pull, 0x1p-52) {
		for j := range v {
			v[j] = u[j] + pull*(b.middle[j]-u[j])
		}
		if t := b.region.Point(b.coordinates(v)); b.domain.Contains(t) {
			return t
		}
	}
	return b.known[0]
}

// round moves u to the nearest lattice point of the box.
func (b *body) round(u []float64) {
	for j, half := range b.half {
		u[j] = math.Round(min(max(u[j], b.low[j]), b.high[j])*half) / half
	}
}

// snap returns a lattice point of the body near u. It tries ever farther off, and inward.
func (b *body) snap(u []float64, random *rand.Rand) []float64 {
	v, way, steps := slices.Clone(u), make([]float64, b.n), 1.0
	if b.round(v); b.clears(v) {
		return v
	}
	for j := range way {
		way[j] = b.middle[j] - u[j]
		steps = max(steps, math.Abs(way[j])*b.half[j])
	}
	for try, pull := 0, max(0.1/steps, 0x1p-52); try < 48; try++ {
		for j := range v {
			v[j] = u[j] + pull*way[j] + (random.Float64()-0.5)*(1+float64(try)/24)/b.half[j]
		}
		if b.round(v); b.clears(v) {
			return v
		}
		pull = min(pull*(1.1+float64(try*try)/200), 1)
	}
	return b.locate(b.known[random.IntN(2)])
}

// same reports whether two lattice points are one.
func (b *body) same(u, v []float64) bool {
	for j, half := range b.half {
		if math.Abs(u[j]-v[j])*half > 0.5 {
			return false
		}
	}
	return true
}

// bestPoint returns the lattice point at the minimum. In a slanted valley or by a wall that
// need not be the nearest one, so with descend it goes on to better neighbours.
func (m *model) bestPoint(descend bool, random *rand.Rand) []float64 {
	best := m.snap(m.minimum, random)
	for round := 0; descend && round < 3; round++ {
		points := m.neighbours(best)
		spots, lowest := m.heights(packAll(points...)), 0
		for i := range spots {
			if spots[i].ratio < spots[lowest].ratio {
				lowest = i
			}
		}
		best, descend = slices.Clone(points[lowest]), lowest != 0
	}
	return best
}

// maxPairs is the number of coordinates up to which the steps in two of them are few enough to try.
const maxPairs = 6

// neighbours returns u, and then the points of the body that differ from it by a step in one or two coordinates.
func (b *body) neighbours(u []float64) [][]float64 {
	reach := 2 * b.n
	if b.n > maxPairs {
		reach = 1
	}
	points, count := numeric.Matrix(b.n*(reach+1)+2, b.n), 1
	copy(points[0], u)
	for first := range 2 * b.n {
		for second := first; second < min(first+reach, 2*b.n); second++ {
			if second/2 == first/2 && second != first {
				continue
			}
			v, inside := points[count], true
			copy(v, u)
			for _, move := range [2]int{first, second} {
				j := move / 2
				v[j] = u[j] + float64(move%2*2-1)/b.half[j]
				inside = inside && b.low[j] <= v[j] && v[j] <= b.high[j]
			}
			if inside && b.clears(v) {
				count++
			}
		}
	}
	return points[:count]
}
