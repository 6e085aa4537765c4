package ledger

import (
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/record"
	"convic/core/internal/store"
	"convic/core/internal/value"
)

// An Entry has its points in lattice coordinates.
type Entry = record.Entry

// Saved holds the entries of earlier runs, all of one kind.
//
// A run takes an entry only when it would otherwise have to ask. Knowing more at
// any earlier moment would change its questions, and it would then wander off the
// path that the entries were gathered on.
type Saved struct {
	points *store.Points
	graph  *order.Graph
	links  []order.Link  // the first link of each answer
	values []value.Value // by ID
}

// NewSaved returns an empty Saved for points with dim coordinates.
func NewSaved(dim int) *Saved { return &Saved{points: store.NewPoints(dim), graph: order.New()} }

// Len returns the number of entries.
func (s *Saved) Len() int { return len(s.links) + len(s.values) }

// Add stores an entry and returns true, unless it repeats one. A point keeps its
// first value. Two different answers to one question are both kept.
func (s *Saved) Add(e Entry) bool {
	x := s.points.Add(e.X)
	if e.Y == nil {
		if int(x) < len(s.values) {
			return false
		}
		s.values = append(s.values, e.Value)
		return true
	}
	y := s.points.Add(e.Y)
	if s.graph.Asked(x, y, e.Answer) != 0 {
		return false
	}
	s.links = append(s.links, s.graph.Add(order.Fact{X: x, Y: y, Answer: e.Answer}))
	return true
}

func (s *Saved) entry(i int) Entry {
	if s.values != nil {
		return Entry{X: s.points.At(judge.ID(i)), Value: s.values[i]}
	}
	return entryOf(s.graph.Fact(s.links[i]), s.points)
}

// index returns the number of the entry that gave a link.
func (s *Saved) index(l order.Link) int {
	after, _ := slices.BinarySearch(s.links, l+1)
	return after - 1
}

func entryOf(f order.Fact, points *store.Points) Entry {
	return Entry{X: points.At(f.X), Y: points.At(f.Y), Answer: f.Answer}
}
