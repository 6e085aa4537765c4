package core_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
	"convic/internal/exact"
	"convic/internal/problems"
	"convic/verify"
)

// An examiner knows an order, answers questions about it, and fails the test on a
// question that is repeated or leaves the domain.
type examiner struct {
	t *testing.T
	// value returns nil for a point outside the domain.
	value func(x core.Point) *big.Int
	asked map[[2]core.Point]bool
}

func newExaminer(t *testing.T, value func(core.Point) *big.Int) *examiner {
	return &examiner{t, value, map[[2]core.Point]bool{}}
}

func (e *examiner) look(x core.Point) *big.Int {
	v := e.value(x)
	if v == nil {
		e.t.Fatalf("%v is outside the domain", x)
	}
	return v
}

func (e *examiner) note(x, y core.Point) {
	if x == y || e.asked[[2]core.Point{x, y}] {
		e.t.Fatalf("%v against %v is a needless question", x, y)
	}
	e.asked[[2]core.Point{x, y}] = true
}

// A manner is a way to answer: by comparisons, or by values if objective is set.
type manner struct {
	name      string
	answer    func(order int) core.Answer
	objective func(v *big.Int) core.Value
}

var manners = []manner{
	{"<=", func(order int) core.Answer { return core.Bool(order <= 0) }, nil},
	{"<", func(order int) core.Answer { return core.Bool(order < 0) }, nil},
	{"three-way", core.Sign, nil},
	{"integers", core.Sign, core.Int},
	{"tuples", core.Sign, func(v *big.Int) core.Value {
		high, low := new(big.Int).DivMod(v, big.NewInt(7), new(big.Int))
		return core.Tuple(core.Int(high), core.Float(float64(low.Int64())/2))
	}},
}

func (e *examiner) oracle(m manner) core.Oracle {
	return func(x, y core.Point) (core.Answer, error) {
		e.note(x, y)
		return m.answer(e.look(x).Cmp(e.look(y))), nil
	}
}

func (e *examiner) solve(p core.Problem, m manner, options core.Options) core.Result {
	var result core.Result
	var err error
	if m.objective == nil {
		result, err = core.Minimize(e.t.Context(), p, e.oracle(m), options)
	} else {
		result, err = core.MinimizeValue(e.t.Context(), p, func(x core.Point) (core.Value, error) {
			e.note(x, core.Point{})
			return m.objective(e.look(x)), nil
		}, options)
	}
	require.NoError(e.t, err)
	require.Nil(e.t, result.Witness, "a convic order is accused")
	require.Equal(e.t, len(e.asked), result.Comparisons)
	return result
}

// check verifies the certificate of a result, and that it is about that very
// problem and point. It returns the number of questions that took.
func (e *examiner) check(p core.Problem, m manner, result core.Result) int {
	oracle := newExaminer(e.t, e.value).oracle(m)
	verdict, err := verify.Verify(e.t.Context(), result.Certificate, func(x, y []*big.Int) (verify.Answer, error) {
		answer, err := oracle(core.NewBigPoint(x...), core.NewBigPoint(y...))
		return verify.Answer(answer), err
	})
	require.NoError(e.t, err)
	require.True(e.t, verdict.Valid, verdict.Reason)
	require.Equal(e.t, result.Point, core.NewBigPoint(verdict.Claim.Point...))
	claimed := brute.Claimed(verdict.Claim)
	if !slices.ContainsFunc(p.Center.BigInts(), func(c *big.Int) bool { return c.Sign() != 0 }) {
		p.Center = core.Point{}
	}
	require.Equal(e.t, fmt.Sprint(p), fmt.Sprint(claimed))
	return verdict.Comparisons
}

// smallDomain draws a domain of up to a few hundred points.
func smallDomain(s brute.Source) brute.Domain {
	n := []int{1, 2, 2, 2, 3, 3, 3, 4, 4, 5}[s.IntN(10)]
	switch kind := s.IntN(8); {
	case kind < 3:
		return s.Ball(n, []int64{300, 12, 5, 3, 2}[n-1])
	case kind < 7:
		return s.Mixed(n, []int64{300, 14, 5, 3, 2}[n-1])
	}
	return s.Needle(n, []int64{200, 8, 3, 1, 1}[n-1])
}

