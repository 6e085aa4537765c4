package lattice_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/lattice"
)

func vector(entries ...int64) lattice.Vector {
	v := make(lattice.Vector, len(entries))
	for i, entry := range entries {
		v[i] = big.NewInt(entry)
	}
	return v
}

// matrix splits entries into rows of the given width.
func matrix(width int, entries ...int64) lattice.Matrix {
	var m lattice.Matrix
	for ; len(entries) > 0; entries = entries[width:] {
		m = append(m, vector(entries[:width]...))
	}
	return m
}

// over returns the point nums/den.
func over(den int64, nums ...int64) []*big.Rat {
	p := make([]*big.Rat, len(nums))
	for i, num := range nums {
		p[i] = big.NewRat(num, den)
	}
	return p
}

func identity(n int) lattice.Matrix {
	entries := make([]int64, n*n)
	for i := range n {
		entries[i*n+i] = 1
	}
	return matrix(n, entries...)
}

func dot(v, w lattice.Vector) *big.Int {
	sum := new(big.Int)
	for i := range v {
		sum.Add(sum, new(big.Int).Mul(v[i], w[i]))
	}
	return sum
}

func apply(m lattice.Matrix, v lattice.Vector) lattice.Vector {
	products := make(lattice.Vector, len(m))
	for i, row := range m {
		products[i] = dot(row, v)
	}
	return products
}

func combine(weights lattice.Vector, rows lattice.Matrix) lattice.Vector {
	sum := vector(make([]int64, len(rows[0]))...)
	for i, row := range rows {
		for j := range sum {
			sum[j].Add(sum[j], new(big.Int).Mul(weights[i], row[j]))
		}
	}
	return sum
}

func rats(v lattice.Vector) []*big.Rat {
	p := make([]*big.Rat, len(v))
	for i, entry := range v {
		p[i] = new(big.Rat).SetInt(entry)
	}
	return p
}

// product returns p·form·qᵀ.
func product(form lattice.Matrix, p, q []*big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i := range p {
		for j := range q {
			term := new(big.Rat).SetInt(form[i][j])
			sum.Add(sum, term.Mul(term, p[i]).Mul(term, q[j]))
		}
	}
	return sum
}

// minus returns p − k·q.
func minus(p []*big.Rat, k *big.Rat, q []*big.Rat) []*big.Rat {
	difference := make([]*big.Rat, len(p))
	for i := range p {
		difference[i] = new(big.Rat).Sub(p[i], new(big.Rat).Mul(k, q[i]))
	}
	return difference
}

func distance(form lattice.Matrix, p []*big.Rat, v lattice.Vector) *big.Rat {
	difference := minus(p, big.NewRat(1, 1), rats(v))
	return product(form, difference, difference)
}

// cube returns every vector of length n with entries from −reach to reach.
func cube(n int, reach int64) []lattice.Vector {
	if n == 0 {
		return []lattice.Vector{{}}
	}
	var points []lattice.Vector
	for _, rest := range cube(n-1, reach) {
		for x := -reach; x <= reach; x++ {
			points = append(points, append(vector(x), rest...))
		}
	}
	return points
}

type source struct{ *rand.Rand }

// forSeeds runs a check once for each seed, in a subtest named after it.
func forSeeds(t *testing.T, seeds uint64, check func(*testing.T, source)) {
	for seed := range seeds {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) { check(t, source{rand.New(rand.NewPCG(seed, 1))}) })
	}
}

func (s source) ints(n int, reach int64) []int64 {
	entries := make([]int64, n)
	for i := range entries {
		entries[i] = s.Int64N(2*reach+1) - reach
	}
	return entries
}

func (s source) matrix(height, width int, reach int64) lattice.Matrix {
	return matrix(width, s.ints(height*width, reach)...)
}

// form returns I + m·mᵀ, under which no vector is shorter than under I.
func (s source) form(n int, reach int64) lattice.Matrix {
	m := s.matrix(n, n, reach)
	form := make(lattice.Matrix, n)
	for i := range form {
		form[i] = apply(m, m[i])
		form[i][i].Add(form[i][i], big.NewInt(1))
	}
	return form
}

// basis returns independent rows.
func (s source) basis(rank, dim int, reach int64) lattice.Matrix {
	for {
		m := s.matrix(rank, dim, reach)
		if _, err := lattice.New(m, nil); err == nil {
			return m
		}
	}
}

// scramble returns another basis of the same lattice, with very long vectors.
func (s source) scramble(basis lattice.Matrix) lattice.Matrix {
	rows := append(lattice.Matrix(nil), basis...)
	for range 6 * len(rows) {
		if i, j := s.IntN(len(rows)), s.IntN(len(rows)); i != j {
			rows[i] = combine(vector(1, s.Int64N(1<<20)), lattice.Matrix{rows[i], rows[j]})
		}
	}
	return rows
}

func mustNew(t testing.TB, basis, form lattice.Matrix) *lattice.Lattice {
	t.Helper()
	l, err := lattice.New(basis, form)
	require.NoError(t, err)
	return l
}

// must returns the value of a call that has no reason to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// same compares numbers by value, which their representations need not share.
func same(t *testing.T, want, got any) {
	t.Helper()
	require.Equal(t, fmt.Sprint(want), fmt.Sprint(got))
}
