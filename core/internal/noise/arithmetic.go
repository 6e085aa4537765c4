package noise

import "math"

// The sampler spends its time in the functions of this file. They are unrolled or
// tabulated because loops, math.Exp and math.Log are slow in WebAssembly.

const tableBits = 7

var powers, logarithms, reciprocals = func() (p, l, r [1 << tableBits]float64) {
	for i := range p {
		middle := 1 + (float64(i)+0.5)/float64(len(p))
		p[i], l[i], r[i] = math.Exp2(float64(i)/float64(len(p))), math.Log(middle), 1/middle
	}
	return p, l, r
}()

var extremes = [2]float64{math.Exp(340), math.Exp(-340)}

// exp is math.Exp to 10 digits, for x clamped to ±340 so that products of two stay finite.
func exp(x float64) float64 {
	if !(x*x < 340*340) {
		return extremes[math.Float64bits(x)>>63]
	}
	// Adding 1.5·2^52 leaves the nearest integer in the low bits.
	const shift, step = 3 << 51, math.Ln2 / (1 << tableBits)
	k := x*(1/step) + shift
	bits, r := math.Float64bits(k), x-(k-shift)*step
	return math.Float64frombits((bits>>tableBits+1023)<<52) * powers[bits%(1<<tableBits)] * (1 + r*(1+r*(0.5+r*(1.0/6))))
}

// log is math.Log to within 1e-10, for a positive x.
func log(x float64) float64 {
	bits := math.Float64bits(x)
	i := bits >> (52 - tableBits) % (1 << tableBits)
	r := math.Float64frombits(bits&(1<<52-1)|1023<<52)*reciprocals[i] - 1
	return float64(int64(bits>>52)-1023)*math.Ln2 + logarithms[i] + r*(1-r*(0.5-r*(1.0/3)))
}

func logistic(x float64) float64 { return 1 / (1 + exp(-x)) }

func dot(v, w []float64) (sum float64) {
	for len(v) >= 4 && len(w) >= 4 {
		sum += v[0]*w[0] + v[1]*w[1] + (v[2]*w[2] + v[3]*w[3])
		v, w = v[4:], w[4:]
	}
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

// addScaled adds k·w to v.
func addScaled(v []float64, k float64, w []float64) {
	for len(v) >= 4 && len(w) >= 4 {
		v[0] += k * w[0]
		v[1] += k * w[1]
		v[2] += k * w[2]
		v[3] += k * w[3]
		v, w = v[4:], w[4:]
	}
	for i := range v {
		v[i] += k * w[i]
	}
}
