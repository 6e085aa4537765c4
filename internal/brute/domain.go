package brute

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"convic/core"
	"convic/lattice"
)

// A Domain is a problem with all its points.
type Domain struct {
	core.Problem
	Points [][]int64
}

// A Source draws domains and orders.
type Source struct{ *rand.Rand }

// Seeded returns the Source of a seed.
func Seeded(seed int) Source { return Source{rand.New(rand.NewPCG(uint64(seed), 0))} }

// Between returns an integer from lo to hi, both included.
func (s Source) Between(lo, hi int64) int64 { return lo + s.Int64N(hi-lo+1) }

// OneIn is true once in k calls.
func (s Source) OneIn(k int) bool { return s.IntN(k) == 0 }

// Vector returns n integers of magnitude reach at most.
func (s Source) Vector(n int, reach int64) []int64 {
	v := make([]int64, n)
	for i := range v {
		v[i] = s.Between(-reach, reach)
	}
	return v
}

// Ball returns a plain ball. Its radius is at most reach, and may be a fraction or 0.
func (s Source) Ball(n int, reach int64) Domain {
	p := core.Problem{N: n, Radius: big.NewRat(s.Between(0, 4*reach), 4)}
	return Domain{p, Points(p, reach)}
}

// Mixed returns a domain within reach of its centre, which may use any of the
// options and may be empty.
func (s Source) Mixed(n int, reach int64) Domain {
	p := core.Problem{N: n, Radius: big.NewRat(s.Between(reach, 4*reach), 4)}
	if s.OneIn(2) {
		p.Center = core.NewPoint(s.Vector(n, 9)...)
	}
	center := centerOf(p)
	if s.OneIn(3) {
		for _, c := range center {
			lo, hi := big.NewRat(3*c-s.Between(-1, 3*reach), 3), big.NewRat(2*c+s.Between(1, 2*reach), 2)
			p.Bounds = append(p.Bounds, core.Bound{Lo: lo, Hi: hi})
		}
		if s.OneIn(2) {
			p.Radius = nil
		} else if s.OneIn(2) {
			p.Bounds[s.IntN(n)].Lo, p.Bounds[s.IntN(n)].Hi = nil, nil
		}
	}
	for s.OneIn(2) {
		p.Constraints = append(p.Constraints, s.constraints(center, reach)...)
	}
	if s.OneIn(3) {
		p.Lattice = s.sublattice(n)
	}
	return Domain{p, Points(p, reach)}
}

// constraints returns an inequality, an equality or a thin slab that passes near center.
func (s Source) constraints(center []int64, reach int64) []core.Constraint {
	c := core.Constraint{Op: []core.Op{core.AtMost, core.AtLeast, core.AtMost, core.Equal}[s.IntN(4)]}
	for _, entry := range s.Vector(len(center), 5) {
		c.A = append(c.A, big.NewRat(entry, []int64{1, 1, 3, 10}[s.IntN(4)]))
	}
	through := s.Vector(len(center), (reach+1)/2)
	for i := range through {
		through[i] += center[i]
	}
	if c.B = level(c.A, through); s.OneIn(3) {
		c.B.Add(c.B, big.NewRat(s.Between(-3, 3), 4))
	}
	if c.Op != core.AtMost || s.OneIn(2) {
		return []core.Constraint{c}
	}
	floor := new(big.Rat).Sub(c.B, big.NewRat(s.Between(0, 8), 4))
	return []core.Constraint{c, {A: c.A, Op: core.AtLeast, B: floor}}
}

// sublattice returns from 0 to n independent vectors, in a basis that is not reduced.
func (s Source) sublattice(n int) []core.Point {
	rows := make([][]int64, max(s.IntN(n+1), s.IntN(n+1)))
	for i := range rows {
		rows[i] = append(make([]int64, i), s.Vector(n-i, 1)...)
		rows[i][i] = s.Between(1, 2)
	}
	s.shear(rows, 3)
	vectors := make([]core.Point, len(rows))
	for i, row := range rows {
		vectors[i] = core.NewPoint(row...)
	}
	return vectors
}

// shear adds small multiples of the rows to each other, which keeps their lattice.
func (s Source) shear(rows [][]int64, times int) {
	for ; times > 0 && len(rows) > 1; times-- {
		pair, k := s.Perm(len(rows)), s.Between(-3, 3)
		for j, entry := range rows[pair[1]] {
			rows[pair[0]][j] += k * entry
		}
	}
}

// Needle returns a long, thin, slanted box, given by constraints, far out in a huge ball.
func (s Source) Needle(n int, reach int64) Domain {
	normals := make([][]int64, n)
	for i := range n {
		normals[i] = make([]int64, n)
		normals[i][i] = 1
	}
	s.shear(normals, 3*n)
	middle, reach := s.Vector(n, 1<<20), s.Between(1, reach)
	radius := new(big.Int).Lsh(big.NewInt(1), 50+s.UintN(200))
	d := Domain{Problem: core.Problem{N: n, Radius: new(big.Rat).SetInt(radius)}}
	var matrix lattice.Matrix
	for _, normal := range normals {
		var a []*big.Rat
		for _, entry := range normal {
			a = append(a, big.NewRat(entry, 1))
		}
		d.Constraints = append(d.Constraints,
			core.Constraint{A: a, Op: core.AtLeast, B: big.NewRat(dot(normal, middle)-reach, 1)},
			core.Constraint{A: a, Op: core.AtMost, B: big.NewRat(dot(normal, middle)+reach, 1)})
		matrix = append(matrix, core.NewPoint(normal...).BigInts())
	}
	// The normals are unimodular, so their Hermite form is the identity and its transform their inverse.
	_, inverse, _ := lattice.Hermite(matrix)
	eachInCube(make([]int64, n), reach, func(levels []int64) {
		x := slices.Clone(middle)
		for i, row := range inverse {
			x[i] += dot(core.NewBigPoint(row...).Int64s(), levels)
		}
		d.Points = append(d.Points, x)
	})
	return d
}
