package paper

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
	"convic/internal/problems"
)

// A referee is a Judge that knows the objective, tosses a coin on each tie, and
// fails the test on a breach of the contract.
type referee struct {
	judge.Judge // nil: the method has no use for the rest
	t           *testing.T
	domain      *domain.Domain
	objective   problems.Objective
	coin        *rand.Rand

	points []exact.Vec
	values []exact.Int
	best   judge.ID

	questions, cones, ticks int
	budget                  int // of questions, if positive
}

type outOfBudget struct{}

func newReferee(t *testing.T, d *domain.Domain, objective problems.Objective) *referee {
	return &referee{t: t, domain: d, objective: objective, coin: seeded(0), best: judge.None}
}

func seeded(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 7)) }

func (r *referee) Point(t exact.Vec) judge.ID {
	if !r.domain.Contains(t) {
		r.t.Fatalf("%v is not in the domain", t)
	}
	r.points, r.values = append(r.points, t.Scale(one)), append(r.values, r.objective(r.domain.Point(t)))
	return judge.ID(len(r.points) - 1)
}

func (r *referee) compare(x, y judge.ID) int {
	if r.questions++; r.questions == r.budget {
		panic(outOfBudget{})
	}
	return r.values[x].Cmp(r.values[y])
}

func (r *referee) NoWorse(x, y judge.ID) bool {
	order := r.compare(x, y)
	return order < 0 || order == 0 && r.coin.IntN(2) == 0
}

func (r *referee) Worse(x, y judge.ID) bool { return r.compare(x, y) > 0 }

func (r *referee) Settle(x judge.ID) {
	if r.best == judge.None || !r.NoWorse(r.best, x) {
		r.best = x
	}
}

func (r *referee) Cone(apex judge.ID, from []judge.ID) {
	r.cones++
	require.NotEmpty(r.t, from)
	require.LessOrEqual(r.t, len(from), 4)
	for _, x := range from {
		require.LessOrEqual(r.t, r.values[x].Cmp(r.values[apex]), 0)
	}
	r.Settle(apex)
}

func (r *referee) Enter(judge.Phase) {}

func (r *referee) Tick() { r.ticks++ }

func solve(t *testing.T, d *domain.Domain, objective problems.Objective) *referee {
	r := newReferee(t, d, objective)
	Solve(d, r)
	return r
}

func (r *referee) requireValue(want exact.Int) {
	r.t.Helper()
	require.NotEqual(r.t, judge.None, r.best)
	require.Equal(r.t, want.String(), r.values[r.best].String(), "at %v", r.points[r.best])
}

func ballOfRadius(n int, radius exact.Int) *domain.Domain {
	return &domain.Domain{Dim: n, Center: make(exact.Vec, n), Ball: true, RadiusSquared: square(radius)}
}

// between adds low ≤ a·(x − Center) ≤ high to the domain.
func between(d *domain.Domain, low exact.Int, a exact.Vec, high exact.Int) *domain.Domain {
	return atMost(atMost(d, a.Neg(), low.Neg()), a, high)
}

func atMost(d *domain.Domain, a exact.Vec, high exact.Int) *domain.Domain {
	d.Rows = append(d.Rows, domain.Row{A: d.Pull(a), B: high}.Tight())
	return d
}

func boxed(d *domain.Domain, low, high exact.Int) *domain.Domain {
	for i := range d.Center {
		between(d, low, exact.Unit(len(d.Center), i), high)
	}
	return d
}

func randomVec(random *rand.Rand, n int, reach int64) exact.Vec {
	v := make(exact.Vec, n)
	for i := range v {
		v[i] = exact.New(random.Int64N(2*reach+1) - reach)
	}
	return v
}

// eachInCube visits the vectors of length n with entries from −reach to reach.
func eachInCube(n int, reach int64, visit func(exact.Vec)) {
	if n == 0 {
		visit(nil)
		return
	}
	eachInCube(n-1, reach, func(rest exact.Vec) {
		for x := -reach; x <= reach; x++ {
			visit(append(exact.Of(x), rest...))
		}
	})
}

