package brute

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

// breaksConeRule tries every cone of one or two rays, which in the plane is every cone.
func breaksConeRule(points [][]int64, values []int64) bool {
	cross := func(u, v []int64) int64 { return u[0]*v[1] - u[1]*v[0] }
	for y, apex := range points {
		var rays, targets [][]int64
		for x, point := range points {
			if x != y && values[x] <= values[y] {
				rays = append(rays, minus(apex, point))
			}
			if values[x] < values[y] {
				targets = append(targets, minus(point, apex))
			}
		}
		for _, z := range targets {
			for _, u := range rays {
				for _, v := range rays {
					onRay := cross(u, z) == 0 && dot(u, z) > 0
					if onRay || cross(u, v) > 0 && cross(u, z) >= 0 && cross(z, v) >= 0 {
						return true
					}
				}
			}
		}
	}
	return false
}

func TestOrdersAreConvic(t *testing.T) {
	square := Points(core.Problem{N: 2}, 1)
	require.True(t, breaksConeRule(square, []int64{0, 1, 1, 1, 1, 1, 1, 1, 1}), "a plateau above the minimum")
	for _, order := range Orders {
		for seed := range 60 {
			s := Seeded(seed)
			points := s.Ball(2, 3).Points
			assert.False(t, breaksConeRule(points, order.Values(s, points)), "%s, seed %d", order.Name, seed)
		}
	}
}

func TestPoints(t *testing.T) {
	disc := core.Problem{N: 2, Radius: big.NewRat(5, 1)}
	assert.Len(t, Points(disc, 9), 81)

	disc.Center = core.NewPoint(1, 0)
	disc.Lattice = []core.Point{core.NewPoint(2, 0), core.NewPoint(2, 1), core.NewPoint(0, 1)}
	disc.Bounds = []core.Bound{{Hi: big.NewRat(7, 2)}, {}}
	disc.Constraints = []core.Constraint{{A: []*big.Rat{big.NewRat(1, 2), big.NewRat(1, 2)}, Op: core.Equal, B: big.NewRat(1, 1)}}
	assert.Equal(t, [][]int64{{-1, 3}, {1, 1}, {3, -1}}, Points(disc, 9))
}

func TestANeedleHoldsItsPoints(t *testing.T) {
	for seed := range 20 {
		d := Seeded(seed).Needle(3, 2)
		for _, x := range d.Points {
			require.True(t, meetsConstraints(d.Problem, x), "seed %d", seed)
		}
	}
}
