package scout

import (
	"encoding/binary"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/internal/problems"
)

// A tally is a Judge that counts what it is asked. It remembers answers, but
// draws no conclusions from them.
type tally struct {
	domain    *domain.Domain
	objective problems.Objective
	// answer, if set, replaces the objective's verdict on x ⪯ y.
	answer func() bool
	// numeric makes Value give numbers.
	numeric bool

	ids    map[string]judge.ID
	points []exact.Vec
	values []exact.Int
	known  map[[2]judge.ID]bool
	best   judge.ID
	bests  []judge.ID // after each question
}

func newTally(d *domain.Domain, objective problems.Objective) *tally {
	return &tally{
		domain: d, objective: objective, best: judge.None,
		ids: map[string]judge.ID{}, known: map[[2]judge.ID]bool{},
	}
}

// cost returns the number of questions, or of evaluations in a numeric run.
func (j *tally) cost() int {
	if j.numeric {
		return len(j.points)
	}
	return len(j.bests)
}

func (j *tally) Point(t exact.Vec) judge.ID {
	if !j.domain.Contains(t) {
		panic("asked about a point outside the domain")
	}
	key := make([]byte, 0, 64)
	for _, x := range t {
		if small, ok := x.Int64(); ok {
			key = binary.AppendVarint(key, small)
		} else {
			key = append(key, x.String()...)
		}
	}
	id, seen := j.ids[string(key)]
	if !seen {
		id = judge.ID(len(j.points))
		j.ids[string(key)] = id
		j.points, j.values = append(j.points, slices.Clone(t)), append(j.values, j.objective(t))
	}
	return id
}

func (j *tally) At(x judge.ID) exact.Vec { return slices.Clone(j.points[x]) }

func (j *tally) NoWorse(x, y judge.ID) bool {
	if known := j.Known(x, y); known != 0 {
		return known < 0
	}
	verdict := j.values[x].Cmp(j.values[y]) <= 0
	if j.answer != nil {
		verdict = j.answer()
	}
	if !verdict {
		x, y = y, x
	}
	j.known[[2]judge.ID{x, y}] = true
	if j.best == judge.None || j.best == y {
		j.best = x
	}
	j.bests = append(j.bests, j.best)
	return verdict
}

func (j *tally) Worse(x, y judge.ID) bool {
	return !j.NoWorse(x, y) && (j.answer != nil || j.values[x].Cmp(j.values[y]) > 0)
}

func (j *tally) Known(x, y judge.ID) int {
	switch {
	case x == y || j.known[[2]judge.ID{x, y}]:
		return -1
	case j.known[[2]judge.ID{y, x}]:
		return 1
	}
	return 0
}

func (j *tally) Value(x judge.ID) (float64, bool) { return j.values[x].Float(), j.numeric }

func (j *tally) Best() judge.ID { return j.best }

func (j *tally) Settle(x judge.ID) {
	if j.best == judge.None || !j.NoWorse(j.best, x) {
		j.best = x
	}
}

func (j *tally) Cone(judge.ID, []judge.ID) {}
func (j *tally) Enter(judge.Phase)         {}
func (j *tally) Tick()                     {}

func (*tally) Concurrency() int { return 1 }

func (*tally) Together(count int, task func(int)) {
	for i := range count {
		task(i)
	}
}
