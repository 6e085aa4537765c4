package noise

import "math"

// A hypothesis is a vector θ: these groups of n entries, then n(n−1)/2 tilts, then the traits.
// The places locate the minimum. All other entries are standard normal under the prior, and
// this file gives them their meaning. Lengths are in half-widths of the domain.
//
// The medians and spreads describe everyday settings. The benchmark's `noise` section shows
// how they fare, on tastes inside and outside the model.
const (
	places = iota
	scales // of the columns of A, that is, of the settings
	steeps // of the rows of A
	skews  // between the two sides of the minimum
	bends  // how much steeper the positive side gets farther out; the negative follows
	_
	groups
)

// The traits.
const (
	skewSize = iota
	skewMean // too little of anything may be worse than too much, or the reverse
	bendSize
	tiltSize
	midway     // the distance at which a side has made half of its bend
	power      // 1 for a cone, 2 for a paraboloid
	saturation // how soon the height levels off
	corners    // 0 for an oval, 1 for a diamond
	blur       // the distance from the minimum at which the height equals the noise
	misfit     // the model's own error, as a share of the height
	// The rest describe a judge, and are absent by values.
	lapse    // the chance of an answer at random
	tieWidth // differences up to this height, plus
	tieShare // this share of the noise and misfit, are called a tie
	lean     // a bonus for the point shown first
	traits
)

// leastMisfit keeps sharp answers from pinning the model to far points.
const leastMisfit = 0.035

// decodeTraits sets the traits and their rates.
func (m *model) decodeTraits() {
	t, u, rate := &m.trait, m.theta[m.first:], m.rate[m.first:]
	logNormal := func(i int, median, spread float64) {
		t[i] = median * exp(spread*u[i])
		rate[i] = spread * t[i]
	}
	logitNormal := func(i int, median, spread float64) {
		t[i] = median / (median + (1-median)*exp(-spread*u[i]))
		rate[i] = spread * t[i] * (1 - t[i])
	}
	logNormal(skewSize, 0.22, 0.7)
	t[skewMean], rate[skewMean] = 0.7*u[skewMean], 0.7
	logNormal(bendSize, 0.2, 0.8)
	logNormal(tiltSize, 0.2, 0.4)
	logNormal(midway, 0.3, 0.8)
	logNormal(power, 1.25, 0.4)
	logNormal(saturation, 0.25, 1.2)
	logitNormal(corners, 0.27, 1.8)
	logNormal(misfit, 0.04, 0.9)
	t[misfit] += leastMisfit
	// At a distance of 0.4 the height is typically five times the noise, whatever the power.
	// The long tails allow for a judge of any sharpness, and for one who sees nothing.
	sharp := 0.1 * exp(-2*u[blur])
	blind := 0.002 / sharp
	t[blur], rate[blur] = (0.9*u[blur]-1.6)/t[power], 0.9/t[power]+2*(sharp+blind)
	m.logBlur = min(max(t[blur]-0.9-sharp+blind, -300), 20)
	if len(u) > lapse {
		logitNormal(lapse, 0.065, 1.3)
		logNormal(tieWidth, 0.8, 1.2)
		logNormal(tieShare, 0.1, 1.2)
		t[lean], rate[lean] = 0.6*u[lean], 0.6
	}
}

// longTailed returns size·sinh(k·u) and its derivative.
func longTailed(u, size, k float64) (x, rate float64) {
	e := exp(k * u)
	return size * (e - 1/e) / 2, size * k * (e + 1/e) / 2
}

// decodeMatrix sets A. The rates of scales and steeps are those of their logarithms.
func (m *model) decodeMatrix() {
	n := m.n
	var scale [MaxDim]float64
	// The chance that some entry is far out in its tail should not grow much with n.
	rarity := min(2/float64(n), 1)
	for i := range n {
		// The long tail allows for a setting that hardly matters.
		k := scales*n + i
		tail := 0.01 * rarity * exp(-2.5*m.theta[k])
		scale[i], m.rate[k] = exp(0.3*m.theta[k]-tail), 0.3+2.5*tail
		// These allow for a narrow valley, across which one row is far steeper than the others.
		k = steeps*n + i
		m.steep[i], m.rate[k] = longTailed(m.theta[k], 0.08*rarity, 1.7)
		m.steep[i] = exp(min(max(m.steep[i], -30), 30))
	}
	// Only the ratios of the rows count. Else a steep row would stand in for a sharp judge.
	typical := math.Sqrt(dot(m.steep[:n], m.steep[:])) * m.diagonal
	for i, k := 0, groups*n; i < n; i++ {
		m.steep[i] /= typical
		// Each row gets the same tilt in all.
		size := m.steep[i] * m.trait[tiltSize] / math.Sqrt(float64(i))
		for j := range i {
			m.a[i][j], m.rate[k] = longTailed(m.theta[k], size*scale[j], 1)
			k++
		}
		m.a[i][i] = m.steep[i] * scale[i]
		m.bowl.a[i] = pack(m.a[i])
	}
}

// decodeSides sets how each entry of A·d is stretched, near the minimum and far from it.
func (m *model) decodeSides() {
	var even, odd, evenChange, oddChange [MaxDim]float64
	for i := range m.n {
		up := exp(m.trait[skewSize] * (m.trait[skewMean] + m.theta[skews*m.n+i]))
		m.near[0][i], m.near[1][i] = up, 1/up
		for side := range 2 {
			k := (bends+side)*m.n + i
			m.bend[side][i], m.rate[k] = longTailed(m.theta[k], m.trait[bendSize], 1)
			m.far[side][i] = m.near[side][i] * exp(min(max(m.bend[side][i], -9), 9))
		}
		even[i], odd[i] = (up+1/up)/2, (up-1/up)/2
		evenChange[i], oddChange[i] = (m.far[0][i]+m.far[1][i])/2-even[i], (m.far[0][i]-m.far[1][i])/2-odd[i]
	}
	b := &m.bowl
	b.even, b.odd, b.evenChange, b.oddChange = pack(even[:]), pack(odd[:]), pack(evenChange[:]), pack(oddChange[:])
}
