package descent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
)

// These were fitted together by an evolution strategy, to the mean and the tail of the
// counts on smooth, kinked and walled problems with k = 2 to 4. BenchmarkStrategies
// shows the effect of a change. A fifth either way in any one costs a few percent.
const (
	// Layers at least decided apart are settled: the guess stays in the nearest.
	decided = 1.75
	// stepLength/√(k−1) is the length of a step among k open directions.
	// Above the dimensions of the fit, a shorter one saves a tenth on plateaus and costs nothing elsewhere.
	stepLength, shortStep, fittedUpTo = 7.7, 5.2, 4
	// The weights of the latest gradient in the trend and in the path.
	trendMemory, pathMemory = 0.175, 0.045
	// The rates of reshape.
	cutRate, turnRate, holdRate, pathRate = 0.5, 0.09, 0.068, 0.035
	zoomRate, followRate, ridgeRate       = 0.44, 0.08, 0.4
	// pathNoise is the squared length of a path that counts for nothing.
	pathNoise = 0.62
	// With more than crowd open directions, noise would outgrow what the gradients
	// teach of the shape, so the rates of shrinking fall in proportion.
	crowd = 7.0
)

const (
	// The gap between decided layers is held below certain, to keep the floats in range.
	certain = 1e4
	// offerEvery is the number of steps between offers to the judge, so that they are under 7% of the questions.
	offerEvery = 5
	// Below a doubt of closeDoubt steps, home follows the guess.
	closeDoubt = 64.0
)

// dilate walks downhill until at most one direction is open, which a line search does
// better. It is a relative of Shor's space dilation and of CMA-ES.
func (s *search) dilate() {
	step := stepLength
	if len(s.Basis) > fittedUpTo {
		step = shortStep
	}
	for unseen := 0; !s.spent(); unseen++ {
		s.reduce(s.judge.Tick)
		open := s.open()
		if open < 2 {
			return
		}
		if unseen >= offerEvery && s.offer(s.At) {
			unseen = 0
			s.crossCheck()
			// A distant home would hold the guess at the edge of a flat floor, where it is easy to miss.
			if s.image[0][0]*closeDoubt > 1 {
				s.home = s.At
			}
		}
		gradient := s.gradient(open)
		s.reshape(gradient)
		// Zooming out must not reopen what is decided.
		for i := open; i < len(s.Basis); i++ {
			s.space(i, min(max(s.image[i][i], 1.01*decided), certain))
		}
		floats.AddScaled(s.here[:open], step/math.Sqrt(float64(open-1)), gradient)
	}
}

// open returns how many leading basis vectors span the directions still in doubt.
func (e *ellipsoid) open() int {
	k := len(e.Basis)
	for k > 0 && !(e.image[k-1][k-1] < decided) {
		k--
	}
	return k
}

// reshape updates the doubt, given a unit gradient in the open directions.
func (e *ellipsoid) reshape(gradient []float64) {
	k := float64(len(gradient))
	trend, path, w := e.trend[:len(gradient)], e.path[:len(gradient)], e.axes[0][:len(gradient)]
	clear(e.trend[len(gradient):])

	// Where the gradient turned, the last step overshot. Where it held, it fell short.
	e.squeeze(floats.SubTo(w, gradient, trend), turnRate)
	e.squeeze(floats.AddTo(w, gradient, trend), -holdRate)
	// The uphill half is ruled out, as in the ellipsoid method.
	calm := min(1, crowd/k)
	e.squeeze(gradient, calm*cutRate)
	// Gradients that point every way surround the minimum, so all doubt may shrink.
	// Those that agree say that it is far off. Those that keep to one line, in
	// either sense, come from a ridge, and say nothing about the directions along it.
	agreement := numeric.Dot(gradient, trend)
	e.zoom(growth(calm*zoomRate/k - followRate*min(k-1, crowd+1)*agreement - ridgeRate*agreement*agreement))
	// A crawl along a ridge shows only over many steps, as a long path.
	blend(path, gradient, pathMemory)
	if size := numeric.Dot(path, path); size > pathNoise {
		e.squeeze(path, -pathRate*(size-pathNoise)/size)
	}
	blend(trend, gradient, calm*trendMemory)
}

// blend takes a unit vector into a running sum, with weights that keep a sum of unrelated ones at unit length.
func blend(sum, latest []float64, weight float64) {
	floats.Scale(1-weight, sum)
	floats.AddScaled(sum, math.Sqrt(weight*(2-weight)), latest)
}

// crossCheck asks, once a search is slow, a question that a convic order can answer
// only one way. No other question of dilate bears on another, so the judge would
// have no means to see through an oracle that answers at random.
func (s *search) crossCheck() {
	if s.slow() {
		s.noWorse(s.At, s.worseEnd(s.Basis[0].Scale(s.stride(0))))
	}
}
