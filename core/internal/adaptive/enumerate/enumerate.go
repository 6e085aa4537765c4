// Package enumerate closes a small region of two or three dimensions with few
// questions, for a judge whose answers are dear.
//
// It lists the region's points, and strikes out each one that lies in the cone of
// an asked point, given all that the answers imply by transitivity. A quadratic
// fitted to the answers says which live points to attack and how each question is
// likely to go. Once no point is live, the kernel checks the cones.
package enumerate

import (
	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

type enumeration struct {
	region *region.Region
	judge  judge.Judge
	tuning tuning
	// live holds the points that no cone has struck out.
	live []vec
	// asked holds the points that the judge has been asked about, and leader is the
	// best of them. Each is known to be no better than the leader, but perhaps the last.
	asked  []*entry
	leader *entry
	model  model

	// targets and trial serve the choice of a question.
	targets []target
	trial   cone
}

// Close closes a fitted region, beginning with start, a point of the domain or nil.
// If the region is too large or of another dimension, it does nothing and returns false.
func Close(r *region.Region, j judge.Judge, start exact.Vec) bool {
	if r.Dim() != 2 && r.Dim() != 3 {
		return false
	}
	c := &enumeration{region: r, judge: j, tuning: tunings[r.Dim()]}
	if !c.list() {
		return false
	}
	if len(c.live) > 0 {
		c.search(start)
	}
	return c.prove(r.At(r.Node))
}

// search asks until no point is live. It ends whatever the answers, as each one
// relates two listed points that were not related before.
func (c *enumeration) search(start exact.Vec) {
	c.judge.Enter(judge.Finding)
	first, doubt := c.middle(), blindDoubt
	if start != nil {
		c.judge.Settle(c.judge.Point(start))
		if p, listed := c.find(start); listed {
			first, doubt = p, startDoubt
		}
	}
	c.model = newModel(c.region, first, doubt)
	c.leader = c.newEntry(first)
	c.enrol(c.leader)
	proving := false
	for c.strike(); len(c.live) > 0; c.strike() {
		// Finding passes into proving by degrees. Say so once a leader has lasted.
		if !proving && len(c.asked)-c.leader.index > 2*c.region.Dim() {
			proving = true
			c.judge.Enter(judge.Proving)
		}
		c.ask(c.choose())
		c.model.refit(c.leader.at)
	}
	if !proving {
		c.judge.Enter(judge.Proving)
	}
}

// strike takes out the live points that lie in the cones that have grown. It waits
// until an apex is above the leader, or the judge would ask a question to settle it.
func (c *enumeration) strike() {
	for _, e := range c.asked {
		if !e.grown || !e.above(c.leader) {
			continue
		}
		e.grown = false
		c.judge.Tick()
		kept := c.live[:0]
		for _, p := range c.live {
			if !e.cone.holds(p.sub(e.at)) {
				kept = append(kept, p)
			}
		}
		if len(kept) < len(c.live) {
			c.live, e.struck = kept, true
			// The kernel hears of the cones at the end, and whoever watches the run hears now.
			c.judge.Cone(e.id, ids(e.from))
		}
	}
}
