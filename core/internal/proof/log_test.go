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

// A line is the order |x| on the integers.
type line struct{ best judge.ID }

const origin judge.ID = 1000

func at(x int64) judge.ID { return origin + judge.ID(x) }

func (l line) Best() judge.ID        { return l.best }
func (line) At(x judge.ID) exact.Vec { return exact.Of(int64(x - origin)) }
func (line) Tick()                   {}

func byMagnitude(x, y []*big.Int) (verify.Answer, error) { return verify.Sign(x[0].CmpAbs(y[0])), nil }

const radius = 500

var lineProblem = jsonwrite.Problem{Center: exact.Of(0), Radius: big.NewRat(radius, 1)}

func lineLog() *Log {
	return New(&domain.Domain{Dim: 1, Center: exact.Of(0), Ball: true, RadiusSquared: exact.New(radius * radius)})
}

func atMost(b int64) domain.Row { return domain.Row{A: exact.Of(1), B: exact.New(b)} }

var unit = exact.New(1)

// outward closes the region beyond x, where row says so, by a ray from nearer the origin.
func outward(l *Log, row Ref, from, x int64) {
	l.Cone(Cover{
		Apex:  at(x),
		From:  []judge.ID{at(0), at(from)},
		Scale: exact.New(x - from).Abs(),
		Rays:  []Ray{{row, 1, unit}},
	})
}

// single closes a region that is the point x, between the rows t ≤ x and t ≥ x.
func single(l *Log, below, above Ref, x int64) {
	l.Cone(Cover{Apex: at(x), Scale: unit, Flats: []Flat{{above, below, exact.Of(1)}}})
}

// proveLine proves that 0 is the minimum of the line, in five steps.
func proveLine(l *Log) {
	left, rest := l.Split(atMost(-1))
	outward(l, left, 0, -1)
	middle, right := l.Split(atMost(0))
	single(l, middle, rest, 0)
	outward(l, right, 0, 1)
}

type parsed struct {
	Points, Comparisons, Chains [][]int
	Steps                       [][]any
}

// finish returns the certificate of a log about the line, which must be valid.
func finish(t *testing.T, l *Log) (text string, c parsed) {
	t.Helper()
	data, err := l.Certificate(lineProblem, line{origin})
	require.NoError(t, err)
	result, err := verify.Verify(context.Background(), data, byMagnitude)
	require.NoError(t, err)
	require.True(t, result.Valid, result.Reason)
	require.NoError(t, json.Unmarshal(data, &c))
	return string(data), c
}

func plainLine(t *testing.T) string {
	l := lineLog()
	proveLine(l)
	text, _ := finish(t, l)
	return text
}

func TestCertificateText(t *testing.T) {
	assert.Equal(t, `{"version":1,"problem":{"n":1,"rho":500},"point":[0],`+
		`"points":[[0],[-1],[1]],"comparisons":[[0,1],[0,2]],"chains":[],"steps":[`+
		`["split",[1],-1],["cone",1,1,[[1,1,0]],[]],`+
		`["split",[1],0],["cone",0,1,[],[[1,2,[1]]]],["cone",2,1,[[2,1,0]],[]]]}`, plainLine(t))
}

func TestUnusedRowsAreDropped(t *testing.T) {
	l := lineLog()
	wall := l.Tangent(exact.Of(3))
	l.Sum([]Term{{wall, unit}, {One, unit}})
	proveLine(l)
	l.Sum([]Term{{One, unit}})
	text, _ := finish(t, l)
	assert.Equal(t, plainLine(t), text)
}

func TestNeedlessSplitIsDroppedWithItsOtherSide(t *testing.T) {
	t.Run("the first side is enough", func(t *testing.T) {
		l := lineLog()
		wall := l.Tangent(exact.Of(1))
		_, beyond := l.Split(atMost(radius))
		proveLine(l)
		l.Empty(l.Sum([]Term{{wall, unit}, {beyond, unit}}))
		text, _ := finish(t, l)
		assert.Equal(t, plainLine(t), text)
	})
	t.Run("the second side is enough", func(t *testing.T) {
		l := lineLog()
		left, _ := l.Split(atMost(-7))
		outward(l, left, -6, -7)
		proveLine(l)
		text, _ := finish(t, l)
		assert.Equal(t, plainLine(t), text)
	})
}

