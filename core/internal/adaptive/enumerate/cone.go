package enumerate

// A vec is a point of the region's box, a difference of two, or a normal. In the
// plane its last entry is 0.
type vec struct{ x, y, z int64 }

func (v vec) sub(w vec) vec     { return vec{v.x - w.x, v.y - w.y, v.z - w.z} }
func (v vec) dot(w vec) int64   { return v.x*w.x + v.y*w.y + v.z*w.z }
func (v vec) times(k int64) vec { return vec{k * v.x, k * v.y, k * v.z} }

var units = [3]vec{{x: 1}, {y: 1}, {z: 1}}

// A cone is the set of v with n·v = 0 for each n in level and n·v ≥ 0 for each n
// in walls. The walls go round it in order. It grows by the double description method.
type cone struct{ level, walls []vec }

// origin returns the cone that holds only 0, in a space of the given dimension.
func origin(dim int) cone { return cone{level: append([]vec(nil), units[:dim]...)} }

// set makes c a copy of other.
func (c *cone) set(other cone) {
	c.level, c.walls = append(c.level[:0], other.level...), append(c.walls[:0], other.walls...)
}

func (c *cone) holds(v vec) bool {
	for _, n := range c.level {
		if n.dot(v) != 0 {
			return false
		}
	}
	for _, n := range c.walls {
		if n.dot(v) < 0 {
			return false
		}
	}
	return true
}

// add makes v a generator, and reports whether the cone grew.
func (c *cone) add(v vec) bool {
	if c.holds(v) {
		return false
	}
	for i, pivot := range c.level {
		if pivot.dot(v) == 0 {
			continue
		}
		// The cone gains a dimension.
		if pivot.dot(v) < 0 {
			pivot = pivot.times(-1)
		}
		c.level = append(c.level[:i], c.level[i+1:]...)
		for _, normals := range [2][]vec{c.level, c.walls} {
			for k, n := range normals {
				normals[k] = through(v, pivot, n)
			}
		}
		c.walls = append(c.walls, pivot)
		return true
	}
	// The walls that v is behind go, and walls through v close the gap.
	count := len(c.walls)
	for i, n := range c.walls {
		next := c.walls[(i+1)%count]
		here, there := n.dot(v), next.dot(v)
		if here >= 0 {
			c.walls = append(c.walls, n)
		}
		if here > 0 && there < 0 {
			c.walls = append(c.walls, through(v, n, next))
		} else if here < 0 && there > 0 && count > 2 { // two walls meet only once
			c.walls = append(c.walls, through(v, next, n))
		}
	}
	c.walls = append(c.walls[:0], c.walls[count:]...)
	return true
}

// through returns the normal to v that is a positive multiple of n plus a
// multiple of pivot. It requires pivot·v > 0.
//
// Every normal is parallel to the cross product of two differences or unit vectors,
// so in lowest terms its entries are at most 2·maxBox. They are kept under 2²⁰,
// and a difference is under maxBox ≤ 2¹⁸, so nothing here reaches 2⁶¹.
func through(v, pivot, n vec) vec {
	n = n.times(pivot.dot(v)).sub(pivot.times(n.dot(v)))
	if max(n.x, -n.x, n.y, -n.y, n.z, -n.z) < 1<<20 {
		return n
	}
	g := gcd(gcd(n.x, n.y), n.z)
	return vec{n.x / g, n.y / g, n.z / g}
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
