package iqp

// Good points are found by rounding, which works while the region is wide in every direction.

import "convic/internal/exact"

// recenter finds the centre of the region, and again each time that rounding lowers the cutoff
// by much, which it reports. The barrier is nil if the region is proved empty.
func (p *problem) recenter() (b *barrier, improved bool) {
	if p.offer(p.round(p.root.X)); p.outgrown() {
		improved = true
		p.measureGap()
	}
	for {
		if b = p.relaxation.center(p.goal.Tick); b == nil {
			return nil, false
		}
		p.center = b.u[:len(p.lo)]
		if p.ball != nil && !p.reweigh(b) {
			return nil, false
		}
		// Points that are about as good as the centre count too, since the lower bound may be poor.
		level, height := p.objective.c, b.u[len(p.lo)]-p.objective.at(p.center, p.cut.scratch)
		if p.roundInwards(); !p.outgrown() && !(height > 0 && p.objective.c-level > height/2) {
			return b, improved
		}
		improved = true
		p.measureGap()
	}
}

// roundInwards rounds points ever nearer to the relaxed minimum, on the way from the centre.
func (p *problem) roundInwards() {
	u := make([]float64, len(p.center))
	var best exact.Vec
	for share, misses := 1.0, 0; share > ridge && misses < 2; share /= 8 {
		distance := 0.0
		for j, x := range p.root.X {
			u[j] = x + share*(p.center[j]-x)
			distance = max(distance, (u[j]-x)/p.unit[j], (x-u[j])/p.unit[j])
		}
		y := p.round(u)
		if feasible, wanted := p.offer(y); wanted {
			best = y
		} else if !feasible {
			misses++
		}
		if distance < 0.5 {
			break
		}
	}
	// The cutoff falls only when the goal has as many points as it wants. The first coordinate
	// is the one along which they are most alike.
	for _, sign := range []exact.Int{one, one.Neg()} {
		y, wanted := best, best != nil
		for left := p.goal.Capacity() - 1; wanted && left > 0; left-- {
			y = y.Step(sign, exact.Unit(len(y), 0))
			_, wanted = p.offer(y)
		}
	}
}
