// Package packed writes integer vectors as short byte strings that hold no
// pointers. Equal vectors have equal bytes.
//
// Each entry v is mapped to 2v, or to −2v − 1 when negative, and written in
// groups of seven bits, the lowest first. All groups but the last have the high
// bit of their byte set.
package packed

import (
	"math/big"
	"math/bits"

	"convic/internal/exact"
)

const (
	groupBits = 7
	more      = 1 << groupBits
	// wordGroups is the most groups that fit a machine word.
	wordGroups = 9
)

// Append appends the entries of v to dst.
func Append(dst []byte, v exact.Vec) []byte {
	for _, entry := range v {
		small, ok := entry.Int64()
		if !ok {
			dst = appendLarge(dst, entry.Big())
			continue
		}
		u := uint64(small<<1 ^ small>>63)
		for ; u >= more; u >>= groupBits {
			dst = append(dst, byte(u)|more)
		}
		dst = append(dst, byte(u))
	}
	return dst
}

// appendLarge appends v and overwrites it.
func appendLarge(dst []byte, v *big.Int) []byte {
	if v.Lsh(v, 1).Sign() < 0 {
		v.Not(v)
	}
	// pending holds the count bits that are next in line.
	var pending, count uint
	bytes, left := v.Bytes(), v.BitLen()
	for i := len(bytes) - 1; left > 0; left -= groupBits {
		if count < groupBits && i >= 0 {
			pending, count, i = pending|uint(bytes[i])<<count, count+8, i-1
		}
		dst = append(dst, byte(pending)|more)
		pending, count = pending>>groupBits, count-groupBits
	}
	dst[len(dst)-1] &^= more
	return dst
}

// Next returns the first entry of b, which must not be empty, and the bytes after it.
func Next[Bytes string | []byte](b Bytes) (exact.Int, Bytes) {
	var u uint64
	for i := range wordGroups {
		u |= uint64(b[i]&^more) << (groupBits * i)
		if b[i] < more {
			return exact.New(int64(u>>1) ^ -int64(u&1)), b[i+1:]
		}
	}
	size := wordGroups + 1
	for b[size-1] >= more {
		size++
	}
	return readLarge(b[:size]), b[size:]
}

func readLarge[Bytes string | []byte](groups Bytes) exact.Int {
	// The lowest bit is the sign, and the rest go into words.
	words := make([]big.Word, len(groups)*groupBits/bits.UintSize+2)
	words[0] = big.Word(groups[0]&^more) >> 1
	for i := 1; i < len(groups); i++ {
		at, group := i*groupBits-1, big.Word(groups[i]&^more)
		words[at/bits.UintSize] |= group << (at % bits.UintSize)
		words[at/bits.UintSize+1] |= group >> (bits.UintSize - at%bits.UintSize)
	}
	v := new(big.Int).SetBits(words)
	if groups[0]&1 == 1 {
		v.Not(v)
	}
	return exact.Adopt(v)
}

// Len returns the number of entries in b.
func Len(b string) int {
	n := 0
	for i := range len(b) {
		if b[i] < more {
			n++
		}
	}
	return n
}

// Prefix returns the bytes of the first n entries of b.
func Prefix(b []byte, n int) []byte {
	size := 0
	for ; n > 0; size++ {
		if b[size] < more {
			n--
		}
	}
	return b[:size]
}

// Format returns v as people read it, in the form [4, -2].
func Format(v exact.Vec) string {
	text := "["
	for i, entry := range v {
		if i > 0 {
			text += ", "
		}
		text += entry.String()
	}
	return text + "]"
}
