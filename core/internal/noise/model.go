package noise

import (
	"math"

	"convic/core/internal/numeric"
)

const (
	// overhang is how far outside the body, as a share of its radius, the prior lets the
	// places stray. That puts one minimum in eight on a face, per coordinate.
	overhang = 0.12
	// pressure is the distance to the bowl's own centre for each overhang outside.
	pressure = 0.5
	// rounding is the radius, as a share of the blur, within which the tip is smooth.
	rounding = 0.3
)

// A model is a decoded hypothesis: a bowl, and the way in which it is observed.
//
// At the offset d from the minimum, let v = A·d for a triangular A. Each v[i] is stretched
// by a factor for its side and size, and r is a blend of the result's 2-norm and 1-norm.
// The height is about (r/blur)^power, levelling off far out, in units of the noise.
// A minimum on the boundary has a slope there too, along the outward normal.
type model struct {
	*body
	theta []float64
	// first is the index in θ of the first trait.
	first int
	// diagonal is 1/√n, which makes the two norms agree on a diagonal.
	diagonal float64

	minimum, outward []float64
	// across is an orthonormal basis of the normals of the faces that the minimum lies on.
	across [][]float64
	a      [][]float64
	steep  [MaxDim]float64
	// These go by side, the positive first.
	near, far, bend [2][MaxDim]float64
	// trait[blur] is only the part of logBlur that depends on the power.
	trait [traits]float64
	// rate is the derivative of what each entry of θ decodes to.
	rate []float64
	// For q = r² − 2·outward·d, let f = unit·((1 + q/core)^(power/2) − 1). The height is f/(1 + ceiling·f).
	core, unit, logUnit, logBlur, ceiling float64

	bowl  bowl
	slope slope
	spots []spot
}

func newModel(b *body, byValues bool) *model {
	n := b.n
	m := &model{body: b, first: groups*n + n*(n-1)/2, a: numeric.Matrix(n, n), diagonal: 1 / math.Sqrt(float64(n))}
	size := m.first + traits
	if byValues {
		size = m.first + lapse
	}
	m.minimum, m.outward, m.rate = make([]float64, n), make([]float64, n), make([]float64, size)
	return m
}

// size returns the length of θ.
func (m *model) size() int { return len(m.rate) }

// decode makes m the model of θ, which it keeps, and returns the logarithm of the prior.
func (m *model) decode(theta []float64) float64 {
	m.theta = theta
	m.decodeTraits()
	m.decodeMatrix()
	m.decodeSides()
	m.place(theta[:m.n])
	pushed, tip := dot(m.outward, m.outward), rounding*exp(m.logBlur)
	m.core = pushed + tip*tip
	m.logUnit = m.trait[power] * (log(m.core)/2 - m.logBlur)
	m.unit = exp(m.logUnit)
	m.ceiling = m.trait[saturation] * exp(m.trait[power]*m.logBlur)
	return -(pushed/(pressure*pressure) + dot(theta[m.n:], theta[m.n:])) / 2
}

// place puts the minimum at the point of the body nearest to z. What is left of z is a
// normal there, so the slope that it adds keeps the minimum where it is.
func (m *model) place(z []float64) {
	contacts := m.project(m.minimum, z)
	m.across = m.across[:0]
	for j, c := range m.minimum {
		m.outward[j] = (z[j] - c) * pressure / (overhang * m.radius)
		if c == m.low[j] || c == m.high[j] {
			m.across = append(m.across, make([]float64, m.n))
			m.across[len(m.across)-1][j] = 1
		}
	}
	for i := range contacts {
		normal := contacts[i].normal[:m.n]
		for _, other := range m.across {
			addScaled(normal, -dot(normal, other), other)
		}
		if numeric.Normalize(normal) > 1e-6 {
			m.across = append(m.across, normal)
		}
	}
	m.bowl.minimum, m.bowl.outward = pack(m.minimum), pack(m.outward)
}

// stretch returns the offset d with A·d = v.
func (m *model) stretch(v []float64) []float64 {
	d := make([]float64, m.n)
	for i, row := range m.a {
		// No offset needs to be much longer than the body, however little a setting matters.
		d[i] = min(max((v[i]-dot(row[:i], d))/row[i], -2), 2)
	}
	return d
}
