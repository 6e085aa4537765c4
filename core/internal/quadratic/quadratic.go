// Package quadratic minimises a function that is promised to be a convex quadratic.
//
// A sample of (n + 1)(n + 2)/2 values fixes the polynomial, and package iqp minimises it
// with no more calls. If the values are rounded, so is the polynomial: then every point
// that it cannot tell from the best is settled by f itself, and if those are too many, a
// new sample is taken among them. docs/quadratic.md says what that proves.
package quadratic

import (
	"fmt"
	"math"
	"math/rand/v2"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// An Oracle evaluates f. Any method may panic to stop the run.
type Oracle interface {
	// Values returns f at points in lattice coordinates, inside the domain or not. A repeat is
	// free. Each value has one part, which is never NaN.
	Values(points []exact.Vec) []value.Value
	// Suggest names the point of the domain that is the best so far by the model.
	Suggest(t exact.Vec)
	Enter(judge.Phase)
	// Tick marks a stretch of work with no call, of about a millisecond at most.
	Tick()
}

// A Config is a problem.
type Config struct {
	Domain *domain.Domain
	// Start is a guess at the minimum, or nil.
	Start exact.Vec
	// Top is how many of the best points are wanted. 0 means 1.
	Top int
	// Spell writes a point in a message.
	Spell func(t exact.Vec) string
}

// An Outcome is the end of a run that was not stopped.
type Outcome struct {
	// Top holds the best points, best first, all evaluated. It has fewer than were wanted only
	// if the domain has, or with a Breach.
	Top      []exact.Vec
	Warnings []string
	// Breach says what was seen, if the promise is false.
	Breach string
}

const (
	// spareContenders is how many points beyond those wanted are settled by f, at most.
	spareContenders = 32
	// includedTop is the length of list that the budget of 2n² + 100 calls includes.
	includedTop = 10
	// worthwhile is the factor by which a new sample must promise to shrink the error.
	worthwhile = 64
)

type solver struct {
	*space
	calls
	random *rand.Rand
	// small says that every point of the domain has safe integers as its coordinates.
	small bool
	// probes holds the points that probe has used, a step from the first.
	probes    []exact.Vec
	probeStep float64
	// samples counts them, and lastError is the error bound that led to the last one.
	samples   int
	lastError float64
}

// Solve returns the best points of the domain, or says how the promise is false.
func Solve(o Oracle, c Config) Outcome {
	o.Enter(judge.Finding)
	n, wanted := len(c.Domain.Center), max(c.Top, 1)
	s := &solver{space: newSpace(c.Domain, o.Tick), lastError: math.Inf(1), random: rand.New(rand.NewPCG(1, 2))}
	s.calls = calls{oracle: o, contains: c.Domain.Contains, wanted: wanted, spell: c.Spell, budget: 2*n*n + 100 + max(wanted-includedTop, 0), known: map[string]bool{}}
	if s.space == nil {
		return Outcome{}
	}
	r := s.whole(o.Tick)
	if !r.Presolve(o.Tick) {
		return Outcome{}
	}
	s.small = allSafe(s.Center.Add(s.lo)) && allSafe(s.Center.Add(s.hi))
	start := c.Start
	if start == nil {
		start = make(exact.Vec, s.Dim)
	}
	doubt, err := s.solve(r, s.nearest(start))
	if err != nil {
		return Outcome{Breach: err.Error()}
	}
	var outcome Outcome
	for _, best := range s.best {
		outcome.Top = append(outcome.Top, best.t)
	}
	if doubt > 0 {
		outcome.Warnings = []string{fmt.Sprintf("The values of f are rounded, and too many points are too close in value to try "+
			"them all. No other point is better by more than %s. For an exact proof, return integers.", brief(doubt*1.01))}
	}
	return outcome
}
