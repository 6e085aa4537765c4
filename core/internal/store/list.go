// Package store holds the bulk of a long run in large chunks. Growing copies
// nothing, and chunks with no pointers cost the garbage collector nothing.
package store

const (
	chunkBits = 12
	chunkLen  = 1 << chunkBits
)

// A List is a sequence that only grows. The zero value is empty.
type List[T any] struct {
	chunks [][]T
	length int
}

// Len returns the number of elements.
func (l *List[T]) Len() int { return l.length }

// At returns the address of element i. It is valid until the next Append.
func (l *List[T]) At(i int) *T { return &l.chunks[i>>chunkBits][i&(chunkLen-1)] }

// Append adds an element.
func (l *List[T]) Append(element T) {
	last := l.length >> chunkBits
	if last == len(l.chunks) {
		capacity := chunkLen
		if last == 0 {
			capacity = 64 // most runs are short, so the first chunk grows by stages
		}
		l.chunks = append(l.chunks, make([]T, 0, capacity))
	}
	l.chunks[last] = append(l.chunks[last], element)
	l.length++
}
