package core

import (
	"math/big"

	"convic/core/internal/packed"
	"convic/internal/exact"
)

// A Point is an immutable vector of integers of any size. Points can be compared
// with == and used as map keys. The zero Point has no coordinates and stands for
// "no point".
type Point struct{ packed string }

// NewPoint returns the point with the given coordinates.
func NewPoint(coordinates ...int64) Point { return pointOf(exact.Of(coordinates...)) }

// NewBigPoint returns the point with the given coordinates, none of which may be nil.
func NewBigPoint(coordinates ...*big.Int) Point { return pointOf(exact.FromBigs(coordinates)) }

func pointOf(v exact.Vec) Point {
	var space [64]byte
	return Point{string(packed.Append(space[:0], v))}
}

// Len returns the number of coordinates.
func (p Point) Len() int { return packed.Len(p.packed) }

// AppendInt64s appends the coordinates to dst, and allocates nothing if they fit.
// It returns dst unchanged and false when one has a magnitude of 2^62 or more.
func (p Point) AppendInt64s(dst []int64) ([]int64, bool) {
	given := len(dst)
	for rest := p.packed; rest != ""; {
		var entry exact.Int
		entry, rest = packed.Next(rest)
		small, ok := entry.Int64()
		if !ok {
			return dst[:given], false
		}
		dst = append(dst, small)
	}
	return dst, true
}

// Int64s returns the coordinates in a new slice, or nil when one has a magnitude
// of 2^62 or more.
func (p Point) Int64s() []int64 {
	if coordinates, ok := p.AppendInt64s(make([]int64, 0, p.Len())); ok {
		return coordinates
	}
	return nil
}

// BigInts returns the coordinates as new integers.
func (p Point) BigInts() []*big.Int { return p.vec().Bigs() }

// String returns the point in the form [4, -2].
func (p Point) String() string { return packed.Format(p.vec()) }

func (p Point) vec() exact.Vec {
	v := make(exact.Vec, p.Len())
	rest := p.packed
	for i := range v {
		v[i], rest = packed.Next(rest)
	}
	return v
}
