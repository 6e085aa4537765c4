// Package order keeps answers as a graph and works out what follows from them.
//
// Write x ⪯ y for "x is at least as good as y". Each answer gives a link from the
// better point up to the worse, and a tie gives one each way.
//
// An oracle that answers Yes or No may stand for f(x) <= f(y) or for f(x) < f(y),
// and does not say which. Its links hold under both readings, but each is strict
// under one only: No under the first, Yes under the second.
package order

import (
	"convic/core/internal/judge"
	"convic/core/internal/store"
)

// An Answer says how x compares with y. The values are those of core.Answer.
type Answer uint8

// The answers.
const (
	Better Answer = iota + 1
	Tie
	Worse
	Yes
	No
)

// A Reading is a set of meanings that Yes and No may have.
type Reading uint8

// The readings.
const (
	AtMost Reading = 1 << iota // Yes means f(x) <= f(y)
	Less                       // Yes means f(x) < f(y)
	Both   = AtMost | Less
)

var readings = [2]Reading{AtMost, Less}

// Strict returns the readings under which the answer rules out a tie.
func (a Answer) Strict() Reading {
	switch a {
	case Tie:
		return 0
	case Yes:
		return Less
	case No:
		return AtMost
	}
	return Both
}

// A Fact is a question with its answer.
type Fact struct {
	X, Y   judge.ID
	Answer Answer
}

// Ends returns points for which the fact gives low ⪯ high.
func (f Fact) Ends() (low, high judge.ID) {
	if f.Answer == Worse || f.Answer == No {
		return f.Y, f.X
	}
	return f.X, f.Y
}

// A Link names one low ⪯ high that an answer gave. Links count up from 1, and 0 is none.
type Link int32

// A Direction is a way to follow links.
type Direction int

// The directions.
const (
	Up   Direction = 0 // to worse points
	Down Direction = 1 // to better points
)

// An edge leaves ends[d] in the direction d, and next[d] is the previous edge to do so.
type edge struct {
	ends   [2]judge.ID
	next   [2]Link
	answer Answer
	mirror bool // the second link of a tie
}

type node struct {
	latest [2]Link // by Direction
	mark   uint32  // see walk.go
	// class leads to the point that stands for the class, and peer around its members.
	class, peer judge.ID
	beside      [2]judge.ID // by Direction; see line.go
	label       uint64
}

// A Graph holds facts. It costs 20 bytes per link and 40 per point.
type Graph struct {
	// Work counts the links that searches have followed. The caller may reset it.
	Work int

	edges store.List[edge]
	nodes store.List[node] // by ID + 1
	base  uint64           // the label of None
	// For each reading, refutations holds two links between two points that rule
	// it out, and loops a link on any cycle that does.
	refutations [2][]Link
	loops       [2]Link

	fronts [2]front
	floods [2]flood
	stamp  uint32
}

// New returns an empty Graph.
func New() *Graph {
	g := new(Graph)
	g.edges.Append(edge{})
	g.nodes.Append(node{beside: [2]judge.ID{judge.None, judge.None}})
	return g
}

func (g *Graph) edge(l Link) *edge { return g.edges.At(int(l)) }

func (g *Graph) node(p judge.ID) *node { return g.nodes.At(int(p) + 1) }

// Last returns the latest link, which is also the number of links.
func (g *Graph) Last() Link { return Link(g.edges.Len() - 1) }

// Add stores a fact about two different points, and returns its first link.
func (g *Graph) Add(f Fact) Link {
	for p := judge.ID(g.nodes.Len() - 1); p <= max(f.X, f.Y); p++ {
		g.nodes.Append(node{class: p, peer: p})
	}
	low, high := f.Ends()
	switch newLow, newHigh := g.isolated(low), g.isolated(high); {
	case newLow && newHigh:
		g.put(low, judge.None, Down)
		g.put(high, low, Up)
	case newLow:
		g.put(low, g.class(high), Down)
	case newHigh:
		g.put(high, g.class(low), Up)
	}
	link := g.connect(edge{ends: [2]judge.ID{low, high}, answer: f.Answer})
	if f.Answer == Tie {
		g.connect(edge{ends: [2]judge.ID{high, low}, answer: Tie, mirror: true})
	}
	return link
}

func (g *Graph) isolated(p judge.ID) bool { return g.node(p).latest == [2]Link{} }

