package separable

import (
	"errors"
	"slices"

	"convic/internal/exact"
)

var (
	one = exact.New(1)
	two = exact.New(2)
)

func least(a, b exact.Int) exact.Int { return exact.Max(a.Neg(), b.Neg()).Neg() }

func clamp(x, lo, hi exact.Int) exact.Int { return exact.Max(lo, least(x, hi)) }

// A limit says that a sum, or its negative, is at most value. The rows add up to that.
type limit struct {
	value exact.Int
	rows  []int
}

var errBall = errors.New("rho cuts off a part of what the bounds allow, and this shape cannot take a ball. " +
	"Give every variable finite bounds, and make rho infinite")

// findRanges sets least and most, or conflict. The sums that a group can take by its own
// limits and those inside it form an interval, so one pass up the forest decides emptiness.
func (p *Problem) findRanges(sums []sum) error {
	if p.conflict != nil {
		return nil
	}
	// limits[0] holds those of −sum, and limits[1] those of sum.
	limits := [2][]*limit{make([]*limit, len(p.groups)), make([]*limit, len(p.groups))}
	narrow := func(side, v int, l *limit) {
		if old := limits[side][v]; old == nil || l.value.Cmp(old.value) < 0 {
			limits[side][v] = l
		}
	}
	for _, s := range sums {
		row := p.domain.Rows[s.row]
		narrow((row.A[s.members[0]].Sign()+1)/2, s.group, &limit{row.B, []int{s.row}})
	}
	// A missing bound becomes one just outside the ball, so the test below fails if it matters.
	beyond := &limit{p.domain.RadiusSquared.Sqrt().Add(one), []int{none}}
	for v, g := range p.groups {
		for side, known := range limits {
			if len(g.children) > 0 {
				total := new(limit)
				for _, child := range g.children {
					total.value, total.rows = total.value.Add(known[child].value), append(total.rows, known[child].rows...)
				}
				narrow(side, v, total)
			} else if known[v] == nil {
				known[v] = beyond
			}
		}
		below, above := limits[0][v], limits[1][v]
		if below.value.Add(above.value).Sign() < 0 {
			if p.conflict = slices.Sorted(slices.Values(slices.Concat(below.rows, above.rows))); p.conflict[0] == none {
				return errBall
			}
			return nil
		}
		p.least, p.most = append(p.least, below.value.Neg()), append(p.most, above.value)
	}
	p.project()
	corner := make(exact.Vec, p.domain.Dim)
	for i := range corner {
		corner[i] = exact.Max(p.least[i].Neg(), p.most[i])
	}
	if !p.domain.InBall(corner) {
		return errBall
	}
	return nil
}

// project narrows each range to what its parent and siblings leave for it.
func (p *Problem) project() {
	for v, g := range slices.Backward(p.groups) {
		var low, high exact.Int
		for _, child := range g.children {
			low, high = low.Add(p.least[child]), high.Add(p.most[child])
		}
		for _, child := range g.children {
			lo, hi := p.least[child], p.most[child]
			p.least[child] = exact.Max(lo, p.least[v].Sub(high.Sub(hi)))
			p.most[child] = least(hi, p.most[v].Sub(low.Sub(lo)))
		}
	}
}

// near returns a point of the domain, which is target if that is one. With no target
// it keeps away from the bounds where it can, since objectives are often infinite there.
func (p *Problem) near(target exact.Vec) *point {
	x := &point{p, p.least, p.most, make(exact.Vec, len(p.groups))}
	for v, g := range p.groups {
		switch {
		case len(g.children) > 0:
			for _, child := range g.children {
				x.sums[v] = x.sums[v].Add(x.sums[child])
			}
		case target != nil:
			x.sums[v] = target[v]
		default:
			x.sums[v] = p.least[v].Add(p.most[v]).Floor(two)
		}
		x.sums[v] = clamp(x.sums[v], p.least[v], p.most[v])
	}
	// Each group shares out what its children lack, or have too much, by the room they have.
	for v, g := range slices.Backward(p.groups) {
		gap, ends := x.sums[v], p.most
		for _, child := range g.children {
			gap = gap.Sub(x.sums[child])
		}
		if gap.Sign() < 0 {
			ends = p.least
		}
		var room exact.Int
		for _, child := range g.children {
			room = room.Add(ends[child].Sub(x.sums[child]).Abs())
		}
		for _, child := range g.children {
			if own := ends[child].Sub(x.sums[child]).Abs(); !own.IsZero() {
				share := gap.Mul(own).Floor(room)
				x.sums[child], gap, room = x.sums[child].Add(share), gap.Sub(share), room.Sub(own)
			}
		}
	}
	return x
}

// width returns the largest difference between two values of one variable.
func (p *Problem) width() (w exact.Int) {
	for i := range p.domain.Dim {
		w = exact.Max(w, p.most[i].Sub(p.least[i]))
	}
	return w
}
