package proof

import (
	"context"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/verify"
)

// A line is a judge that knows all about the order |x| on the integers.
type line struct {
	judge.Judge
	best judge.ID
}

const origin judge.ID = 1000

const radius = 500

func (l line) Best() judge.ID           { return l.best }
func (line) At(x judge.ID) exact.Vec    { return exact.Of(int64(x - origin)) }
func (line) Point(t exact.Vec) judge.ID { return origin + judge.ID(t[0].Float()) }
func (l line) Worse(x, y judge.ID) bool { return l.At(x)[0].Abs().Cmp(l.At(y)[0].Abs()) > 0 }
func (line) Cone(judge.ID, []judge.ID)  {}
func (line) Tick()                      {}
func (l line) Known(x, y judge.ID) int {
	if l.Worse(x, y) {
		return 1
	}
	return -1
}

func byMagnitude(x, y []*big.Int) (verify.Answer, error) { return verify.Sign(x[0].CmpAbs(y[0])), nil }

var lineProblem = jsonwrite.Problem{Center: exact.Of(0), Radius: big.NewRat(radius, 1)}

func lineRoot() *Node {
	d := &domain.Domain{Dim: 1, Center: exact.Of(0), Ball: true, RadiusSquared: exact.New(radius * radius)}
	return Root(d, line{}, New(d))
}

func atMost(n *Node, b int64) (first, second *Node) { return n.Split(exact.Of(1), exact.New(b)) }

// outward covers the points beyond x, where row says so, by a ray from nearer the origin.
func outward(n *Node, row *Row, from, x int64) Cover {
	y := n.Apex(exact.Of(x))
	return Cover{Apex: y, Scale: exact.New(x - from).Abs(), Strides: []Stride{{row, one, y.Ray(exact.Of(x - from))}}}
}

// single covers the point x, between the rows t ≤ x and t ≥ x.
func single(n *Node, below, above *Row, x int64) Cover {
	return Cover{Apex: n.Apex(exact.Of(x)), Scale: one, Flats: []Flat{{above, below, exact.Of(1)}}}
}

// proveLine proves that 0 is the minimum of the line, in five steps.
func proveLine(n *Node) {
	left, rest := atMost(n, -1)
	middle, right := atMost(rest, 0)
	right.Cone(outward(n, right.Row(), 0, 1))
	left.Cone(outward(n, left.Row(), 0, -1))
	middle.Cone(single(n, middle.Row(), rest.Row(), 0))
}

// finish returns the certificate of a proof about the line, which must be valid, and its number of steps.
func finish(t *testing.T, root *Node) (text string, steps int) {
	t.Helper()
	require.True(t, root.Closed())
	data, err := root.log.Certificate(lineProblem, line{best: origin})
	require.NoError(t, err)
	result, err := verify.Verify(context.Background(), data, byMagnitude)
	require.NoError(t, err)
	require.True(t, result.Valid, result.Reason)
	var parsed struct{ Steps []any }
	require.NoError(t, json.Unmarshal(data, &parsed))
	return string(data), len(parsed.Steps)
}

func TestOnlyWhatTheProofNeedsIsWritten(t *testing.T) {
	for name, prove := range map[string]func(root *Node){
		"plain": proveLine,
		"unused rows": func(root *Node) {
			root.Sum([]Term{{root.Tangent(exact.Of(3)), one}, {root.One(), one}})
			proveLine(root)
		},
		"the first side is enough": func(root *Node) {
			within, beyond := atMost(root, radius)
			proveLine(within)
			beyond.Empty(beyond.Sum([]Term{{beyond.Tangent(exact.Of(1)), one}, {beyond.Row(), one}}))
		},
		"the second side is enough": func(root *Node) {
			left, rest := atMost(root, -7)
			left.Cone(outward(root, left.Row(), -6, -7))
			proveLine(rest)
		},
		"a split that was given up": func(root *Node) {
			left, _ := atMost(root, -9)
			left.Cone(outward(root, left.Row(), -8, -9))
			proveLine(root)
		},
	} {
		root := lineRoot()
		prove(root)
		text, _ := finish(t, root)
		assert.Equal(t, `{"version":1,"problem":{"n":1,"rho":500},"point":[0],`+
			`"points":[[0],[-1],[1]],"comparisons":[[0,1],[0,2]],"chains":[],"steps":[`+
			`["split",[1],-1],["cone",1,1,[[1,1,0]],[]],`+
			`["split",[1],0],["cone",0,1,[],[[1,2,[1]]]],["cone",2,1,[[2,1,0]],[]]]}`, text, name)
	}
}

