// Package iqp solves convex integer quadratic programs that are given exactly. It knows
// nothing of oracles.
//
// It follows Lenstra (1983). The points that are still wanted form a convex body. Find its
// shape, reduce the basis to suit it, and shrink the box round it, until that stops helping.
// Then search the box: by enumeration if the body is nearly an ellipsoid, by branch and bound
// if not, and in slices if the box is too wide for floats.
//
// Floats steer. A point is discarded only by exact arithmetic (region.go), or by a float
// bound with a rigorous margin (cut.go, enumerate.go).
package iqp

import (
	"math"

	"convic/internal/exact"
)

// A Cutoff returns the greatest value that is still wanted, or false if any is.
type Cutoff func() (exact.Int, bool)

// A Goal collects points, and says which are still wanted.
type Goal interface {
	// Offer shows a feasible point and its value, perhaps not for the first time, and reports
	// whether it is wanted.
	Offer(point exact.Vec, value exact.Int) bool
	// Cutoff returns the cutoff for a region's box. It is final once the box cannot be shrunk
	// without it. Only a goal that is Crowded may give a lower cutoff then.
	Cutoff(r *Region, final bool) Cutoff
	Crowded() bool
	// Capacity returns how many points the goal can hold.
	Capacity() int
	// Tick is called after each millisecond of work at most.
	Tick()
}

const (
	// widest is the width up to which a relaxation, solved to 10⁻⁹ of the box, tells integers apart.
	widest = 1 << 20
	// A box is refitted when the gap between cutoff and lower bound has shrunk to this share.
	refitGap = 0.25
)

// Search offers the goal every feasible point whose value is within its cutoff.
func Search(r Region, goal Goal) { search(&r, goal, false) }

func search(r *Region, goal Goal, final bool) {
	for {
		root := fit(r, goal, final, (*problem).enumerate)
		if root != nil && !final && goal.Crowded() {
			root = fit(r, goal, true, (*problem).enumerate)
		}
		if root == nil {
			return
		}
		if r.Dim() == 0 {
			goal.Offer(r.Origin, r.Objective.C)
			return
		}
		thinnest, wide := 0, false
		for j := range r.Dim() {
			if wide = wide || r.width(j) > widest; r.width(j) <= r.width(thinnest) {
				thinnest = j
			}
		}
		if wide {
			slice(r, thinnest, root.round(root.center)[thinnest], goal)
			return
		}
		if root.cutoff = goal.Cutoff(r, true); root.branchAndBound() {
			return
		}
	}
}

// slice searches the layer y[j] = middle, and then what lies to each side.
func slice(r *Region, j int, middle exact.Int, goal Goal) {
	middle = r.Clamp(j, middle)
	search(r.with(j, 1, middle).with(j, -1, middle), goal, true)
	search(r.with(j, 1, middle.Sub(one)), goal, true)
	search(r.with(j, -1, middle.Add(one)), goal, true)
}

// Fit shrinks the box round the wanted points and reduces the basis to suit them. It
// returns false if there are none.
func Fit(r *Region, goal Goal) bool {
	return fit(r, goal, false, func(*problem) bool { return false }) != nil
}

// fit returns the relaxation of the fitted region, or nil if nothing is left to search, which
// shortcut may bring about. Each round but the last lowers the cutoff or the least volume so
// far, so the loop ends.
func fit(r *Region, goal Goal, final bool, shortcut func(*problem) bool) *problem {
	least := math.Inf(1)
	for r.Presolve(goal.Tick) {
		p := &problem{region: r, goal: goal, cutoff: goal.Cutoff(r, final), final: final, weight: multipliers{objective: 1}}
		if r.Dim() == 0 {
			return p
		}
		p.relaxation = relax(r, goal.Tick)
		if p.limit(p.cutoff); !p.solveRoot() || shortcut(p) {
			return nil
		}
		b, improved := p.recenter()
		if b == nil || p.weight.ball > 0 && shortcut(p) {
			return nil
		}
		if improved {
			least = math.Inf(1)
		}
		// A round is worth its cost if the one before it halved the width of most coordinates.
		bits := r.bits()
		if bits > least-max(float64(r.Dim()), 1) {
			return p
		}
		least = bits
		b.reshape(r, goal.Tick)
	}
	return nil
}