// Run one case with -run 'BruteForce/seed=17$'.
func TestBothMethodsAgreeWithBruteForce(t *testing.T) {
	const cases = 3500
	met, ran := map[string]int{}, 0
	for seed := range cases {
		t.Run(fmt.Sprint("seed=", seed), func(t *testing.T) {
			ran++
			s := brute.Seeded(seed)
			d := smallDomain(s)
			order, m := brute.Orders[seed%len(brute.Orders)], manners[seed%len(manners)]
			t.Logf("%s, answered by %s, on %+v", order.Name, m.name, d.Problem)
			table, minima := tabulate(s, d, order)
			for _, trait := range traits(d, minima) {
				met[trait]++
			}
			for _, options := range []core.Options{drawOptions(s, d), {Method: core.Paper}} {
				e := newExaminer(t, func(x core.Point) *big.Int { return table[x] })
				result := e.solve(d.Problem, m, options)
				if len(minima) == 0 {
					require.Equal(t, core.Result{
						Status: core.Empty, Certificate: result.Certificate, Conflict: result.Conflict, Warnings: result.Warnings,
					}, result)
				} else {
					require.Equal(t, core.Optimal, result.Status, options.Method)
					require.Contains(t, minima, result.Point, options.Method)
				}
				if options.Certificate {
					e.check(d.Problem, m, result)
				}
			}
		})
	}
	for _, trait := range []string{"empty", "radius 0", "no ball", "sublattice", "several minima", "minimum on the sphere"} {
		assert.True(t, ran < cases || met[trait] >= 20, "only %d cases have the trait %q", met[trait], trait)
	}
}

func tabulate(s brute.Source, d brute.Domain, order brute.Order) (table map[core.Point]*big.Int, minima []core.Point) {
	if len(d.Points) == 0 {
		return nil, nil
	}
	values := order.Values(s, d.Points)
	least := slices.Min(values)
	table = map[core.Point]*big.Int{}
	for i, x := range d.Points {
		if table[core.NewPoint(x...)] = big.NewInt(values[i]); values[i] == least {
			minima = append(minima, core.NewPoint(x...))
		}
	}
	return table, minima
}

// drawOptions asks for a certificate, and at times adds an audit, or a start that is good or bad.
func drawOptions(s brute.Source, d brute.Domain) core.Options {
	options := core.Options{Method: core.Adaptive, Certificate: true}
	if s.OneIn(5) {
		options.Audit = 30
	}
	if s.OneIn(6) {
		options.Start = core.NewPoint(s.Vector(d.N, 20)...)
	} else if s.OneIn(4) && len(d.Points) > 0 {
		options.Start = core.NewPoint(d.Points[s.IntN(len(d.Points))]...)
	}
	return options
}

// traits names the awkward features of a case, so that the test can tell that it meets them.
func traits(d brute.Domain, minima []core.Point) (names []string) {
	onSphere := func(x core.Point) bool {
		v := exact.FromBigs(x.BigInts())
		return new(big.Rat).Mul(d.Radius, d.Radius).Cmp(new(big.Rat).SetInt(v.Dot(v).Big())) == 0
	}
	sphere := d.Radius != nil && d.Radius.Sign() > 0 && d.Center.Len() == 0
	for name, has := range map[string]bool{
		"empty":                 len(minima) == 0,
		"radius 0":              d.Radius != nil && d.Radius.Sign() == 0,
		"no ball":               d.Radius == nil,
		"sublattice":            d.Lattice != nil,
		"several minima":        len(minima) > 1,
		"minimum on the sphere": sphere && len(minima) == 1 && onSphere(minima[0]),
	} {
		if has {
			names = append(names, name)
		}
	}
	return names
}

// proveLarge solves a problem that is too large to list, and checks its certificate.
// It returns the result and the questions that checking took.
func proveLarge(t *testing.T, p problems.Problem, m manner) (core.Result, int) {
	e := newExaminer(t, func(point core.Point) *big.Int {
		x := exact.FromBigs(point.BigInts())
		if x.Dot(x).Cmp(p.Radius.Mul(p.Radius)) > 0 {
			return nil
		}
		return p.Value(x).Big()
	})
	ball := ballOf(p)
	result := e.solve(ball, m, core.Options{Certificate: true})
	require.Equal(t, core.Optimal, result.Status)
	if p.Minimum != nil {
		require.Zero(t, e.look(result.Point).Cmp(p.Value(p.Minimum).Big()), "%v is no minimum", result.Point)
	}
	return result, e.check(ball, m, result)
}

func TestLargeProblemsAreProved(t *testing.T) {
	seed := 0
	for _, family := range problems.Families {
		for _, size := range []struct{ n, digits int }{{1, 70}, {2, 3}, {2, 9}, {2, 25}, {3, 2}, {3, 6}, {4, 3}} {
			seed++
			p, m := family.New(size.n, problems.Power(size.digits), seed), manners[seed%len(manners)]
			t.Run(p.Name+" "+m.name, func(t *testing.T) { proveLarge(t, p, m) })
		}
	}
}

func TestCheckingTakesUnderHalfTheQuestionsOfSolving(t *testing.T) {
	for _, family := range problems.Families {
		for n := 1; n <= 4 && family.Smooth; n++ {
			for seed, m := range manners[:3] {
				p := family.New(n, problems.Power(9), seed)
				t.Run(p.Name+" "+m.name, func(t *testing.T) {
					result, checking := proveLarge(t, p, m)
					assert.Less(t, 2*checking, result.Comparisons)
				})
			}
		}
	}
}
