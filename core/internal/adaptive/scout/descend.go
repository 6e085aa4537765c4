package scout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
)

const (
	// Layers at least sure apart are decided: the guess stays in the nearest.
	// Their gap is held below certain, to keep the floats in range.
	sure    = 1.0
	certain = 1e4
	// stepLength/√(k−1) is the length of a step among k open directions.
	stepLength = 3.7
	// memory is the weight of the latest slope in the trend.
	memory = 0.27
	// offerEvery is the number of steps between offers to the judge.
	offerEvery = 5

	// The rates of reshape.
	cutRate    = 0.4
	turnRate   = 0.085
	zoomRate   = 0.7
	followRate = 0.07
	ridgeRate  = 0.5
)

// descend walks downhill until at most one direction is open, which a slide
// does better. It is a relative of Shor's space dilation and of CMA-ES. A bit of
// precision costs it about n steps of 2n questions on kinked functions, and fewer on smooth ones.
func (s *scout) descend() {
	clear(s.trend)
	g := newGauge(len(s.basis), len(s.at))
	for unseen := 0; !s.spent(); unseen++ {
		s.reduce()
		open := s.open()
		if open < 2 {
			return
		}
		if unseen >= offerEvery && s.offer(s.at) {
			unseen = 0
		}
		slope := s.slope(g, open)
		s.reshape(slope)
		// Zooming out must not reopen what is decided.
		for i := open; i < len(s.basis); i++ {
			s.space(i, min(max(s.image[i][i], 1.01*sure), certain))
		}
		floats.AddScaled(s.here[:open], stepLength/math.Sqrt(float64(open-1)), slope)
	}
}

// open returns how many leading basis vectors span the directions still in doubt.
func (f *frame) open() int {
	k := len(f.basis)
	for k > 0 && !(f.image[k-1][k-1] < sure) {
		k--
	}
	return k
}

// reshape updates the doubt and the trend, given a unit slope in the open directions.
func (f *frame) reshape(slope []float64) {
	k := float64(len(slope))
	trend, w := f.trend[:len(slope)], f.axes[0][:len(slope)]
	clear(f.trend[len(slope):])

	// Where the slope turned, the last step overshot. Where it held, it fell short.
	f.squeeze(floats.SubTo(w, slope, trend), turnRate)
	f.squeeze(floats.AddTo(w, slope, trend), -turnRate)
	// The uphill half is ruled out, as in the ellipsoid method.
	f.squeeze(slope, cutRate)
	// Slopes that point every way surround the minimum, so all doubt may shrink.
	// Slopes that agree say that it is far off. Slopes that keep to one line, in
	// either sense, come from a ridge, and say nothing about the directions along it.
	agreement := steer.Dot(slope, trend)
	f.zoom(growth(zoomRate/k - followRate*min(k-1, 8)*agreement - ridgeRate*agreement*agreement))

	// The weights keep a trend of unrelated slopes at about unit length.
	floats.Scale(1-memory, trend)
	floats.AddScaled(trend, math.Sqrt(memory*(2-memory)), slope)
}
