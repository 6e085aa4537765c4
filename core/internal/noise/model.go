package noise

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A hypothesis is a vector θ. Its first n entries place the minimum. All others are
// standard normal under the prior, and decode gives them their meaning: n scales of
// the settings, n skews, n scales of the rows of A, the n(n−1)/2 tilts, and last these.
const (
	skewSize = iota
	bendSize
	midway
	tiltSize
	power
	saturation
	corners
	blur
	misfit
	// The rest describe a judge, and are absent by values.
	lapse
	tieWidth
	tieShare
	lean
	traits
)

// Tune is temporary.
var Tune = map[string]*float64{}

func knob(name string, v float64) *float64 { Tune[name] = &v; return &v }

var (
	kSkew   = knob("skew", 0.25)
	kSkewH  = knob("skewh", 0.7)
	kTilt   = knob("tilt", 0.2)
	kTiltH  = knob("tilth", 0.4)
	kBend   = knob("bend", 0.2)
	kBendH  = knob("bendh", 0.8)
	kLapse  = knob("lapse", -3.3)
	kRow    = knob("row", 0.04)
	kScale  = knob("scale", 0.3)
	kMisMin = knob("mismin", 0.035)
	kMis    = knob("mis", 0.04)
)

const (
	// overhang is how far outside the body, as a share of its radius, the prior lets the
	// first entries of θ stray. That puts one minimum in eight on a face, per coordinate.
	overhang = 0.12
	// pressure is the distance to the bowl's own centre for each overhang outside.
	pressure = 0.5
	// rounding is the radius, as a share of the blur, within which the tip is smooth.
	rounding = 0.3
)

// A model is a decoded hypothesis: a bowl, and the way in which it is observed.
//
// At the offset d from the minimum, let v = A·d for a triangular A. Each v[i] is
// stretched by a factor for its sign, and r is a blend of the result's 2-norm and
// 1-norm. The height is about (r/blur)^power, levelling off far out, in units of
// the noise. A minimum on the boundary has a slope there too, along the outward normal.
type model struct {
	*body
	theta []float64
	// first is the index in θ of the first trait.
	first int

	minimum, outward []float64
	// across is an orthonormal basis of the normals of the faces that the minimum lies on.
	across          [][]float64
	a               [][]float64
	bowl            bowl
	steep           [MaxDim]float64
	near, far, bend [2][MaxDim]float64
	// diagonal is 1/√n, which makes the two norms agree on a diagonal.
	diagonal float64
	// trait holds the decoded traits, and rate the derivative of each decoded entry of θ.
	trait [traits]float64
	rate  []float64
	// For q = r² − 2·outward·d, the height is unit·((1 + q/core)^(power/2) − 1) before it levels off.
	core, unit, logUnit, logBlur, ceiling float64

	// slope gathers derivatives by the decoded quantities, for gradient.
	slope slope
	spots []spot
}

type slope struct {
	a                                            [4 * maxQuads]packed
	v, outward, even, odd, evenChange, oddChange packed
	trait                                        [traits]float64
	q, core, unit, ceiling, midway               float64
}

func newModel(b *body, byValues bool) *model {
	n := b.n
	m := &model{body: b, first: 6*n + n*(n-1)/2, a: matrix(n, n), diagonal: 1 / math.Sqrt(float64(n))}
	size := m.first + traits
	if byValues {
		size = m.first + lapse
	}
	m.minimum, m.outward, m.rate = make([]float64, n), make([]float64, n), make([]float64, size)
	return m
}

func (m *model) size() int { return len(m.rate) }

