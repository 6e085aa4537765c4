package ranking

import (
	"math"

	"convic/core/internal/numeric"
	"convic/core/internal/proof"
	"convic/internal/exact"
)

// resolution is the number of parts that a fan divides a step into, for each step from its apex to the origin.
const resolution = 1024

// A Fan is a simple cone inside that of a point. The height of a vector is the most that can be
// taken off it along one generator, Up, with the cone still holding it. What is left is a rib.
// A fan has the ribs of each vector of the basis and of its negative, times Scale. So any v, times
// Scale, is a sum of ribs plus a multiple of Up, and is in the cone unless that multiple is negative.
type Fan struct {
	*Point
	Scale exact.Int

	up int
	// heights holds those of the basis and then of its negative, which are whole numbers, and ribs their proofs once needed.
	heights [2]numeric.Short
	ribs    [2][MaxDim]*proof.Ray
}

func side(x float64) int {
	if x < 0 {
		return 1
	}
	return 0
}

// fan measures the cone of y along a generator. It returns nil if that is not inside the cone.
func (r *Ranking) fan(y *Point, up int) *Fan {
	r.judge.Tick()
	f := &Fan{Point: y, Scale: exact.Round(resolution * max(numeric.Length(y.local), 1)), up: up}
	step := y.since(&y.generators[up].from.place)
	down := step.Scaled(-1)
	_, floor := r.spans(y, &down)
	for j := range r.basis {
		for side := range f.heights {
			var v, rib numeric.Short
			v[j] = f.Scale.Float() * float64(1-2*side)
			// This is Newton's method: the rib drops to each facet that is in its way.
			for round, held, normal := 0, false, floor; !held; round++ {
				if !(normal.Dot(&step) > slight) || round > 4*MaxDim {
					return nil
				}
				height := math.Floor(normal.Dot(&v)/normal.Dot(&step) + slight)
				if round > 0 {
					height = min(height, f.heights[side][j]-1)
				}
				f.heights[side][j] = height
				rib.SetStep(&v, -height, &step)
				held, normal = r.spans(y, &rib)
			}
		}
	}
	return f
}

// Up returns the kernel's ray.
func (f *Fan) Up() *proof.Ray { return f.ray(f.up) }

// Height returns the multiple of Up in a direction, or in the way from the apex to a point.
func (f *Fan) Height(t *Target) (height exact.Int) {
	for j, x := range t.from(f.Point) {
		height = height.Add(exact.Round(math.Abs(x)).Mul(exact.Round(f.heights[side(x)][j])))
	}
	return height
}

// Strides appends the ribs of a fan that make up the rest of a target, each times the slack of a row.
func (r *Ranking) Strides(strides []proof.Stride, f *Fan, t *Target, row *proof.Row) []proof.Stride {
	for j, x := range t.from(f.Point) {
		if x != 0 {
			strides = append(strides, proof.Stride{Row: row, Weight: exact.Round(math.Abs(x)), Ray: r.rib(f, side(x), j)})
		}
	}
	return strides
}

// rib returns the kernel's ray for a rib. If the floats were wrong, it returns nil and steepens the rib for next time.
func (r *Ranking) rib(f *Fan, side, j int) *proof.Ray {
	if f.ribs[side][j] == nil {
		height := &f.heights[side][j]
		v := r.basis[j].Scale(f.Scale.Mul(exact.New(int64(1 - 2*side))))
		v.SetStep(v, exact.Round(*height), f.generators[f.up].from.At.Sub(f.At))
		if f.ribs[side][j] = r.prove(f.Point, v, &r.Direction(v).place); f.ribs[side][j] == nil {
			*height -= 1 + math.Floor(math.Abs(*height)/resolution/resolution)
		}
	}
	return f.ribs[side][j]
}
