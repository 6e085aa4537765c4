package core

import (
	"convic/core/internal/record"
	"convic/core/internal/transcript"
)

// A method is a way to search, with the answers that it holds. Entries are in lattice
// coordinates, and lower values are better.
type method interface {
	// keep takes a saved answer before the search begins. It returns false for a copy of one that it has.
	keep(e record.Entry) bool
	// count returns the number of entries: the saved ones, then the new ones.
	count() int
	entry(i int) record.Entry
	// repeats returns the Repeat for an answer that has just been given.
	repeats(e record.Entry) int

	// solve runs as a task, and puts its questions through the run.
	solve() (Result, error)
	// salvage returns the best that the answers in hand can give, once solve has been
	// unwound. It asks nothing.
	salvage(reason Reason) Result
}

// newMethod returns the method that the options call for. Before is that of the run
// which this one replaces, or nil.
func newMethod(r *run, before method) method {
	switch o := r.search.options; {
	case o.Noise:
		return newEstimating(r, before)
	case o.Shape == Separable:
		return separating{newLedgered(r)}
	case o.Shape == Quadratic:
		return newFitting(r)
	case o.ErrorRate != nil:
		return newConfirming(r)
	case r.search.byValues:
		return newValuing(r)
	}
	return newProving(r)
}

// transcribed is the part of a method that takes answers as they come.
type transcribed struct {
	*run
	transcript *transcript.Transcript
}

func newTranscribed(r *run) transcribed { return transcribed{r, transcript.New(r.search.space.Dim)} }

func (m transcribed) keep(e record.Entry) bool { return m.transcript.Merge(e) }

func (m transcribed) count() int { return m.transcript.Len() }

func (m transcribed) entry(i int) record.Entry { return m.transcript.Entry(i) }

func (m transcribed) repeats(e record.Entry) int { return m.transcript.Repeats(e) }

// obtain puts the question of e to the judge, and returns the number of the new entry.
func (m transcribed) obtain(e record.Entry) int {
	x, y := m.export(e.X), m.export(e.Y)
	reply := m.ask(x, y, false)
	e.Answer, e.Value, e.Repeat = reply.answer, reply.value, reply.repeat
	m.transcript.Merge(e)
	return m.transcript.Len() - 1
}
