package orthant

import (
	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

var one = exact.New(1)

// Every edge is shorter than furthest. An apex is at most maxDepth leaps of
// longSlope edges from the centre, which keeps all vecs below 2^50.
const furthest = 1 << 30

// A vec is a point or a step in the coordinates of a chart. It is never changed in place.
type vec []int64

// axis returns the i-th of the k unit vectors.
func axis(k, i int) vec {
	v := make(vec, k)
	v[i] = 1
	return v
}

func (v vec) plus(w vec) vec  { return v.along(1, w) }
func (v vec) minus(w vec) vec { return v.along(-1, w) }
func (v vec) neg() vec        { return v.along(-2, v) }

// along returns v + steps·w.
func (v vec) along(steps int64, w vec) vec {
	sum := make(vec, len(v))
	for i, x := range v {
		sum[i] = x + steps*w[i]
	}
	return sum
}

// dot is the scalar product, rounded.
func (v vec) dot(w vec) (sum float64) {
	for i, x := range v {
		sum += float64(x) * float64(w[i])
	}
	return sum
}

// near reports whether v is shorter than furthest.
func (v vec) near() bool { return v.dot(v) < furthest*furthest }

// primitive returns the shortest step in the direction of v, which is not zero.
func (v vec) primitive() vec {
	divisor, _ := exact.Of(v...).Content().Int64()
	step := make(vec, len(v))
	for i, x := range v {
		step[i] = x / divisor
	}
	return step
}

// short returns v in floats, or as much of it as fits.
func (v vec) short() (entries steer.Short) {
	for i := range min(len(v), len(entries)) {
		entries[i] = float64(v[i])
	}
	return entries
}