// randomDomain returns a domain whose lattice coordinates are within reach of 0.
func randomDomain(random *rand.Rand, dim int, reach int64) *domain.Domain {
	n := dim + random.IntN(2)
	d := &domain.Domain{Dim: dim, Center: randomVec(random, n, 3), Ball: random.IntN(3) > 0}
	if n > dim {
		for i := range dim {
			d.Basis = append(d.Basis, append(exact.Unit(dim, i).Scale(exact.New(1+random.Int64N(2))), randomVec(random, 1, 2)...))
		}
	}
	if d.Ball {
		d.RadiusSquared = exact.New(random.Int64N(reach*reach + 1))
	} else {
		boxed(d, exact.New(random.Int64N(reach+2)-reach), exact.New(1+random.Int64N(reach)))
	}
	for range random.IntN(3) {
		a, side := randomVec(random, n, 4), randomVec(random, 1, reach)[0]
		if random.IntN(2) == 0 {
			atMost(d, a, side)
		} else {
			between(d, side, a, side.Add(exact.New(random.Int64N(3))))
		}
	}
	return d
}

func TestAgainstBruteForce(t *testing.T) {
	empty, cut := 0, 0
	for seed := range 1200 {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			random := seeded(seed)
			dim := 1 + seed%4
			reach := []int64{2000, 20, 5, 3}[dim-1]
			d := randomDomain(random, dim, reach)
			// A maximum of affine functions; with few or flat pieces it is full of ties.
			var slopes []exact.Vec
			for range random.IntN(5) {
				slopes = append(slopes, randomVec(random, len(d.Center), 3))
			}
			heights := randomVec(random, len(slopes), reach)
			objective := func(x exact.Vec) (top exact.Int) {
				for i, slope := range slopes {
					top = exact.Max(top, slope.Dot(x).Add(heights[i]).Add(exact.New(reach)))
				}
				return top
			}

			var least *exact.Int
			eachInCube(dim, reach, func(t exact.Vec) {
				if d.Contains(t) {
					if value := objective(d.Point(t)); least == nil || value.Cmp(*least) < 0 {
						least = &value
					}
				}
			})
			r := solve(t, d, objective)
			cut += min(r.cones, 1)
			if least == nil {
				empty++
				require.Equal(t, judge.None, r.best)
				return
			}
			r.requireValue(*least)
		})
	}
	assert.Greater(t, empty, 50)
	assert.Greater(t, cut, 50)
}

func TestLinesOfAnyLength(t *testing.T) {
	for i, family := range problems.Families {
		for _, digits := range []int{3, 6, 77} {
			p := family.New(1, problems.Power(digits), 1)
			if p.Minimum == nil || digits > 6 && i > 1 {
				continue
			}
			t.Run(p.Name, func(t *testing.T) {
				r := solve(t, ballOfRadius(1, p.Radius), p.Value)
				r.requireValue(p.Value(p.Minimum))
				assert.Less(t, r.questions, 400*digits)
			})
		}
	}
}

// The radius is above 1/σ = 729, so that the plane is cut before it is sliced.
func TestCutsInThePlane(t *testing.T) {
	valley := func(x exact.Vec) exact.Int {
		x = x.Sub(exact.Of(-520, 730))
		return x.Dot(exact.Of(5, -8)).Abs().Mul(exact.New(50)).Add(x[1].Abs())
	}
	for name, c := range map[string]struct {
		objective problems.Objective
		least     int64
	}{
		"a valley near the rim": {valley, 0},
		"a slope":               {func(x exact.Vec) exact.Int { return x.Dot(exact.Of(3, 4)) }, -4500},
		"a constant":            {func(exact.Vec) exact.Int { return one }, 1},
	} {
		t.Run(name, func(t *testing.T) {
			d := ballOfRadius(2, exact.New(900))
			r := solve(t, d, c.objective)
			r.requireValue(exact.New(c.least))
			assert.Positive(t, r.cones)
			assert.Less(t, float64(r.questions), 2*Cost(d))
		})
	}
}

