package ranking

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// leastGain is the logarithm of the volume that a new basis must save, as it costs a fresh start.
const leastGain = 0.1

// Reduce returns a basis that is reduced for the shape of the best few points, the longest
// way across them first. It keeps its own if their box would be hardly smaller. Flat says
// that they lie in one layer, which the last vector of the basis crosses.
func (r *Ranking) Reduce(few int) (basis []exact.Vec, flat bool) {
	// blur is the variance that each coordinate is granted.
	const blur = 0.02
	k, count := len(r.basis), min(few, len(r.sorted))
	spread, gain := numeric.Matrix(k, count+k), 0.0
	for j, row := range spread {
		mean := 0.0
		for i, p := range r.sorted[:count] {
			row[i] = p.local[j]
			mean += row[i] / float64(count)
		}
		floats.AddConst(-mean, row[:count])
		row[count+j] = math.Sqrt(blur * float64(count))
		gain += math.Log(numeric.Length(row))
	}
	// The rows stand for the dual basis, whose short vectors are the steep directions.
	change := numeric.Reduce(spread, r.judge.Tick)
	for _, row := range spread {
		gain -= math.Log(numeric.Length(row))
	}
	flat = numeric.Length(spread[0][:count]) < blur
	if r.Astray() || !(gain > leastGain) && !flat {
		return r.basis, false
	}
	if basis = slices.Clone(r.basis); change != nil {
		basis = numeric.Apply(change.Dual, basis)
	}
	slices.Reverse(basis)
	return basis, flat
}

// Corner returns a basis that is reduced for the simplex that the level set of the
// flattest fan cuts from a corner of the walls. It returns nil if there is no such corner.
//
// The best few points can show a shape far from this one, where the corner's tip misses the lattice.
func (r *Ranking) Corner() []exact.Vec {
	k, least := len(r.basis), math.Inf(1)
	var down numeric.Short
	for _, g := range r.gauges {
		if gap := g.gap.Dot(&g.gap); g.fan != nil && gap < least {
			down, least = g.slope.Scaled(-1), gap
		}
	}
	var normals []float64
	for _, g := range r.walls {
		normals = append(normals, g.slope[:k]...)
	}
	// The multipliers of the walls weigh them so that each spans the simplex equally.
	corner := numeric.NewProjector(k)
	if corner.Reset(down[:k]); !corner.Project(normals) || len(corner.Support) < k {
		return nil
	}
	image := numeric.Matrix(k, k)
	for i, wall := range corner.Support {
		for j, row := range image {
			row[i] = corner.Weights[i] * r.walls[wall].slope[j]
		}
	}
	if change := numeric.Reduce(image, r.judge.Tick); change != nil {
		return numeric.Apply(change.Forward, r.basis)
	}
	return r.basis
}

// Lean returns the sign of a functional at the mean of the best few points, seen from the origin.
func (r *Ranking) Lean(dual exact.Vec, few int) int {
	var sum numeric.Short
	for i := range r.places[:min(few, len(r.places))] {
		sum.SetStep(&sum, 1, &r.places[i])
	}
	return cmp.Compare(numeric.Dot(dual.Products(r.basis).Floats(), sum[:]), 0)
}
