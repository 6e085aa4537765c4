//go:build js && wasm

package jsbridge

import "convic/core"

// The tags of notices. They follow on from the values of core.Step.
const (
	progressTag = float64(core.Wait) + 1 + iota
	answerTag
	valueTag
	coneTag
	bestTag
	phaseTag
)

func (w *wire) putPhase(phase core.Phase) {
	switch phase {
	case core.Proving:
		w.put(1)
	case core.Auditing:
		w.put(2)
	default:
		w.put(0)
	}
}

func (w *wire) putFact(f core.Fact) {
	w.putPoint(f.X)
	w.putPoint(f.Y)
	w.put(float64(f.Answer))
}

func (w *wire) putPoints(points []core.Point) {
	w.put(float64(len(points)))
	for _, p := range points {
		w.putPoint(p)
	}
}

func (w *wire) putRange(r core.Range) {
	w.putPoint(r.Lo)
	w.putPoint(r.Hi)
}

func (w *wire) putFlag(set bool) {
	if set {
		w.put(1)
	} else {
		w.put(0)
	}
}

func (w *wire) putIndexes(indexes []int) {
	w.put(float64(len(indexes)))
	for _, i := range indexes {
		w.put(float64(i))
	}
}

func (w *wire) putProgress(p core.Progress) {
	w.put(float64(p.Comparisons), float64(p.FirstHit))
	w.putPoint(p.Best)
	w.putPhase(p.Phase)
	w.putValue(p.Value)
	w.putRange(p.Range)
}

func (w *wire) putEvent(e core.Event) {
	switch e.Kind {
	case core.AnswerEvent:
		w.put(answerTag)
		w.putFact(core.Fact{X: e.X, Y: e.Y, Answer: e.Answer})
	case core.ValueEvent:
		w.put(valueTag)
		w.putPoint(e.X)
		w.putValue(e.Value)
	case core.ConeEvent:
		w.put(coneTag)
		w.putPoint(e.X)
		w.putPoints(e.From)
	case core.BestEvent:
		w.put(bestTag)
		w.putPoint(e.X)
	case core.PhaseEvent:
		w.put(phaseTag)
		w.putPhase(e.Phase)
	}
}

// putResult writes the numbers of a result. Its words go through syscall/js.
func (w *wire) putResult(r core.Result) {
	w.put(float64(r.Comparisons), float64(r.FirstHit))
	w.putPoint(r.Point)
	w.putValue(r.Value)
	w.putRange(r.Range)
	w.put(float64(len(r.Top)))
	for _, ranked := range r.Top {
		w.putPoint(ranked.Point)
		w.putValue(ranked.Value)
	}
	if w.putFlag(r.Conflict != nil); r.Conflict != nil {
		w.putFlag(r.Conflict.Ball)
		w.putFlag(r.Conflict.Lattice)
		w.putIndexes(r.Conflict.Bounds)
		w.putIndexes(r.Conflict.Constraints)
	}
	if r.Witness == nil {
		return
	}
	w.put(float64(len(r.Witness.Answers)))
	for _, fact := range r.Witness.Answers {
		w.putFact(fact)
	}
	w.putPoint(r.Witness.Apex)
	w.putPoints(r.Witness.From)
	w.putPoint(r.Witness.Point)
}