func TestRewind(t *testing.T) {
	l := lineLog()
	mark := l.Mark()
	left, _ := l.Split(atMost(-9))
	outward(l, left, -8, -9)
	l.Split(atMost(4))
	l.Rewind(mark)
	proveLine(l)
	text, _ := finish(t, l)
	assert.Equal(t, plainLine(t), text)
}

func TestNilLogRecordsNothing(t *testing.T) {
	var l *Log
	assert.NotPanics(t, func() {
		mark := l.Mark()
		l.Empty(l.Sum([]Term{{l.Tangent(exact.Of(1)), unit}}))
		proveLine(l)
		l.Rewind(mark)
	})
}

func TestMisuseIsAnError(t *testing.T) {
	for want, write := range map[string]func(l *Log){
		"holds 0 whole proofs": func(*Log) {},
		"holds 2 whole proofs": func(l *Log) { proveLine(l); proveLine(l) },
		"leaves a region open": func(l *Log) {
			left, _ := l.Split(atMost(-1))
			outward(l, left, 0, -1)
		},
		"outside its region": func(l *Log) {
			left, right := l.Split(atMost(-1))
			outward(l, left, 0, -1)
			l.Empty(l.Sum([]Term{{left, unit}, {right, unit}}))
		},
	} {
		l := lineLog()
		write(l)
		_, err := l.Certificate(lineProblem, line{origin})
		assert.ErrorContains(t, err, want)
	}
}

// The proofs here split the line at random, close it piece by piece, and are
// strewn with rows and splits that may or may not be needed.
func TestRandomProofsStayValidWhenPruned(t *testing.T) {
	type end struct {
		x   int64
		row Ref
	}
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		l := lineLog()
		var prove func(lo, hi end)
		prove = func(lo, hi end) {
			if random.IntN(3) == 0 {
				lo.row = l.Sum([]Term{{lo.row, exact.New(1 + random.Int64N(5))}})
				l.Sum([]Term{{lo.row, unit}, {hi.row, exact.New(2)}})
			}
			switch closing := random.IntN(3) == 0; {
			case lo.x > hi.x:
				l.Empty(l.Sum([]Term{{lo.row, unit}, {hi.row, unit}}))
			case lo.x > 0 && closing:
				outward(l, lo.row, random.Int64N(lo.x), lo.x)
			case hi.x < 0 && closing:
				outward(l, hi.row, -random.Int64N(-hi.x), hi.x)
			case lo.x == hi.x:
				single(l, hi.row, lo.row, lo.x)
			default:
				cut := lo.x - 1 + random.Int64N(hi.x-lo.x+2)
				first, second := l.Split(atMost(cut))
				prove(lo, end{cut, first})
				prove(end{cut + 1, second}, hi)
			}
		}
		prove(end{-radius, l.Tangent(exact.Of(-2))}, end{radius, l.Tangent(exact.Of(1))})
		_, c := finish(t, l)
		assert.Less(t, len(c.Steps), len(l.starts), "seed %d", seed)
	}
}

func TestDeepProof(t *testing.T) {
	const depth = 50_000
	l := lineLog()
	// Every split is needed. Its first side adds t ≤ −1 to a sum that the innermost
	// cone rests on, and its second side contradicts the row before it.
	left, rest := l.Split(atMost(-1))
	firsts, seconds := []Ref{left}, []Ref{}
	for range depth {
		first, second := l.Split(atMost(-1))
		left = l.Sum([]Term{{left, unit}, {first, unit}})
		firsts, seconds = append(firsts, first), append(seconds, second)
	}
	outward(l, left, 0, -1)
	for i, second := range slices.Backward(seconds) {
		l.Empty(l.Sum([]Term{{firsts[i], unit}, {second, unit}}))
	}
	middle, right := l.Split(atMost(0))
	single(l, middle, rest, 0)
	outward(l, right, 0, 1)
	_, c := finish(t, l)
	assert.Len(t, c.Steps, 4*depth+5)
}
