package proof

import (
	"errors"
	"slices"
)

// stepsPerTick keeps a stretch between ticks to about a millisecond in WebAssembly.
const stepsPerTick = 128

// prune returns the steps that the proof needs, in the order of a certificate.
//
// It writes that order backward, so it meets each row after all its uses, and each
// split after its sides. A row that nothing needs is dropped. So is a split with a
// side that does not need its row: that side closes the whole node, and the other goes.
func (l *Log) prune(tick func()) ([]ref, error) {
	if l.entries[0].link == 0 {
		return nil, errors.New("the proof leaves a region open")
	}
	p := pruner{Log: l, needed: make([]bool, len(l.entries)), derived: map[ref][]ref{}}
	// A visit is a node on the way down, with the number of its sides that are done
	// and the place in kept where the steps of each begin.
	type visit struct {
		node   ref
		sides  int
		starts [2]int
	}
	for stack, round := []visit{{}}, 0; len(stack) > 0; round++ {
		if round%stepsPerTick == 0 {
			tick()
		}
		v := &stack[len(stack)-1]
		switch reason := l.entries[v.node].link; {
		case l.entries[reason].rule != split:
			p.keep(reason)
		case v.sides == 0, v.sides == 1 && p.needed[reason+1]:
			v.starts[v.sides] = len(p.kept)
			v.sides++
			stack = append(stack, visit{node: reason + 2 - ref(v.sides)})
			continue
		case v.sides == 2 && p.needed[reason]:
			p.kept = append(p.kept, reason)
		case v.sides == 2:
			p.kept = slices.Delete(p.kept, v.starts[0], v.starts[1])
		}
		rows := p.derived[v.node]
		slices.Sort(rows)
		slices.Reverse(rows)
		p.kept, stack = append(p.kept, rows...), stack[:len(stack)-1]
	}
	slices.Reverse(p.kept)
	return p.kept, nil
}

type pruner struct {
	*Log
	kept    []ref
	needed  []bool        // by ref
	derived map[ref][]ref // the needed rows that were made at each node
	step    step
}

// keep keeps a step that closes a node, and notes all the rows that it needs.
func (p *pruner) keep(leaf ref) {
	p.kept = append(p.kept, leaf)
	for pending := []ref{leaf}; len(pending) > 0; {
		p.decode(pending[len(pending)-1], &p.step)
		pending = pending[:len(pending)-1]
		p.step.eachRow(func(row ref) {
			if e := p.entries[row]; !p.needed[row] && (e.rule == sum || e.rule == tangent) {
				p.derived[e.link], pending = append(p.derived[e.link], row), append(pending, row)
			}
			p.needed[row] = true
		})
	}
}

func (s *step) eachRow(use func(ref)) {
	for _, t := range s.terms {
		use(t.row)
	}
	for _, f := range s.flats {
		use(f.row)
		use(f.opposite)
	}
}
