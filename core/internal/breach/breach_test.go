package breach

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/order"
	"convic/core/internal/store"
	"convic/internal/exact"
)

// around returns a Finder whose point 0 is the origin, and the given points, the first of them strict.
func around(vectors ...exact.Vec) (*Finder, []order.Reach) {
	points := store.NewPoints(len(vectors[0]))
	points.Add(make(exact.Vec, points.Dim()))
	var below []order.Reach
	for i, v := range vectors {
		below = append(below, order.Reach{Point: points.Add(v), Strict: i == 0})
	}
	return NewFinder(points), below
}

func TestBreaches(t *testing.T) {
	v := exact.Of
	for name, c := range map[string]struct {
		vectors []exact.Vec
		from    int // the size of the cone, or 0 for no breach
	}{
		"on a segment":           {[]exact.Vec{v(2, 4), v(5, 0), v(-3, -6)}, 1},
		"in a triangle":          {[]exact.Vec{v(0, 5), v(-3, -1), v(4, -1)}, 2},
		"outside a triangle":     {[]exact.Vec{v(0, 5), v(-3, 1), v(4, 1)}, 0},
		"between ties alone":     {[]exact.Vec{v(0, 5), v(-3, 0), v(4, 0)}, 0},
		"a hair off the segment": {[]exact.Vec{v(1e17, 1e17+1), v(-1e17, -1e17)}, 0},
	} {
		f, below := around(c.vectors...)
		for _, found := range []*Breach{f.Find(0, below), f.FindExactly(0, below)} {
			if c.from == 0 {
				assert.Nil(t, found, name)
			} else if assert.NotNil(t, found, name) {
				assert.Equal(t, below[0].Point, found.Point, name)
				assert.Len(t, found.From, c.from, name)
			}
		}
	}
}

func TestFloatsFindWhatIntegersDo(t *testing.T) {
	breaches := 0
	for seed := range uint64(1000) {
		random, n := rand.New(rand.NewPCG(seed, 0)), 1+int(seed%5)
		vectors := make([]exact.Vec, 2*n)
		for i := range vectors {
			for vectors[i] = make(exact.Vec, n); vectors[i].IsZero(); {
				for j := range n {
					vectors[i][j] = exact.New(random.Int64N(7) - 3)
				}
			}
		}
		f, below := around(vectors...)
		sure := f.FindExactly(0, below)
		require.Equal(t, sure != nil, f.Find(0, below) != nil, "seed %d", seed)
		if sure != nil {
			breaches++
		}
	}
	assert.InDelta(t, 500, breaches, 300)
}
