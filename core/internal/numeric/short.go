package numeric

// A Short is a vector of up to eight entries, padded with zeros. Its operations
// have no loops, which makes them several times faster in WebAssembly.
type Short [8]float64

// Dot returns the scalar product.
func (v *Short) Dot(w *Short) float64 {
	return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] + v[3]*w[3] + v[4]*w[4] + v[5]*w[5] + v[6]*w[6] + v[7]*w[7]
}

// SetStep sets v to x + k·w. The three vectors may be the same.
func (v *Short) SetStep(x *Short, k float64, w *Short) {
	v[0], v[1], v[2], v[3] = x[0]+k*w[0], x[1]+k*w[1], x[2]+k*w[2], x[3]+k*w[3]
	v[4], v[5], v[6], v[7] = x[4]+k*w[4], x[5]+k*w[5], x[6]+k*w[6], x[7]+k*w[7]
}

// project takes the component along a unit vector out of v, and returns it.
func project(v, unit []float64) (along float64) {
	if len(v) == len(Short{}) {
		along = (*Short)(v).Dot((*Short)(unit))
		(*Short)(v).SetStep((*Short)(v), -along, (*Short)(unit))
		return along
	}
	along = Dot(v, unit)
	for i, x := range unit[:len(v)] {
		v[i] -= along * x
	}
	return along
}
