// Package judge declares what a search method may ask of the outside world.
package judge

import "convic/internal/exact"

// An ID names a point that a Judge has been shown. IDs count up from 0.
type ID int32

// None is the ID of no point.
const None ID = -1

// A Phase says what a method is busy with.
type Phase string

// The phases, as users see them in progress reports.
const (
	Finding  Phase = "find"
	Proving  Phase = "prove"
	Auditing Phase = "audit"
)

// A Judge answers questions about the order, from memory when it can and from
// the user when it must. Points are in lattice coordinates and must belong to
// the domain. Write x ⪯ y for "x is at least as good as y".
//
// A run that has to stop is unwound by a panic from any method, so callers
// have no errors to pass on and must not recover.
type Judge interface {
	// Point returns the ID of t, which it does not keep. It asks nothing.
	Point(t exact.Vec) ID
	// At returns the coordinates of a point, in a new vector.
	At(x ID) exact.Vec

	// NoWorse establishes x ⪯ y and returns true, or y ⪯ x and returns false.
	// It costs one question at most. A tie may go either way, though the Judge
	// words the question so that it usually gives true.
	NoWorse(x, y ID) bool
	// Worse reports whether x is strictly worse than y. If not, x ⪯ y is
	// established. It costs two questions at most.
	Worse(x, y ID) bool
	// Known returns 0 when neither x ⪯ y nor y ⪯ x is established, -1 when
	// the first is, and otherwise 1. It asks nothing.
	Known(x, y ID) int
	// Value returns a rounded value of x, for steering, at the cost of one
	// evaluation at most. It returns false when the run has no such number.
	Value(x ID) (float64, bool)

	// Best returns the best point so far, or None. It only ever moves to a
	// point established as ⪯ it, and does so whenever one is.
	Best() ID
	// Settle establishes Best ⪯ x, moving Best if it must.
	Settle(x ID)
	// Cone settles apex and notes that the method relies on the cone
	// apex + cone{apex − x : x in from}. Each x ⪯ apex must be established.
	// With from empty the cone is the apex alone. It does not keep from.
	Cone(apex ID, from []ID)

	// Concurrency returns how many questions may be pending at once. It is at least 1.
	Concurrency() int
	// Together runs task(0) … task(count − 1), and returns when all have. With a
	// Concurrency of 1 they run in turn. Above that, the next one runs while another
	// waits for an answer. Tasks are coroutines: one runs at a time, and it gives way
	// only inside a call that asks a question, or inside Together, which may be nested.
	// So they need no locks, but Best and any shared state may change across such a call.
	Together(count int, task func(i int))

	// Enter announces a phase.
	Enter(phase Phase)
	// Tick marks a stretch of work with no question, of about a millisecond at
	// most, so that the run can be paused or stopped. It is cheap.
	Tick()
}
