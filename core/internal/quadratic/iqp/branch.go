package iqp

// Depth-first branch and bound, with pseudocosts that start from strong branching
// (Achterberg, Koch and Martin, "Branching rules revisited", 2005). The box is narrow
// enough here that each of its bounds is exact as a float.

import (
	"math"

	"convic/core/internal/quadratic/activeset"
)

const (
	// fractional is the least distance from an integer that counts: violation·widest.
	fractional = 1e-3
	// refitNodes is about what fitting a region costs, in nodes.
	refitNodes = 100
	// reliable is how often each side of a coordinate is tried before its pseudocost is trusted.
	// Trees were about as large with 1 and with 8.
	reliable = 2
)

type node struct {
	*activeset.Solver
	lo, hi []float64
}

// A pseudocost is the mean share of the gap that was closed by a unit of branching.
type pseudocost struct{ sum, count float64 }

type tree struct {
	*problem
	stack []*node // by depth, for their memory
	costs [][2]pseudocost
	nodes int
}

// branchAndBound searches the region. It returns false if it gave up for a better fit.
func (p *problem) branchAndBound() bool {
	t := &tree{problem: p, costs: make([][2]pseudocost, len(p.lo))}
	p.limit(p.cutoff)
	root := t.child(&node{p.root, p.lo, p.hi}, 0)
	return !t.bounded(root) || t.explore(root, 0)
}

// child returns a copy of parent, in the memory of the given depth.
func (t *tree) child(parent *node, depth int) *node {
	if depth == len(t.stack) {
		t.stack = append(t.stack, &node{})
	}
	c := t.stack[depth]
	c.lo, c.hi = append(c.lo[:0], parent.lo...), append(c.hi[:0], parent.hi...)
	c.Solver = parent.CopyTo(c.Solver)
	return c
}

// bounded solves a node and narrows its box. It returns false if the node is proved empty.
func (t *tree) bounded(c *node) bool {
	t.nodes++
	t.goal.Tick()
	solved := t.solve(c.Solver, c.lo, c.hi, nodeTangents)
	room := t.cut.room(c.lo, c.hi)
	if room < 0 {
		return false
	}
	// Reduced costs: y[j] cannot move further from its cheap end than the room pays for. The
	// cut's margin covers the error of a, and the factor that of the quotient.
	for j, a := range t.cut.A {
		if reach := math.Floor(room/math.Abs(a*t.unit[j])*(1+4*epsilon)) * t.unit[j]; reach < c.hi[j]-c.lo[j] {
			if a > 0 {
				c.hi[j] = c.lo[j] + reach
			} else {
				c.lo[j] = c.hi[j] - reach
			}
		}
	}
	if !solved {
		t.free.CopyTo(c.Solver)
	}
	return true
}

// position returns the node's relaxed y[j], within its box.
func (t *tree) position(c *node, j int) float64 {
	if x := c.X[j]; x > c.lo[j] {
		return min(x, c.hi[j]) / t.unit[j]
	}
	return c.lo[j] / t.unit[j]
}

// take narrows a node to y[j] ≤ below (side 0) or y[j] > below (side 1), and solves it. It returns the
// share of the gap that this closed, and false if the node is proved empty.
func (t *tree) take(c *node, j int, below float64, side int) (gain float64, open bool) {
	before, distance := t.bound(c.Solver), math.Abs(below+float64(side)-t.position(c, j))
	if side == 0 {
		c.hi[j] = below * t.unit[j]
	} else {
		c.lo[j] = (below + 1) * t.unit[j]
	}
	gain = 1
	if open = t.bounded(c); open && t.bound(c.Solver) < 0 {
		gain = max(1-t.bound(c.Solver)/before, 0)
	}
	if distance > fractional && before < 0 {
		t.costs[j][side].sum += gain / max(distance, 0.1)
		t.costs[j][side].count++
	}
	return gain, open
}

// choose returns the fractional coordinate whose branches promise the most, or −1.
func (t *tree) choose(c *node, depth int) (best int) {
	best, top := -1, -1.0
	for j := len(c.lo) - 1; j >= 0; j-- {
		y := t.position(c, j)
		below := math.Floor(y)
		if y-below < fractional || y-below > 1-fractional {
			continue
		}
		score := 1.0
		for side, distance := range [2]float64{y - below, below + 1 - y} {
			cost := t.costs[j][side]
			gain := distance * cost.sum / cost.count
			if cost.count < reliable {
				gain, _ = t.take(t.child(c, depth+1), j, below, side)
			}
			score *= gain + 1e-6
		}
		if score > top {
			best, top = j, score
		}
	}
	return best
}

// explore searches a node that is solved. It recurs into the nearer branch, and becomes the other.
func (t *tree) explore(c *node, depth int) (finished bool) {
	for t.nodes < refitNodes || !t.outgrown() {
		j, below, near := t.choose(c, depth), 0.0, 0
		if j < 0 {
			// The relaxed minimum is a point. Others may be wanted too, or the floats may be wrong.
			u := make([]float64, len(c.lo))
			for i := range u {
				if u[i] = t.position(c, i) * t.unit[i]; c.lo[i] < c.hi[i] {
					j = i
				}
			}
			level := t.objective.c
			if t.offer(t.round(u)); j < 0 {
				return true
			}
			if t.objective.c > level {
				if !t.bounded(c) {
					return true
				}
				continue
			}
			y := math.Round(t.position(c, j))
			if below = min(y, c.hi[j]/t.unit[j]-1); below < y {
				near = 1
			}
		} else {
			y := t.position(c, j)
			below = math.Floor(y)
			near = int(math.Round(y - below))
		}
		if depth > 20*len(c.lo) { // Halving bounds the depth, where steps of one may not.
			below = math.Floor((c.lo[j] + c.hi[j]) / 2 / t.unit[j])
		}
		first := t.child(c, depth+1)
		if _, open := t.take(first, j, below, near); open && !t.explore(first, depth+1) {
			return false
		}
		if _, open := t.take(c, j, below, 1-near); !open {
			return true
		}
	}
	return false
}
