package orthant

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// sieve brings the best points there are to the top of the ranking, and returns
// them, or nil. It tries p + q − r for three of them, and now and then a step along
// the basis, until that has failed for a while or the best has gone far off.
func (w *walk) sieve() []*member {
	r, k := w.ranking, len(w.basis)
	// Too few points may all lie in one layer, so each further sieve keeps more.
	size := (2*k + 1<<min(k, 6)) * min(max(w.sieves, 1), 3)
	r.add(w.spot(make(vec, k)))
	pick := func() vec { return r.sorted[w.random.IntN(min(size, len(r.sorted)))].at }
	for tries, misses := 0, 0; tries < 25*size && misses < 3*size; tries, misses = tries+1, misses+1 {
		w.judge.Tick()
		z := pick()
		if len(r.sorted) < size || w.random.IntN(5) == 0 {
			z = z.along(1-2*w.random.Int64N(2), axis(k, w.random.IntN(k)))
		} else {
			z = z.plus(pick()).minus(pick())
		}
		s := w.spot(z)
		if s.id == judge.None || !z.near() || r.byID[s.id] != nil {
			continue
		}
		if len(r.sorted) < size || !w.judge.NoWorse(r.sorted[size-1].id, s.id) {
			w.sieved++
			if misses = 0; r.addAmong(s, min(size-1, len(r.sorted))).rank == 0 && z.dot(z) > farOff*farOff {
				break
			}
		}
	}
	if w.sieved < size+size/2 {
		return nil // Hardly any was turned out, so they tell of the sieve's walk and not of the order.
	}
	return r.sorted[:min(size, len(r.sorted))]
}

// refit returns a basis that is reduced for the shape of the points, or nil if
// the box around them would be hardly smaller in it. It notes whether they lie in one layer.
func (w *walk) refit(points []*member) []exact.Vec {
	// leastGain is in the logarithm of the volume, and blur is the variance that each coordinate is granted.
	const leastGain, blur = 0.1, 0.02
	k, count := len(w.basis), len(points)
	if count == 0 {
		return nil
	}
	spread, gain := steer.Matrix(k, count+k), 0.0
	for j, row := range spread {
		mean := 0.0
		for i, m := range points {
			row[i] = float64(m.at[j])
			mean += row[i] / float64(count)
		}
		floats.AddConst(-mean, row[:count])
		row[count+j] = math.Sqrt(blur * float64(count))
		gain += math.Log(steer.Length(row))
	}
	// The rows stand for the dual basis, whose short vectors are the steep directions.
	change := steer.Reduce(spread)
	for _, row := range spread {
		gain -= math.Log(steer.Length(row))
	}
	w.layer = steer.Length(spread[0][:count]) < 1e-6
	if !(gain > leastGain) {
		return nil
	}
	basis := steer.Apply(change.Dual, w.basis)
	slices.Reverse(basis)
	return basis
}
