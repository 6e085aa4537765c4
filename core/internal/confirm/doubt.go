package confirm

import (
	"math"

	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/internal/exact"
)

const (
	// falseAlarm is about the chance that one sign ends a run whose judge keeps to the error rate.
	falseAlarm = 1e-5
	// suspicion is about the chance of a warning for such a judge.
	suspicion = 1e-2
	// A run ends once its setbacks pass these multiples of what was expected. That grows
	// only as the logarithm of the run's length, so every run ends.
	setbacksFree, setbacksPerExpected = 20, 6
)

// A Doubt is what has ended a run.
type Doubt struct {
	Tally
	// Clash, unless nil, holds verdicts that are sure, and that no convic order could
	// give. At returns its points.
	Clash *ledger.Clash
	At    func(judge.ID) exact.Vec
}

// A Tally sums up the answers.
type Tally struct {
	// Dissents counts the Answers that differ from the most frequent one to their
	// question. At least so many were wrong.
	Answers, Dissents int
	// Setbacks counts the times that a majority, or what followed from some, was found wrong.
	Setbacks int
	// Suspect says that the dissents are too many for the error rate.
	Suspect bool
}

// Tally returns that of the answers so far.
func (c *Confirmer) Tally() Tally {
	return Tally{c.answers, c.dissents, c.setbacks, c.surprise() > -math.Log(suspicion)}
}

// surprise returns minus the logarithm of Chernoff's bound on the chance of so many wrong answers.
func (c *Confirmer) surprise() float64 {
	n, p := float64(c.answers), c.ErrorRate
	seen := float64(c.dissents) / n
	if !(seen > p) {
		return 0
	}
	return n * (seen*math.Log(seen/p) + (1-seen)*math.Log((1-seen)/(1-p)))
}

// checkRate ends the run if the judge plainly errs more than stated. That also ends a vote that never settles.
func (c *Confirmer) checkRate() {
	if c.surprise() > -math.Log(falseAlarm) {
		panic(&Doubt{Tally: c.Tally()})
	}
}

func (c *Confirmer) noteSetback() {
	c.overturned = false
	if c.setbacks++; float64(c.setbacks) > setbacksFree+setbacksPerExpected*c.expected {
		panic(&Doubt{Tally: c.Tally()})
	}
}
