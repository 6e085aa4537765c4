package core

// Options tune a search. The zero value runs the default method to its end.
type Options struct {
	// Method defaults to [Adaptive].
	Method Method
	// Start is a guess. A good one saves questions. One that is bad, off the
	// lattice or outside the domain does no harm to the answer.
	Start Point
	// MaxComparisons, unless nil, stops the search rather than let it call the
	// oracle or the objective more often than this.
	MaxComparisons *int
	// Limited promises that something else will end the run, such as a timer or
	// a person. Like MaxComparisons, or a deadline on the context, it admits N up
	// to 32 and lets [Paper] start on problems it cannot finish.
	Limited bool
	// Certificate adds a proof to an [Optimal] or [Empty] result. [Paper] has none.
	Certificate bool
	// Audit is the most calls to spend, once the proof is complete, on looking for
	// a breach of the convic assumption.
	Audit int
	// Thorough tests every early answer against the cone rule, and not only a sample.
	// That can take some tenths of a second, so it suits slow oracles.
	Thorough bool
	// Answers holds records from [Search.Answers] of the same problem. They may
	// overlap. None of their questions is asked again.
	Answers [][]byte
	// OnProgress is called whenever the best point or the phase changes, and
	// regularly between.
	OnProgress func(Progress)
	// OnEvent is called with each step of the search, in order, for drawing.
	OnEvent func(Event)
}

// A Method is a search algorithm.
type Method string

// The methods.
const (
	// Adaptive lets the answers choose the questions.
	Adaptive Method = "adaptive"
	// Paper is MinDConic as published. It is the reference, and asks far more.
	Paper Method = "paper"
)

// A Phase says what the search is busy with.
type Phase string

// The phases. A search may go back and forth between them.
const (
	Finding  Phase = "find"
	Proving  Phase = "prove"
	Auditing Phase = "audit"
)

// Progress describes a search under way.
type Progress struct {
	// Comparisons counts the calls of the oracle, or of the objective, in this run.
	Comparisons int
	// Best is the best point so far, or the zero Point.
	Best Point
	// Value is the value of Best, in a search by values.
	Value Value
	// FirstHit is what Comparisons was when Best became the best point.
	FirstHit int
	Phase    Phase
}

// An Event is one step of a search. Its Kind says which other fields are set.
type Event struct {
	Kind   EventKind
	X, Y   Point
	Answer Answer
	Value  Value
	From   []Point
	Phase  Phase
}

// An EventKind tells events apart.
type EventKind string

// The kinds of event. Saved answers give events too, when the search reaches them.
const (
	// AnswerEvent gives the Answer about X and Y.
	AnswerEvent EventKind = "answer"
	// ValueEvent gives the Value of X.
	ValueEvent EventKind = "value"
	// ConeEvent rules out the cone X + cone{X − p : p in From}.
	ConeEvent EventKind = "cone"
	// BestEvent makes X the best point.
	BestEvent EventKind = "best"
	// PhaseEvent starts Phase.
	PhaseEvent EventKind = "phase"
)
