package lattice_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/lattice"
)

// gramSchmidt is the textbook process, in fractions.
func gramSchmidt(basis, form lattice.Matrix) (norms []*big.Rat, mu [][]*big.Rat) {
	var stars [][]*big.Rat
	for _, row := range basis {
		star := rats(row)
		var weights []*big.Rat
		for j, earlier := range stars {
			weights = append(weights, new(big.Rat).Quo(product(form, star, earlier), norms[j]))
			star = minus(star, weights[j], earlier)
		}
		stars, norms, mu = append(stars, star), append(norms, product(form, star, star)), append(mu, weights)
	}
	return norms, mu
}

func TestLLLMeetsTheDefinition(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, s source) {
		rank := 2 + s.IntN(5)
		dim := rank + s.IntN(2)
		form := s.form(dim, 1<<s.IntN(40))
		basis := s.scramble(s.basis(rank, dim, 50))
		given := mustNew(t, basis, form)
		require.False(t, given.IsLLLReduced())

		reduced := must(given.LLL(t.Context()))
		same(t, basis, given.Basis())
		require.True(t, reduced.IsLLLReduced())
		require.True(t, reduced.Equal(given))
		same(t, hermite(basis), hermite(reduced.Basis()))

		norms, mu := gramSchmidt(reduced.Basis(), form)
		for i := 1; i < rank; i++ {
			for _, weight := range mu[i] {
				require.LessOrEqual(t, new(big.Rat).Abs(weight).Cmp(big.NewRat(1, 2)), 0)
			}
			least := new(big.Rat).Mul(mu[i][i-1], mu[i][i-1])
			least.Sub(big.NewRat(99, 100), least).Mul(least, norms[i-1])
			require.GreaterOrEqual(t, norms[i].Cmp(least), 0)
		}
	})
}

func TestIsLLLReducedAtItsLimits(t *testing.T) {
	for name, c := range map[string]struct {
		form lattice.Matrix
		want bool
	}{
		"mu is a half":        {matrix(2, 100, 50, 50, 100), true},
		"mu is over a half":   {matrix(2, 100, -51, -51, 1000), false},
		"delta is just met":   {matrix(2, 100, 0, 0, 99), true},
		"delta is missed":     {matrix(2, 100, 0, 0, 98), false},
		"a distant mu is big": {matrix(3, 10, 0, 6, 0, 10, 0, 6, 0, 99), false},
	} {
		assert.Equal(t, c.want, mustNew(t, identity(len(c.form)), c.form).IsLLLReduced(), name)
	}
}

func TestKZAgainstBruteForce(t *testing.T) {
	improved := 0
	forSeeds(t, 60, func(t *testing.T, s source) {
		// Nearly equal lengths and angles near 60° are where LLL falls short of KZ.
		rank := 3 + s.IntN(2)
		form := identity(rank)
		for i := range form {
			for j := range i {
				form[i][j].SetInt64(500 + s.Int64N(7))
				form[j][i] = form[i][j]
			}
			form[i][i].SetInt64(1000 + s.Int64N(9))
		}
		given := mustNew(t, s.scramble(identity(rank)), form)
		require.False(t, must(given.IsKZReduced(t.Context())))
		if !must(must(given.LLL(t.Context())).IsKZReduced(t.Context())) {
			improved++
		}

		reduced := must(given.KZ(t.Context()))
		require.True(t, reduced.Equal(given))
		require.True(t, must(mustNew(t, reduced.Basis(), form).IsKZReduced(t.Context())))

		norms, mu := gramSchmidt(reduced.Basis(), form)
		for _, weights := range cube(rank, 1) {
			projected := new(big.Rat)
			for i := rank - 1; i >= 0; i-- {
				z := new(big.Rat).SetInt(weights[i])
				for j := i + 1; j < rank; j++ {
					z.Add(z, new(big.Rat).Mul(new(big.Rat).SetInt(weights[j]), mu[j][i]))
				}
				projected.Add(projected, z.Mul(z, z).Mul(z, norms[i]))
				require.True(t, projected.Sign() == 0 || projected.Cmp(norms[i]) >= 0, "weights %v, level %d", weights, i)
			}
		}
	})
	assert.Greater(t, improved, 20, "LLL alone would have passed")
}

func TestKZInHigherRanks(t *testing.T) {
	forSeeds(t, 10, func(t *testing.T, s source) {
		given := mustNew(t, s.basis(14, 14, 1000), nil)
		reduced := mustNew(t, must(given.KZ(t.Context())).Basis(), nil)
		require.True(t, reduced.Equal(given))
		require.True(t, must(reduced.IsKZReduced(t.Context())))
		require.True(t, must(given.IsShortest(t.Context(), reduced.Basis()[0])))
	})
}

func TestIsKZReducedLooksPastTheFirstVector(t *testing.T) {
	l := mustNew(t, identity(3), matrix(3, 1, 0, 0, 0, 100, 0, 0, 0, 99))
	assert.True(t, l.IsLLLReduced())
	assert.False(t, must(l.IsKZReduced(t.Context())))
}
