package order

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/judge"
)

// A closure holds, for each pair, 0 if no path joins it, 1 if one does, and 2 if one
// with a link that is strict under AtMost does.
type closure [][]int

func (c closure) add(low, high judge.ID, strength int) {
	c[low][high] = max(c[low][high], strength)
	for range 2 {
		for _, k := range [2]judge.ID{low, high} {
			for i := range c {
				for j := range c {
					if c[i][k] > 0 && c[k][j] > 0 {
						c[i][j] = max(c[i][j], c[i][k], c[k][j])
					}
				}
			}
		}
	}
}

func requirePath(t *testing.T, g *Graph, path []Link, from, to judge.ID) (strict Reading) {
	for _, link := range path {
		low, high := g.Ends(link)
		require.Equal(t, from, low)
		from, strict = high, strict|g.Strict(link)
	}
	require.Equal(t, to, from)
	return strict
}

func TestGraphAgreesWithTheClosure(t *testing.T) {
	const size = 14
	cycles := 0
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 0))
		g, c, level := New(), make(closure, size), make([]int, size)
		for i := range c {
			c[i], level[i] = make([]int, size), random.IntN(2+int(seed%9))
		}
		for range 40 {
			f := Fact{X: judge.ID(random.IntN(size)), Y: judge.ID(random.IntN(size)), Answer: Yes}
			switch {
			case f.X == f.Y:
				continue
			case level[f.X] > level[f.Y] || random.IntN(40) == 0:
				f.Answer = Worse
			case level[f.X] == level[f.Y] && random.IntN(3) == 0:
				f.Answer = Tie
				c.add(f.Y, f.X, 1)
			}
			require.Equal(t, f, g.Fact(g.Add(f)))
			low, high := f.Ends()
			c.add(low, high, 1+int(f.Answer.Strict()&AtMost))

			looped := false
			for x := range judge.ID(size) {
				looped = looped || c[x][x] == 2
				for y := range judge.ID(size) {
					if x != y && (g.Holds(x, y) != (c[x][y] > 0) || g.Leads(x, y, AtMost) != (c[x][y] == 2)) {
						t.Fatalf("seed %d: the graph is wrong about %d and %d", seed, x, y)
					}
				}
			}
			if c[high][low] == 0 {
				requirePath(t, g, g.Path(low, high, 0), low, high)
			}
			if require.Equal(t, looped, g.loops[0] != 0, "seed %d", seed); looped {
				if cycle := g.Cycle(); g.Assumed() == AtMost {
					start, _ := g.Ends(cycle[0])
					require.NotZero(t, requirePath(t, g, cycle, start, start)&AtMost)
					cycles++
				}
				break
			}
		}
	}
	assert.Greater(t, cycles, 10)
}

func TestPairsOfAnswersRuleOutReadings(t *testing.T) {
	for _, c := range []struct {
		forth, back Answer
		want        Reading
	}{{Yes, No, Both}, {Yes, Yes, AtMost}, {No, No, Less}, {Better, Worse, Both}, {Better, Better, 0}, {Tie, Worse, 0}} {
		g := New()
		g.Add(Fact{0, 1, c.forth})
		g.Add(Fact{1, 0, c.back})
		assert.Equal(t, c.want, g.Possible(), "%v", c)
	}
}

func TestLineSurvivesCrowding(t *testing.T) {
	// Each new point halves the same gap, which runs out of labels many times over.
	const size = 20_000
	for _, d := range []Direction{Up, Down} {
		g := New()
		for x := judge.ID(1); x < size; x++ {
			g.Add(Fact{0, x, [2]Answer{Better, Worse}[d]})
		}
		count, last := 0, uint64(0)
		for p := g.node(judge.None).beside[Up]; p != judge.None; p = g.node(p).beside[Up] {
			require.Greater(t, g.position(p), last)
			count, last = count+1, g.position(p)
		}
		assert.Equal(t, size, count)
	}
}

func TestLongChainsAreFollowedCheaply(t *testing.T) {
	// A ranking built by binary insertion, as the search builds one.
	const size = 5000
	random, g := rand.New(rand.NewPCG(1, 1)), New()
	value := random.Perm(size)
	var sorted []judge.ID
	for x := range judge.ID(size) {
		low, high := 0, len(sorted)
		for low < high {
			mid := (low + high) / 2
			require.False(t, g.Holds(sorted[mid], x) || g.Holds(x, sorted[mid]))
			if value[sorted[mid]] < value[x] {
				g.Add(Fact{sorted[mid], x, Yes})
				low = mid + 1
			} else {
				g.Add(Fact{sorted[mid], x, No})
				high = mid
			}
		}
		sorted = append(sorted[:low], append([]judge.ID{x}, sorted[low:]...)...)
	}
	assert.Less(t, g.Work/int(g.Last()), 30, "links followed per answer")

	g.Work = 0
	for range size {
		x, y := judge.ID(random.IntN(size)), judge.ID(random.IntN(size))
		require.Equal(t, value[x] <= value[y], g.Holds(x, y))
	}
	assert.Less(t, g.Work/size, 100, "links followed per look-up")
}
