package breach

import "math"

// Columns have a length near 1, so these are a few million roundings above noise.
const (
	// closeEnough is the residual at which a fit is worth an exact look.
	closeEnough = 1e-9
	// noGain is the cosine with the residual below which a column cannot help.
	noGain = 1e-9
)

// A fit seeks λ ≥ 0 that brings A·λ nearest to the last unit vector, by the active
// set method of Lawson and Hanson for non-negative least squares.
type fit struct {
	rows    int
	columns []float64 // A, column by column
	flops   int       // spent by the latest solve

	active   []int     // the columns in use, which equal Q·R
	q, r     []float64 // column by column, rows entries each
	weights  []float64 // of the active columns
	trial    []float64
	residual []float64
}

func (f *fit) reset(columns int) {
	if f.q == nil {
		f.q, f.r = make([]float64, f.rows*f.rows), make([]float64, f.rows*f.rows)
		f.trial, f.residual = make([]float64, f.rows), make([]float64, f.rows)
	}
	if size := columns * f.rows; size > cap(f.columns) {
		f.columns = make([]float64, 2*size)
	}
	f.columns = f.columns[:columns*f.rows]
	f.active, f.weights, f.flops = f.active[:0], f.weights[:0], 0
}

func (f *fit) column(i int) []float64 { return f.part(f.columns, i) }

func (f *fit) part(matrix []float64, i int) []float64 { return matrix[i*f.rows : (i+1)*f.rows] }

// solve returns the columns of a fit that is all but perfect, or nil.
func (f *fit) solve() []int {
	// Each round lowers the residual. Only rounding needs many more rounds than rows.
	for range 4*f.rows + 8 {
		clear(f.residual)
		f.residual[f.rows-1] = 1
		for k := range f.active {
			q := f.part(f.q, k)
			subtract(f.residual, q[f.rows-1], q)
		}
		distance := math.Sqrt(dot(f.residual, f.residual))
		if distance < closeEnough {
			return f.active
		}
		best, gain := -1, noGain*distance
		for i := range len(f.columns) / f.rows {
			if g := dot(f.column(i), f.residual); g > gain {
				best, gain = i, g
			}
		}
		f.flops += len(f.columns)
		if best < 0 || len(f.active) == f.rows {
			return nil
		}
		f.active, f.weights = append(f.active, best), append(f.weights, 0)
		if !f.factor(len(f.active)-1) || !f.reweigh() {
			return nil
		}
	}
	return nil
}

// factor redoes Q and R from the active column first on, by Gram–Schmidt. It
// reports whether the columns are independent.
func (f *fit) factor(first int) bool {
	for k := first; k < len(f.active); k++ {
		q, r := f.part(f.q, k), f.part(f.r, k)
		copy(q, f.column(f.active[k]))
		for j := range k {
			r[j] = dot(f.part(f.q, j), q)
			subtract(q, r[j], f.part(f.q, j))
		}
		f.flops += 3 * (k + 4) * f.rows
		if r[k] = math.Sqrt(dot(q, q)); r[k] < noGain {
			return false
		}
		normalise(q)
	}
	return true
}

// reweigh moves the weights toward the unconstrained optimum, and drops each
// column whose weight reaches 0 on the way.
func (f *fit) reweigh() bool {
	for {
		share, blocking := 1.0, -1
		for k := len(f.active) - 1; k >= 0; k-- {
			sum := f.part(f.q, k)[f.rows-1]
			for j := k + 1; j < len(f.active); j++ {
				sum -= f.part(f.r, j)[k] * f.trial[j]
			}
			f.trial[k] = sum / f.part(f.r, k)[k]
			if w := f.weights[k]; f.trial[k] < 0 && w/(w-f.trial[k]) < share {
				share, blocking = w/(w-f.trial[k]), k
			}
		}
		for k := range f.weights {
			f.weights[k] += share * (f.trial[k] - f.weights[k])
		}
		if blocking < 0 {
			return true
		}
		f.active = append(f.active[:blocking], f.active[blocking+1:]...)
		f.weights = append(f.weights[:blocking], f.weights[blocking+1:]...)
		if !f.factor(blocking) {
			return false
		}
	}
}

func dot(u, v []float64) float64 {
	sum := 0.0
	for i, x := range u {
		sum += x * v[i]
	}
	return sum
}

// subtract sets u to u − k·v.
func subtract(u []float64, k float64, v []float64) {
	for i := range u {
		u[i] -= k * v[i]
	}
}

// normalise scales v to length 1, unless it is zero, and reports whether it did.
func normalise(v []float64) bool {
	squared := dot(v, v)
	if squared == 0 {
		return false
	}
	scale := 1 / math.Sqrt(squared)
	for i := range v {
		v[i] *= scale
	}
	return true
}
