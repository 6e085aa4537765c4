package noise

import "math"

// maxHeight keeps the squares of heights finite.
const maxHeight = 1e100

// A bowl is the part of a model that heights reads for each point, in quads.
type bowl struct {
	minimum, outward packed
	a                [4 * maxQuads]packed
	// An entry v of A·d is stretched to even·v + odd·|v|. These have gone half of the
	// way through their change where |v| is the trait midway.
	even, odd, evenChange, oddChange packed
}

// A spot holds what heights worked out for a point, so that back can reuse it.
type spot struct {
	// d is the offset from the minimum, v is A·d, and way is how far each stretch has changed.
	d, v, way packed
	// The norms of the stretched v, and their blend.
	two, one, r float64
	// ratio is q/core, logged is log(1 + ratio), and rise is (1 + ratio)^(power/2) − 1.
	ratio, logged, rise float64
	// flatten is the factor by which the height levels off.
	flatten, height float64
}

// heights evaluates the bowl at the points. The result is valid until the next call.
// The work is in several short loops so that the processor can overlap their rounds.
func (m *model) heights(points []packed) []spot {
	if len(m.spots) < len(points) {
		m.spots = make([]spot, len(points))
	}
	spots, b := m.spots[:len(points)], &m.bowl
	h, half, blend, inverse := m.trait[midway], m.trait[power]/2, m.trait[corners], 1/m.core
	for k := range spots {
		s, x := &spots[k], &points[k]
		var squares, sum, push float64
		for i := 0; i < maxQuads && 4*i < m.n; i++ {
			d, rows := x[i].sub(b.minimum[i]), (*[4]packed)(b.a[4*i:])
			s.d[i] = d
			push += d.dot(b.outward[i])
			v := quad{rows[0][i].a * d.a, rows[1][i].dot(d), rows[2][i].dot(d), rows[3][i].dot(d)}
			for j := range i {
				d = s.d[j]
				v = v.add(quad{rows[0][j].dot(d), rows[1][j].dot(d), rows[2][j].dot(d), rows[3][j].dot(d)})
			}
			size := quad{math.Abs(v.a), math.Abs(v.b), math.Abs(v.c), math.Abs(v.d)}
			way := size.div(size.add(quad{h, h, h, h}))
			even, odd := b.even[i].add(b.evenChange[i].mul(way)), b.odd[i].add(b.oddChange[i].mul(way))
			w := v.mul(even).add(size.mul(odd))
			s.v[i], s.way[i] = v, way
			squares += w.dot(w)
			sum += size.dot(even) + v.dot(odd)
		}
		s.two, s.one = math.Sqrt(squares)+1e-150, sum*m.diagonal
		s.r = s.two + blend*(s.one-s.two)
		s.ratio = (s.r*s.r + math.Abs(push) - push) * inverse
	}
	for k := range spots {
		spots[k].logged = log(1 + spots[k].ratio)
	}
	for k := range spots {
		s := &spots[k]
		if s.rise = exp(half*s.logged) - 1; s.ratio < 1e-3 {
			s.logged = s.ratio * (1 - s.ratio/2)
			s.rise = half * s.logged * (1 + half*s.logged/2)
		}
		f := m.unit * s.rise
		if !(f < maxHeight) {
			f = maxHeight
		}
		s.flatten = 1 / (1 + m.ceiling*f)
		s.height = f * s.flatten
	}
	return spots
}
