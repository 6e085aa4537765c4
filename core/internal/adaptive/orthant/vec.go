package orthant

import "convic/internal/exact"

// An edge is shorter than furthest, and so is each coordinate of the centre. With
// the limit on depth, that keeps every sum and product of vecs far from overflow.
const furthest = 1 << 15

// A vec is a point or a step in the coordinates of a chart. It is never changed in place.
type vec []int64

func (v vec) plus(w vec) vec {
	sum := make(vec, len(v))
	for i, x := range v {
		sum[i] = x + w[i]
	}
	return sum
}

func (v vec) minus(w vec) vec {
	difference := make(vec, len(v))
	for i, x := range v {
		difference[i] = x - w[i]
	}
	return difference
}

func (v vec) neg() vec { return make(vec, len(v)).minus(v) }

func (v vec) dot(w vec) (sum int64) {
	for i, x := range v {
		sum += x * w[i]
	}
	return sum
}

func (v vec) floats() []float64 {
	entries := make([]float64, len(v))
	for i, x := range v {
		entries[i] = float64(x)
	}
	return entries
}

func (v vec) exact() exact.Vec { return exact.Of(v...) }
