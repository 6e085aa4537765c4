package store

import (
	"bytes"
	"hash/maphash"

	"convic/core/internal/judge"
	"convic/core/internal/packed"
	"convic/internal/exact"
)

const (
	pageBits = 16
	pageLen  = 1 << pageBits
)

// Points numbers the distinct points it is given, from 0.
type Points struct {
	dim    int
	pages  [][]byte     // the packed points; none straddles two pages
	places List[uint32] // by ID: page<<pageBits | offset
	slots  []judge.ID   // an open-addressed table of ID+1, at most half full
	seed   maphash.Seed // only places points in slots, so runs stay deterministic
	key    []byte
}

// NewPoints returns an empty set of points with dim coordinates.
func NewPoints(dim int) *Points {
	return &Points{dim: dim, pages: make([][]byte, 1), slots: make([]judge.ID, 64), seed: maphash.MakeSeed()}
}

// Dim returns the number of coordinates.
func (p *Points) Dim() int { return p.dim }

// Len returns the number of points.
func (p *Points) Len() int { return p.places.Len() }

// Find returns the ID of t, or None.
func (p *Points) Find(t exact.Vec) judge.ID {
	p.key = packed.Append(p.key[:0], t)
	return *p.slot(p.key) - 1
}

// Add returns the ID of t, which it copies if it is new.
func (p *Points) Add(t exact.Vec) judge.ID {
	p.key = packed.Append(p.key[:0], t)
	slot := p.slot(p.key)
	if *slot != 0 {
		return *slot - 1
	}
	last := len(p.pages) - 1
	if len(p.pages[last])+len(p.key) >= pageLen {
		p.pages = append(p.pages, make([]byte, 0, pageLen))
		last++
	}
	p.places.Append(uint32(last<<pageBits | len(p.pages[last])))
	p.pages[last] = append(p.pages[last], p.key...)
	*slot = judge.ID(p.Len())
	if 2*p.Len() > len(p.slots) {
		p.grow()
	}
	return judge.ID(p.Len() - 1)
}

// At returns the coordinates of x in a new vector.
func (p *Points) At(x judge.ID) exact.Vec { return p.Read(make(exact.Vec, p.dim), x) }

// Read sets dst to the coordinates of x and returns it.
func (p *Points) Read(dst exact.Vec, x judge.ID) exact.Vec {
	rest := p.onward(x)
	for i := range dst {
		dst[i], rest = packed.Next(rest)
	}
	return dst
}

// onward returns the bytes from the start of x to the end of its page.
func (p *Points) onward(x judge.ID) []byte {
	place := *p.places.At(int(x))
	return p.pages[place>>pageBits][place&(pageLen-1):]
}

// slot returns the slot that holds key, or the free one where it belongs.
func (p *Points) slot(key []byte) *judge.ID {
	mask := uint64(len(p.slots) - 1)
	for i := maphash.Bytes(p.seed, key); ; i++ {
		// No packed point is a prefix of another with as many coordinates.
		if slot := &p.slots[i&mask]; *slot == 0 || bytes.HasPrefix(p.onward(*slot-1), key) {
			return slot
		}
	}
}

func (p *Points) grow() {
	p.slots = make([]judge.ID, 2*len(p.slots))
	mask := uint64(len(p.slots) - 1)
	for x := range judge.ID(p.Len()) {
		i := maphash.Bytes(p.seed, packed.Prefix(p.onward(x), p.dim))
		for p.slots[i&mask] != 0 {
			i++
		}
		p.slots[i&mask] = x + 1
	}
}
