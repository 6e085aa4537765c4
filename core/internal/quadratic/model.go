package quadratic

// The model is the exact quadratic through a sample, with a bound on its error.
//
// Write a point as c + Σ s[i]·v[i], and S = Σ|s[i]|. Suppose that each value in the sample is within η
// of a convex quadratic F. Each coefficient in s is a signed sum of values, so the constant
// and the slopes are off by η at most, the squares' coefficients by 2η and the products' by 4η.
// Second-order coefficients that are no larger than that are set to zero, which keeps a linear f
// linear, and at most doubles their error. So the model is within η·(1 + S + 4S²) of F.
//
// Its Hessian is then within 4nη of F's in norm, so adding 4nη·Σ s[i]² makes it convex if F is.
// That is done only if it is needed. Suppose too that f is within η·(1 + S²) of F at any point,
// as the size of F's terms grows no faster. As S ≤ 1 + S², the model is within
//
//	η·(3 + 6S²) + ridge·Σ s[i]²
//
// of f, where the ridge is 4nη or 0.

import (
	"math"

	"convic/core/internal/quadratic/iqp"
	"convic/internal/exact"
)

const (
	// rounding is the least η, as a share of the sample's largest value: 32 roundings of it.
	rounding = 0x1p-48
	// Floats that are all multiples of 2^−exactBits times the largest were not rounded, unless
	// each of them ends in 53 − exactBits zero bits by chance.
	exactBits = 44
)

type model struct {
	*sample
	tick func()
	// form is the model at y − center, in units of 2^unit, like every exact value here.
	form iqp.Form
	unit int
	// The search is given the smaller numbers of primitive: form = scale·primitive + form.C.
	primitive iqp.Form
	scale     exact.Int
	// size is the largest magnitude in the sample. noise is η, and is 0 while values are exact.
	size, noise, ridge exact.Int
	// whole says that the values are big integers, which are never rounded.
	whole bool
	// scaled holds the sample's values.
	scaled exact.Vec
	top    int // the most bits of any step
}

func newModel(p *sample, tick func()) *model {
	m := &model{sample: p, tick: tick, whole: true, unit: math.MaxInt32, scaled: make(exact.Vec, len(p.values))}
	for _, bits := range p.bits {
		m.top = max(m.top, bits)
	}
	numbers, largest := make([]dyadic, len(p.values)), math.MinInt32
	for i, v := range p.values {
		numbers[i], m.whole = exactly(v), m.whole && v.Int != nil
		if !numbers[i].whole.IsZero() {
			m.unit, largest = min(m.unit, numbers[i].exponent), max(largest, numbers[i].exponent+numbers[i].whole.Big().BitLen())
		}
	}
	rounded := !m.whole && largest > m.unit+exactBits
	switch {
	case m.whole:
		m.unit = 0
	case largest == math.MinInt32: // Every value is 0.
		m.unit = -1074
	default:
		m.unit = largest - 56 // What is cut off is a 128th of η at most.
	}
	// Dividing by 2 and by two steps must leave integers.
	spare := 2*m.top + 1
	for i, d := range numbers {
		tick()
		m.scaled[i] = d.in(m.unit).Mul(power(spare))
		m.size = exact.Max(m.size, m.scaled[i].Abs())
	}
	if m.unit -= spare; rounded {
		m.noise = m.leastNoise()
	}
	m.interpolate()
	return m
}

// leastNoise returns the η of values that are rounded, but no more than any must be.
func (m *model) leastNoise() exact.Int { return m.raised(m.size.Floor(exact.Round(1 / rounding))) }

// raised rounds η up so that the square of any step divides it.
func (m *model) raised(noise exact.Int) exact.Int {
	return exact.Max(noise.Ceil(power(2*m.top)), one).Mul(power(2 * m.top))
}

