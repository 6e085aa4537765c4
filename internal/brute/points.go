// Package brute makes problems small enough to solve by looking at every point,
// for the tests of the search and of the checker. It works straight from the
// definitions, and uses the code of neither.
package brute

import (
	"math/big"
	"slices"

	"convic/core"
	"convic/lattice"
	"convic/verify"
)

// Claimed returns the problem that a certificate is about, in the search's terms.
func Claimed(c verify.Claim) core.Problem {
	p := core.Problem{N: c.Problem.N, Radius: c.Problem.Radius, Center: core.NewBigPoint(c.Problem.Center...)}
	for _, bound := range c.Problem.Bounds {
		p.Bounds = append(p.Bounds, core.Bound(bound))
	}
	for _, constraint := range c.Problem.Constraints {
		p.Constraints = append(p.Constraints, core.Constraint{A: constraint.A, Op: core.Op(constraint.Op), B: constraint.B})
	}
	if c.Problem.Lattice != nil {
		p.Lattice = []core.Point{}
	}
	for _, vector := range c.Problem.Lattice {
		p.Lattice = append(p.Lattice, core.NewBigPoint(vector...))
	}
	return p
}

// Points lists the points of a domain that are within reach of its centre in
// every coordinate. The lattice's vectors need not be independent.
func Points(p core.Problem, reach int64) (points [][]int64) {
	if p.Radius != nil && p.Radius.Cmp(big.NewRat(reach, 1)) < 0 {
		reach = new(big.Int).Quo(p.Radius.Num(), p.Radius.Denom()).Int64()
	}
	contains := Membership(p)
	eachInCube(centerOf(p), reach, func(x []int64) {
		if contains(x) {
			points = append(points, slices.Clone(x))
		}
	})
	return points
}

// Membership returns the test for a point of the domain. Points must be within
// 2^28 of the centre.
func Membership(p core.Problem) func(x []int64) bool {
	center, onLattice := centerOf(p), spanOf(p)
	limit := int64(1 << 62)
	if p.Radius != nil && p.Radius.Cmp(big.NewRat(1<<31, 1)) < 0 {
		square := new(big.Rat).Mul(p.Radius, p.Radius)
		limit = new(big.Int).Quo(square.Num(), square.Denom()).Int64()
	}
	offset := make([]int64, p.N)
	return func(x []int64) bool {
		for i := range x {
			offset[i] = x[i] - center[i]
		}
		return dot(offset, offset) <= limit && meetsBounds(p, x) && onLattice(offset) && meetsConstraints(p, x)
	}
}

func centerOf(p core.Problem) []int64 {
	center := make([]int64, p.N)
	copy(center, p.Center.Int64s())
	return center
}

// spanOf returns the test for an integer combination of the lattice's vectors.
func spanOf(p core.Problem) func(v []int64) bool {
	if p.Lattice == nil {
		return func([]int64) bool { return true }
	}
	columns := make(lattice.Matrix, p.N)
	for _, vector := range p.Lattice {
		for i, entry := range vector.BigInts() {
			columns[i] = append(columns[i], entry)
		}
	}
	return func(v []int64) bool {
		_, err := lattice.Solve(columns, core.NewPoint(v...).BigInts())
		return err == nil
	}
}

func meetsBounds(p core.Problem, x []int64) bool {
	for i, bound := range p.Bounds {
		v := new(big.Rat).SetInt64(x[i])
		if bound.Lo != nil && v.Cmp(bound.Lo) < 0 || bound.Hi != nil && v.Cmp(bound.Hi) > 0 {
			return false
		}
	}
	return true
}

func meetsConstraints(p core.Problem, x []int64) bool {
	for _, c := range p.Constraints {
		if side := level(c.A, x).Cmp(c.B); side > 0 && c.Op != core.AtLeast || side < 0 && c.Op != core.AtMost {
			return false
		}
	}
	return true
}

func level(a []*big.Rat, x []int64) *big.Rat {
	sum, term := new(big.Rat), new(big.Rat)
	for i, entry := range a {
		sum.Add(sum, term.Mul(entry, term.SetInt64(x[i])))
	}
	return sum
}

// eachInCube visits the points within reach of center in every coordinate. It reuses x.
func eachInCube(center []int64, reach int64, visit func(x []int64)) {
	x := make([]int64, len(center))
	var fill func(i int)
	fill = func(i int) {
		if i == len(x) {
			visit(x)
			return
		}
		for x[i] = center[i] - reach; x[i] <= center[i]+reach; x[i]++ {
			fill(i + 1)
		}
	}
	fill(0)
}

func dot(u, v []int64) (sum int64) {
	for i := range u {
		sum += u[i] * v[i]
	}
	return sum
}
