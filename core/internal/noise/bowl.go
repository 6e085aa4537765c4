package noise

import "math"

// maxHeight keeps the squares of heights finite.
const maxHeight = 1e100

// A sheet holds what heights worked out for each point, so that back can reuse it.
type sheet struct {
	points []spot
}

type spot struct {
	// d is the offset from the minimum, and w the stretched A·d.
	d, w [MaxDim]float64
	// The norms of w, and their blend.
	two, one, r float64
	// ratio is q/core, logged is log(1 + ratio), and rise is (1 + ratio)^(power/2) − 1.
	ratio, logged, rise float64
	// flatten is the factor by which the height levels off.
	flatten, height float64
}

// heights evaluates the bowl at the points. The result is valid until the next call.
func (m *model) heights(points [][]float64) []spot {
	if cap(m.sheet.points) < len(points) {
		m.sheet.points = make([]spot, len(points))
	}
	spots := m.sheet.points[:len(points)]
	m.sheet.points = spots
	half, blend, root := m.trait[power]/2, m.trait[corners], 1/math.Sqrt(float64(m.n))
	inverse := 1 / m.core
	for k, x := range points {
		s := &spots[k]
		var squares, sum, push float64
		for i, c := range m.minimum {
			d := x[i] - c
			s.d[i] = d
			push += d * m.outward[i]
			v := dot(m.a[i][:i+1], s.d[:])
			if v > 0 {
				v *= m.up[i]
			} else {
				v *= m.down[i]
			}
			s.w[i] = v
			squares += v * v
			sum += math.Abs(v)
		}
		s.two, s.one = math.Sqrt(squares)+1e-150, sum*root
		s.r = s.two + blend*(s.one-s.two)
		ratio := s.r * s.r
		if push < 0 {
			ratio -= 2 * push
		}
		ratio *= inverse
		if s.ratio = ratio; ratio < 1e-3 {
			s.logged = ratio * (1 - ratio/2)
			s.rise = half * s.logged * (1 + half*s.logged/2)
		} else {
			s.logged = log(1 + ratio)
			s.rise = exp(half*s.logged) - 1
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
	g, p, blend := &m.slope, m.trait[power], m.trait[corners]
	g.ceiling -= weight * s.height * m.ceiling * s.height
	weight *= s.flatten * s.flatten * m.unit
	g.trait[blur] -= weight * p * s.rise
	g.trait[power] += weight * (s.rise*m.logUnit/p + (s.rise+1)*s.logged/2)
	weight *= p / 2 / (m.core * (1 + s.ratio))
	g.core += weight * (s.rise - s.ratio)
	byQ := weight * (s.rise + 1)
	g.q += byQ
	if len(m.across) > 0 {
		addScaled(g.outward, -2*byQ, s.d[:])
	}
	byR := 2 * byQ * s.r
	g.trait[corners] += byR * (s.one - s.two)
	round, sharp := byR*(1-blend)/s.two, byR*blend/math.Sqrt(float64(m.n))
	for i, w := range s.w[:m.n] {
		byV := round * w
		if w > 0 {
			byV += sharp
			g.skew[i] += byV * w
			byV *= m.up[i]
		} else {
			byV -= sharp
			g.skew[i] -= byV * w
			byV *= m.down[i]
		}
		g.v[i] += byV
		addScaled(g.a[i][:i+1], byV, s.d[:])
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
