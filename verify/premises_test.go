package verify

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Random lists of comparisons are put to random orders with many ties, in each of
// the three styles of oracle.
func TestConfirm(t *testing.T) {
	styles := []struct {
		name   string
		answer func(fx, fy int) Answer
		extra  int // questions beyond one per comparison
	}{
		{"<=", func(fx, fy int) Answer { return Bool(fx <= fy) }, 0},
		{"<", func(fx, fy int) Answer { return Bool(fx < fy) }, 2},
		{"three-way", func(fx, fy int) Answer { return Sign(fx - fy) }, 0},
	}
	const size = 8
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := new(Premises)
		var f [size]int
		for i := range f {
			f[i] = random.IntN(3)
			p.points = append(p.points, []*big.Int{big.NewInt(int64(i))})
		}
		firstFalse := -1
		for len(p.comparisons) < 20 {
			c := pair{random.IntN(size), random.IntN(size)}
			if c.x == c.y || f[c.x] > f[c.y] && random.IntN(20) > 0 {
				continue
			}
			if f[c.x] > f[c.y] && firstFalse < 0 {
				firstFalse = p.Len()
			}
			p.comparisons = append(p.comparisons, c)
		}
		for _, style := range styles {
			name := fmt.Sprintf("seed %d, %s", seed, style.name)
			asked := map[pair]bool{}
			result, err := p.Confirm(func(x, y []*big.Int) (Answer, error) {
				question := pair{int(x[0].Int64()), int(y[0].Int64())}
				require.False(t, asked[question], "%s: asked twice", name)
				asked[question] = true
				x[0].SetInt64(-1) // the points are the oracle's to change
				return style.answer(f[question.x], f[question.y]), nil
			})
			require.NoError(t, err)
			require.Len(t, asked, result.Comparisons, name)
			require.Equal(t, firstFalse < 0, result.Valid, name)
			if result.Valid {
				distinct := map[pair]bool{}
				for _, c := range p.comparisons {
					distinct[c] = true
				}
				require.LessOrEqual(t, result.Comparisons, len(distinct)+style.extra, name)
			} else {
				require.Contains(t, result.Reason, fmt.Sprintf("comparisons[%d]:", firstFalse), name)
			}
			shuffled := askAndTell(t, p, random, func(x, y int) Answer { return style.answer(f[x], f[y]) })
			require.Equal(t, result.Valid, shuffled.Valid, name)
			require.Equal(t, shuffled.Valid, shuffled.Reason == "", name)
		}
	}
}

// askAndTell keeps a random number of questions out, and answers them in a random order.
func askAndTell(t *testing.T, p *Premises, random *rand.Rand, answer func(x, y int) Answer) Result {
	c, asked := p.Begin(), map[pair]bool{}
	var out []Question
	for !c.Done() {
		require.False(t, c.Result().Valid)
		if len(out) == 0 || random.IntN(3) > 0 {
			if q, ok := c.Ask(); ok {
				require.False(t, asked[q.pair], "asked twice")
				asked[q.pair], out = true, append(out, q)
				continue
			}
		}
		if c.Done() {
			break
		}
		i := random.IntN(len(out))
		q := out[i]
		out = slices.Delete(out, i, i+1)
		require.Error(t, c.Tell(q, 0))
		require.NoError(t, c.Tell(q, answer(int(q.X[0].Int64()), int(q.Y[0].Int64()))))
		require.Equal(t, c.Done(), c.Tell(q, Worse) == nil, "a second answer")
	}
	require.Len(t, asked, c.Result().Comparisons)
	return c.Result()
}
