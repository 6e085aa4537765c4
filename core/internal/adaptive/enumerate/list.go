package enumerate

import (
	"math"
	"slices"

	"convic/core/internal/adaptive/region"
	"convic/internal/exact"
)

// list fills live with the region's points in the domain, and reports whether they are few enough.
func (c *enumeration) list() bool {
	r := c.region
	if r.Size() > maxBox {
		return false
	}
	low, high := corners(r)
	coordinates, t := make(exact.Vec, r.Dim()), make(exact.Vec, len(r.Origin))
	outside := func(p vec) bool {
		copy(t, r.Origin)
		for j := range coordinates {
			coordinates[j] = exact.New(p.dot(units[j]))
			t.SetStep(t, coordinates[j], r.Basis[j])
		}
		for _, row := range r.Rows()[2*r.Dim():] {
			if !row.Holds(coordinates) {
				return true
			}
		}
		return !r.Domain.Contains(t)
	}
	for z := low.z; z <= high.z; z++ {
		for y := low.y; y <= high.y; y++ {
			// The set is convex, so only the ends of a line need a look.
			first, last := vec{low.x, y, z}, vec{high.x, y, z}
			for ; first.x <= last.x && outside(first); first.x++ {
			}
			for ; first.x < last.x && outside(last); last.x-- {
			}
			for ; first.x <= last.x; first.x++ {
				c.live = append(c.live, first)
			}
		}
		c.judge.Tick()
	}
	return len(c.live) <= c.tuning.maxPoints
}

// corners returns the least and the greatest point of a region's box.
func corners(r *region.Region) (low, high vec) {
	lows, highs := make(exact.Vec, r.Dim()), make(exact.Vec, r.Dim())
	for j := range r.Dim() {
		lows[j], highs[j] = r.Lower(j).B.Neg(), r.Upper(j).B
	}
	return small(lows), small(highs)
}

// small converts coordinates within the box. Others may come out as anything.
func small(coordinates exact.Vec) vec {
	var v [3]int64
	for j, x := range coordinates {
		v[j], _ = x.Int64()
	}
	return vec{v[0], v[1], v[2]}
}

// point returns p in the domain's terms.
func (c *enumeration) point(p vec) exact.Vec {
	return c.region.Point(exact.Of(p.x, p.y, p.z)[:c.region.Dim()])
}

// find returns the live point that is t, if there is one.
func (c *enumeration) find(t exact.Vec) (vec, bool) {
	p := small(c.region.Coordinates(t))
	return p, c.point(p).Equal(t) && slices.Contains(c.live, p)
}

// middle returns the live point nearest to the mean of them all.
func (c *enumeration) middle() (nearest vec) {
	var sum vec
	for _, p := range c.live {
		sum = vec{sum.x + p.x, sum.y + p.y, sum.z + p.z}
	}
	least := int64(math.MaxInt64)
	for _, p := range c.live {
		if away := p.times(int64(len(c.live))).sub(sum); away.dot(away) < least {
			nearest, least = p, away.dot(away)
		}
	}
	return nearest
}
