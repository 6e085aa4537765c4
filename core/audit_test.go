package core_test

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
)

// A flaw draws a function that is not convic on the disc of radius rho.
type flaw func(random *rand.Rand, rho float64) function

func spot(random *rand.Rand, rho float64) (x, y float64) {
	return math.Round((random.Float64() - 0.5) * rho), math.Round((random.Float64() - 0.5) * rho)
}

func rippled(wavelength func(rho float64) float64) flaw {
	return func(random *rand.Rand, rho float64) function {
		cx, cy := spot(random, rho)
		w := wavelength(rho)
		return func(x []int64) float64 {
			u, v := (float64(x[0])-cx)/w, (float64(x[1])-cy)/w
			return u*u + v*v - 2*math.Cos(2*math.Pi*u) - 2*math.Cos(2*math.Pi*v)
		}
	}
}

func stepped(width func(rho float64) float64) flaw {
	return func(random *rand.Rand, rho float64) function {
		distance := bowl(spot(random, rho))
		return func(x []int64) float64 { return math.Floor(math.Sqrt(distance(x)) / width(rho)) }
	}
}

func fine(float64) float64 { return 7 }

func coarse(rho float64) float64 { return rho / 10 }

var flaws = map[string]flaw{
	"two basins": func(random *rand.Rand, rho float64) function {
		ax, ay := spot(random, rho)
		bx, by := spot(random, rho)
		for math.Hypot(ax-bx, ay-by) < rho/5 {
			bx, by = spot(random, rho)
		}
		lift := random.Float64() * bowl(ax, ay)([]int64{int64(bx), int64(by)}) / 4
		return func(x []int64) float64 { return min(bowl(ax, ay)(x), bowl(bx, by)(x)+lift) }
	},
	"two basins at any scale": func(random *rand.Rand, rho float64) function {
		ax, ay := spot(random, rho/2)
		apart := 10 * math.Pow(rho/20, random.Float64())
		dy, dx := math.Sincos(2 * math.Pi * random.Float64())
		squash := 1 + 3*random.Float64()
		basin := func(u, v float64) float64 { return u*u + squash*v*v }
		return func(x []int64) float64 {
			u, v := float64(x[0])-ax, float64(x[1])-ay
			return min(basin(u, v), basin(u-apart*dx, v-apart*dy)+apart*apart/20)
		}
	},
	"fine ripples":   rippled(fine),
	"coarse ripples": rippled(coarse),
	"fine steps":     stepped(fine),
	"coarse steps":   stepped(coarse),
}

func TestAuditExposesFlaws(t *testing.T) {
	for name, draw := range flaws {
		for _, rho := range []int{100, 1_000_000} {
			t.Run(name+" "+strconv.Itoa(rho), func(t *testing.T) {
				problem, exposed := ball(2, strconv.Itoa(rho)), map[string]int{}
				for seed := range uint64(100) {
					f := draw(rand.New(rand.NewPCG(seed, 7)), float64(rho))
					for styleName, answer := range styles {
						var facts []core.Fact
						result := minimize(t, problem, logged(f.oracle(answer), &facts), core.Options{Audit: 500})
						if result.Status != core.Optimal {
							requireWitness(t, result, facts)
							exposed[styleName]++
						}
					}
					if minimizeValue(t, problem, f.objective(), core.Options{Audit: 500}).Reason == core.Contradiction {
						exposed["values"]++
					}
				}
				t.Log("exposed of 100:", exposed)
				for styleName := range styles {
					assert.GreaterOrEqual(t, exposed[styleName], 95, styleName)
				}
				assert.GreaterOrEqual(t, exposed["values"], 90, "by values, where a test costs two evaluations")
			})
		}
	}
}

func TestAuditNeverAccusesAConvicOrder(t *testing.T) {
	for seed := range 280 {
		source := brute.Seeded(seed)
		d := source.Mixed(1+seed%3, 5)
		if len(d.Points) == 0 {
			continue
		}
		values := map[core.Point]float64{}
		for i, v := range brute.Orders[seed%len(brute.Orders)].Values(source, d.Points) {
			values[core.NewPoint(d.Points[i]...)] = float64(v)
		}
		f := function(func(x []int64) float64 { return values[core.NewPoint(x...)] })
		options := core.Options{Audit: 100}
		for name, answer := range styles {
			require.Equal(t, core.Optimal, minimize(t, d.Problem, f.oracle(answer), options).Status, "seed %d, %s", seed, name)
		}
		require.Equal(t, core.Optimal, minimizeValue(t, d.Problem, f.objective(), options).Status, "seed %d", seed)
	}
}

func TestAuditSpendsItsQuestionsAndKeepsTheResult(t *testing.T) {
	problem := within(ball(3, "1e6"), constraint(core.Equal, "5", "3", "5", "7"))
	oracle := bowl(4000.2, -70.4).oracle(atMost)
	plain := prove(t, problem, oracle)
	var phases []core.Phase
	audited := minimize(t, problem, oracle, core.Options{Audit: 77, Certificate: true, OnEvent: func(e core.Event) {
		if e.Kind == core.PhaseEvent {
			phases = append(phases, e.Phase)
		}
	}})
	assert.Equal(t, core.Auditing, phases[len(phases)-1])
	plain.Comparisons += 77
	assert.Equal(t, plain, audited)

	cut := minimize(t, problem, oracle, core.Options{Audit: 77, MaxComparisons: new(plain.Comparisons - 1)})
	assert.Equal(t, core.Optimal, cut.Status)
	require.Len(t, cut.Warnings, 1)
	assert.Contains(t, cut.Warnings[0], "before the end of the audit")
}

func TestAuditOfATinyDomainEnds(t *testing.T) {
	result := minimize(t, ball(2, "2"), bowl(1, 0).oracle(atMost), core.Options{Audit: math.MaxInt})
	assert.Equal(t, core.Optimal, result.Status)
}
