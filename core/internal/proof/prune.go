package proof

import (
	"errors"
	"fmt"
	"slices"
)

// stepsPerTick keeps a stretch between ticks to about a millisecond in WebAssembly.
const stepsPerTick = 128

// A subproof is the run of steps that closes one region.
type subproof struct {
	end   int   // the index after its last step
	size  int   // how many of its steps are kept
	needs []Ref // the derived rows that those steps take from outside, ascending
}

// prune returns the indexes of the steps that the proof needs, in order.
//
// It reads the log backward, so it meets each row after all its uses, and each
// split after both its sides. A row that nothing needs is dropped. So is a split
// with a side that does not need its row: that side closes the whole region, and
// the other goes, along with its needs.
func (l *Log) prune(tick func()) ([]int, error) {
	// next[i] is i for a step that is kept, and otherwise the step to go on from.
	next := make([]int32, len(l.starts))
	var stack []subproof
	var s step
	for i := len(l.starts) - 1; i >= 0; i-- {
		if i%stepsPerTick == 0 {
			tick()
		}
		rule, ref := l.rule(i), l.ref(i)
		if rule == empty || rule == cone {
			stack = append(stack, subproof{end: i + 1})
		}
		if rule == split && len(stack) < 2 {
			return nil, errors.New("the proof leaves a region open")
		}
		if len(stack) == 0 { // a row that follows the last region
			next[i] = int32(i + 1)
			continue
		}
		top := &stack[len(stack)-1]
		next[i] = int32(i)
		switch {
		case rule == split:
			second := &stack[len(stack)-2]
			*second = join(i, ref, *top, *second, next)
			stack = stack[:len(stack)-1]
		case rule == empty || rule == cone || top.take(ref):
			l.decode(i, &s)
			top.add(&s, l.ref(0))
		default:
			next[i]++
		}
		if needs := stack[len(stack)-1].needs; len(needs) > 0 && needs[len(needs)-1] >= ref {
			return nil, fmt.Errorf("the proof uses row %d outside its region, at or after step %d", needs[len(needs)-1], i)
		}
	}
	if len(stack) != 1 {
		return nil, fmt.Errorf("the log holds %d whole proofs, not one", len(stack))
	}
	kept := make([]int, 0, stack[0].size)
	for i := 0; i < len(next); {
		if int(next[i]) == i {
			kept = append(kept, i)
			i++
		} else {
			i = int(next[i])
		}
	}
	return kept, nil
}

// join returns the subproof that starts at the split in step i, and notes in next
// what is left out.
func join(i int, ref Ref, first, second subproof, next []int32) subproof {
	firstAlone, secondAlone := !first.take(ref), !second.take(ref+1)
	switch {
	case firstAlone && (!secondAlone || first.size <= second.size):
		next[i], next[first.end] = int32(i+1), int32(second.end)
		first.end = second.end
		return first
	case secondAlone:
		next[i] = int32(first.end)
		return second
	}
	both := subproof{second.end, first.size + second.size + 1, first.needs}
	fewer := second.needs
	if len(fewer) > len(both.needs) {
		fewer, both.needs = both.needs, fewer
	}
	for _, row := range fewer {
		both.need(row)
	}
	return both
}

// take strikes ref, the latest row in scope, off the needs, and reports whether it was one.
func (p *subproof) take(ref Ref) bool {
	last := len(p.needs) - 1
	if last < 0 || p.needs[last] != ref {
		return false
	}
	p.needs = p.needs[:last]
	return true
}

// add puts s at the head of the subproof. Rows before derived are given, and hold everywhere.
func (p *subproof) add(s *step, derived Ref) {
	p.size++
	use := func(row Ref) {
		if row >= derived {
			p.need(row)
		}
	}
	for _, t := range s.terms {
		use(t.row)
	}
	for _, flat := range s.flats {
		use(flat.Row)
		use(flat.Opposite)
	}
}

func (p *subproof) need(row Ref) {
	if at, found := slices.BinarySearch(p.needs, row); !found {
		p.needs = append(p.needs, 0)
		copy(p.needs[at+1:], p.needs[at:])
		p.needs[at] = row
	}
}
