package core_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

func falling(x []int64) float64 { return -float64(x[0]) }

func constraint(op core.Op, b string, a ...string) core.Constraint {
	return core.Constraint{A: rats(a...), Op: op, B: rat(b)}
}

func within(problem core.Problem, constraints ...core.Constraint) core.Problem {
	problem.Constraints = constraints
	return problem
}

func knapsack(total string) core.Problem {
	problem := within(ball(5, "1e4"), constraint(core.Equal, total, "12223", "12224", "36674", "61119", "85569"))
	for range problem.N {
		problem.Bounds = append(problem.Bounds, core.Bound{Lo: rat("0")})
	}
	return problem
}

func power(exponent uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), exponent) }

func TestDomains(t *testing.T) {
	p := core.NewPoint
	for name, c := range map[string]struct {
		problem core.Problem
		f       function
		want    core.Point
	}{
		"fractional radius":        {ball(1, "1.5"), falling, p(1)},
		"radius just short of √2":  {ball(2, "1.4142135623730950"), bowl(9, 8), p(1, 0)},
		"radius just past √2":      {ball(2, "1.4142135623730951"), bowl(9, 8), p(1, 1)},
		"radius 0":                 {core.Problem{N: 2, Radius: rat("0"), Center: p(4, -1)}, falling, p(4, -1)},
		"center":                   {core.Problem{N: 2, Radius: rat("5"), Center: p(100, -100)}, falling, p(105, -100)},
		"bounds and no ball":       {core.Problem{N: 1, Bounds: []core.Bound{bound("1", "2")}}, bowl(0), p(1)},
		"bounds far from center":   {core.Problem{N: 2, Bounds: []core.Bound{bound("1e9", "2e9"), bound("-7.5", "-2.5")}}, func(x []int64) float64 { return float64(x[0] - x[1]) }, p(1e9, -3)},
		"one-sided bound":          {core.Problem{N: 2, Radius: rat("50"), Bounds: []core.Bound{{}, {Hi: rat("2")}}}, bowl(7, 9), p(7, 2)},
		"bounds far past the ball": {core.Problem{N: 1, Radius: rat("9"), Bounds: []core.Bound{bound("-1e308", "1e308")}}, falling, p(9)},
		"decimal constraint":       {within(ball(1, "100"), constraint(core.AtMost, "0.3", "0.1")), falling, p(3)},
		"at least":                 {within(ball(2, "100"), constraint(core.AtLeast, "10", "1", "1")), bowl(0, 0), p(5, 5)},
		"equality":                 {within(ball(3, "1e6"), constraint(core.Equal, "1", "6", "10", "15")), bowl(0, 0, 0), p(1, 1, -1)},
		"equalities leave a point": {within(ball(2, "1e9"), constraint(core.Equal, "7", "1", "1"), constraint(core.Equal, "1", "1", "-1")), falling, p(4, 3)},
		"constraint with no terms": {within(ball(2, "9"), constraint(core.AtMost, "0", "0", "0")), bowl(1, 2), p(1, 2)},
		"coefficients far apart":   {within(ball(2, "1000"), constraint(core.AtMost, "0", "1e308", "5e-324")), bowl(4, 9), p(-1, 9)},
		"lattice": {
			core.Problem{N: 2, Radius: rat("1000"), Center: p(1, 0), Lattice: []core.Point{p(5, 0), p(0, 7)}},
			bowl(13, 20), p(11, 21),
		},
		"lattice of lower rank": {
			core.Problem{N: 3, Radius: rat("1000"), Lattice: []core.Point{p(1, 2, 3)}}, bowl(10, 20, 31), p(10, 20, 30),
		},
		"skewed lattice": {
			core.Problem{N: 2, Radius: rat("1e6"), Lattice: []core.Point{p(2e17+2, 2e17), p(2e17, 2e17-2)}},
			bowl(12.5, -7.5), p(12, -8),
		},
		"lattice of no vectors": {core.Problem{N: 2, Radius: rat("9"), Center: p(1, 1), Lattice: []core.Point{}}, falling, p(1, 1)},
		"lattice in bounds": {
			core.Problem{N: 3, Bounds: []core.Bound{bound("0", "10"), bound("0", "10"), bound("0", "0")}, Lattice: []core.Point{p(3, 1, 0), p(0, 4, 0)}},
			bowl(20, 20, 0), p(9, 7, 0),
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, style := range styles {
				result := prove(t, c.problem, c.f.oracle(style))
				assert.Equal(t, core.Optimal, result.Status)
				assert.Equal(t, c.want.String(), result.Point.String())
			}
			assert.Equal(t, c.want, minimizeValue(t, c.problem, c.f.objective(), core.Options{}).Point)
		})
	}
}

