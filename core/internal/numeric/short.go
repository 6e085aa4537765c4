package numeric

import "math"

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

// SetQuotient sets v to (a·v + b·w)/divisor.
func (v *Short) SetQuotient(a, b float64, w *Short, divisor float64) {
	v[0], v[1], v[2], v[3] = (a*v[0]+b*w[0])/divisor, (a*v[1]+b*w[1])/divisor, (a*v[2]+b*w[2])/divisor, (a*v[3]+b*w[3])/divisor
	v[4], v[5], v[6], v[7] = (a*v[4]+b*w[4])/divisor, (a*v[5]+b*w[5])/divisor, (a*v[6]+b*w[6])/divisor, (a*v[7]+b*w[7])/divisor
}

// Least returns the index of the vector whose product with v is least, or -1 if none is below the bound.
func (v *Short) Least(vectors []Short, bound float64) int {
	least, i := -1, 0
	for ; i+4 <= len(vectors); i += 4 {
		four := (*[4]Short)(vectors[i:])
		if x := v.Dot(&four[0]); x < bound {
			least, bound = i, x
		}
		if x := v.Dot(&four[1]); x < bound {
			least, bound = i+1, x
		}
		if x := v.Dot(&four[2]); x < bound {
			least, bound = i+2, x
		}
		if x := v.Dot(&four[3]); x < bound {
			least, bound = i+3, x
		}
	}
	for ; i < len(vectors); i++ {
		if x := v.Dot(&vectors[i]); x < bound {
			least, bound = i, x
		}
	}
	return least
}

// Abs returns the magnitudes of the entries.
func (v *Short) Abs() Short {
	return Short{math.Abs(v[0]), math.Abs(v[1]), math.Abs(v[2]), math.Abs(v[3]), math.Abs(v[4]), math.Abs(v[5]), math.Abs(v[6]), math.Abs(v[7])}
}

// Scaled returns k·v.
func (v *Short) Scaled(k float64) Short {
	return Short{k * v[0], k * v[1], k * v[2], k * v[3], k * v[4], k * v[5], k * v[6], k * v[7]}
}
