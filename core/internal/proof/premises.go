package proof

import (
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// An Order holds the points of a finished search.
type Order interface {
	// Best returns the point that was proved minimal, or None for an empty domain.
	Best() judge.ID
	// At returns the lattice coordinates of a point.
	At(x judge.ID) exact.Vec
	// Tick marks about a millisecond of work.
	Tick()
}

// A link says that point x is at least as good as point y, by their numbers in
// the certificate.
type link struct{ x, y int }

// premises gathers the points, comparisons and chains that a proof relies on.
//
// The search may know x ⪯ y only through a long chain of answers. The checker can
// ask about x and y directly, so the certificate lists just that comparison, and
// none of the points between.
type premises struct {
	order       Order
	points      []judge.ID
	numbers     map[judge.ID]int
	comparisons []link
	chains      [][3]int
	shown       map[link]bool // the comparisons, and the ends of the chains

	// By the number of a point:
	worse  [][]int // the points that a comparison puts after it
	parent []int   // its predecessor on a path of comparisons from the best point, or unreached
}

const unreached = -1

func newPremises(order Order) *premises {
	p := &premises{order: order, numbers: map[judge.ID]int{}, shown: map[link]bool{}}
	if best := order.Best(); best != judge.None {
		p.number(best)
		p.parent[0] = 0
	}
	return p
}

// number returns the number of a point, and lists it if it is new.
func (p *premises) number(x judge.ID) int {
	n, found := p.numbers[x]
	if !found {
		n = len(p.points)
		p.numbers[x] = n
		p.points = append(p.points, x)
		p.worse = append(p.worse, nil)
		p.parent = append(p.parent, unreached)
	}
	return n
}

// compare adds the comparison x ⪯ y, unless it is there already.
func (p *premises) compare(x, y int) {
	if c := (link{x, y}); !p.shown[c] {
		p.shown[c] = true
		p.comparisons = append(p.comparisons, c)
		p.worse[x] = append(p.worse[x], y)
	}
}

// tieToBest adds what it takes to show that the best point is no worse than any of
// the apexes. The comparisons that the rays need mostly lead from it to an apex
// already, and a chain along them costs the checker no question.
func (p *premises) tieToBest(apexes []int) {
	if len(apexes) == 0 {
		return
	}
	p.spread(0)
	for i, apex := range p.betterFirst(apexes) {
		if p.tick(i); p.parent[apex] == unreached {
			p.compare(0, apex)
			p.parent[apex] = 0
			p.spread(apex)
		}
	}
	for i, apex := range apexes {
		p.tick(i)
		p.chainFromBest(apex)
	}
}

// tick is called in each round of a long loop.
func (p *premises) tick(round int) {
	if round%stepsPerTick == 0 {
		p.order.Tick()
	}
}

// betterFirst orders the apexes so that, ties apart, each comes before all that
// the comparisons lead to from it. Reaching it then reaches those at no cost.
func (p *premises) betterFirst(apexes []int) []int {
	waiting := make([]int, len(p.points)) // comparisons into each point not yet passed
	for _, c := range p.comparisons {
		waiting[c.y]++
	}
	isApex := make([]bool, len(p.points))
	for _, apex := range apexes {
		isApex[apex] = true
	}
	var ready, ordered []int
	for point := range p.points {
		if waiting[point] == 0 {
			ready = append(ready, point)
		}
	}
	for i := 0; i < len(ready); i++ {
		if isApex[ready[i]] {
			ordered = append(ordered, ready[i])
		}
		for _, y := range p.worse[ready[i]] {
			if waiting[y]--; waiting[y] == 0 {
				ready = append(ready, y)
			}
		}
	}
	// Ties make cycles, which hold some apexes back. A repeat costs nothing.
	return append(ordered, apexes...)
}

// spread extends the paths from the best point to all that can be reached from x.
func (p *premises) spread(x int) {
	for queue := []int{x}; len(queue) > 0; queue = queue[1:] {
		for _, y := range p.worse[queue[0]] {
			if p.parent[y] == unreached {
				p.parent[y] = queue[0]
				queue = append(queue, y)
			}
		}
	}
}

// chainFromBest adds a chain to each point on the path to x, so that each has three entries.
func (p *premises) chainFromBest(x int) {
	var path []int
	for ; x != 0 && !p.shown[link{0, x}]; x = p.parent[x] {
		path = append(path, x)
	}
	for i := len(path) - 1; i >= 0; i-- {
		p.shown[link{0, path[i]}] = true
		p.chains = append(p.chains, [3]int{0, p.parent[path[i]], path[i]})
	}
}
