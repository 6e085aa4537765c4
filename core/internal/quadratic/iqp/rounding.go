package iqp

// Good points are found by rounding, which works while the region is wide in every direction.

import (
	"math/bits"

	"convic/internal/exact"
)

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
	// In a thin cap of a ball, the Lagrangian may be least at a point that is worse than the centre.
	downhill := p.objective.at(p.root.X, p.cut.scratch) < p.objective.at(p.center, p.cut.scratch)
	var found []exact.Vec
	for share, misses := 1.0, 0; share > ridge && misses < 2; share /= 8 {
		distance := 0.0
		for j, x := range p.root.X {
			u[j] = x + share*(p.center[j]-x)
			distance = max(distance, (u[j]-x)/p.unit[j], (x-u[j])/p.unit[j])
		}
		y := p.round(u)
		if feasible, wanted := p.offer(y); wanted {
			found = append(found, y)
		} else if !feasible {
			misses++
		}
		if distance < 0.5 || !downhill {
			break
		}
	}
	// The best of them may lie in a corner with few others.
	for ; len(found) > 0; found = found[:len(found)-1] {
		if p.flood(found[len(found)-1]) || p.outgrown() {
			break
		}
	}
}

// flood offers the points round y, nearest first, until the goal is full: its cutoff falls only when
// it has as many good points as it wants. They are most alike along the first few coordinates.
func (p *problem) flood(y exact.Vec) (full bool) {
	// A point is reached once, by steps along ever later coordinates. Move 2j is +y[j], and 2j + 1 is −y[j].
	most := p.goal.Capacity()
	points, lastMoves, moves := []exact.Vec{y}, []int{-1}, 2*min(len(y), bits.Len(uint(most)))
	for i := 0; i < len(points); i++ {
		for move := max(lastMoves[i], 0); move < moves && len(points) < most; move++ {
			if move == lastMoves[i]^1 {
				continue
			}
			next := points[i].Step(exact.New(int64(1-move%2*2)), exact.Unit(len(y), move/2))
			if _, wanted := p.offer(next); wanted {
				points, lastMoves = append(points, next), append(lastMoves, move)
			}
		}
	}
	return len(points) >= most
}
