package lattice_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/lattice"
)

func TestSectionAgainstBruteForce(t *testing.T) {
	ranks := map[int]int{}
	forSeeds(t, 300, func(t *testing.T, s source) {
		c := s.scene(t)
		a := s.matrix(s.IntN(2), len(c.form), 2)
		b := vector(s.ints(len(a), 2)...)
		var want, got []lattice.Vector
		for _, v := range c.inside {
			if fmt.Sprint(apply(a, v)) == fmt.Sprint(b) {
				want = append(want, v)
			}
		}

		section, err := c.Section(t.Context(), c.ball, a, b)
		require.True(t, must(c.IsSection(t.Context(), c.ball, a, b, section)))
		if len(want) == 0 {
			require.ErrorIs(t, err, lattice.ErrEmpty)
			ranks[-1]++
			return
		}
		require.NoError(t, err)
		ranks[section.Lattice.Rank()]++
		for _, v := range collect(t, section.Lattice, section.Ball) {
			got = append(got, combine(vector(1, 1), lattice.Matrix{v, section.Shift}))
		}
		require.ElementsMatch(t, texts(want), texts(got))
	})
	assert.Len(t, ranks, 5, "empty sections and ranks 0 to 3 should all occur")
}

func TestSectionDropsDirectionsUntilTheBasisIsShort(t *testing.T) {
	// Leaving out the third direction shrinks the ball so far that the second goes too.
	l := mustNew(t, matrix(3, 1, 0, 0, 0, 15, 0, 0, 0, 100), nil)
	ball := lattice.Ball{Center: over(1, 0, 0, 9), RadiusSquared: big.NewRat(100, 1)}
	section := must(l.Section(t.Context(), ball, nil, nil))
	same(t, matrix(3, 1, 0, 0), section.Lattice.Basis())
	same(t, big.NewRat(19, 1), section.Ball.RadiusSquared)
}

func TestIsSectionRejects(t *testing.T) {
	l := mustNew(t, identity(3), nil)
	ball := lattice.Ball{Center: over(1, 0, 0, 0), RadiusSquared: big.NewRat(5, 1)}
	a, b := matrix(3, 0, 0, 1), vector(1)
	check := func(s *lattice.Section) bool { return must(l.IsSection(t.Context(), ball, a, b, s)) }
	basis := func(entries ...int64) func(*lattice.Section) {
		return func(s *lattice.Section) { s.Lattice = mustNew(t, matrix(3, entries...), nil) }
	}

	assert.False(t, check(nil))
	for name, spoil := range map[string]func(*lattice.Section){
		"no lattice":     func(s *lattice.Section) { s.Lattice = nil },
		"no radius":      func(s *lattice.Section) { s.Ball.RadiusSquared = nil },
		"a smaller ball": func(s *lattice.Section) { s.Ball.RadiusSquared = big.NewRat(3, 1) },
		"a larger ball":  func(s *lattice.Section) { s.Ball.RadiusSquared = big.NewRat(5, 1) },
		"a centre off the span": func(s *lattice.Section) {
			s.Ball = lattice.Ball{Center: over(1, 0, 0, 1), RadiusSquared: big.NewRat(5, 1)}
		},
		"another plane":     func(s *lattice.Section) { s.Shift = vector(0, 0, -1) },
		"a distant shift":   func(s *lattice.Section) { s.Shift, s.Ball.Center = vector(1, 0, 1), over(1, -1, 0, 0) },
		"a coarser lattice": basis(1, 0, 0, 0, 2, 0),
		"a tilted lattice":  basis(1, 0, 0, 0, 0, 1),
		"a skewed basis":    basis(1, 0, 0, 1, 1, 0),
		"a long basis":      basis(1, 0, 0, 0, 1, 0, 0, 0, 50),
	} {
		s := must(l.Section(t.Context(), ball, a, b))
		require.True(t, check(s))
		spoil(s)
		assert.False(t, check(s), name)
	}
}