func TestEmptyDomainsCostNoQuestion(t *testing.T) {
	p := core.NewPoint
	for name, problem := range map[string]core.Problem{
		"thin slab": within(ball(2, "1e9"),
			constraint(core.AtLeast, "0.8", "1", "-1"), constraint(core.AtMost, "0.9", "1", "-1")),
		"knapsack":                knapsack("89643481"),
		"parity":                  within(ball(2, "1e9"), constraint(core.Equal, "1", "2", "4")),
		"parity of two equations": within(ball(3, "1e30"), constraint(core.Equal, "1", "1", "1", "2"), constraint(core.Equal, "0", "1", "-1", "4")),
		"false constant":          within(ball(2, "9"), constraint(core.AtLeast, "1", "0", "0")),
		"beyond the ball":         within(ball(2, "10"), constraint(core.AtLeast, "15", "1", "1")),
		"crossed bounds":          {N: 1, Bounds: []core.Bound{bound("2", "1")}},
		"no integer in bounds":    {N: 2, Bounds: []core.Bound{bound("0", "9"), bound("0.2", "0.8")}},
		"lattice misses bounds":   {N: 1, Bounds: []core.Bound{bound("1", "4")}, Lattice: []core.Point{p(5)}},
		"center out of bounds":    {N: 1, Bounds: []core.Bound{bound("1", "4")}, Lattice: []core.Point{}},
	} {
		t.Run(name, func(t *testing.T) {
			result := prove(t, problem, function(falling).oracle(atMost))
			assert.Equal(t, core.Empty, result.Status)
			assert.Zero(t, result.Point)
			assert.Zero(t, result.Comparisons)
		})
	}
}

func TestKnapsackOneHigherHasAPoint(t *testing.T) {
	result := prove(t, knapsack("89643482"), function(falling).oracle(atMost))
	require.Equal(t, core.Optimal, result.Status)
	x := result.Point.Int64s()
	assert.EqualValues(t, 89643482, 12223*x[0]+12224*x[1]+36674*x[2]+61119*x[3]+85569*x[4])
}

func TestOnlyPointsOfTheDomainAreAsked(t *testing.T) {
	problem := within(core.Problem{
		N: 3, Radius: rat("40.5"), Center: core.NewPoint(1, 1, 1),
		Lattice: []core.Point{core.NewPoint(2, 0, 0), core.NewPoint(0, 1, 0), core.NewPoint(0, 0, 1)},
	}, constraint(core.AtMost, "12", "0", "1", "1"))
	var facts []core.Fact
	minimize(t, problem, logged(bowl(90, 50, 3).oracle(atMost), &facts), core.Options{Audit: 200})
	require.NotEmpty(t, facts)
	for _, fact := range facts {
		for _, x := range [][]int64{fact.X.Int64s(), fact.Y.Int64s()} {
			require.True(t, x[0]%2 != 0 && x[1]+x[2] <= 12 && bowl(1, 1, 1)(x) <= 40.5*40.5, "%v", x)
		}
	}
}

func TestLargestRadius(t *testing.T) {
	center := []*big.Int{power(300), big.NewInt(0)}
	want := []*big.Int{new(big.Int).Add(center[0], new(big.Int).Sub(power(255), big.NewInt(12345))), big.NewInt(-7)}
	distance := func(x core.Point) *big.Int {
		sum := new(big.Int)
		for i, entry := range x.BigInts() {
			entry.Sub(entry, want[i])
			sum.Add(sum, entry.Mul(entry, entry))
		}
		return sum
	}
	problem := core.Problem{N: 2, Radius: new(big.Rat).SetInt(power(256)), Center: core.NewBigPoint(center...)}
	result := prove(t, problem, func(x, y core.Point) (core.Answer, error) {
		return core.Sign(distance(x).Cmp(distance(y))), nil
	})
	assert.Equal(t, core.NewBigPoint(want...), result.Point)
}

func TestProblemIsCopied(t *testing.T) {
	problem := within(ball(1, "100"), constraint(core.AtMost, "7", "1"))
	s := begin(t, problem, core.Options{Certificate: true})
	problem.Radius.SetInt64(2)
	problem.Constraints[0].B.SetInt64(0)
	oracle := function(falling).oracle(atMost)
	result := finish(t, s, oracle)
	assert.Equal(t, core.NewPoint(7), result.Point)
	requireProof(t, result, oracle)
}

