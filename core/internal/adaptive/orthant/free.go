package orthant

import "math"

// Halve splits o along its last free edge, between the apex and the layer beside it that the
// best points lean to. Ranked cones can close both layers at once, which saves a third of the
// splits at k = 7. It declines once a layer has needed a centre of its own.
func (o *Orthant) Halve() []*Orthant {
	if len(o.free) == 0 || !o.ranked || o.recentred {
		return nil
	}
	if len(o.free) == 1 {
		// Each ray stands for up to one and a half of the parts that trisection makes.
		o.leaves += 2 * math.Pow(1.5, float64(len(o.rays)+1))
	}
	up := o.free[len(o.free)-1]
	if o.ranking.Lean(up.dual, sieveSize(len(o.Basis))) < 0 {
		up = up.reversed()
	}
	down := up.reversed()
	notAbove, above := o.node.Split(up.dual, up.dual.Dot(o.apex))
	up.row, down.row = above.Row(), notAbove.Row()
	parts := []*Orthant{o.part(notAbove, o.apex), o.part(above, o.apex.Add(up.step))}
	for i, ray := range [2]edge{down, up} {
		parts[i].free, parts[i].rays, parts[i].centred = o.free[:len(o.free)-1], append(parts[i].rays, ray), true
	}
	return parts
}

// Trisect splits o by the number of steps along its last free edge: zero, fewer, or more.
func (o *Orthant) Trisect() []*Orthant {
	if len(o.free) == 0 {
		return nil
	}
	if len(o.free) == 1 {
		o.leaves += 3
	}
	up := o.free[len(o.free)-1]
	down := up.reversed()
	level := up.dual.Dot(o.apex)
	notAbove, above := o.node.Split(up.dual, level)
	on, below := notAbove.Split(down.dual, level.Neg())
	up.row, down.row = above.Row(), below.Row()
	parts := []*Orthant{o.part(on, o.apex), o.part(below, o.apex.Add(down.step)), o.part(above, o.apex.Add(up.step))}
	parts[0].fix(on.Row(), notAbove.Row(), up.step)
	parts[0].centred, parts[1].rays, parts[2].rays = true, append(parts[1].rays, down), append(parts[2].rays, up)
	for _, part := range parts {
		part.free = o.free[:len(o.free)-1]
	}
	return parts
}
