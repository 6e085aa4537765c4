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
	// Maximize makes a search by values seek the highest. Values keep their sign
	// wherever they are shown or stored.
	Maximize bool

	// Noise says that answers or values are unreliable, most of all between points
	// that are nearly as good. The search then gives an [Estimated] point and a [Range].
	Noise bool
	// ErrorRate, unless nil, says that each answer is reversed with at most this chance,
	// below 0.5, afresh each time. The search then gives a [Confirmed] minimum.
	ErrorRate *float64
	// Confidence goes with Noise or ErrorRate, and lies between 0 and 1. Default: 0.95.
	Confidence float64

	// Shape is a promise about the objective, which admits a larger N.
	Shape Shape
	// Top, unless 0, asks for that many best points, up to 1,000, in [Result.Top].
	Top int
	// Concurrency is the most calls that may be pending at once, up to
	// [MaxConcurrency]. Default: 1.
	Concurrency int

	// Certificate adds a proof to an [Optimal] or [Empty] result. With Top, it is a
	// proof about the first point.
	Certificate bool
	// Audit is the most calls to spend, once the proof is complete, on looking for
	// a breach of the convic assumption. Default: none by comparisons, and 20·N by values.
	Audit int
	// NoAudit turns the default audit off.
	NoAudit bool
	// Thorough tests every early answer against the cone rule, and not only a sample.
	// That can take some tenths of a second, so it suits slow oracles.
	Thorough bool
	// Answers holds records from [Search.Answers] of the same problem. They may
	// overlap. None of their questions is asked again, except that with Noise or
	// ErrorRate a question can need more answers than they hold.
	Answers [][]byte
	// OnProgress is called whenever the best point or the phase changes, and
	// regularly between.
	OnProgress func(Progress)
	// OnEvent is called with each step of the search, in order, for drawing.
	OnEvent func(Event)
	// Spell writes a point in warnings, explanations and errors. Default: [Point.String].
	Spell func(Point) string
}

// MaxConcurrency is the limit of [Options.Concurrency].
const MaxConcurrency = 1024

// A Shape is a promise about the objective. [Optimal] then means: proved, if the promise holds.
type Shape string

// The shapes.
const (
	// Separable promises a sum of convex functions of one coordinate each, or an
	// increasing function of such a sum. The domain must be bounds, and limits on the
	// sums of groups that are nested or disjoint. N may reach 200.
	Separable Shape = "separable"
	// Quadratic promises a convex polynomial of degree two at most. It needs values,
	// and asks for some outside the domain. N may reach 40.
	Quadratic Shape = "quadratic"
)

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
	// Range is set with [Options.Noise].
	Range Range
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
