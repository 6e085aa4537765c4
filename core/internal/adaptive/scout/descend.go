package scout

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
)

const (
	// Layers at least sure apart are decided: the guess stays in the nearest.
	// Their gap is held below certain, to keep the floats in range.
	sure    = 1.9
	certain = 1e4
	// stepLength/√(k−1) is the length of a step among k open directions.
	stepLength = 5.2
	// memory is the weight of the latest slope in the trend.
	memory = 0.21
	// offerEvery is the number of steps between offers to the judge.
	offerEvery = 5
	// Below a doubt of closeDoubt steps, home follows the guess.
	closeDoubt = 64.0

	// With more than crowd open directions, noise would outgrow what the slopes
	// teach of the shape, so the rates of shrinking fall in proportion.
	crowd = 7.0

	// The rates of reshape.
	cutRate    = 0.33
	turnRate   = 0.085
	zoomRate   = 0.6
	followRate = 0.11
	ridgeRate  = 0.62
)

// descend walks downhill until at most one direction is open, which a slide
// does better. It is a relative of Shor's space dilation and of CMA-ES.
func (s *scout) descend() {
	s.home = slices.Clone(s.at)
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
			s.crossCheck()
			// A distant home would hold the guess at the edge of a flat floor, where it is easy to miss.
			if s.image[0][0]*closeDoubt > 1 {
				copy(s.home, s.at)
			}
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
	calm := min(1, crowd/k)
	f.squeeze(slope, calm*cutRate)
	// Slopes that point every way surround the minimum, so all doubt may shrink.
	// Slopes that agree say that it is far off. Slopes that keep to one line, in
	// either sense, come from a ridge, and say nothing about the directions along it.
	agreement := steer.Dot(slope, trend)
	f.zoom(growth(calm*zoomRate/k - followRate*min(k-1, 8)*agreement - ridgeRate*agreement*agreement))

	// The weights keep a trend of unrelated slopes at about unit length.
	weight := calm * memory
	floats.Scale(1-weight, trend)
	floats.AddScaled(trend, math.Sqrt(weight*(2-weight)), slope)
}

// crossCheck asks, once a search is slow, a question that a convic order can answer
// only one way. No other question of descend bears on another, so the judge would
// have no means to see through an oracle that answers at random.
func (s *scout) crossCheck() {
	if s.slow() {
		s.noWorse(s.at, s.worseEnd(s.basis[0].Scale(s.stride(0))))
	}
}
