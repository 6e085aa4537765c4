package noise

import (
	"math"
	"math/rand/v2"

	"convic/core/internal/numeric"
)

const (
	// These shares of the values are taken to be outliers, from a Cauchy distribution of this
	// width. Low ones are rarer: a disturbance seldom helps, and a low value may be a discovery.
	highOutliers, lowOutliers, outlierWidth = 0.07, 0.01, 3.0
)

// A gauge reads heights as values: value = level + gain·height. The gain is also the
// size of the noise. It is 0 until two values differ.
type gauge struct{ level, gain float64 }

// values are measurements of the height, with noise, misfit as in choices, and outliers.
//
// A move first draws how far to trust each value. Given that, the noise is normal,
// and the gauge is integrated out by weighted regression. It is drawn again at the end.
type values struct {
	points []packed
	y      []float64
	// matched says whether the same point gave another value as low. Then this one is no low outlier.
	matched []bool
	trust   []float64
	// weights are the precisions under the model last fitted.
	weights []float64
}

func (v *values) add(x packed, y float64) {
	matched := false
	for k := range v.points {
		if v.points[k][0].a == x[0].a && v.points[k] == x {
			matched, v.matched[k] = matched || v.y[k] <= y, v.matched[k] || y <= v.y[k]
		}
	}
	v.points, v.y, v.matched = append(v.points, x), append(v.y, y), append(v.matched, matched)
	v.trust, v.weights = append(v.trust, 1), append(v.weights, 0)
}

// A fit is the regression height ≈ meanHeight + slope·(y − meanY).
type fit struct {
	total, meanY, meanHeight, slope float64
	// sharpness is the precision of the slope's logarithm.
	sharpness float64
}

func variance(m *model, height float64) float64 {
	k := m.trait[misfit] * height
	return 1 + k*k
}

// residual returns how far y lies above what the height predicts, in deviations.
func residual(m *model, g gauge, y, height float64) float64 {
	return ((y-g.level)/g.gain - height) / math.Sqrt(variance(m, height))
}

// densities returns those of a residual as an ordinary value and as an outlier.
func densities(z float64) (ordinary, outlier float64) {
	share := highOutliers
	if z < 0 {
		share = lowOutliers
	}
	return (1 - highOutliers - lowOutliers) / math.Sqrt2 / math.SqrtPi * exp(-z*z/2),
		2 * share / (math.Pi * outlierWidth) / (1 + min(z*z, 1e200)/(outlierWidth*outlierWidth))
}

func (v *values) begin(m *model, s *sample, random *rand.Rand) {
	spots := m.heights(v.points)
	for i, y := range v.y {
		if v.trust[i] = 1; s.gain == 0 {
			continue
		}
		z := residual(m, s.gauge, y, spots[i].height)
		if ordinary, outlier := densities(z); random.Float64()*(ordinary+outlier) < outlier && !(z < 0 && v.matched[i]) {
			v.trust[i] = 2 * random.ExpFloat64() / (outlierWidth*outlierWidth + min(z*z, 1e100))
		}
	}
}

func (v *values) fit(m *model) (spots []spot, f fit) {
	spots = m.heights(v.points)
	for i, y := range v.y {
		w := v.trust[i] / variance(m, spots[i].height)
		v.weights[i] = w
		f.total += w
		f.meanY += w * y
		f.meanHeight += w * spots[i].height
	}
	f.meanY /= f.total
	f.meanHeight /= f.total
	var yy, yh float64
	varied := false
	for i, y := range v.y {
		varied = varied || y != v.y[0]
		y -= f.meanY
		yy += v.weights[i] * y * y
		yh += v.weights[i] * y * (spots[i].height - f.meanHeight)
	}
	if !varied || !(yy > 0) {
		return spots, f
	}
	// The slope maximises (count − 1)·log(slope) − Σ weight·residual²/2.
	free := float64(len(v.y) - 1)
	if root := math.Sqrt(yh*yh + 4*free*yy); yh > 0 {
		f.slope = (root + yh) / (2 * yy)
	} else {
		f.slope = 2 * free / (root - yh)
	}
	f.sharpness = f.slope*yy*f.slope + free
	return spots, f
}

func (v *values) end(m *model, s *sample, random *rand.Rand) {
	_, f := v.fit(m)
	if s.gauge = (gauge{level: f.meanY}); f.slope > 0 {
		s.gain = exp(random.NormFloat64()/math.Sqrt(f.sharpness)) / f.slope
		s.level -= s.gain * (f.meanHeight + random.NormFloat64()/math.Sqrt(f.total))
	}
}

func (v *values) likelihood(m *model) float64 {
	spots, f := v.fit(m)
	if f.slope == 0 {
		return 0
	}
	k, free := m.trait[misfit], float64(len(v.y)-1)
	// These are the derivatives of log(sharpness) by slope·yh and by slope²·yy, as in fit.
	bySquares := (2*free/f.sharpness - 1) / f.sharpness
	byCross := 2 * (1 - free/f.sharpness) / f.sharpness
	sum := free*log(f.slope) - (log(f.total)+log(f.sharpness))/2
	for i, w := range v.weights {
		h := spots[i].height
		z, spread := f.slope*(v.y[i]-f.meanY)-(h-f.meanHeight), variance(m, h)
		sum -= (w*z*z + log(spread)) / 2
		signal := f.slope * (v.y[i] - f.meanY)
		sharper := w * signal * (byCross*(h-f.meanHeight) + bySquares*signal)
		wider := (w*z*z + w/f.total + sharper - 1) / spread * k * h
		m.slope.trait[misfit] += wider * h
		m.back(&spots[i], w*(z-byCross*signal/2)+wider*k)
	}
	return sum
}

func (v *values) surprise(m *model, s *sample) (sum float64) {
	if s.gain == 0 {
		return 0
	}
	spots := m.heights(v.points)
	for i, y := range v.y {
		noise := math.Sqrt(variance(m, spots[i].height))
		ordinary, outlier := densities(residual(m, s.gauge, y, spots[i].height))
		sum += log(ordinary+outlier) - log(noise*s.gain)
	}
	return sum
}

func (v *values) information(m *model, tick func()) [][]float64 {
	spots, f := v.fit(m)
	count := len(v.y)
	if f.slope == 0 {
		return nil
	}
	rows, absorbed := numeric.Matrix(count+1, m.size()), numeric.Matrix(2, m.size())
	// What the gauge can absorb of a change in the heights tells nothing.
	along, meanShare := numeric.Matrix(2, count), 0.0
	for i, w := range v.weights {
		m.back(&spots[i], math.Sqrt(w))
		m.gradient(rows[i], 0)
		along[0][i], along[1][i] = math.Sqrt(w), math.Sqrt(w)*(spots[i].height-f.meanHeight)
		meanShare += (1 - 1/variance(m, spots[i].height)) / float64(count)
	}
	tick()
	for k, u := range along {
		length := dot(u, u) + 1e-300
		for i := range count {
			addScaled(absorbed[k], u[i]/length, rows[i])
		}
		for i := range count {
			addScaled(rows[i], -u[i], absorbed[k])
		}
	}
	// The size of the residuals tells of the blur and the misfit.
	ofBlur, ofMisfit := m.first+blur, m.first+misfit
	rows = append(rows, make([]float64, m.size()))
	rows[count][ofBlur] = math.Sqrt(2*float64(count)) * (1 - meanShare) * m.trait[power] * m.rate[ofBlur]
	rows[count+1][ofMisfit] = math.Sqrt(2*float64(count)) * meanShare * m.rate[ofMisfit] / m.trait[misfit]
	return rows
}
