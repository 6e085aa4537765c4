package iqp

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/internal/exact"
)

// long returns n numbers of about 90 bits, which floats must round.
func long(random *rand.Rand, n int) exact.Vec {
	v := make(exact.Vec, n)
	for i := range v {
		v[i] = exact.New(random.Int64N(1<<50) + 1).Mul(exact.New(random.Int64N(1<<40) + 1)).Add(one)
	}
	return v
}

func cube(n int, reach int64) *Region {
	r := &Region{Basis: exact.Identity(n), Ball: Form{B: make(exact.Vec, n)}, Objective: Form{B: make(exact.Vec, n)}}
	for range n {
		r.Lo, r.Hi = append(r.Lo, exact.New(-reach)), append(r.Hi, exact.New(reach))
	}
	return r
}

// The lowest corner is the only point that the constraints admit, so the exact room is 0.
func TestRoundingCutsOffNoPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := 1 + random.IntN(40)
		r := cube(n, 1+random.Int64N(1000))
		for range 5 {
			a := long(random, n)
			r.Rows = append(r.Rows, domain.Row{A: a, B: a.Dot(r.Lo)})
		}
		root := long(random, n)
		r.Objective = Form{B: long(random, n)}
		for _, k := range root {
			r.Objective.A = append(r.Objective.A, root.Scale(k))
		}
		r.Objective = r.Objective.Shift(r.Lo.Neg())

		x, c := relax(r, func() {}), newCut(n)
		x.limit(func() (exact.Int, bool) { return r.Objective.At(r.Lo), true })
		for _, row := range x.rows {
			c.add(random.ExpFloat64(), row)
		}
		c.addTangent(random.ExpFloat64(), x.objective, x.lo)
		require.GreaterOrEqual(t, c.room(x.lo, x.hi), 0.0)

		x.lo[0] += x.unit[0]
		require.Negative(t, c.room(x.lo, x.hi), "the margin is far too wide")
	}
}

func TestConvex(t *testing.T) {
	for want, forms := range map[bool][][]exact.Vec{
		true: {
			nil,
			{exact.Of(0, 0), exact.Of(0, 3)},
			{exact.Of(1, 2, 3), exact.Of(2, 4, 6), exact.Of(3, 6, 10)},
			{exact.Of(2, -1, -1), exact.Of(-1, 2, -1), exact.Of(-1, -1, 2)},
		},
		false: {
			{exact.Of(0, 0), exact.Of(0, -1)},
			{exact.Of(0, 1), exact.Of(1, 5)},
			{exact.Of(1, 2, 3), exact.Of(2, 4, 7), exact.Of(3, 7, 99)},
			{exact.Of(99, -50, -50), exact.Of(-50, 100, -50), exact.Of(-50, -50, 100)},
		},
	} {
		for _, a := range forms {
			assert.Equal(t, want, Form{A: a}.Convex(func() {}), "%v", a)
		}
	}
}