func TestAnUnfinishedProofHasNoCertificate(t *testing.T) {
	root := lineRoot()
	left, _ := atMost(root, -1)
	require.True(t, left.Cone(outward(root, left.Row(), 0, -1)))
	assert.False(t, root.Closed())
	_, err := root.log.Certificate(lineProblem, line{best: origin})
	assert.ErrorContains(t, err, "leaves a region open")
}

// The proofs here split the line at random, close the pieces in a random order, and are
// strewn with rows and splits that may or may not be needed.
func TestRandomProofsStayValidWhenPruned(t *testing.T) {
	type end struct {
		x   int64
		row *Row
	}
	type piece struct {
		*Node
		lo, hi end
	}
	for seed := range uint64(200) {
		random, root := rand.New(rand.NewPCG(seed, 0)), lineRoot()
		for open := []piece{{root, end{-radius, root.Tangent(exact.Of(-2))}, end{radius, root.Tangent(exact.Of(1))}}}; len(open) > 0; {
			i := random.IntN(len(open))
			n, lo, hi := open[i].Node, open[i].lo, open[i].hi
			if open = slices.Delete(open, i, i+1); random.IntN(3) == 0 {
				lo.row = n.Sum([]Term{{lo.row, exact.New(1 + random.Int64N(5))}})
				n.Sum([]Term{{lo.row, one}, {hi.row, exact.New(2)}})
			}
			switch closing := random.IntN(3) == 0; {
			case lo.x > hi.x:
				n.Empty(n.Sum([]Term{{lo.row, one}, {hi.row, one}}))
			case lo.x > 0 && closing:
				n.Cone(outward(n, lo.row, random.Int64N(lo.x), lo.x))
			case hi.x < 0 && closing:
				n.Cone(outward(n, hi.row, -random.Int64N(-hi.x), hi.x))
			case lo.x == hi.x:
				n.Cone(single(n, hi.row, lo.row, lo.x))
			default:
				cut := lo.x - 1 + random.Int64N(hi.x-lo.x+2)
				first, second := atMost(n, cut)
				open = append(open, piece{first, lo, end{cut, first.Row()}}, piece{second, end{cut + 1, second.Row()}, hi})
			}
		}
		_, steps := finish(t, root)
		assert.Less(t, steps, len(root.log.entries), "seed %d", seed)
	}
}

func TestDeepProof(t *testing.T) {
	const depth = 50_000
	root := lineRoot()
	// Every split is needed. Its first side adds t ≤ −1 to a sum that the innermost
	// cone rests on, and its second side contradicts the row before it.
	left, rest := atMost(root, -1)
	sum := left.Row()
	for range depth {
		first, second := atMost(left, -1)
		second.Empty(second.Sum([]Term{{left.Row(), one}, {second.Row(), one}}))
		left, sum = first, first.Sum([]Term{{sum, one}, {first.Row(), one}})
	}
	left.Cone(outward(root, sum, 0, -1))
	middle, right := atMost(rest, 0)
	middle.Cone(single(root, middle.Row(), rest.Row(), 0))
	right.Cone(outward(root, right.Row(), 0, 1))
	_, steps := finish(t, root)
	assert.Equal(t, 4*depth+5, steps)
}
