package enumerate

import (
	"math"

	"convic/core/internal/adaptive/region"
)

// A form has a number for each term of a quadratic: x, y, x², y², xy, z, z², xz, yz.
// The plane needs only the first five.
type form [9]float64

var linearTerms, squareTerms, mixedTerms = [...]int{0, 1, 5}, [...]int{2, 3, 6}, [...]int{4, 7, 8}

// A model is a normal distribution over the quadratics that might explain the
// answers, fitted by expectation propagation (Minka, 2001). An answer is taken as
// the sign of a difference of heights plus noise, which stands for the part of
// the order that is not quadratic.
type model struct {
	center vec
	unit   [3]float64 // scales the box to about [−1, 1]
	size   int        // the number of terms in use
	mean   form
	spread [len(form{})]form // the covariance
	// floor is what the mean gives the leader, from which heights are measured.
	floor float64
	facts []fact
}

// A fact says that low is no worse than high, or if bend is set, that the
// quadratic curves upward along the line between them.
type fact struct {
	low, high vec
	bend      bool
	// precision and shift give the normal factor that stands in for the fact.
	precision, shift float64
}

// newModel expects a round bowl about center. The doubt is that of its slope there.
func newModel(r *region.Region, center vec, doubt float64) model {
	t := tunings[r.Dim()]
	m := model{center: center, size: r.Dim() * (r.Dim() + 3) / 2}
	for j := range r.Dim() {
		m.unit[j] = 2 / r.Width(j)
	}
	for j, square := range squareTerms {
		m.mean[square] = 1
		m.spread[linearTerms[j]][linearTerms[j]] = doubt * doubt
		m.spread[mixedTerms[j]][mixedTerms[j]] = t.skewDoubt * t.skewDoubt
		m.spread[square][square] = t.stretchDoubt * t.stretchDoubt
		for _, other := range squareTerms {
			m.spread[square][other] += bendDoubt * bendDoubt
		}
	}
	return m
}

func (m *model) scale(v vec) (x, y, z float64) {
	return float64(v.x) * m.unit[0], float64(v.y) * m.unit[1], float64(v.z) * m.unit[2]
}

// height returns by how much p is expected to be worse than the leader.
func (m *model) height(p vec) float64 {
	x, y, z := m.scale(p.sub(m.center))
	a := &m.mean
	return x*(a[0]+a[2]*x+a[4]*y+a[7]*z) + y*(a[1]+a[3]*y+a[8]*z) + z*(a[5]+a[6]*z) - m.floor
}

// rise returns the form that gives the height of q less that of p.
func (m *model) rise(p, q vec) form {
	x, y, z := m.scale(q.sub(m.center))
	u, v, w := m.scale(p.sub(m.center))
	return form{x - u, y - v, x*x - u*u, y*y - v*v, x*y - u*v, z - w, z*z - w*w, x*z - u*w, y*z - v*w}
}

// bend returns the form that gives the curvature between p and q.
func (m *model) bend(p, q vec) form {
	x, y, z := m.scale(q.sub(p))
	return form{0, 0, x * x, y * y, x * y, 0, z * z, x * z, y * z}
}

func (a *form) dot(b *form) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5] + a[6]*b[6] + a[7]*b[7] + a[8]*b[8]
}

// covariance returns the covariance of each coefficient with the value of the form a.
func (m *model) covariance(a *form) (s form) {
	for i := range m.size {
		s[i] = m.spread[i].dot(a)
	}
	return s
}

// noise returns the variance of what the quadratic misses between p and q. It is
// as if the slope were off by a fixed share, so it fades near the leader.
func (m *model) noise(p, q vec) float64 {
	bend := m.bend(p, q)
	heights, least := math.Abs(m.height(p))+math.Abs(m.height(q)), leastNoise*m.unit[0]*m.unit[1]
	return roughness*roughness*heights*math.Abs(bend.dot(&m.mean)) + least*least
}

// predict returns the chance that p ⪯ q, and how much the answer would teach, from 0 to 1.
func (m *model) predict(p, q vec) (chance, news float64) {
	rise := m.rise(p, q)
	s := m.covariance(&rise)
	doubt, noise := rise.dot(&s), m.noise(p, q)
	chance, _ = normal(rise.dot(&m.mean) / math.Sqrt(doubt+noise))
	return chance, 4 * chance * (1 - chance) * doubt / (doubt + noise)
}

// note records that low is no worse than high, for the next refit.
func (m *model) note(low, high vec) { m.facts = append(m.facts, fact{low: low, high: high}) }

// straighten reports whether the model curves downward from the leader to p, as no
// convex function does. If so, it refits it with a fact to the contrary.
func (m *model) straighten(leader, p vec) bool {
	if bend := m.bend(leader, p); !(bend.dot(&m.mean) < 0) {
		return false
	}
	m.facts = append(m.facts, fact{low: leader, high: p, bend: true})
	m.absorb(len(m.facts) - 1)
	m.floor += m.height(leader)
	return true
}

// refit goes once over the facts, the latest first.
func (m *model) refit(leader vec) {
	m.floor += m.height(leader)
	for i := len(m.facts) - 1; i >= 0; i-- {
		m.absorb(i)
		m.floor += m.height(leader)
	}
}

// absorb takes fact i's factor out of the model, and puts in the one that gives
// the mean and variance that the fact itself would. Older facts count as noisier,
// so that the model follows the search from one facet of the order to the next.
func (m *model) absorb(i int) {
	f, age := &m.facts[i], float64(len(m.facts)-1-i)/memory
	a, noise := m.bend(f.low, f.high), 0.0
	if !f.bend {
		a, noise = m.rise(f.low, f.high), m.noise(f.low, f.high)*(1+age*age)
	}
	s := m.covariance(&a)
	mean, variance := a.dot(&m.mean), a.dot(&s)
	oldVariance := 1 / (1/variance - f.precision)
	oldMean := oldVariance * (mean/variance - f.shift)
	if !(variance > 0 && oldVariance > 0) {
		return // Rounding has the upper hand.
	}
	width := math.Sqrt(oldVariance + noise)
	_, pull := normal(oldMean / width)
	newMean := oldMean + oldVariance*pull/width
	newVariance := oldVariance * (1 - min(pull*(pull+oldMean/width), 0.99)*oldVariance/(width*width))
	f.precision, f.shift = 1/newVariance-1/oldVariance, newMean/newVariance-oldMean/oldVariance
	move, shrink := (newMean-mean)/variance, (newVariance-variance)/(variance*variance)
	for j := range m.size {
		m.mean[j] += move * s[j]
		row, step := &m.spread[j], shrink*s[j]
		for k := range m.size {
			row[k] += step * s[k]
		}
	}
}

// normal returns Φ(t) and φ(t)/Φ(t) for the standard normal distribution, within
// a few hundredths. It avoids math.Exp, which rounds differently on each platform.
func normal(t float64) (chance, pull float64) {
	mills := math.Pi / ((math.Pi-1)*math.Abs(t) + math.Sqrt(t*t+2*math.Pi)) // (1 − Φ)/φ at |t|
	density := max(0, 1-t*t/64)
	for range 5 {
		density *= density
	}
	density /= math.Sqrt2 * math.SqrtPi
	if t < 0 {
		return density * mills, 1 / mills
	}
	return 1 - density*mills, density / (1 - density*mills)
}