// decode makes m the model of θ, which it keeps, and returns the logarithm of the prior.
func (m *model) decode(theta []float64) float64 {
	n, t := m.n, &m.trait
	m.theta = theta
	u, rate := theta[m.first:], m.rate[m.first:]
	logNormal := func(i int, median, spread float64) {
		t[i] = median * exp(spread*u[i])
		rate[i] = spread * t[i]
	}
	logNormal(skewSize, *kSkew, *kSkewH)
	logNormal(bendSize, *kBend, *kBendH)
	logNormal(midway, 0.3, 0.8)
	logNormal(tiltSize, *kTilt, *kTiltH)
	logNormal(power, 1.25, 0.4)
	logNormal(saturation, 0.15, 1.3)
	logNormal(misfit, *kMis, 0.9)
	t[misfit] += *kMisMin
	t[corners] = logistic(1.8*u[corners] - 1)
	rate[corners] = 1.8 * t[corners] * (1 - t[corners])
	// The long tails allow for a judge of any sharpness, and for one who sees nothing.
	tail := 0.1 * exp(-2*u[blur])
	blind := 0.002 / tail
	t[blur], rate[blur] = (0.9*u[blur]-1.6)/t[power], 0.9/t[power]+2*(tail+blind)
	m.logBlur = min(max(t[blur]-0.9-tail+blind, -300), 20)
	if len(u) > lapse {
		t[lapse] = logistic(1.3*u[lapse] + *kLapse)
		rate[lapse] = 1.3 * t[lapse] * (1 - t[lapse])
		logNormal(tieWidth, 0.8, 1.2)
		logNormal(tieShare, 0.1, 1.2)
		t[lean], rate[lean] = 0.5*u[lean], 0.5
	}
	// Long tails allow for a narrow valley, across which one row is far steeper than the others.
	for i := range n {
		e := exp(1.7 * theta[3*n+i])
		m.steep[i], m.rate[3*n+i] = exp(min(max(*kRow*(e-1/e), -30), 30)), *kRow*1.7*(e+1/e)
	}
	typical := math.Sqrt(dot(m.steep[:n], m.steep[:])) * m.diagonal
	var even, odd, evenChange, oddChange, scale [MaxDim]float64
	for i, k := 0, 6*n; i < n; i++ {
		// The long tail allows for a setting that hardly matters.
		tail := 0.01 * exp(-2.5*theta[n+i])
		scale[i], m.rate[n+i] = exp(*kScale*theta[n+i]-tail), *kScale+2.5*tail
		up := exp(t[skewSize] * theta[2*n+i])
		m.near[0][i], m.near[1][i] = up, 1/up
		for side, k := range [2]int{4*n + i, 5*n + i} {
			e := exp(theta[k])
			m.bend[side][i], m.rate[k] = min(max(t[bendSize]*(e-1/e)/2, -9), 9), t[bendSize]*(e+1/e)/2
			m.far[side][i] = m.near[side][i] * exp(m.bend[side][i])
		}
		even[i], odd[i] = (up+1/up)/2, (up-1/up)/2
		evenChange[i], oddChange[i] = (m.far[0][i]+m.far[1][i])/2-even[i], (m.far[0][i]-m.far[1][i])/2-odd[i]
		steep := m.steep[i] / typical
		m.steep[i], m.a[i][i] = steep, steep*scale[i]
		// Each row gets the same tilt in all.
		size := steep * t[tiltSize] / math.Sqrt(float64(i)) / 2
		for j := range i {
			e := exp(theta[k])
			m.a[i][j], m.rate[k] = size*(e-1/e)*scale[j], size*(e+1/e)*scale[j]
			k++
		}
		m.bowl.a[i] = pack(m.a[i])
	}
	m.place(theta[:n])
	m.bowl.minimum, m.bowl.outward, m.bowl.even, m.bowl.odd = pack(m.minimum), pack(m.outward), pack(even[:]), pack(odd[:])
	m.bowl.evenChange, m.bowl.oddChange = pack(evenChange[:]), pack(oddChange[:])
	pushed := dot(m.outward, m.outward)
	m.core = pushed + rounding*rounding*exp(m.logBlur)*exp(m.logBlur)
	m.logUnit = t[power] * (log(m.core)/2 - m.logBlur)
	m.unit = exp(m.logUnit)
	m.ceiling = t[saturation] * exp(t[power]*m.logBlur)
	return -(pushed/(pressure*pressure) + dot(theta[n:], theta[n:])) / 2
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
		if length := math.Sqrt(dot(normal, normal)); length > 1e-6 {
			addScaled(normal, 1/length-1, normal)
			m.across = append(m.across, normal)
		}
	}
}

// gradient turns the slope gathered so far into a gradient by θ, and clears it.
// The prior's gradient is added with the given weight.
func (m *model) gradient(g []float64, prior float64) {
	n, s, t := m.n, &m.slope, &m.trait
	clear(g)
	byV, byOutward, byEven, byOdd := s.v.unpack(), s.outward.unpack(), s.even.unpack(), s.odd.unpack()
	byEvenChange, byOddChange := s.evenChange.unpack(), s.oddChange.unpack()
	for i, k := 0, 6*n; i < n; i++ {
		byA := s.a[i].unpack()
		for j, a := range m.a[i][:i+1] {
			g[j] -= byV[i] * a
			g[n+j] += byA[j] * a * m.rate[n+j]
			g[3*n+i] += byA[j] * a
			if j < i {
				g[k] = byA[j] * m.rate[k]
				s.trait[tiltSize] += byA[j] * a / t[tiltSize]
				k++
			}
		}
		bySkew := 0.0
		for side, sign := range [2]float64{1, -1} {
			k, byFar := (4+side)*n+i, (byEvenChange[i]+sign*byOddChange[i])/2
			byNear, byBend := (byEven[i]+sign*byOdd[i])/2-byFar, byFar*m.far[side][i]
			bySkew += sign * (byNear*m.near[side][i] + byBend)
			g[k] = byBend * m.rate[k]
			s.trait[bendSize] += byBend * m.bend[side][i] / t[bendSize]
		}
		g[2*n+i] = bySkew * t[skewSize]
		s.trait[skewSize] += bySkew * m.theta[2*n+i]
	}
	overall := floats.Sum(g[3*n:4*n]) / float64(n)
	for i, steep := range m.steep[:n] {
		g[3*n+i] = (g[3*n+i] - overall*steep*steep) * m.rate[3*n+i]
	}
	for j, out := range m.outward {
		g[j] += 2 * s.q * out
		byOutward[j] = (byOutward[j] + out*(2*s.core-prior/(pressure*pressure))) * pressure / (overhang * m.radius)
	}
	for _, normal := range m.across {
		addScaled(g[:n], dot(normal, byOutward[:])-dot(normal, g), normal)
	}
	s.trait[blur] += (s.ceiling-s.unit)*t[power] + s.core*2*rounding*rounding*exp(m.logBlur)*exp(m.logBlur)
	s.trait[power] += s.unit*m.logUnit/t[power] + s.ceiling*m.logBlur - s.trait[blur]*t[blur]/t[power]
	s.trait[midway] = s.midway / t[midway]
	s.trait[saturation] = s.ceiling / t[saturation]
	for i := m.first; i < len(g); i++ {
		g[i] = s.trait[i-m.first] * m.rate[i]
	}
	addScaled(g[n:], -prior, m.theta[n:])
	*s = slope{}
}
