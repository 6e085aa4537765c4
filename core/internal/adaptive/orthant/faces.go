package orthant

import (
	"math"
	"slices"

	"convic/core/internal/adaptive/cut"
	"convic/core/internal/adaptive/ranking"
	"convic/core/internal/numeric"
	"convic/internal/exact"
)

// BenchmarkCorners shows the effect of a change to these.
const (
	// The faces of a corner take about 70k² questions, which the proof repays from this dimension.
	facesFrom = 5
	// At first there are firstWait splits between two searches for a face. Each that fails lengthens the wait.
	firstWait, backoff = 10, 1.3
	// A hub is sought with a room of fullRoom steps, which resolves slopes of 1/fullRoom. It is of use
	// if its room is at least leastRoom, and roomy times the distance to the point that set its level.
	fullRoom, leastRoom, roomy = 256, 16, 4
	// The search for a hub ends after idleSweeps that gain it no room.
	idleSweeps = 3
	// A face further from the hub than farthest steps is too far off to be measured well.
	farthest = 64 * fullRoom
)

// levelRooms are the rooms, in steps, of the points between the guess and the hub at which the
// good points' own level sets are measured. The first cuts deepest, and the last is flattest.
var levelRooms = [...]float64{0.5, 1.5, 4.5, 32}

// A prospect is a guess's search for faces.
type prospect struct {
	// hub is a point with much room around it, in level sets that are close to the guess in one direction.
	hub exact.Vec
	// cornered says that it has full room, which no thin slab leaves.
	cornered bool
	// The next search is due at that count of splits, after the given wait.
	due, wait float64
}

// A levelSet holds the points that are no worse than some point.
type levelSet func(t exact.Vec) bool

// Faces looks for walls that only the judge knows of, as a penalty makes, and tries Planes again if it finds one.
//
// A cone near the guess is narrow, since a corner leaves it little room. But past such a wall the level sets are
// large and flat. So a point far along it, in the middle of a face, has a cone that is all but a half-space.
func (o *Orthant) Faces() bool {
	if !o.ranks() || len(o.Basis) < facesFrom || o.splits < o.due {
		return false
	}
	// No other task is to search meanwhile.
	o.due, o.wait = math.Inf(1), max(o.wait, firstWait)
	t := o.apex
	if o.escape != nil {
		t = o.escape
	}
	found := o.faceNear(t)
	o.due = o.splits + o.wait
	return found && o.Planes()
}

// faceNear measures the face of t's level set that t lies on, and reports whether it was new.
func (g *guess) faceNear(t exact.Vec) bool {
	y, outward := g.region.Node.Apex(t), t.Sub(g.At)
	if y == nil || outward.IsZero() {
		return false
	}
	inside := levelSet(func(x exact.Vec) bool { return y.Ray(t.Sub(x)) != nil })
	found := g.hub == nil && g.explore(inside, numeric.Length(g.ranking.Position(t).Local))
	if g.hub == nil || !inside(g.hub) {
		return false
	}
	if found = g.exit(inside, outward) || found; !found {
		g.wait *= backoff
	}
	return found
}

// explore looks for a hub in the level set of a point at the given distance from the guess. If
// there is one, it measures the faces that the basis leads to from there, and returns true.
func (g *guess) explore(inside levelSet, distance float64) bool {
	hub, room := g.inflate(inside)
	if room < max(leastRoom, roomy*distance) {
		g.wait *= 2
		return false
	}
	g.hub, g.wait, g.cornered = hub, firstWait, room >= fullRoom
	inward := g.ranking.Position(hub).Local
	for _, level := range levelRooms {
		t := g.At
		for j, x := range inward {
			t = t.Step(exact.Round(x*level/room), g.Basis[j])
		}
		g.measure(t, false)
	}
	for _, b := range g.Basis {
		g.exit(inside, b)
		g.exit(inside, b.Neg())
	}
	return true
}

// inflate walks from the guess to where a level set has most room, up to fullRoom. It returns
// that point, and the geometric mean of the steps that fit along each vector of the basis.
func (g *guess) inflate(inside levelSet) (hub exact.Vec, room float64) {
	k := len(g.Basis)
	// reach holds the logarithm of the room along each vector.
	hub, reach, full, total := g.At, make([]int, k), int(math.Logb(fullRoom)), 0
	for idle, record := 0, 0; idle < idleSweeps && total < k*full; idle++ {
		for j, b := range g.Basis {
			step := b.Scale(exact.New(1 << reach[j]))
			ahead, behind := hub.Add(step), hub.Sub(step)
			switch forth, back := inside(ahead.Add(step)), inside(behind.Sub(step)); {
			case forth && back:
				reach[j] = min(reach[j]+1, full)
			case forth:
				hub = ahead
			case back:
				hub = behind
			default:
				reach[j] = max(reach[j]-1, 0)
			}
		}
		// In a corner, twice as far from the guess has twice the room.
		further, gain := hub.Add(hub.Sub(g.At)), 0
		if top := slices.Max(reach); 0 < top && top < full-1 && inside(further) {
			hub, gain = further, min(slices.Min(reach)/2, 1)
		}
		total = 0
		for j := range reach {
			reach[j] += gain
			total += reach[j]
		}
		if total > record {
			idle, record = -1, total
		}
	}
	return hub, math.Ldexp(1+float64(total%k)/float64(k), total/k)
}

// exit measures the face through which a ray from the hub leaves a level set, and reports whether it was new.
func (g *guess) exit(inside levelSet, outward exact.Vec) bool {
	at := func(steps int64) exact.Vec { return g.hub.Step(exact.New(steps), outward) }
	low, high := int64(0), int64(fullRoom)
	for inside(at(high)) {
		if low, high = high, 4*high; high > farthest {
			return false
		}
	}
	for high-low > 1 {
		if middle := (low + high) / 2; inside(at(middle)) {
			low = middle
		} else {
			high = middle
		}
	}
	return !g.ranking.Walled(at(high)) && g.measure(at(high), true)
}

// measure gives the ranking the face at t, and reports whether there was one.
func (g *guess) measure(t exact.Vec, wall bool) bool {
	apex, ribs := cut.Face(g.region.Domain, g.judge, t, g.Basis, g.ranking.Position(t).Local)
	if ribs == nil {
		return false
	}
	g.ranking.Adopt(ranking.Face{Apex: apex, Ribs: ribs, Wall: wall})
	if !g.walled {
		// The walls call for another basis, and make the sieve cheap.
		g.walled, g.urgent = true, true
	}
	return true
}
