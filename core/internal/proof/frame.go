package proof

import (
	"errors"
	"math/big"

	"convic/internal/exact"
	"convic/lattice"
)

// A frame takes the search's coordinates, which refer to a reduced basis of the
// lattice, to the certificate's, which refer to the basis that the user gave. The
// change is unimodular, so it keeps slacks and common divisors: a proof stays valid
// with the same weights. The zero frame changes nothing.
type frame struct {
	forth []exact.Vec // the search's basis, in the user's
	back  []exact.Vec // the user's basis, in the search's
}

func newFrame(search, user []exact.Vec) (f frame, err error) {
	if f.forth, err = express(search, user); err == nil {
		f.back, err = express(user, search)
	}
	return f, err
}

// express returns the coordinates of some lattice vectors in a basis.
func express(vectors, basis []exact.Vec) (coordinates []exact.Vec, err error) {
	rows := make(lattice.Matrix, len(basis))
	for i, b := range basis {
		rows[i] = b.Bigs()
	}
	l, err := lattice.New(rows, nil)
	if err != nil {
		return nil, err
	}
	for _, v := range vectors {
		if !l.Contains(v.Bigs()) {
			return nil, errors.New("the proof is about another lattice than the problem's")
		}
		point := make([]*big.Rat, len(v))
		for i, entry := range v {
			point[i] = new(big.Rat).SetInt(entry.Big())
		}
		weights, err := l.Coordinates(point)
		if err != nil {
			return nil, err
		}
		t := make(exact.Vec, len(weights))
		for i, weight := range weights {
			t[i] = exact.FromBig(weight.Num())
		}
		coordinates = append(coordinates, t)
	}
	return coordinates, nil
}

// vector restates a point or a direction.
func (f frame) vector(t exact.Vec) exact.Vec {
	if f.forth == nil {
		return t
	}
	return make(exact.Vec, len(t)).Combine(t, f.forth)
}

// normal restates the left side of a row.
func (f frame) normal(a exact.Vec) exact.Vec {
	if f.back == nil {
		return a
	}
	restated := make(exact.Vec, len(a))
	for i, b := range f.back {
		restated[i] = b.Dot(a)
	}
	return restated
}
