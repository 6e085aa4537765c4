package ranking

import (
	"math/bits"

	"convic/core/internal/numeric"
	"convic/core/internal/packed"
	"convic/internal/exact"
)

const (
	// MaxDim is the highest dimension in which the cones repay the time that they take.
	MaxDim = len(numeric.Short{})
	// leastCosine is how nearly a point must lie between the origin and an apex to be tried on it.
	// Up to 0.6 costs no questions on the benchmark's corners, and 0.7 nearly half as many again.
	leastCosine = 0.5
	// mostLacked is the most rays that a cone may lack and still be a guide. More saves no questions.
	mostLacked = 3
)

// A Target is a direction or a point, which remembers the cones that hold it. Orthants
// share most of their rays, so a few operations on bit sets rule out nearly all cones.
type Target struct {
	point  bool
	vector exact.Vec
	// Local holds its coordinates in the ranking's basis, and place as many of them as fit.
	Local []float64
	place numeric.Short
	// lacks and holds have a bit for each point, by arrival. Cones grow, so a bit
	// of lacks can go out of date, but renewing them was measured to save nothing.
	lacks, holds []uint64
}

// Direction returns the target of a step.
func (r *Ranking) Direction(step exact.Vec) *Target { return r.target(step, false) }

// Position returns the target of a point.
func (r *Ranking) Position(t exact.Vec) *Target { return r.target(t, true) }

func (r *Ranking) target(v exact.Vec, point bool) *Target {
	if r.key = packed.Append(r.key[:0], v); point {
		r.key = append(r.key, 0)
	}
	t := r.targets[string(r.key)]
	if t == nil {
		if t = (&Target{point: point, vector: v}); point {
			v = v.Sub(r.origin)
		}
		t.Local, r.targets[string(r.key)] = v.Products(r.dual).Floats(), t
		copy(t.place[:], t.Local)
	}
	return t
}

// from returns the direction that the cone of y must hold.
func (t *Target) from(y *Point) (d numeric.Short) {
	if d = t.place; t.point {
		d.SetStep(&d, -1, &y.place)
	}
	return d
}

func (r *Ranking) grow(t *Target) {
	for 64*len(t.lacks) < len(r.arrivals) {
		t.lacks, t.holds = append(t.lacks, 0), append(t.holds, 0)
	}
}

// Holds reports whether the cone of y seems to hold the target.
func (r *Ranking) Holds(y *Point, t *Target) bool {
	r.grow(t)
	return r.test(y, t, true)
}

// test is Holds if thorough. Otherwise it only looks for a separator, and says true if there is none.
func (r *Ranking) test(y *Point, t *Target, thorough bool) bool {
	word, bit := y.arrival>>6, uint64(1)<<(y.arrival&63)
	if (t.holds[word]|t.lacks[word])&bit != 0 {
		return t.holds[word]&bit != 0
	}
	if d := t.from(y); r.separated(y, &d) || thorough && !r.spans(y, &d) {
		t.lacks[word] |= bit
		return false
	}
	if thorough {
		t.holds[word] |= bit
	}
	return true
}

// fit returns the rays that the cone of y lacks, as bits. It returns false if those
// are more than allowed, or the cone lacks the apex.
func (r *Ranking) fit(y *Point, apex *Target, rays []*Target, allowed int) (lacked uint64, ok bool) {
	for _, thorough := range [2]bool{false, true} {
		if !r.test(y, apex, thorough) {
			return 0, false
		}
		for i, ray := range rays {
			if lacked&(1<<i) == 0 && !r.test(y, ray, thorough) {
				if lacked |= 1 << i; bits.OnesCount64(lacked) > allowed {
					return 0, false
				}
			}
		}
	}
	return lacked, true
}

// Nearest returns a point whose cone holds the apex and as many of the rays as any
// does, with a bit set for each ray that it lacks. It returns nil if all lack too
// many. The hint, which may be nil, is tried first. It asks nothing.
func (r *Ranking) Nearest(apex *Target, rays []*Target, hint *Point) (y *Point, lacked uint64) {
	r.grow(apex)
	for _, ray := range rays {
		r.grow(ray)
	}
	least := leastCosine * numeric.Length(apex.Local)
	if hint != nil {
		if _, ok := r.fit(hint, apex, rays, 0); ok {
			return hint, 0
		}
	}
	for allowed := range min(mostLacked, max(len(rays)-1, 0)) + 1 {
		r.judge.Tick()
		for word := range apex.lacks {
			// over[i] marks the cones that are known to lack more than i rays.
			var over [mostLacked + 1]uint64
			for _, ray := range rays {
				for i := allowed; i > 0; i-- {
					over[i] |= over[i-1] & ray.lacks[word]
				}
				over[0] |= ray.lacks[word]
			}
			for open := ^(over[allowed] | apex.lacks[word]); open != 0; open &= open - 1 {
				i := 64*word + bits.TrailingZeros64(open)
				if i >= len(r.arrivals) {
					break
				}
				if y := r.arrivals[i]; apex.place.Dot(&y.place) < least*y.distance {
					apex.lacks[word] |= open & -open
				} else if lacked, ok := r.fit(y, apex, rays, allowed); ok {
					return y, lacked
				}
			}
		}
	}
	return nil, 0
}
