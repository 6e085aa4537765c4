package core

// A Result is the outcome of a search.
type Result struct {
	Status Status
	// Reason is set when Status is [Stopped].
	Reason Reason
	// Point is the minimum, or the best point so far. It is the zero Point when
	// the domain is empty, or the search stopped before it knew any point.
	Point Point
	// Value is the value of Point in a search by values, if it was evaluated. With
	// [Options.Noise] it is an estimate.
	Value Value
	// Range is set with [Options.Noise], whenever Point is.
	Range Range
	// Top is set with [Options.Top]. It lists the best points in order, ties in any
	// order, and all the points if the domain has no more. When the search is Stopped
	// it holds the best that were evaluated, or those that had been ranked, or Point alone.
	Top []Ranked
	// Comparisons counts the calls of the oracle, or of the objective, in this
	// run. Saved answers do not count.
	Comparisons int
	// FirstHit is what Comparisons was when Point became the best point.
	FirstHit int
	// Witness is set when Reason is [Contradiction].
	Witness *Witness
	// Conflict is set when Status is [Empty].
	Conflict *Conflict
	// Certificate is the JSON proof that [Options.Certificate] asks for. Package
	// convic/verify checks it.
	Certificate []byte
	// Warnings gives reasons to doubt the result, in sentences.
	Warnings []string
}

// A Range holds each coordinate of the best point, from Lo to Hi inclusive, with about
// the stated confidence. The zero Range stands for none.
type Range struct{ Lo, Hi Point }

// A Ranked is a point of [Result.Top], with its value in a search by values.
type Ranked struct {
	Point Point
	Value Value
}

// A Conflict names parts of a [Problem] that leave no integer point, whatever the rest is.
type Conflict struct {
	Ball, Lattice bool
	// Bounds and Constraints hold indexes, in ascending order.
	Bounds, Constraints []int
}

// A Status says what a result is worth.
type Status string

// The statuses.
const (
	// Optimal is proved: if the order is discrete convic, no point of the domain is better.
	Optimal Status = "optimal"
	// Empty is proved: the domain has no point.
	Empty Status = "empty"
	// Estimated is not proved. With [Options.Noise], more questions would teach little.
	Estimated Status = "estimated"
	// Confirmed is what [Options.ErrorRate] gives for Optimal. For every convic order, the
	// chance that a run ends so with a wrong point is at most 1 − [Options.Confidence].
	Confirmed Status = "confirmed"
	// Stopped is not proved.
	Stopped Status = "stopped"
)

// A Reason says why a search stopped early.
type Reason string

// The reasons.
const (
	Budget        Reason = "budget"
	Timeout       Reason = "timeout"
	Aborted       Reason = "aborted"
	Contradiction Reason = "contradiction"
	// Unreliable says that the answers fit no convic order within [Options.ErrorRate].
	// A warning says what was seen.
	Unreliable Reason = "unreliable"
	// Unproved says that the best point lies against values of +Inf, on which no proof may rest.
	Unproved Reason = "unproved"
)

// A Witness is a small set of answers that no convic order could give.
type Witness struct {
	Kind WitnessKind
	// Answers holds the answers that clash. In a search by values they are
	// comparisons of the values that were returned.
	Answers []Fact
	// In a [ConeBreach], each point of From is at least as good as Apex, and
	// Point lies in Apex + cone{Apex − p : p in From}, yet is better than Apex.
	Apex, Point Point
	From        []Point
	// Explanation walks a person through the clash.
	Explanation string
}

// A WitnessKind names the rule that a witness breaks.
type WitnessKind string

// The kinds of witness.
const (
	// Cycle breaks transitivity: the answers make some point better than itself.
	Cycle WitnessKind = "cycle"
	// ConeBreach breaks the cone rule.
	ConeBreach WitnessKind = "cone"
	// ShapeBreach breaks the promise of [Options.Shape]. It may have no Answers.
	ShapeBreach WitnessKind = "shape"
)

// A Fact is a question with its answer.
type Fact struct {
	X, Y   Point
	Answer Answer
}

// An ArgumentError reports a bad field of a [Problem] or of [Options]. It comes
// before any question.
type ArgumentError struct {
	// Field names the field as the JavaScript API does, such as "rho" or "constraints[2].a".
	Field string
	// Detail gives the value and what is wrong with it, and reads on from Field.
	Detail string
}

func (e *ArgumentError) Error() string { return "convic: " + e.Field + " " + e.Detail }
