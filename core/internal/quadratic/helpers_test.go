package quadratic

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// An objective is given the user's coordinates.
type objective func(x exact.Vec) value.Number

func inFloats(f func(x []float64) float64) objective {
	return func(x exact.Vec) value.Number {
		floats := make([]float64, len(x))
		for i, entry := range x {
			floats[i] = entry.Float()
		}
		return value.Number{Float: f(floats)}
	}
}

func inIntegers(f func(x exact.Vec) exact.Int) objective {
	return func(x exact.Vec) value.Number { return value.Integer(f(x).Big()) }
}

type stopped struct{}

// A run is an Oracle that keeps count, and then the outcome.
type run struct {
	*domain.Domain
	Outcome
	f               objective
	asked           map[string]exact.Vec
	suggested       exact.Vec
	ticks, maxTicks int
	stopped         bool
}

func (r *run) Values(points []exact.Vec) (values []value.Value) {
	for _, t := range points {
		r.asked[key(t)] = r.Point(t)
		values = append(values, value.Value{Parts: []value.Number{r.f(r.Point(t))}})
	}
	return values
}

func (r *run) Suggest(t exact.Vec) {
	r.suggested = t
}
func (r *run) Enter(judge.Phase) {}

func (r *run) Tick() {
	if r.ticks++; r.ticks > r.maxTicks {
		panic(stopped{})
	}
}

func (r *run) value(rank int) value.Number { return r.f(r.Point(r.Top[rank])) }

func solveWithin(maxTicks int, d *domain.Domain, top int, f objective) (r *run) {
	r = &run{Domain: d, f: f, asked: map[string]exact.Vec{}, maxTicks: maxTicks}
	defer func() {
		if p := recover(); p != nil {
			if _, r.stopped = p.(stopped); !r.stopped {
				panic(p)
			}
		}
	}()
	r.Outcome = Solve(r, Config{Domain: d, Top: top, Spell: func(t exact.Vec) string { return fmt.Sprint(d.Point(t)) }})
	return r
}

func solve(d *domain.Domain, top int, f objective) *run { return solveWithin(1_000_000, d, top, f) }

func ball(n int, radius exact.Int) *domain.Domain {
	return &domain.Domain{Dim: n, Center: make(exact.Vec, n), Ball: true, RadiusSquared: radius.Mul(radius)}
}

func box(n int, lo, hi int64) *domain.Domain {
	d := &domain.Domain{Dim: n, Center: make(exact.Vec, n)}
	for i := range n {
		between(d, exact.Unit(n, i), lo, hi)
	}
	return d
}

func atMost(d *domain.Domain, a exact.Vec, b int64) {
	d.Rows = append(d.Rows, domain.Row{A: d.Pull(a), B: exact.New(b).Sub(a.Dot(d.Center))}.Tight())
}

func between(d *domain.Domain, a exact.Vec, lo, hi int64) {
	atMost(d, a.Neg(), -lo)
	atMost(d, a, hi)
}

func tenTo(digits int64) exact.Int {
	return exact.Adopt(new(big.Int).Exp(big.NewInt(10), big.NewInt(digits), nil))
}

type source struct{ *rand.Rand }

func seeded(seed int) source { return source{rand.New(rand.NewPCG(uint64(seed), 7))} }

func (s source) between(lo, hi int64) int64 { return lo + s.Int64N(hi-lo+1) }

func (s source) vector(n int, lo, hi int64) exact.Vec {
	v := make(exact.Vec, n)
	for i := range v {
		v[i] = exact.New(s.between(lo, hi))
	}
	return v
}

// unimodular returns a product of random shears.
func (s source) unimodular(n, shears int) []exact.Vec {
	u := exact.Identity(n)
	for ; shears > 0 && n > 1; shears-- {
		i := s.IntN(n)
		u[i] = u[i].Step(exact.New(2*s.between(0, 1)-1), u[(i+1+s.IntN(n-1))%n])
	}
	return u
}

// squares is Σ (rows[i]·x − sides[i])² + cost·x.
type squares struct {
	rows        []exact.Vec
	sides, cost exact.Vec
}

func (q squares) at(x exact.Vec) (sum exact.Int) {
	if q.cost != nil {
		sum = q.cost.Dot(x)
	}
	for i, row := range q.rows {
		miss := row.Dot(x).Sub(q.sides[i])
		sum = sum.Add(miss.Mul(miss))
	}
	return sum
}

// rounded returns q/49, with a rounding in every term.
func (q squares) rounded() objective {
	return func(x exact.Vec) value.Number {
		sum := 0.0
		for i, c := range q.cost {
			sum += c.Float() / 49 * x[i].Float()
		}
		for i, row := range q.rows {
			miss := -q.sides[i].Float() / 7
			for j, a := range row {
				miss += a.Float() / 7 * x[j].Float()
			}
			sum += miss * miss
		}
		return value.Number{Float: sum}
	}
}

// forms returns q in big integers, in floats that are exact while it is small, and rounded.
func (q squares) forms() []objective {
	return []objective{inIntegers(q.at), func(x exact.Vec) value.Number { return value.Number{Float: q.at(x).Float()} }, q.rounded()}
}

// doubt returns the tolerance that the run's warning states, or 0.
func (r *run) doubt() (doubt float64) {
	for _, warning := range r.Warnings {
		_, rest, _ := strings.Cut(warning, "more than ")
		doubt = must(strconv.ParseFloat(strings.TrimSuffix(strings.Fields(rest)[0], "."), 64))
	}
	return doubt
}
