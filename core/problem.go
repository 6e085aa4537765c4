package core

import "math/big"

// A Problem describes the domain: the integer points that lie in the ball and on
// the lattice, within the bounds, and that satisfy every constraint. The search
// copies what it needs and changes nothing.
type Problem struct {
	// N is the number of coordinates: 1 to 12, or up to 32 when the run has a limit.
	// [Options.Shape] admits more.
	N int
	// Radius bounds ‖x − Center‖, and lies between 0 and 2^256. Nil means no ball,
	// which needs both ends of every bound.
	Radius *big.Rat
	// Center is the ball's centre and a point of the lattice. Default: the origin.
	Center Point
	// Bounds is nil, or has one entry per coordinate.
	Bounds []Bound
	// Constraints holds up to 1,000 linear constraints. They cost no questions.
	Constraints []Constraint
	// Lattice holds linearly independent vectors. The domain keeps to Center plus
	// their integer combinations. Nil means every integer point, while an empty
	// slice that is not nil leaves Center alone.
	Lattice []Point
	// Label may say what the coordinates stand for. Records of answers carry it, and
	// one with another label is refused.
	Label string
}

// A Bound keeps a coordinate between Lo and Hi, inclusive. A nil end is infinite.
type Bound struct{ Lo, Hi *big.Rat }

// A Constraint reads A·x Op B.
type Constraint struct {
	A  []*big.Rat
	Op Op
	B  *big.Rat
}

// An Op is the relation of a [Constraint].
type Op string

// The relations.
const (
	AtMost  Op = "<="
	AtLeast Op = ">="
	Equal   Op = "="
)
