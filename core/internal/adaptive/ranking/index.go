package ranking

import (
	"math/bits"

	"convic/core/internal/numeric"
)

const (
	// MaxDim is the highest dimension in which the cones repay the time that they take.
	MaxDim = len(numeric.Short{})
	// mostLacked is the most rays that a cone may lack and still be a guide. More saves no questions.
	mostLacked = 3
	// Among more than fewPoints, a point is tried on an apex only if they are within 60° as seen from the
	// origin. At 45° corners take a quarter more questions. Among fewer, time is no concern, and 84° will do.
	fewPoints, narrowCosine, wideCosine = 400, 0.5, 0.1
	// The parts of an orthant share its sector while their apexes keep within 37° of its axis.
	axisCosine = 0.8
)

// A sector marks those of the first seen arrivals that lie too far from a direction to be of use there.
type sector struct {
	axis    numeric.Short
	outside []uint64
	seen    int
}

// A barrier is the facet that last kept a point out of a cone: those below its level lie beyond it.
// It often keeps the next one out too, and is much quicker to reach than the cone.
type barrier struct {
	normal numeric.Short
	level  float64
}

// outside returns the bits of the points that do not lie between the origin and t.
func (r *Ranking) outside(t *Target) []uint64 {
	if t.sector == nil || t.sector.axis.Dot(&t.place) < axisCosine*numeric.Length(t.Local) {
		t.sector = &sector{axis: t.place}
		numeric.Normalize(t.sector.axis[:])
	}
	s, least := t.sector, narrowCosine
	if len(r.arrivals) <= fewPoints {
		least = wideCosine
	}
	s.outside = append(s.outside, make([]uint64, len(t.known)-len(s.outside))...)
	for ; s.seen < len(r.arrivals); s.seen++ {
		if s.axis.Dot(&r.bearings[s.seen]) < least {
			s.outside[s.seen>>6] |= 1 << (s.seen & 63)
		}
	}
	return s.outside
}

// retire takes y out of all sectors from now on.
func (r *Ranking) retire(y *Point) { r.bearings[y.arrival] = numeric.Short{} }

// test reports whether the cone of y seems to hold the target. Unless thorough, it only
// looks for a facet in the way, and says true if there is none.
func (r *Ranking) test(y *Point, t *Target, thorough bool) (held bool) {
	known, bit := &t.known[y.arrival>>6], uint64(1)<<(y.arrival&63)
	if (known.holds|known.lacks)&bit != 0 {
		return known.holds&bit != 0
	}
	if d := t.from(y); !thorough {
		f := r.separating(y, &d)
		if held = f == nil; !held && t.point {
			r.barriers[y.arrival] = barrier{*f, f.Dot(&y.place) - slight}
		}
	} else if held, _ = r.walk(y, &d); held {
		known.holds |= bit
	}
	if !held {
		known.lacks |= bit
	}
	return held
}

// match returns the rays that the cone of y lacks, as bits. It returns false if those
// are more than allowed, or the cone lacks the apex or a ray that is needed.
func (r *Ranking) match(y *Point, apex *Target, rays []*Target, needed uint64, allowed int) (lacked uint64, ok bool) {
	for _, thorough := range [2]bool{false, true} {
		if !r.test(y, apex, thorough) {
			return 0, false
		}
		for i, ray := range rays {
			if lacked&(1<<i) == 0 && !r.test(y, ray, thorough) {
				if lacked |= 1 << i; bits.OnesCount64(lacked) > allowed || lacked&needed != 0 {
					return 0, false
				}
			}
		}
	}
	return lacked, true
}

// Nearest returns a point whose cone holds the apex, the rays with a bit in needed, and as many
// other rays as any does, with a bit set for each ray that it lacks. It returns nil if all lack
// too many. The hint, which may be nil, is taken if it does not. It asks nothing.
//
// An orthant has all but one of its parent's rays, so a few operations on bit sets rule out most cones.
func (r *Ranking) Nearest(apex *Target, rays []*Target, needed uint64, hint *Point) (*Point, uint64) {
	r.grow(apex)
	for _, ray := range rays {
		r.grow(ray)
	}
	most := min(mostLacked, max(len(rays)-1, 0))
	if hint != nil {
		if hinted, ok := r.match(hint, apex, rays, needed, most); ok {
			return hint, hinted
		}
	}
	r.judge.Tick()
	// over[word][i] marks the cones that are out of the sector, or known to lack more than i rays.
	over := r.over[:0]
	for _, out := range r.outside(apex) {
		over = append(over, [mostLacked + 1]uint64{out, out, out, out})
	}
	r.over = over
	for i, ray := range rays {
		for word, known := range ray.known {
			o := &over[word]
			if needed&(1<<i) != 0 {
				o[2], o[1], o[0] = o[2]|known.lacks, o[1]|known.lacks, o[0]|known.lacks
			}
			o[3], o[2], o[1], o[0] = o[3]|o[2]&known.lacks, o[2]|o[1]&known.lacks, o[1]|o[0]&known.lacks, o[0]|known.lacks
		}
	}
	for allowed := range most + 1 {
		for word := range over {
			for open := ^(over[word][allowed] | apex.known[word].lacks); open != 0; open &= open - 1 {
				i := 64*word + bits.TrailingZeros64(open)
				if i >= len(r.arrivals) {
					break
				}
				if b := &r.barriers[i]; b.normal.Dot(&apex.place) < b.level {
					apex.known[word].lacks |= open & -open
					continue
				}
				if lacked, ok := r.match(r.arrivals[i], apex, rays, needed, allowed); ok {
					return r.arrivals[i], lacked
				}
			}
		}
	}
	return nil, 0
}
