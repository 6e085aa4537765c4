package proof

import (
	"fmt"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

// An Order holds the answers of a finished search.
type Order interface {
	// Best returns the point that was proved minimal, or None for an empty domain.
	Best() judge.ID
	// At returns the lattice coordinates of a point.
	At(x judge.ID) exact.Vec
	// Chain returns points x ⪯ … ⪯ y, both ends included, of which each link is
	// one answered question. It is called only when x ⪯ y is established.
	Chain(x, y judge.ID) []judge.ID
	// Tick marks about a millisecond of work.
	Tick()
}

// A link says that point x is at least as good as point y, by their numbers in
// the certificate.
type link struct{ x, y int }

// premises gathers the points, comparisons and chains that a proof relies on.
type premises struct {
	order       Order
	points      []judge.ID
	numbers     map[judge.ID]int
	comparisons []link
	chains      [][]int
	shown       map[link]bool // the comparisons, and the ends of the chains
	err         error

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

// show adds what it takes to show x ⪯ y.
func (p *premises) show(x, y judge.ID) {
	ends := link{p.number(x), p.number(y)}
	if p.shown[ends] {
		return
	}
	var path []int
	for i, point := range p.chain(x, y) {
		if path = append(path, p.number(point)); i > 0 {
			p.compare(link{path[i-1], path[i]})
		}
	}
	p.addChain(path)
}

// tieToBest adds what it takes to show that the best point is no worse than any of
// the apexes. The comparisons that the rays need mostly show that already, so a
// chain from the Order is used only from its last point that they reach.
func (p *premises) tieToBest(apexes []int) {
	if len(apexes) == 0 {
		return
	}
	p.spread(0)
	for i, apex := range p.betterFirst(apexes) {
		if i%stepsPerTick == 0 {
			p.order.Tick()
		}
		if p.parent[apex] != unreached {
			continue
		}
		chain := p.chain(p.order.Best(), p.points[apex])
		for j := len(chain) - 1; j > 0; j-- {
			x, y := p.number(chain[j-1]), p.number(chain[j])
			if p.compare(link{x, y}); p.parent[x] != unreached {
				p.parent[y] = x
				p.spread(y)
				break
			}
		}
	}
	for _, apex := range apexes {
		if p.err == nil {
			p.chainFromBest(apex)
		}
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
		p.addChain([]int{0, p.parent[path[i]], path[i]})
	}
}

func (p *premises) chain(x, y judge.ID) []judge.ID {
	chain := p.order.Chain(x, y)
	if len(chain) < 2 || chain[0] != x || chain[len(chain)-1] != y {
		p.err = fmt.Errorf("the proof relies on %v ⪯ %v, which is not established", p.order.At(x), p.order.At(y))
		return nil
	}
	return chain
}

func (p *premises) compare(c link) {
	if !p.shown[c] {
		p.shown[c] = true
		p.comparisons = append(p.comparisons, c)
		p.worse[c.x] = append(p.worse[c.x], c.y)
	}
}

func (p *premises) addChain(path []int) {
	if len(path) > 2 {
		p.shown[link{path[0], path[len(path)-1]}] = true
		p.chains = append(p.chains, path)
	}
}
