package separable

import (
	"slices"

	"convic/internal/exact"
)

// Scaling. The points that differ from x by multiples of a length form a problem of the
// same kind, and its minimum is a few moves for each variable away from that of the next
// shorter length. Nothing here is trusted: the survey proves the point, or improves it.

// ratio is the factor between one length and the next. On allocations of 10 to 200
// variables, 3 and 4 cost the same, and 2 costs a tenth more.
var ratio = exact.New(3)

const (
	// movesPerEnd bounds the moves in a group at one length. A true promise needs about ratio/8,
	// and up to ratio. A false one could go on for as long as the range is wide.
	movesPerEnd = 3
	// mostRises bounds how often the length grows again. Floats span 40 ratios of 10¹⁶.
	mostRises = 40
	// With several workers, children are divided into blocks. Of 2, 4 and 8, 4 took the fewest rounds.
	smallestBlock = 4
	mostBlocks    = 4
)

// descend moves x toward the minimum, which is about reach away in each variable.
// The first time that it runs out of moves it has the promise tested, and returns any breach.
func (s *solver) descend(x *point, reach exact.Int) *Breach {
	champions := slices.Repeat([]move{stay}, len(s.groups))
	for length, rises := powerUpTo(reach), 0; length.Sign() > 0; {
		p := &phase{newTournament(s.j, x, length), champions, stay}
		p.improveAll(s.roots)
		s.j.Settle(p.id())
		if p.unfinished != stay && s.audits == 0 {
			if breach := s.audit(x); breach != nil {
				return breach
			}
		}
		// Rounding can hide a term until larger ones have shrunk, and then it has far to go.
		if far := s.gallop(x, p.unfinished, length); far.Cmp(length.Mul(ratio)) > 0 && rises < mostRises {
			x.apply(p.unfinished, far)
			length, rises = powerUpTo(far), rises+1
		} else {
			length = length.Floor(ratio)
		}
	}
	return nil
}

// powerUpTo returns the greatest power of ratio that is at most x, or 1.
func powerUpTo(x exact.Int) exact.Int {
	power := one
	for power.Mul(ratio).Cmp(x) <= 0 {
		power = power.Mul(ratio)
	}
	return power
}

// gallop doubles the length of a move for as long as that gains, and returns it.
func (s *solver) gallop(x *point, m move, length exact.Int) exact.Int {
	for next := length.Mul(two); x.allows(m, next); length, next = next, next.Mul(two) {
		if !s.j.Worse(s.id(x.after(m, length)), s.id(x.after(m, next))) {
			break
		}
	}
	return length
}

// A phase is the work at one length.
type phase struct {
	*tournament
	// champions holds the latest best move of each group, from one phase to the next.
	champions []move
	// unfinished is the last move of a group that ran out of them, or stay.
	unfinished move
}

// improveAll improves disjoint groups, each from the inside out. A move within one changes
// no sum in another, so they can take turns. The best move of a group leaves its children at their best.
func (p *phase) improveAll(groups []int) {
	groups = slices.DeleteFunc(slices.Clone(groups), func(v int) bool { return !p.x.hasMoves(v) })
	p.j.Together(len(groups), func(k int) {
		v := groups[k]
		p.prepare(p.x.groups[v].children, p.j.Concurrency())
		p.champions[v] = p.improve(p.champions[v], func() (downs, ups []int) { return p.x.ends(v, p.length) })
	})
}

// prepare improves the children of a group. The moves of one group come one after another,
// so where that would leave some of the workers idle, blocks of the children first make most of them at once.
func (p *phase) prepare(children []int, workers int) {
	blocks := min(workers, len(children)/smallestBlock, mostBlocks)
	if blocks < 2 {
		p.improveAll(children)
		return
	}
	p.j.Together(blocks, func(k int) {
		block := children[k*len(children)/blocks : (k+1)*len(children)/blocks]
		p.prepare(block, workers/blocks)
		p.improve(stay, func() (downs, ups []int) { return p.x.endsAmong(block, p.length) })
	})
}

// improve makes the best move between some ends for as long as that is an improvement,
// and returns the last that it tried.
func (p *phase) improve(champion move, ends func() (downs, ups []int)) move {
	downs, ups := ends()
	if len(downs) == 0 {
		return champion
	}
	pivot := p.pivot(downs, ups, champion)
	for range movesPerEnd * (len(downs) + len(ups) + 2) {
		p.j.Tick()
		if champion = p.best(p.finalists(downs, ups, pivot, false)); p.better(stay, champion) == stay {
			return champion
		}
		p.advance(champion)
		downs, ups = ends()
		pivot = champion.up // it can step back, to a value that is finite
	}
	p.unfinished = champion
	return champion
}

// pivot returns one of the downs, with a finite cost if a short search finds one.
// That of an earlier champion is likely to be small too, and so to hide little in rounding.
func (p *phase) pivot(downs, ups []int, champion move) int {
	tries := max(len(downs), len(ups))
	if tries <= 2 || len(downs) == 1 {
		return downs[0]
	}
	if slices.Contains(downs, champion.down) && p.x.allows(champion, p.length) && p.finite(champion, downs, ups) {
		return champion.down
	}
	for m := range pairings(downs, ups) {
		if p.finite(m, downs, ups) {
			return m.down
		}
		if tries--; tries == 0 {
			break
		}
	}
	return downs[0]
}
