package noise

import (
	"math"
	"slices"
)

// fenceAt is how far a fence stands from the allowed points, as a share of the way to the
// forbidden one. More than half, since a fence that stands too near can hide the minimum.
const fenceAt = 0.7

// fence adds walls to the body that shut out the points whose value was +∞. The allowed
// points are taken to form a convex set. The walls are drawn afresh after each observation,
// so one that holds the estimate back gives way as allowed points turn up beside it.
func (s *state) fence(tick func()) {
	var allowed [][]float64
	for _, o := range s.window {
		if !forbidden(o.Entry) {
			allowed = append(allowed, o.x)
		}
	}
	if len(allowed) == len(s.window) || len(allowed) == 0 {
		return
	}
	b := s.body.chart.body(s.body.origin)
	clear(b.middle)
	recent := allowed[max(len(allowed)-4*b.n, 0):]
	for _, x := range recent {
		addScaled(b.middle, 1/float64(len(recent)), x)
	}
	// The nearest matter most, and their fences often shut out the others.
	tries := 0
	for _, o := range s.nearest() {
		if forbidden(o.Entry) && b.clears(o.x) && tries < 4*b.n+4 {
			tries++
			tick()
			if w, found := separate(o.x, allowed); found {
				b.walls = append(b.walls, w)
			}
		}
	}
	s.body = b
}

// nearest returns the window in order of distance from the center.
func (s *state) nearest() (near []*observation) {
	distances := make([]float64, len(s.window))
	for i, o := range s.window {
		distances[i] = squaredDistance(o.x, s.center)
	}
	for _, i := range ranking(distances) {
		near = append(near, s.window[i])
	}
	return near
}

func squaredDistance(u, v []float64) (sum float64) {
	for j, x := range u {
		sum += (x - v[j]) * (x - v[j])
	}
	return sum
}

// separate returns a wall between z and the points, with about the widest margin. It finds the
// nearest point of their hull by moving weight between pairs (Mitchell, Demyanov and Malozemov, 1974).
func separate(z []float64, points [][]float64) (w wall, found bool) {
	weights, rises, nearest := make([]float64, len(points)), make([]float64, len(points)), 0
	for i, x := range points {
		if squaredDistance(x, z) < squaredDistance(points[nearest], z) {
			nearest = i
		}
	}
	normal := slices.Clone(z)
	addScaled(normal, -1, points[nearest])
	weights[nearest] = 1
	for range 40 {
		from, to := -1, 0
		for i, x := range points {
			if rises[i] = dot(normal, x); rises[i] > rises[to] {
				to = i
			}
			if weights[i] > 0 && (from < 0 || rises[i] < rises[from]) {
				from = i
			}
		}
		gap, squared := dot(normal, z)-rises[to], dot(normal, normal)
		if gap > 0.01*squared {
			length := math.Sqrt(squared)
			w, found = wall{normal: make([]float64, len(z)), bound: (rises[to] + fenceAt*gap) / length}, true
			addScaled(w.normal, 1/length, normal)
		}
		if gap >= 0.95*squared || rises[to] <= rises[from] {
			break
		}
		share := min((rises[to]-rises[from])/squaredDistance(points[to], points[from]), weights[from])
		weights[from], weights[to] = weights[from]-share, weights[to]+share
		addScaled(normal, share, points[from])
		addScaled(normal, -share, points[to])
	}
	return w, found
}

// safest returns nil if the center seems well clear of forbidden points. If not, it returns the
// allowed observation that the belief rates best.
func (s *state) safest() (best *observation) {
	near := s.nearest()
	refused := func(o *observation) bool { return forbidden(o.Entry) }
	if !slices.ContainsFunc(near[:min(len(near), 4*s.body.n+4)], refused) {
		return nil
	}
	near = slices.DeleteFunc(near, refused)
	near = near[:min(len(near), 32)]
	m, points, totals := s.model(), make([]packed, len(near)), make([]float64, len(near))
	for i, o := range near {
		points[i] = pack(o.x)
	}
	for _, sample := range s.belief[0].samples {
		m.decode(sample.theta)
		for i, spot := range m.heights(points) {
			totals[i] += log(spot.ratio + 1e-300)
		}
	}
	least := math.Inf(1)
	for i, total := range totals {
		if best == nil || total < least {
			best, least = near[i], total
		}
	}
	return best
}