func (g *Graph) connect(e edge) Link {
	link := g.Last() + 1
	for d, end := range e.ends {
		n := g.node(end)
		e.next[d], n.latest[d] = n.latest[d], link
	}
	g.edges.Append(e)
	if g.sort(link); g.class(e.ends[0]) != g.class(e.ends[1]) {
		return link
	}
	// Links both ways make a tie, so neither can be strict.
	for back := g.Direct(e.ends[1], e.ends[0]); back != 0; back = g.parallel(back) {
		strict := e.answer.Strict() | g.Strict(back)
		for i, reading := range readings {
			if strict == Both || strict == reading && g.refutations[i] == nil {
				g.refutations[i] = []Link{back, link}
			}
		}
	}
	return link
}

// Ends returns the points of a link.
func (g *Graph) Ends(l Link) (low, high judge.ID) { return g.edge(l).ends[0], g.edge(l).ends[1] }

// Strict returns the readings under which a link rules out a tie.
func (g *Graph) Strict(l Link) Reading { return g.edge(l).answer.Strict() }

// Fact returns the fact that gave a link.
func (g *Graph) Fact(l Link) Fact {
	e := g.edge(l)
	if e.mirror || e.answer == Worse || e.answer == No {
		return Fact{e.ends[1], e.ends[0], e.answer}
	}
	return Fact{e.ends[0], e.ends[1], e.answer}
}

// Latest returns the latest link that leaves p in the direction d, or 0.
func (g *Graph) Latest(p judge.ID, d Direction) Link {
	if int(p)+1 >= g.nodes.Len() {
		return 0
	}
	return g.node(p).latest[d]
}

// Follow returns where l leads in the direction d, and the previous link that
// leaves the same point, or 0.
func (g *Graph) Follow(l Link, d Direction) (judge.ID, Link) {
	e := g.edge(l)
	return e.ends[1-d], e.next[d]
}

// Direct returns the latest link from low to high, or 0.
func (g *Graph) Direct(low, high judge.ID) Link {
	return g.between(low, high, g.Latest(low, Up), g.Latest(high, Down))
}

// Directly returns the readings under which some link from low to high is strict.
func (g *Graph) Directly(low, high judge.ID) Reading {
	var strict Reading
	for l := g.Direct(low, high); l != 0; l = g.parallel(l) {
		strict |= g.Strict(l)
	}
	return strict
}

// parallel returns the link before l that has the same ends, or 0.
func (g *Graph) parallel(l Link) Link {
	e := g.edge(l)
	return g.between(e.ends[0], e.ends[1], e.next[Up], e.next[Down])
}

// between looks in two lists that would both hold the link, so the shorter sets the cost.
func (g *Graph) between(low, high judge.ID, up, down Link) Link {
	for up != 0 && down != 0 {
		fromLow, toHigh := g.edge(up), g.edge(down)
		if fromLow.ends[1] == high {
			return up
		}
		if toHigh.ends[0] == low {
			return down
		}
		up, down = fromLow.next[Up], toHigh.next[Down]
	}
	return 0
}

// Asked returns the first link of the earliest answer to the question (x, y), or 0.
// With answer other than 0, only that answer counts.
func (g *Graph) Asked(x, y judge.ID, answer Answer) Link {
	var earliest Link
	for _, l := range [2]Link{g.Direct(x, y), g.Direct(y, x)} {
		for ; l != 0; l = g.parallel(l) {
			f := g.Fact(l)
			if f.X == x && (answer == 0 || f.Answer == answer) && (earliest == 0 || l < earliest) {
				earliest = l
			}
		}
	}
	return earliest
}

// Possible returns the readings that no pair of answers about two points rules out.
func (g *Graph) Possible() Reading {
	var possible Reading
	if g.refutations[0] == nil {
		possible |= AtMost
	}
	if g.refutations[1] == nil {
		possible |= Less
	}
	return possible
}

// Assumed returns the reading to steer by: AtMost, until that is ruled out.
func (g *Graph) Assumed() Reading {
	if g.refutations[0] == nil {
		return AtMost
	}
	return Less
}

// Refutations returns the links that rule readings out: two for each, which may be the same two.
func (g *Graph) Refutations() []Link {
	return append(append([]Link(nil), g.refutations[0]...), g.refutations[1]...)
}
