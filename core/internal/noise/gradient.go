package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A slope gathers the derivatives of a log-likelihood by the model's decoded quantities.
// Those by unit, ceiling, midway and the trait blur are by their logarithms.
type slope struct {
	// minimum is unused: its derivative follows from v and q.
	bowl
	v                              packed
	trait                          [traits]float64
	q, core, unit, ceiling, midway float64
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

// gradient turns the slope gathered so far into a gradient by θ, and clears it.
// The prior's gradient is added with the given weight.
func (m *model) gradient(g []float64, prior float64) {
	clear(g)
	m.backMatrix(g)
	m.backSides(g)
	m.backPlace(g[:m.n], prior)
	s, t, tip := &m.slope, &m.trait, rounding*exp(m.logBlur)
	s.trait[blur] += (s.ceiling-s.unit)*t[power] + s.core*2*tip*tip
	s.trait[power] += s.unit*m.logUnit/t[power] + s.ceiling*m.logBlur - s.trait[blur]*t[blur]/t[power]
	s.trait[midway], s.trait[saturation] = s.midway/t[midway], s.ceiling/t[saturation]
	for i := m.first; i < len(g); i++ {
		g[i] = s.trait[i-m.first] * m.rate[i]
	}
	addScaled(g[m.n:], -prior, m.theta[m.n:])
	*s = slope{}
}

// backMatrix also sets the places' entries to the derivatives by the minimum through A·d.
func (m *model) backMatrix(g []float64) {
	n, s := m.n, &m.slope
	byV, byScale, bySteep := s.v.unpack(), g[scales*n:][:n], g[steeps*n:][:n]
	for i, k := 0, groups*n; i < n; i++ {
		byA := s.a[i].unpack()
		for j, a := range m.a[i][:i+1] {
			g[j] -= byV[i] * a
			byScale[j] += byA[j] * a
			bySteep[i] += byA[j] * a
			if j < i {
				g[k] = byA[j] * m.rate[k]
				s.trait[tiltSize] += byA[j] * a / m.trait[tiltSize]
				k++
			}
		}
	}
	overall := floats.Sum(bySteep) / float64(n)
	for i, steep := range m.steep[:n] {
		byScale[i] *= m.rate[scales*n+i]
		bySteep[i] = (bySteep[i] - overall*steep*steep) * m.rate[steeps*n+i]
	}
}

func (m *model) backSides(g []float64) {
	n, s := m.n, &m.slope
	byEven, byOdd, byEvenChange, byOddChange := s.even.unpack(), s.odd.unpack(), s.evenChange.unpack(), s.oddChange.unpack()
	for i := range n {
		bySkew := 0.0
		for side, sign := range [2]float64{1, -1} {
			k, byFar := (bends+side)*n+i, (byEvenChange[i]+sign*byOddChange[i])/2
			byNear, byBend := (byEven[i]+sign*byOdd[i])/2-byFar, byFar*m.far[side][i]
			bySkew += sign * (byNear*m.near[side][i] + byBend)
			g[k] = byBend * m.rate[k]
			s.trait[bendSize] += byBend * m.bend[side][i] / m.trait[bendSize]
		}
		g[skews*n+i] = bySkew * m.trait[skewSize]
		s.trait[skewSize] += bySkew * (m.trait[skewMean] + m.theta[skews*n+i])
		s.trait[skewMean] += g[skews*n+i]
	}
}

// backPlace uses that a place moves the minimum along the faces it lies on, and the outward slope across them.
func (m *model) backPlace(g []float64, prior float64) {
	s := &m.slope
	byOutward := s.outward.unpack()
	for j, out := range m.outward {
		g[j] += 2 * s.q * out
		byOutward[j] = (byOutward[j] + out*(2*s.core-prior/(pressure*pressure))) * pressure / (overhang * m.radius)
	}
	for _, normal := range m.across {
		addScaled(g, dot(normal, byOutward[:])-dot(normal, g), normal)
	}
}
