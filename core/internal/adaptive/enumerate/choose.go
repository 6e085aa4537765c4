package enumerate

import "math"

// A target is a live point, with its height by the model and the worth of striking it.
type target struct {
	at            vec
	height, worth float64
}

// aim picks the lowest live points as targets. They are the hardest to strike, and
// the cones that strike them take the higher ones along. The longer the search has
// been, the more evenly they count, so that it does not go on striking one at a time.
func (c *enumeration) aim() {
	count := c.tuning.targets
	c.targets = c.targets[:0]
	for _, p := range c.live {
		height := c.model.height(p)
		if len(c.targets) < count {
			c.targets = append(c.targets, target{})
		} else if height >= c.targets[count-1].height {
			continue
		}
		i := len(c.targets) - 1
		for ; i > 0 && c.targets[i-1].height > height; i-- {
			c.targets[i] = c.targets[i-1]
		}
		c.targets[i] = target{at: p, height: height}
	}
	late := float64(len(c.asked)) / usualPoints
	half := 1 + late*late // the rank at which a target counts half
	for i := range c.targets {
		c.targets[i].worth = half / (half + float64(i))
	}
}

// choose returns the question that promises most, the likelier winner first. It
// either relates two asked points, or brings in the lowest live one.
func (c *enumeration) choose() (x, y *entry) {
	c.judge.Tick()
	if c.aim(); c.model.straighten(c.leader.at, c.targets[0].at) {
		c.aim()
	}
	newest := c.asked[len(c.asked)-1]
	settled := newest.above(c.leader)
	if settled {
		newest = c.newEntry(c.targets[0].at)
	}
	x, y = c.leader, newest
	best := 0.0
	// A cone holds nothing better than its apex, so an apex well above the targets is of no use.
	ceiling := c.targets[len(c.targets)-1].height
	ceiling += math.Abs(ceiling) / 2
	consider := func(a, b *entry) {
		if a.above(b) || b.above(a) {
			return
		}
		if a.height > b.height {
			a, b = b, a
		}
		if b.height > ceiling && a != newest && b != newest {
			return
		}
		chance, news := c.model.predict(a.at, b.at)
		score := c.tuning.curiosity * news
		if b.height <= ceiling {
			score += chance * c.gain(a, b)
		}
		if chance < certain {
			score += (1 - chance) * c.gain(b, a)
		}
		if score > best {
			x, y, best = a, b, score
		}
	}
	newest.height = c.model.height(newest.at)
	for _, e := range c.asked {
		e.height = c.model.height(e.at)
		consider(e, newest)
	}
	// A newcomer is placed above the leader, or takes the lead, before all else.
	for i := max(0, len(c.asked)-recent); settled && i < len(c.asked); i++ {
		if i%8 == 0 {
			c.judge.Tick()
		}
		for _, e := range c.asked[:i] {
			consider(e, c.asked[i])
		}
	}
	return x, y
}

// gain returns the worth of the targets that the cone of y would strike if x ⪯ y.
func (c *enumeration) gain(x, y *entry) (sum float64) {
	c.trial.set(y.cone)
	grown := !y.above(c.leader)
	if grown {
		sum = c.tuning.novelty
	}
	for _, low := range x.below {
		if !y.above(low) && c.trial.add(y.at.sub(low.at)) {
			grown = true
		}
	}
	if !grown {
		return 0
	}
	for i := range c.targets {
		if t := &c.targets[i]; c.trial.holds(t.at.sub(y.at)) {
			sum += t.worth
		}
	}
	return sum
}
