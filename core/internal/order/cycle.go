package order

import "convic/core/internal/judge"

// CycleThrough returns a cycle that starts with l and has a link that is strict
// under the Assumed reading, or nil. The budget is that of Leads.
func (g *Graph) CycleThrough(l Link, budget int) []Link {
	need := g.Assumed() &^ g.Strict(l)
	low, high := g.Ends(l)
	if back := g.Path(high, low, need, budget); back != nil {
		return append([]Link{l}, back...)
	}
	return nil
}

// Cycle returns a cycle with a link that is strict under the Assumed reading, or
// nil if there is none. It takes linear time, and calls step once for each point
// or link it passes.
func (g *Graph) Cycle(step func()) []Link {
	component := g.components(step)
	for l := g.Last(); l > 0; l-- {
		step()
		if low, high := g.Ends(l); component[low] == component[high] && g.Strict(l)&g.Assumed() != 0 {
			return g.CycleThrough(l, Unlimited)
		}
	}
	return nil
}

// components gives two points the same number exactly when links lead from each to
// the other. This is Kosaraju's algorithm: taken in the reverse of the order in
// which a search upward leaves them, points flood downward just their component.
func (g *Graph) components(step func()) []int32 {
	left := g.postorder(step)
	component := make([]int32, len(left))
	var stack []judge.ID
	for i := len(left) - 1; i >= 0; i-- {
		if component[left[i]] != 0 {
			continue
		}
		component[left[i]] = int32(i + 1)
		for stack = append(stack, left[i]); len(stack) > 0; {
			p := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for l := g.Latest(p, Down); l != 0; {
				step()
				var q judge.ID
				if q, l = g.Follow(l, Down); component[q] == 0 {
					component[q] = int32(i + 1)
					stack = append(stack, q)
				}
			}
		}
	}
	return component
}

// postorder returns all points in the order that a depth-first search upward leaves them.
func (g *Graph) postorder(step func()) []judge.ID {
	type frame struct {
		point judge.ID
		link  Link
	}
	left := make([]judge.ID, 0, g.nodes.Len())
	seen := make([]bool, g.nodes.Len())
	var stack []frame
	enter := func(p judge.ID) {
		if !seen[p] {
			seen[p] = true
			stack = append(stack, frame{p, g.Latest(p, Up)})
		}
	}
	for root := range judge.ID(len(seen)) {
		for enter(root); len(stack) > 0; step() {
			top := &stack[len(stack)-1]
			if top.link == 0 {
				left, stack = append(left, top.point), stack[:len(stack)-1]
				continue
			}
			var next judge.ID
			next, top.link = g.Follow(top.link, Up)
			enter(next)
		}
	}
	return left
}
