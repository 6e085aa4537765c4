package ledger

import (
	"convic/core/internal/breach"
	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// smallWitness is about as many answers as a person can follow.
const smallWitness = 8

// The evidence of a clash is a set of links that holds under both readings.
type evidence struct {
	links []order.Link
	// breach is nil when the links make a cycle. Otherwise paths holds the path from
	// each of its points to its apex.
	breach *breach.Breach
	paths  [][]order.Link
}

// path returns links from low to high, one of them strict under the reading unless that is 0.
func (a *answers) path(low, high judge.ID, reading order.Reading) []order.Link {
	if link := a.graph.Direct(low, high); link != 0 && a.graph.Strict(link)&reading == reading {
		return []order.Link{link}
	}
	return a.graph.Path(low, high, reading)
}

// convict stops the run. While the evidence is too long to follow, it first asks for
// a shortcut. An answer that agrees replaces a chain, and one that does not closes
// a cycle, which each further shortcut halves.
func (a *answers) convict(e evidence) {
	for a.pending = a.clash(e); len(a.pending.Facts) > smallWitness; a.pending = a.clash(e) {
		chains, length := e.chains(), len(e.links)
		for i := 0; i < len(chains) && len(e.links) == length; i++ {
			e = a.shortcut(e, chains[i])
		}
		if len(e.links) == length {
			break
		}
	}
	panic(a.pending)
}

// chains returns the stretches of the evidence that one answer could stand in for.
func (e evidence) chains() (chains [][]order.Link) {
	if e.breach == nil {
		return [][]order.Link{e.links[:len(e.links)/2], e.links[len(e.links)/2:]}
	}
	for _, path := range e.paths {
		chains = append(chains, path, path[:len(path)/2], path[len(path)/2:])
	}
	return chains
}

// shortcut compares the ends of a chain in e, and returns the shortest evidence that this gives.
func (a *answers) shortcut(e evidence, chain []order.Link) evidence {
	if len(chain) < 2 {
		return e
	}
	low, _ := a.graph.Ends(chain[0])
	_, high := a.graph.Ends(chain[len(chain)-1])
	if low == high {
		return e
	}
	offer := func(other evidence) {
		if other.links != nil && len(other.links) < len(e.links) {
			e = other
		}
	}
	link := a.once(high, low)
	if answer := a.graph.Fact(link).Answer; answer == order.Yes || answer == order.No {
		a.reverse(link)
	}
	if e.breach != nil {
		offer(a.support(e.breach))
	}
	for _, link := range [2]order.Link{a.graph.Direct(low, high), a.graph.Direct(high, low)} {
		if link != 0 {
			offer(evidence{links: a.firm(a.graph.CycleThrough(link))})
		}
	}
	return e
}

func (a *answers) clash(e evidence) *Clash {
	clash := &Clash{Breach: e.breach}
	listed := map[order.Fact]bool{}
	for _, link := range e.links {
		if fact := a.graph.Fact(link); !listed[fact] {
			listed[fact] = true
			clash.Facts = append(clash.Facts, fact)
		}
	}
	return clash
}
