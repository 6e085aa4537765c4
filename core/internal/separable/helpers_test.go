package separable_test

import (
	"cmp"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/verify"
)

type function func(x []int64) float64

// A limit reads: the sum of the members, op, b.
type limit struct {
	members []int
	op      core.Op
	b       int64
}

// A region is a domain in small integers, for brute force.
type region struct {
	lo, hi []int64
	limits []limit
}

func cube(n int, lo, hi int64) region {
	return region{lo: slices.Repeat([]int64{lo}, n), hi: slices.Repeat([]int64{hi}, n)}
}

// with returns r with a limit on the sum of the variables from first up to, but not including, end.
func (r region) with(first, end int, op core.Op, b int64) region {
	l := limit{op: op, b: b}
	for i := first; i < end; i++ {
		l.members = append(l.members, i)
	}
	r.limits = append(slices.Clone(r.limits), l)
	return r
}

// problem writes the rows with assorted factors, which change nothing.
func (r region) problem() core.Problem {
	p := core.Problem{N: len(r.lo)}
	for i := range r.lo {
		p.Bounds = append(p.Bounds, core.Bound{Lo: big.NewRat(r.lo[i], 1), Hi: big.NewRat(r.hi[i], 1)})
	}
	for k, l := range r.limits {
		factor := []*big.Rat{big.NewRat(1, 1), big.NewRat(-5, 2), big.NewRat(7, 1)}[k%3]
		c := core.Constraint{Op: l.op, B: new(big.Rat).Mul(factor, big.NewRat(l.b, 1))}
		if factor.Sign() < 0 {
			c.Op = map[core.Op]core.Op{core.AtMost: core.AtLeast, core.AtLeast: core.AtMost, core.Equal: core.Equal}[l.op]
		}
		c.A = slices.Repeat([]*big.Rat{new(big.Rat)}, p.N)
		for _, i := range l.members {
			c.A[i] = factor
		}
		p.Constraints = append(p.Constraints, c)
	}
	return p
}

func (r region) contains(x []int64) bool {
	for i := range x {
		if x[i] < r.lo[i] || x[i] > r.hi[i] {
			return false
		}
	}
	for _, l := range r.limits {
		gap := -l.b
		for _, i := range l.members {
			gap += x[i]
		}
		if gap > 0 && l.op != core.AtLeast || gap < 0 && l.op != core.AtMost {
			return false
		}
	}
	return true
}

// values returns the values at all points of the region, sorted.
func (r region) values(f function) (values []float64) {
	x := make([]int64, len(r.lo))
	var fill func(i int)
	fill = func(i int) {
		if i == len(x) {
			if r.contains(x) {
				values = append(values, f(x))
			}
			return
		}
		for x[i] = r.lo[i]; x[i] <= r.hi[i]; x[i]++ {
			fill(i + 1)
		}
	}
	fill(0)
	slices.Sort(values)
	return values
}

// randomRegion draws bounds up to width apart, and nested limits that one point nearly meets.
func randomRegion(random *rand.Rand, n int, width int64) region {
	r, inside := cube(n, 0, 0), make([]int64, n)
	for i := range n {
		r.lo[i] = random.Int64N(width+1) - width/2
		r.hi[i] = r.lo[i] + max(random.Int64N(width+1), random.Int64N(width+1))
		inside[i] = r.lo[i] + random.Int64N(r.hi[i]-r.lo[i]+1)
	}
	var divide func(members []int)
	divide = func(members []int) {
		for range random.IntN(3) * min(len(members)-1, 1) {
			l := limit{members, []core.Op{core.AtMost, core.AtLeast, core.Equal}[random.IntN(3)], 0}
			for _, i := range members {
				l.b += inside[i]
			}
			if random.IntN(4) == 0 {
				l.b += random.Int64N(5) - 2
			}
			r.limits = append(r.limits, l)
		}
		for rest := members; len(members) > 1 && len(rest) > 0; {
			size := 1 + random.IntN(min(len(rest), len(members)-1))
			if random.IntN(3) > 0 {
				divide(rest[:size])
			}
			rest = rest[size:]
		}
	}
	divide(random.Perm(n))
	random.Shuffle(len(r.limits), func(a, b int) { r.limits[a], r.limits[b] = r.limits[b], r.limits[a] })
	return r
}

// sum returns the function whose term for the variable i at the value v is term(i, v).
func sum(term func(i int, v float64) float64) function {
	return func(x []int64) (total float64) {
		for i, v := range x {
			total += term(i, float64(v))
		}
		return total
	}
}

// draw returns n numbers from lo to hi.
func draw(random *rand.Rand, n int, lo, hi float64) []float64 {
	numbers := make([]float64, n)
	for i := range numbers {
		numbers[i] = lo + (hi-lo)*random.Float64()
	}
	return numbers
}

// styles turn the sign of f(x) − f(y) into an answer. With the last, the run is by values.
var styles = []func(sign int) core.Answer{
	core.Sign,
	func(sign int) core.Answer { return core.Bool(sign <= 0) },
	func(sign int) core.Answer { return core.Bool(sign < 0) },
	nil,
}

// solve runs in the given style, and has any certificate checked.
func solve(t testing.TB, r region, f function, style int, options core.Options) core.Result {
	t.Helper()
	answer := styles[style%len(styles)]
	value := func(x core.Point) float64 {
		if !r.contains(x.Int64s()) {
			t.Errorf("%v is outside the domain", x)
		}
		return f(x.Int64s())
	}
	oracle := func(x, y core.Point) (core.Answer, error) { return answer(cmp.Compare(value(x), value(y))), nil }
	var result core.Result
	var err error
	if options.Shape = core.Separable; answer != nil {
		result, err = core.Minimize(t.Context(), r.problem(), oracle, options)
	} else {
		answer = core.Sign
		objective := func(x core.Point) (core.Value, error) { return core.Float(value(x)), nil }
		result, err = core.MinimizeValue(t.Context(), r.problem(), objective, options)
	}
	require.NoError(t, err)
	if options.Certificate && result.Status != core.Stopped {
		verdict, err := verify.Verify(t.Context(), result.Certificate, func(x, y []*big.Int) (verify.Answer, error) {
			a, err := oracle(core.NewBigPoint(x...), core.NewBigPoint(y...))
			return verify.Answer(a), err
		})
		require.NoError(t, err)
		require.Empty(t, verdict.Reason)
		require.Equal(t, result.Point, core.NewBigPoint(verdict.Claim.Point...))
	}
	return result
}
