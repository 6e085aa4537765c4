package noise

import (
	"math"
	"math/rand/v2"
	"slices"

	"convic/internal/exact"
)

// A body is the domain as a convex set of floats: a box about 2 wide, cut by walls.
// Its origin follows the estimate, so floats resolve single steps in a box of any size.
type body struct {
	*chart
	origin    exact.Vec
	low, high []float64
	walls     []wall
	// A ball of about this radius around the middle fits inside.
	middle []float64
	radius float64
}

// A wall is the inequality normal·u + u·bend·u/2 ≤ bound. Only the ball has a bend.
type wall struct {
	normal []float64
	bend   [][]float64
	bound  float64
}

// excess returns by how much u breaks the wall, and sets the gradient of that.
func (w *wall) excess(u, gradient []float64) float64 {
	copy(gradient, w.normal)
	excess := dot(w.normal, u) - w.bound
	for j, row := range w.bend {
		rise := dot(row, u)
		gradient[j] += rise
		excess += rise * u[j] / 2
	}
	return excess
}

// clears reports whether u is on the right side of every wall.
func (b *body) clears(u []float64) bool {
	var scratch [MaxDim]float64
	for i := range b.walls {
		if b.walls[i].excess(u, scratch[:b.n]) > 0 {
			return false
		}
	}
	return true
}

// A contact is a wall that a projection rests on.
type contact struct {
	normal [MaxDim]float64
	force  float64
}

// project sets u to the point of the body nearest to z, by Hildreth's method of
// ascent on the walls' multipliers. It returns the walls that u rests on.
func (b *body) project(u, z []float64) []contact {
	var free, normal [MaxDim]float64
	clip := func() {
		for j := range u {
			if u[j] = free[j]; u[j] < b.low[j] {
				u[j] = b.low[j]
			} else if u[j] > b.high[j] {
				u[j] = b.high[j]
			}
		}
	}
	copy(free[:], z)
	if clip(); b.clears(u) {
		return nil
	}
	var contacts []contact
	slots := make([]int, len(b.walls))
	for sweep, moved := 0, true; moved && sweep < 32; sweep++ {
		moved = false
		for i := range b.walls {
			// Walls that were clear twice seldom come into play later.
			if slots[i] == 0 && sweep > 1 && sweep%4 != 0 {
				continue
			}
			excess := b.walls[i].excess(u, normal[:b.n])
			if slots[i] == 0 {
				if excess <= 0 {
					continue
				}
				contacts = append(contacts, contact{})
				slots[i] = len(contacts)
			}
			c := &contacts[slots[i]-1]
			force := max(c.force+excess/(dot(normal[:b.n], normal[:])+1e-300), 0)
			if b.walls[i].bend != nil && c.force > 0 {
				// Turning only halfway keeps a large force from swinging round the ball.
				for j := range u {
					normal[j] = (normal[j] + c.normal[j]) / 2
				}
			}
			moved = moved || math.Abs(force-c.force) > 1e-13*force
			addScaled(free[:b.n], c.force, c.normal[:])
			addScaled(free[:b.n], -force, normal[:])
			c.normal, c.force = normal, force
			clip()
		}
	}
	return slices.DeleteFunc(contacts, func(c contact) bool { return c.force == 0 })
}

// wander moves u to a random point of the body, one coordinate at a time.
func (b *body) wander(u []float64, random *rand.Rand) {
	for range 4 {
		for j, old := range u {
			low, high := b.low[j], b.high[j]
			for try := 0; try < 8; try++ {
				if u[j] = low + (high-low)*random.Float64(); b.clears(u) {
					break
				} else if u[j] < old {
					low = u[j]
				} else {
					high = u[j]
				}
				u[j] = old
			}
		}
	}
}
