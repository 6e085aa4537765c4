// Package problems makes seeded discrete convic problems for tests and
// benchmarks. Values are exact at any radius, and each minimum is known from
// the way the problem is built, with no solver involved.
package problems

import (
	"fmt"
	"hash/fnv"
	"math/big"
	"math/rand/v2"

	"convic/internal/exact"
)

// An Objective gives the value of a point; lower is better. It leaves x unchanged.
type Objective func(x exact.Vec) exact.Int

// A Problem asks for the least Value among the points of Z^N within Radius of 0.
type Problem struct {
	Name   string
	N      int
	Radius exact.Int
	Value  Objective
	// Minimum is a point of least value, or nil when none is known.
	Minimum exact.Vec
}

// Compare returns -1, 0 or 1 as x is better than, level with or worse than y.
func (p Problem) Compare(x, y exact.Vec) int { return p.Value(x).Cmp(p.Value(y)) }

// A Family is one kind of difficulty.
type Family struct {
	Name string
	// Smooth says that the level sets near the minimum are close to ellipsoids.
	Smooth bool
	build  func(s *source) (value Objective, minimum exact.Vec)
}

// New returns the problem with the given seed, for n ≥ 1 and radius ≥ 0.
// Families with a fractional centre search around it, which is quick up to n = 12.
func (f Family) New(n int, radius exact.Int, seed int) Problem {
	name := fnv.New64a()
	name.Write([]byte(f.Name))
	random := rand.New(rand.NewPCG(name.Sum64()+uint64(n), uint64(seed)))
	value, minimum := f.build(&source{random, n, radius})
	return Problem{fmt.Sprintf("%s n=%d radius=%v seed=%d", f.Name, n, radius, seed), n, radius, value, minimum}
}

// Power returns 10^exponent, for use as a radius.
func Power(exponent int) exact.Int {
	return exact.FromBig(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exponent)), nil))
}

// A source draws the parts of one problem.
type source struct {
	random *rand.Rand
	n      int
	radius exact.Int
}

// vector returns n integers from low to high, both included.
func (s *source) vector(low, high int64) exact.Vec {
	v := make(exact.Vec, s.n)
	for i := range v {
		v[i] = exact.New(low + s.random.Int64N(high-low+1))
	}
	return v
}

// reach is half the side of a cube that fits in half the radius.
func (s *source) reach() exact.Int {
	return s.radius.Mul(s.radius).Floor(exact.New(4 * int64(s.n))).Sqrt()
}

// point returns a point within half the radius of 0.
func (s *source) point() exact.Vec {
	x, reach := make(exact.Vec, s.n), s.reach()
	for i := range x {
		x[i] = within(s.random, reach)
	}
	return x
}

// within returns an integer of magnitude reach at most, random in every digit.
func within(random *rand.Rand, reach exact.Int) exact.Int {
	count := reach.Add(reach).Add(exact.New(1))
	var v exact.Int
	for range count.Big().BitLen()/32 + 2 {
		v = v.Mul(exact.New(1 << 32)).Add(exact.New(int64(random.Uint32())))
	}
	return v.Sub(v.Floor(count).Mul(count)).Sub(reach)
}

// shear returns a unimodular matrix, made by adding rows to each other until an
// entry reaches size, or the square root of the radius if that is less.
func (s *source) shear(size int64) []exact.Vec {
	rows, goal := exact.Identity(s.n), exact.New(size)
	if root := s.radius.Sqrt(); root.Cmp(goal) < 0 {
		goal = root
	}
	for top := exact.New(1); s.n > 1 && top.Cmp(goal) < 0; {
		pair := s.random.Perm(s.n)
		rows[pair[0]] = rows[pair[0]].Step(exact.New(1-2*s.random.Int64N(2)), rows[pair[1]])
		top = maxAbs(rows[pair[0]])
	}
	return rows
}

// apply returns the product of a matrix and x.
func apply(rows []exact.Vec, x exact.Vec) exact.Vec {
	v := make(exact.Vec, len(rows))
	for i, row := range rows {
		v[i] = row.Dot(x)
	}
	return v
}
