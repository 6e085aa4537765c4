// Package transcript lists answers as they were given, and draws no conclusions from
// them. Unlike a ledger it can hold one question many times, with any answers.
package transcript

import (
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/store"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// A question has None for y when it asks for a value.
type question struct{ x, y judge.ID }

// An outcome is a question with its answer, or with the spelling of its value.
type outcome struct {
	question
	answer order.Answer
	value  string
}

// An occurrence tells an entry from all others, and so from copies of itself.
type occurrence struct {
	outcome
	repeat int
}

type line struct {
	question
	answer order.Answer
	value  value.Value
	repeat int
}

// A Transcript holds entries in lattice coordinates.
type Transcript struct {
	points  *store.Points
	lines   []line
	about   map[question][]int
	held    map[occurrence]bool
	repeats map[outcome]int // one more than the highest held
}

// New returns an empty Transcript for points with dim coordinates.
func New(dim int) *Transcript {
	return &Transcript{
		points: store.NewPoints(dim),
		about:  map[question][]int{}, held: map[occurrence]bool{}, repeats: map[outcome]int{},
	}
}

// Len returns the number of entries.
func (t *Transcript) Len() int { return len(t.lines) }

// Entry returns entry i.
func (t *Transcript) Entry(i int) record.Entry {
	l := t.lines[i]
	e := record.Entry{X: t.points.At(l.x), Answer: l.answer, Value: l.value, Repeat: l.repeat}
	if l.y != judge.None {
		e.Y = t.points.At(l.y)
	}
	return e
}

// About returns the numbers of the entries that answer a question, in order. For a
// value, y is nil. The caller must not change them.
func (t *Transcript) About(x, y exact.Vec) []int { return t.about[t.question(x, y)] }

// Merge adds an entry of a record and returns true, unless it holds that entry already.
func (t *Transcript) Merge(e record.Entry) bool {
	o := t.outcome(e)
	if t.held[occurrence{o, e.Repeat}] {
		return false
	}
	t.held[occurrence{o, e.Repeat}] = true
	t.repeats[o] = max(t.repeats[o], e.Repeat+1)
	t.about[o.question] = append(t.about[o.question], len(t.lines))
	t.lines = append(t.lines, line{o.question, e.Answer, e.Value, e.Repeat})
	return true
}

// Repeats returns the Repeat that makes a new answer differ from every entry held.
func (t *Transcript) Repeats(e record.Entry) int { return t.repeats[t.outcome(e)] }

func (t *Transcript) question(x, y exact.Vec) question {
	if y == nil {
		return question{t.points.Add(x), judge.None}
	}
	return question{t.points.Add(x), t.points.Add(y)}
}

func (t *Transcript) outcome(e record.Entry) outcome {
	return outcome{t.question(e.X, e.Y), e.Answer, e.Value.String()}
}
