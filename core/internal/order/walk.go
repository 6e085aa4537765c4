package order

import (
	"math"
	"slices"

	"convic/core/internal/judge"
)

// A node's mark holds the stamp of the latest search to reach it, above two bits
// for each Direction: reached at all, and reached by way of a strict link.
const (
	reached         = 1
	reachedStrictly = 2
	markBits        = 4
)

// A Reach is a point that a search came to. Strict says that it passed a strict link.
type Reach struct {
	Point  judge.ID
	Strict bool
}

// A front is a breadth-first search that advances one link at a time, so that a
// point with very many links cannot hold up the other front. Unlike a flood, it
// goes point by point, and can tell the way it came.
type front struct {
	reaches []Reach
	routes  []route // by index in reaches
	at      int     // the reach whose links are being followed
	link    Link    // the next of them
	limit   uint64  // the position in the line beyond which it does not go
}

// A route gives the link by which a point was reached, and the index of the reach it left.
type route struct {
	via  Link
	from int32
}

func (g *Graph) newSearch() {
	if g.stamp += 1 << markBits; g.stamp == 0 {
		for i := range g.nodes.Len() {
			g.nodes.At(i).mark = 0
		}
		g.stamp = 1 << markBits
	}
}

// marks returns the two bits that the front d has left on p in this search.
func (g *Graph) marks(p judge.ID, d Direction) uint32 {
	if mark := g.node(p).mark; mark>>markBits == g.stamp>>markBits {
		return mark >> (2 * d) & (reached | reachedStrictly)
	}
	return 0
}

// mark leaves bits on p for the direction d, and reports whether any was new.
func (g *Graph) mark(p judge.ID, d Direction, bits uint32) bool {
	n := g.node(p)
	if n.mark>>markBits != g.stamp>>markBits {
		n.mark = g.stamp
	}
	before := n.mark
	n.mark |= bits << (2 * d)
	return n.mark != before
}

// visit adds r to the front d, unless the front has it already, and reports whether it did.
func (g *Graph) visit(d Direction, r Reach, how route) bool {
	bits := uint32(reached)
	if r.Strict {
		bits |= reachedStrictly
	}
	if !g.mark(r.Point, d, bits) {
		return false
	}
	f := &g.fronts[d]
	f.reaches, f.routes = append(f.reaches, r), append(f.routes, how)
	return true
}

func (g *Graph) begin(d Direction, p judge.ID, limit uint64) {
	f := &g.fronts[d]
	f.limit = limit
	f.reaches, f.routes, f.at, f.link = f.reaches[:0], f.routes[:0], 0, g.Latest(p, d)
	g.visit(d, Reach{Point: p}, route{})
}

// advance follows one more link, if the front has any left, and reports whether that added a reach.
func (g *Graph) advance(d Direction, reading Reading) (added, alive bool) {
	f := &g.fronts[d]
	for f.link == 0 {
		if f.at++; f.at == len(f.reaches) {
			return false, false
		}
		f.link = g.node(f.reaches[f.at].Point).latest[d]
	}
	via, e := f.link, g.edge(f.link)
	f.link = e.next[d]
	if g.Work++; beyond(g.position(g.class(e.ends[1-d])), f.limit, d) {
		return false, true
	}
	strict := reading != 0 && (f.reaches[f.at].Strict || e.answer.Strict()&reading != 0)
	return g.visit(d, Reach{e.ends[1-d], strict}, route{via, int32(f.at)}), true
}

// Leads reports whether links lead from low up to high. With a reading other than
// 0, one of them must be strict under it.
func (g *Graph) Leads(low, high judge.ID, reading Reading) bool {
	_, found := g.meet(low, high, reading)
	return found
}

// Path returns few links such as Leads looks for, from low to high, or nil.
func (g *Graph) Path(low, high judge.ID, reading Reading) []Link {
	d, found := g.meet(low, high, reading)
	if !found {
		return nil
	}
	var ends [2]int
	ends[d] = len(g.fronts[d].reaches) - 1
	here := g.fronts[d].reaches[ends[d]]
	for i, there := range g.fronts[1-d].reaches {
		if there.Point == here.Point && (reading == 0 || here.Strict || there.Strict) {
			ends[1-d] = i
			break
		}
	}
	first := g.fronts[Up].back(ends[Up])
	slices.Reverse(first)
	return append(first, g.fronts[Down].back(ends[Down])...)
}

// back returns the links from reach i back to the start of the front.
func (f *front) back(i int) []Link {
	var links []Link
	for ; i != 0; i = int(f.routes[i].from) {
		links = append(links, f.routes[i].via)
	}
	return links
}

// meet returns the front whose last reach met the other front.
func (g *Graph) meet(low, high judge.ID, reading Reading) (Direction, bool) {
	if g.Latest(low, Up) == 0 || g.Latest(high, Down) == 0 {
		return 0, false
	}
	g.newSearch()
	g.begin(Up, low, g.position(g.class(high)))
	g.begin(Down, high, g.position(g.class(low)))
	for {
		for d := Up; d <= Down; d++ {
			added, alive := g.advance(d, reading)
			if !alive {
				return 0, false
			}
			if !added {
				continue
			}
			here := g.fronts[d].reaches[len(g.fronts[d].reaches)-1]
			there := g.marks(here.Point, 1-d)
			if there != 0 && (reading == 0 || here.Strict || there&reachedStrictly != 0) {
				return d, true
			}
		}
	}
}

// linksPerReach bounds the links that Closure follows for each point it may return.
const linksPerReach = 8

// Closure appends to dst up to limit points that links lead to from p, the nearest
// first. Strictness is that of the Assumed reading. A point can come twice, the
// second time as strict.
func (g *Graph) Closure(dst []Reach, p judge.ID, d Direction, limit int) []Reach {
	if g.Latest(p, d) == 0 {
		return dst
	}
	g.newSearch()
	g.begin(d, p, [2]uint64{Up: math.MaxUint64}[d])
	f, reading := &g.fronts[d], g.Assumed()
	for range linksPerReach * limit {
		if _, alive := g.advance(d, reading); !alive || len(f.reaches) > limit {
			break
		}
	}
	return append(dst, f.reaches[1:]...)
}
