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

// back adds weight times the derivatives of a height to the model's slope.
func (m *model) back(s *spot, weight float64) {
	g, b, p, blend := &m.slope, &m.bowl, m.trait[power], m.trait[corners]
	g.ceiling -= weight * s.height * m.ceiling * s.height
	weight *= s.flatten * s.flatten * m.unit
	g.unit += weight * s.rise
	g.trait[power] += weight * (s.rise + 1) * s.logged / 2
	weight *= p / 2 / (m.core * (1 + s.ratio))
	g.core += weight * (s.rise - s.ratio)
	byQ := weight * (s.rise + 1)
	g.q += byQ
	byR := 2 * byQ * s.r
	g.trait[corners] += byR * (s.one - s.two)
	round, sharp := byR*(1-blend)/s.two, byR*blend*m.diagonal
	for i := 0; i < maxQuads && 4*i < m.n; i++ {
		v, way, rows := s.v[i], s.way[i], (*[4]packed)(g.a[4*i:])
		signs := quad{math.Copysign(1, v.a), math.Copysign(1, v.b), math.Copysign(1, v.c), math.Copysign(1, v.d)}
		changed := b.evenChange[i].add(b.oddChange[i].mul(signs)).mul(way)
		factor, growth := b.even[i].add(b.odd[i].mul(signs)).add(changed), changed.sub(changed.mul(way))
		byW := v.mul(factor).scale(round).add(signs.scale(sharp))
		byV, byEven := byW.mul(factor.add(growth)), byW.mul(v)
		byOdd := byEven.mul(signs)
		g.even[i], g.evenChange[i] = g.even[i].add(byEven), g.evenChange[i].add(byEven.mul(way))
		g.odd[i], g.oddChange[i] = g.odd[i].add(byOdd), g.oddChange[i].add(byOdd.mul(way))
		g.midway -= byEven.dot(growth)
		g.v[i] = g.v[i].add(byV)
		g.outward[i] = g.outward[i].sub(s.d[i].scale(2 * byQ))
		for j := 0; j <= i; j++ {
			d := s.d[j]
			rows[0][j] = rows[0][j].add(d.scale(byV.a))
			rows[1][j] = rows[1][j].add(d.scale(byV.b))
			rows[2][j] = rows[2][j].add(d.scale(byV.c))
			rows[3][j] = rows[3][j].add(d.scale(byV.d))
		}
	}
}

// stretch returns the offset d with A·d = v.
func (m *model) stretch(v []float64) []float64 {
	d := make([]float64, m.n)
	for i, row := range m.a {
		// No offset needs to be much longer than the body, however little a setting matters.
		d[i] = (v[i] - dot(row[:i], d)) / row[i]
		d[i] = min(max(d[i], -2), 2)
	}
	return d
}
