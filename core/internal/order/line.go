package order

import "convic/core/internal/judge"

// The line is a list of points in which any two can be compared in constant time, by
// the method of Dietz and Sleator, "Two algorithms for maintaining order in a list".
// It is a ring through the node of None. Labels grow along it, modulo 2^64.

// position returns a number that grows along the line.
func (g *Graph) position(p judge.ID) uint64 { return g.node(p).label - g.base }

// lift takes p out of the line.
func (g *Graph) lift(p judge.ID) {
	beside := g.node(p).beside
	g.node(beside[Up]).beside[Down], g.node(beside[Down]).beside[Up] = beside[Down], beside[Up]
}

// put adds p to the line, next to anchor in the direction d.
func (g *Graph) put(p, anchor judge.ID, d Direction) {
	if d == Down {
		anchor = g.node(anchor).beside[Down]
	}
	below := g.node(anchor)
	above := g.node(below.beside[Up])
	if above.label-below.label == 1 {
		g.spread(anchor)
	}
	n := g.node(p)
	// When the line is empty the gap is the whole ring, and the subtraction wraps around.
	n.label = below.label + 1 + (above.label-below.label-1)/2
	n.beside = [2]judge.ID{Up: below.beside[Up], Down: anchor}
	below.beside[Up], above.beside[Down] = p, p
}

// spread makes room above anchor. It spaces evenly the first j points that span more
// than 4j² labels, which takes logarithmic time on average.
func (g *Graph) spread(anchor judge.ID) {
	first := g.node(anchor)
	count, span := uint64(1), uint64(0)
	for p := first.beside[Up]; ; p = g.node(p).beside[Up] {
		if span = g.node(p).label - first.label - 1; span >= 4*count*count {
			break
		}
		count++
	}
	n := first
	for i := uint64(1); i < count; i++ {
		n = g.node(n.beside[Up])
		n.label = first.label + span/count*i
	}
	g.base = g.node(judge.None).label
}
