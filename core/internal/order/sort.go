package order

import (
	"slices"

	"convic/core/internal/judge"
)

// Points that links lead between in both directions form a class, and one of them
// stands for it in the line. The line is kept sorted: every link between classes leads
// up it. So a search from x for y can drop all that it meets beyond y, and mostly
// ends after a few links, however many there are.

// class returns the point that stands for p.
func (g *Graph) class(p judge.ID) judge.ID {
	for n := g.node(p); n.class != p; n = g.node(p) {
		n.class = g.node(n.class).class
		p = n.class
	}
	return p
}

// Holds reports whether x ⪯ y follows from the links.
func (g *Graph) Holds(x, y judge.ID) bool {
	if g.Latest(x, Up) == 0 || g.Latest(y, Down) == 0 {
		return x == y
	}
	if x, y = g.class(x), g.class(y); g.position(x) >= g.position(y) {
		return x == y
	}
	g.beginFloods(x, y)
	for d := Up; ; d = 1 - d {
		found, alive := g.flood(d)
		if !alive || found != judge.None && g.marks(found, 1-d) != 0 {
			return alive
		}
	}
}

// A flood finds the classes that links lead to in one direction, up to a goal.
type flood struct {
	found []judge.ID
	goal  judge.ID
	limit uint64 // the position of goal
	at    int    // the class whose links are being followed
	links classLinks
}

// classLinks runs through the links that leave the members of a class.
type classLinks struct {
	class, member judge.ID
	link          Link
}

func (g *Graph) linksOf(class judge.ID, d Direction) classLinks {
	return classLinks{class, class, g.node(class).latest[d]}
}

// nextLink returns the next link, or 0, and the class it leads to.
func (g *Graph) nextLink(c *classLinks, d Direction) (Link, judge.ID) {
	for g.Work++; c.link == 0; g.Work++ {
		if c.member = g.node(c.member).peer; c.member == c.class {
			return 0, judge.None
		}
		c.link = g.node(c.member).latest[d]
	}
	link, e := c.link, g.edge(c.link)
	c.link = e.next[d]
	return link, g.class(e.ends[1-d])
}

// beginFloods starts a flood from each of two classes toward the other.
func (g *Graph) beginFloods(lower, upper judge.ID) {
	g.newSearch()
	ends := [2]judge.ID{Up: lower, Down: upper}
	for d := Up; d <= Down; d++ {
		f := &g.floods[d]
		*f = flood{append(f.found[:0], ends[d]), ends[1-d], g.position(ends[1-d]), 0, g.linksOf(ends[d], d)}
		g.mark(ends[d], d, reached)
	}
}

// flood follows one more link, if there is one, and returns its class if that is new.
func (g *Graph) flood(d Direction) (found judge.ID, alive bool) {
	f := &g.floods[d]
	link, class := g.nextLink(&f.links, d)
	for link == 0 {
		if f.at++; f.at == len(f.found) {
			return judge.None, false
		}
		f.links = g.linksOf(f.found[f.at], d)
		link, class = g.nextLink(&f.links, d)
	}
	if beyond(g.position(class), f.limit, d) || !g.mark(class, d, reached) {
		return judge.None, true
	}
	if class != f.goal {
		f.found = append(f.found, class)
	}
	return class, true
}

func beyond(position, limit uint64, d Direction) bool {
	if d == Up {
		return position > limit
	}
	return position < limit
}

// sort takes account of a new link. If that leads down the line, then either all that
// lies above its high end must pass the low end, or the other way round. Two floods
// race to find which is less work.
func (g *Graph) sort(link Link) {
	low, high := g.Ends(link)
	if low, high = g.class(low), g.class(high); low == high {
		g.noteLoop(link)
		return
	}
	if g.position(low) < g.position(high) {
		return
	}
	g.beginFloods(high, low)
	d := Up
	for _, alive := g.flood(d); alive; _, alive = g.flood(d) {
		d = 1 - d
	}
	f := &g.floods[d]
	closed := g.marks(f.goal, d) != 0
	if closed {
		g.noteLoop(link)
	}
	// Those nearest the goal go first, and each later one is put between them and the goal.
	g.farthestFirst(f.found, d)
	for _, class := range f.found {
		if g.lift(class); closed && g.leadsInto(class, f.goal, d) {
			n, goal := g.node(class), g.node(f.goal)
			n.class, n.peer, goal.peer = f.goal, goal.peer, n.peer
		} else {
			g.put(class, f.goal, d)
		}
	}
}

// farthestFirst sorts classes by how far they lie in the direction d. This is Shell's
// sort, which is quick on the usual handful, and far smaller than the library's.
func (g *Graph) farthestFirst(classes []judge.ID, d Direction) {
	for gap := len(classes); gap > 1; {
		gap = max(1, gap*4/9)
		for i := gap; i < len(classes); i++ {
			for j := i; j >= gap && beyond(g.position(classes[j]), g.position(classes[j-gap]), d); j -= gap {
				classes[j], classes[j-gap] = classes[j-gap], classes[j]
			}
		}
	}
}

// leadsInto reports whether a link leads from a class to the goal, which it is then to join.
func (g *Graph) leadsInto(class, goal judge.ID, d Direction) (leads bool) {
	links := g.linksOf(class, d)
	for link, to := g.nextLink(&links, d); link != 0; link, to = g.nextLink(&links, d) {
		if to == goal {
			leads = true
			g.noteLoop(link)
		}
	}
	return leads
}

// noteLoop notes a link that lies on a cycle.
func (g *Graph) noteLoop(link Link) {
	for i, reading := range readings {
		if g.Strict(link)&reading != 0 && g.loops[i] == 0 {
			g.loops[i] = link
		}
	}
}

// Cycle returns a cycle with a link that is strict under the Assumed reading, or nil
// if there is none.
func (g *Graph) Cycle() []Link {
	link := g.loops[slices.Index(readings[:], g.Assumed())]
	if link == 0 {
		return nil
	}
	return g.CycleThrough(link)
}

// CycleThrough returns a short such cycle that starts with the given link, or nil.
func (g *Graph) CycleThrough(link Link) []Link {
	low, high := g.Ends(link)
	if back := g.Path(high, low, g.Assumed()&^g.Strict(link)); back != nil {
		return append([]Link{link}, back...)
	}
	return nil
}
