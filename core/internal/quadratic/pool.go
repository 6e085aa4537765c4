package quadratic

import (
	"sort"

	"convic/core/internal/quadratic/iqp"
	"convic/internal/exact"
)

// maxNearMisses cost about as much as a new sample and its search.
const maxNearMisses = 200

// A contender is a point that may be among the best. value is the model's, and f lies from lower to upper.
type contender struct {
	point               exact.Vec
	value, lower, upper exact.Int
}

// A pool is the goal of a search of the model. It keeps the best points by the model, and
// as many of those that rounding may put ahead of them as f can be asked about.
type pool struct {
	*model
	wanted, capacity int
	progress         func()
	improved         func(point exact.Vec)

	contenders []contender // by value, and ties by age
	// ceiling is the greatest value that f can have at the first wanted contenders.
	ceiling exact.Int
	// floor is the least value that f can have at a point that was given up for lack of room.
	floor *exact.Int
	// nearMisses counts the points since the ceiling last fell that a final cutoff let through, but
	// that their own error bound ruled out. A cutoff must allow for the largest error in a box.
	nearMisses int
	finalError exact.Int
}

func (p *pool) Capacity() int { return p.capacity }
func (p *pool) Tick()         { p.progress() }

// Crowded reports whether there is no room for another contender, or no end of near misses.
func (p *pool) Crowded() bool {
	return !p.noise.IsZero() && (len(p.contenders) >= p.capacity || p.nearMisses > maxNearMisses)
}

func (p *pool) giveUp(least exact.Int) {
	if p.floor == nil || least.Cmp(*p.floor) < 0 {
		p.floor = &least
	}
}

func (p *pool) Offer(point exact.Vec, objective exact.Int) bool {
	value := p.value(objective)
	at := sort.Search(len(p.contenders), func(i int) bool { return p.contenders[i].value.Cmp(value) > 0 })
	for i := at - 1; i >= 0 && p.contenders[i].value.Cmp(value) == 0; i-- {
		if p.contenders[i].point.Equal(point) {
			return true
		}
	}
	err := p.errorAt(point)
	p.contenders = insert(p.contenders, at, contender{point, value, value.Sub(err), value.Add(err)})
	if at == 0 {
		p.improved(point)
	}
	if len(p.contenders) < p.wanted {
		return true
	}
	if at < p.wanted {
		p.ceiling, p.nearMisses = p.contenders[p.wanted-1].upper, 0
		for i := 0; i < p.wanted && !p.noise.IsZero(); i++ {
			p.ceiling = exact.Max(p.ceiling, p.contenders[i].upper)
		}
	}
	kept, wanted := p.contenders[:p.wanted], at < p.wanted
	for i, c := range p.contenders[p.wanted:] {
		if c.lower.Cmp(p.ceiling) < 0 {
			kept, wanted = append(kept, c), wanted || p.wanted+i == at && len(kept) < p.capacity
		}
	}
	if p.contenders = kept; len(p.contenders) > p.capacity {
		p.giveUp(p.contenders[p.capacity].lower)
		p.contenders = p.contenders[:p.capacity]
	}
	if !wanted && value.Sub(p.finalError).Cmp(p.ceiling) < 0 {
		p.nearMisses++
	}
	return wanted
}

// Cutoff asks for every point at which f may be below the ceiling. When those are too many,
// a final cutoff asks only for points that the model puts clearly ahead.
func (p *pool) Cutoff(r *iqp.Region, final bool) iqp.Cutoff {
	err := p.errorOn(r)
	if p.finalError = (exact.Int{}); final {
		p.finalError = err
	}
	return func() (exact.Int, bool) {
		if len(p.contenders) < p.wanted {
			return exact.Int{}, false
		}
		if !final || !p.Crowded() {
			return p.objective(p.ceiling.Add(err).Sub(one)), true
		}
		cutoff := p.contenders[p.wanted-1].value.Sub(err)
		p.giveUp(cutoff.Sub(err))
		return p.objective(cutoff), true
	}
}