func TestBadArguments(t *testing.T) {
	p := core.NewPoint
	type change func(*core.Problem, *core.Options)
	for want, change := range map[string]change{
		"n is 0,":                 func(p *core.Problem, _ *core.Options) { p.N = 0 },
		"n is 1000000000,":        func(p *core.Problem, _ *core.Options) { p.N = 1e9 },
		"n is 13,":                func(p *core.Problem, _ *core.Options) { p.N = 13 },
		"n is 33,":                func(p *core.Problem, o *core.Options) { p.N, o.Limited = 33, true },
		"rho is -0.5,":            func(p *core.Problem, _ *core.Options) { p.Radius = rat("-0.5") },
		"must be from 0 to 2^256": func(p *core.Problem, _ *core.Options) { p.Radius = rat("1.2e77") },
		"rho is Infinity, which":  func(p *core.Problem, _ *core.Options) { p.Radius = nil },
		"but bounds[1][0] is not": func(p *core.Problem, _ *core.Options) { p.Radius, p.Bounds = nil, []core.Bound{bound("0", "1"), {}} },
		"bounds[1][1] is 1000000": func(p *core.Problem, _ *core.Options) {
			p.Radius, p.Bounds = nil, []core.Bound{bound("0", "1"), bound("0", "1e80")}
		},
		"bounds has length 1,":        func(p *core.Problem, _ *core.Options) { p.Bounds = make([]core.Bound, 1) },
		"center has length 3, but n":  func(q *core.Problem, _ *core.Options) { q.Center = p(1, 2, 3) },
		"center[0] has 5001 bits":     func(p *core.Problem, _ *core.Options) { p.Center = core.NewBigPoint(power(5000), power(0)) },
		"constraints has 1001":        func(p *core.Problem, _ *core.Options) { p.Constraints = make([]core.Constraint, 1001) },
		"constraints[0].a has length": func(p *core.Problem, _ *core.Options) { *p = within(*p, constraint(core.Equal, "1", "1")) },
		`constraints[0].op is "<"`:    func(p *core.Problem, _ *core.Options) { *p = within(*p, constraint("<", "1", "1", "1")) },
		"constraints[0].a[1] has":     func(p *core.Problem, _ *core.Options) { *p = within(*p, constraint(core.Equal, "1", "1", "1e-999")) },
		"constraints[0].b is nil": func(p *core.Problem, _ *core.Options) {
			*p = within(*p, core.Constraint{A: rats("1", "1"), Op: core.Equal})
		},
		"lattice is [[1,2],[2,4]],":  func(q *core.Problem, _ *core.Options) { q.Lattice = []core.Point{p(1, 2), p(2, 4)} },
		"lattice is [[0,0]],":        func(q *core.Problem, _ *core.Options) { q.Lattice = []core.Point{p(0, 0)} },
		"lattice has 3 vectors":      func(q *core.Problem, _ *core.Options) { q.Lattice = []core.Point{p(1, 0), p(0, 1), p(1, 1)} },
		"lattice[0] has length 1":    func(q *core.Problem, _ *core.Options) { q.Lattice = []core.Point{p(1)} },
		"start has length 1":         func(_ *core.Problem, o *core.Options) { o.Start = p(1) },
		`method is "fast"`:           func(_ *core.Problem, o *core.Options) { o.Method = "fast" },
		"maxComparisons is -1":       func(_ *core.Problem, o *core.Options) { o.MaxComparisons = new(-1) },
		"audit is -1":                func(_ *core.Problem, o *core.Options) { o.Audit = -1 },
		"certificate is true":        func(_ *core.Problem, o *core.Options) { o.Method, o.Certificate = core.Paper, true },
		`default method, "adaptive"`: func(p *core.Problem, o *core.Options) { *p, o.Method = ball(4, "1e6"), core.Paper },
	} {
		problem, options := ball(2, "10"), core.Options{}
		change(&problem, &options)
		var facts []core.Fact
		_, err := core.Minimize(context.Background(), problem, logged(bowl(0).oracle(atMost), &facts), options)
		assert.ErrorAs(t, err, new(*core.ArgumentError), want)
		assert.ErrorContains(t, err, want)
		assert.Empty(t, facts)
	}
	_, err := core.Minimize(context.Background(), ball(1, "1"), nil, core.Options{})
	assert.ErrorContains(t, err, "oracle is nil")
	_, err = core.MinimizeValue(context.Background(), ball(1, "1"), nil, core.Options{})
	assert.ErrorContains(t, err, "f is nil")
}
