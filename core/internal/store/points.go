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
	// slots is an open-addressed table, at most half full. A slot holds ID + 1 in as many
	// bits as index the table, and bits of the hash in the rest, which saves most
	// look-ups from reading a point.
	slots []uint32
	seed  maphash.Seed // only places points in slots, so runs stay deterministic
	key   []byte
}

// NewPoints returns an empty set of points with dim coordinates.
func NewPoints(dim int) *Points {
	return &Points{dim: dim, pages: make([][]byte, 1), slots: make([]uint32, 64), seed: maphash.MakeSeed()}
}

// Dim returns the number of coordinates.
func (p *Points) Dim() int { return p.dim }

// Len returns the number of points.
func (p *Points) Len() int { return p.places.Len() }

// Find returns the ID of t, or None.
func (p *Points) Find(t exact.Vec) judge.ID {
	p.key = packed.Append(p.key[:0], t)
	slot, tag := p.slot(p.key)
	return judge.ID(*slot&^tag) - 1
}

// Add returns the ID of t, which it copies if it is new.
func (p *Points) Add(t exact.Vec) judge.ID {
	p.key = packed.Append(p.key[:0], t)
	slot, tag := p.slot(p.key)
	if *slot != 0 {
		return judge.ID(*slot&^tag) - 1
	}
	last := len(p.pages) - 1
	if len(p.pages[last])+len(p.key) >= pageLen {
		p.pages = append(p.pages, make([]byte, 0, pageLen))
		last++
	}
	p.places.Append(uint32(last<<pageBits | len(p.pages[last])))
	p.pages[last] = append(p.pages[last], p.key...)
	*slot = tag | uint32(p.Len())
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

// slot returns the slot that holds key, or the free one where it belongs, and the key's tag.
func (p *Points) slot(key []byte) (*uint32, uint32) {
	hash, mask := maphash.Bytes(p.seed, key), uint32(len(p.slots)-1)
	tag := uint32(hash>>32) &^ mask
	for i := uint32(hash); ; i++ {
		// No packed point is a prefix of another with as many coordinates.
		slot := &p.slots[i&mask]
		if *slot == 0 || *slot&^mask == tag && bytes.HasPrefix(p.onward(judge.ID(*slot&mask)-1), key) {
			return slot, tag
		}
	}
}

func (p *Points) grow() {
	p.slots = make([]uint32, 2*len(p.slots))
	for x := range judge.ID(p.Len()) {
		slot, tag := p.slot(packed.Prefix(p.onward(x), p.dim))
		*slot = tag | uint32(x+1)
	}
}