// interpolate sets form from the values, the noise and the ridge.
func (m *model) interpolate() {
	n, f := len(m.bits), m.scaled
	m.form = iqp.Form{A: make([]exact.Vec, n), B: make(exact.Vec, n), C: f[0]}
	pairs, linear := f[1+2*n:], true
	entry := func(twice exact.Int, ridge exact.Int, i, j int) exact.Int {
		if twice.Abs().Cmp(m.noise.Mul(exact.New(4))) <= 0 {
			twice = exact.Int{}
		}
		return twice.Floor(two).Add(ridge).Floor(power(m.bits[i] + m.bits[j]))
	}
	for i := range n {
		m.tick()
		up, down := f[1+2*i].Sub(f[0]), f[2+2*i].Sub(f[0])
		m.form.B[i] = up.Sub(down).Floor(power(m.bits[i] + 1))
		m.form.A[i] = make(exact.Vec, n)
		m.form.A[i][i] = entry(up.Add(down), m.ridge, i, i)
		for j := range i {
			m.form.A[i][j] = entry(pairs[0].Sub(up).Sub(f[1+2*j]), exact.Int{}, i, j)
			m.form.A[j][i], pairs = m.form.A[i][j], pairs[1:]
		}
		linear = linear && m.form.A[i].IsZero()
	}
	if linear {
		m.form.A = nil
	}
	m.primitive, m.scale = m.form.Primitive(m.tick)
}

// convexify adds the ridge if it is needed, and reports whether the model is then convex.
func (m *model) convexify() bool {
	if m.ridge = (exact.Int{}); !m.noise.IsZero() {
		m.interpolate()
	}
	if m.primitive.Convex(m.tick) {
		return true
	}
	if m.noise.IsZero() {
		return false
	}
	m.ridge = m.noise.Mul(exact.New(4 * int64(len(m.bits))))
	m.interpolate()
	return m.primitive.Convex(m.tick)
}

// growth returns 3 + 6S² and Σ s[i]², times 4^top, for an offset from the centre.
func (m *model) growth(offset exact.Vec) (growth, squares exact.Int) {
	var sum exact.Int
	for i, d := range offset {
		s := d.Abs().Mul(power(m.top - m.bits[i]))
		sum, squares = sum.Add(s), squares.Add(s.Mul(s))
	}
	return sum.Mul(sum).Mul(two).Add(power(2 * m.top)).Mul(exact.New(3)), squares
}

// spread returns the bound on the error at an offset from the centre.
func (m *model) spread(offset exact.Vec) exact.Int {
	growth, squares := m.growth(offset)
	return m.noise.Mul(growth).Add(m.ridge.Mul(squares)).Ceil(power(2 * m.top))
}

// offset returns a point's coordinates from the centre.
func (m *model) offset(w exact.Vec) exact.Vec { return m.region.Coordinates(w).Sub(m.center) }

// errorAt bounds the distance between f and the model at a point.
func (m *model) errorAt(w exact.Vec) exact.Int {
	if m.noise.IsZero() {
		return m.noise
	}
	return m.spread(m.offset(w))
}

// errorOn bounds it where a box meets that of the sample's region, outside which no point is wanted.
func (m *model) errorOn(r *iqp.Region) exact.Int {
	if m.noise.IsZero() {
		return m.noise
	}
	farthest, along := m.region.Coordinates(r.Origin), make(exact.Vec, r.Dim())
	for i, dual := range m.region.Dual {
		for j, b := range r.Basis {
			along[j] = dual.Dot(b)
		}
		lo, hi := r.Range(along)
		lo, hi = m.region.Clamp(i, farthest[i].Add(lo)), m.region.Clamp(i, farthest[i].Add(hi))
		farthest[i] = exact.Max(lo.Sub(m.center[i]).Abs(), hi.Sub(m.center[i]).Abs())
	}
	return m.spread(farthest)
}

// problem returns the sample's region with the model as its objective.
func (m *model) problem() iqp.Region {
	r := m.region
	r.Objective = m.primitive.Shift(m.center.Neg())
	return r
}

// value converts a value of the problem's objective to one of form.
func (m *model) value(objective exact.Int) exact.Int { return objective.Mul(m.scale).Add(m.form.C) }

// objective returns the greatest value of the problem's objective that converts to value or less.
func (m *model) objective(value exact.Int) exact.Int { return value.Sub(m.form.C).Floor(m.scale) }

// float returns an exact value in the user's units.
func (m *model) float(x exact.Int) float64 { return iqp.Ldexp(x, m.unit) }