func TestASampleThatLeavesTheDomainCutsByIt(t *testing.T) {
	radius := exact.New(1000)
	for _, d := range []*domain.Domain{ballOfRadius(1, radius), atMost(ballOfRadius(1, problems.Power(6)), exact.Of(1), radius)} {
		r := newReferee(t, d, func(x exact.Vec) exact.Int { return x[0] })
		s := &solver{domain: d, judge: r, ctx: ticking{t.Context(), r.Tick}}
		f := &flat{origin: exact.Of(0), basis: exact.Identity(1), slabs: slabsOf(d.Rows)}
		astride := &ball{exact.Identity(1), exact.Of(990), one, square(radius)}
		cut, solved := s.findCut(f, s.reduce(astride, f.basis))
		assert.False(t, solved)
		assert.True(t, cut.holds(exact.Of(1000)))
		assert.False(t, cut.holds(exact.Of(1001)))
	}
}

func TestThinDomainsEndQuickly(t *testing.T) {
	knapsack := func(total int64) *domain.Domain {
		d := ballOfRadius(5, problems.Power(4))
		for i := range 5 {
			atMost(d, exact.Unit(5, i).Neg(), exact.Int{})
		}
		return between(d, exact.New(total), exact.Of(12223, 12224, 36674, 61119, 85569), exact.New(total))
	}
	far := problems.Power(70)
	wedge := atMost(ballOfRadius(2, far), exact.Of(1, -1), exact.Int{})
	atMost(atMost(wedge, exact.Of(-3, 2), exact.New(-5)), exact.Of(1, 0), exact.New(5))
	for name, c := range map[string]struct {
		domain *domain.Domain
		empty  bool
	}{
		"no integer between":       {between(ballOfRadius(2, far), one, exact.Of(10, -10), exact.New(9)), true},
		"an unsolvable knapsack":   {knapsack(89643481), true},
		"a solvable knapsack":      {knapsack(89643482), false},
		"a triangle of one point":  {wedge, false},
		"a small box, a huge ball": {boxed(ballOfRadius(4, far), one, two), false},
		"a distant box":            {boxed(&domain.Domain{Dim: 4, Center: make(exact.Vec, 4)}, far, far.Add(two)), false},
	} {
		t.Run(name, func(t *testing.T) {
			r := solve(t, c.domain, func(x exact.Vec) exact.Int { return x[0] })
			assert.Equal(t, c.empty, r.best == judge.None)
			assert.Less(t, r.ticks, 300_000)
			assert.Less(t, Cost(c.domain), Reach)
		})
	}
}

func TestLargeProblemsStartAsking(t *testing.T) {
	const n = 32
	orthant := ballOfRadius(12, problems.Power(6))
	for i := range 12 {
		atMost(orthant, exact.Unit(12, i), exact.Int{})
	}
	for name, d := range map[string]*domain.Domain{
		"a small ball": ballOfRadius(n, exact.New(10)),
		"a huge ball":  ballOfRadius(n, problems.Power(77)),
		"a box":        boxed(ballOfRadius(n, problems.Power(6)), exact.Int{}, exact.New(10)),
		"an equality":  between(ballOfRadius(n, problems.Power(6)), one, randomVec(seeded(1), n, 9), one),
		"an orthant":   orthant,
	} {
		t.Run(name, func(t *testing.T) {
			r := newReferee(t, d, func(x exact.Vec) exact.Int { return x.Dot(x) })
			r.budget = 100
			assert.PanicsWithValue(t, outOfBudget{}, func() { Solve(d, r) })
			assert.Less(t, r.ticks, 100_000)
			assert.NotEqual(t, judge.None, r.best)
		})
	}
}

func TestCost(t *testing.T) {
	for _, c := range []struct {
		n      int
		radius int64
	}{{1, 50}, {1, 1e9}, {2, 20}, {2, 200}, {3, 6}, {6, 3}} {
		d := ballOfRadius(c.n, exact.New(c.radius))
		r := solve(t, d, func(x exact.Vec) exact.Int { return x.Dot(x).Sub(x[0].Mul(exact.New(c.radius))) })
		assert.InEpsilon(t, r.questions, Cost(d), 0.5, "%+v", c)
	}
	assert.Less(t, Cost(ballOfRadius(2, exact.New(5000))), Reach)
	assert.Less(t, Cost(boxed(ballOfRadius(8, problems.Power(6)), one, exact.New(6))), Reach)
	for _, n := range []int{3, 4, 12, 32} {
		assert.Greater(t, Cost(ballOfRadius(n, problems.Power(6))), Reach)
		assert.Greater(t, Cost(ballOfRadius(n, problems.Power(77))), Reach)
	}
}
