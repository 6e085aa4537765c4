package paper

import (
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/lattice"
)

// A probe is a point of the sample.
type probe struct {
	y  exact.Vec
	id judge.ID
}

// findCut is line 9. It finds the worst point of a coarse lattice within R of the
// centre, and returns a slab outside which no point of the domain in g's ball is
// better than Best (Lemmas 4 and 5). If no point of the flat is, it reports solved.
// A sample that strays from the domain yields a cut by the domain instead.
func (s *solver) findCut(f *flat, g grid) (cut slab, solved bool) {
	n := len(g.basis)
	steps := make([]exact.Vec, n)
	for i, h := range g.basis {
		steps[i] = h.Scale(g.stride(i))
	}
	worst := probe{id: judge.None}
	var sample []probe
	var stray exact.Vec
	check(g.lattice(steps).Enumerate(s.ctx, g.shrunk(inverseR(n)), func(v lattice.Vector) bool {
		y := exact.FromBigs(v)
		t := f.point(y)
		if !s.domain.Contains(t) {
			stray = y
			return false
		}
		p := probe{y, s.judge.Point(t)}
		if worst.id == judge.None {
			s.judge.Settle(p.id)
			worst = p
		} else if !s.judge.NoWorse(p.id, worst.id) {
			worst = p
		}
		if n <= 2 {
			sample = append(sample, p)
		}
		return true
	}))
	if stray != nil {
		return s.separate(f, stray), false
	}
	s.announce(worst, sample)
	return g.behind(worst.y)
}

// behind returns the half-space (x*, y) ≤ β‖x*‖ of Lemma 4, with the origin at the
// centre. The sample's hull holds the ball of radius r, so if x* is inside that
// ball, its cone is the whole space.
func (b *ball) behind(worst exact.Vec) (cut slab, everything bool) {
	v := worst.Scale(b.den).Sub(b.center)
	normal := apply(b.form, v)
	length := v.Dot(normal)
	// With k = 1/β, r² = R²(1−β²)/(1−2βR+R²) comes to (k²−1)/(k²(9k²−5)).
	kk := square(inverseBeta(len(v)))
	if length.Mul(kk).Mul(kk.Mul(exact.New(9)).Sub(exact.New(5))).Cmp(b.bound.Mul(kk.Sub(one))) < 0 {
		return slab{}, true
	}
	allowance := length.Mul(b.bound).Floor(kk).Sqrt()
	return slab{normal: normal, high: normal.Dot(b.center).Add(allowance).Floor(b.den)}, false
}

// announce settles the worst point, since a cut drops the points that tie with
// it, and tells the judge of its cone. Above two dimensions a cone has too many
// edges to list, and the sample is not kept.
func (s *solver) announce(worst probe, sample []probe) {
	var from []judge.ID
	for _, p := range edges(worst, sample) {
		// The scan shows p ⪯ worst only by a chain of answers, and the judge wants it direct.
		if !s.judge.Worse(p.id, worst.id) {
			from = append(from, p.id)
		}
	}
	s.judge.Cone(worst.id, from)
}

// edges returns at most four points of a sample, on a line or in a plane, whose
// rays from apex span the same cone as the whole sample's.
func edges(apex probe, sample []probe) []probe {
	// The y of each of these is the ray. Left and right turn furthest from the first.
	var first, left, right, opposite probe
	for _, p := range sample {
		ray := probe{p.y.Sub(apex.y), p.id}
		if p.id == apex.id {
			continue
		}
		if first.y == nil {
			first, left, right = ray, ray, ray
		}
		switch side := turn(first.y, ray.y); {
		case side > 0 && turn(left.y, ray.y) > 0:
			left = ray
		case side < 0 && turn(right.y, ray.y) < 0:
			right = ray
		case side == 0 && first.y.Dot(ray.y).Sign() < 0:
			opposite = ray
		}
	}
	var kept []probe
	keep := func(ray probe, needed bool) {
		if needed && ray.y != nil {
			kept = append(kept, probe{ray.y.Add(apex.y), ray.id})
		}
	}
	between := left.id != first.id && right.id != first.id && turn(right.y, left.y) > 0
	keep(right, right.id != first.id)
	keep(first, !between)
	keep(left, left.id != first.id)
	keep(opposite, true)
	return kept
}

// turn returns 1 if w lies to the left of v, -1 if to the right, and 0 on its line.
func turn(v, w exact.Vec) int {
	if len(v) < 2 {
		return 0
	}
	return v[0].Mul(w[1]).Cmp(v[1].Mul(w[0]))
}
