package problems

import (
	"testing"

	"github.com/stretchr/testify/require"

	"convic/internal/exact"
)

// ball lists the points of Z^n whose squared length is at most room.
func ball(n int, room int64) []exact.Vec {
	if n == 0 {
		return []exact.Vec{{}}
	}
	var points []exact.Vec
	for v := -room; v <= room; v++ {
		if v*v <= room {
			for _, rest := range ball(n-1, room-v*v) {
				points = append(points, append(rest, exact.New(v)))
			}
		}
	}
	return points
}

func TestMinimumAgreesWithBruteForce(t *testing.T) {
	for _, size := range [][2]int64{{1, 0}, {1, 30}, {2, 1}, {2, 16}, {3, 7}, {4, 4}} {
		n, radius := int(size[0]), size[1]
		points := ball(n, radius*radius)
		for _, family := range Families {
			for seed := range 4 {
				p := family.New(n, exact.New(radius), seed)
				if p.Minimum == nil {
					continue
				}
				require.Contains(t, points, p.Minimum, p.Name)
				least := p.Value(p.Minimum)
				for _, x := range points {
					if p.Value(x).Cmp(least) < 0 {
						t.Fatalf("%s: %v beats %v", p.Name, x, p.Minimum)
					}
				}
			}
		}
	}
}

// The cone rule for one generator: if x ⪯ y, then y ⪯ 2y − x.
func TestOrdersNeverTurnBackAlongALine(t *testing.T) {
	points := ball(2, 9)
	for _, family := range Families {
		p := family.New(2, exact.New(9), 1)
		for _, x := range points {
			for _, y := range points {
				if p.Compare(x, y) <= 0 && p.Compare(y, y.Add(y).Sub(x)) > 0 {
					t.Fatalf("%s: the order turns back on the line from %v to %v", p.Name, x, y)
				}
			}
		}
	}
}

func TestLargeProblemsAreRepeatableAndLeastAtTheirMinimum(t *testing.T) {
	const n = 12
	for _, family := range Families {
		p, again := family.New(n, Power(60), 7), family.New(n, Power(60), 7)
		x := exact.Unit(n, 3)
		require.Zero(t, p.Value(x).Cmp(again.Value(x)), p.Name)
		if p.Minimum == nil {
			continue
		}
		require.Positive(t, maxAbs(p.Minimum).Cmp(Power(57)), p.Name)
		for _, step := range ball(n, 2) {
			require.LessOrEqual(t, p.Compare(p.Minimum, p.Minimum.Add(step)), 0, p.Name)
		}
	}
}
