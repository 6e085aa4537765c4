package core_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
	"convic/internal/brute"
)

// strength returns 2 if the facts make x better than y, 1 if they make it at least as
// good, and otherwise 0. The answer named loose is the one that allows a tie.
func strength(facts []core.Fact, loose core.Answer, x, y core.Point) int {
	found := map[core.Point]int{x: 1}
	for before := (map[core.Point]int{}); !maps.Equal(before, found); {
		before = maps.Clone(found)
		for _, f := range facts {
			link := 2
			if f.Answer == loose || f.Answer == core.Tie {
				link = 1
			}
			if found[f.X] > 0 && f.Answer != core.Worse && f.Answer != core.No {
				found[f.Y] = max(found[f.Y], found[f.X], link)
			}
			if found[f.Y] > 0 && f.Answer != core.Better && f.Answer != core.Yes {
				found[f.X] = max(found[f.X], found[f.Y], link)
			}
		}
	}
	return found[y]
}

// inCone reports whether point − apex is a combination, with no negative weight, of
// the vectors apex − from, which must be independent.
func inCone(point, apex core.Point, from []core.Point) bool {
	rows := make([][]*big.Rat, apex.Len())
	for i := range rows {
		for _, p := range from {
			rows[i] = append(rows[i], new(big.Rat).SetInt(new(big.Int).Sub(apex.BigInts()[i], p.BigInts()[i])))
		}
		rows[i] = append(rows[i], new(big.Rat).SetInt(new(big.Int).Sub(point.BigInts()[i], apex.BigInts()[i])))
	}
	for j := range from {
		for i := j; i < len(rows); i++ {
			if rows[i][j].Sign() != 0 {
				rows[i], rows[j] = rows[j], rows[i]
			}
		}
		if j >= len(rows) || rows[j][j].Sign() == 0 {
			return false
		}
		for i, row := range rows {
			for k, factor := 0, new(big.Rat).Quo(row[j], rows[j][j]); i != j && k < len(row); k++ {
				row[k].Sub(row[k], new(big.Rat).Mul(factor, rows[j][k]))
			}
		}
	}
	for i, row := range rows {
		if rest := row[len(from)].Sign(); i < len(from) && rest*row[i].Sign() < 0 || i >= len(from) && rest != 0 {
			return false
		}
	}
	return true
}

// requireWitness checks that no convic order could give the answers of the result's
// witness, whether the oracle tests with <= or with <, and that they were given.
func requireWitness(t *testing.T, result core.Result, given []core.Fact) {
	t.Helper()
	require.Equal(t, core.Stopped, result.Status)
	require.Equal(t, core.Contradiction, result.Reason)
	require.NotZero(t, result.Point)
	w := result.Witness
	require.Subset(t, given, w.Answers)
	for _, loose := range []core.Answer{core.Yes, core.No} {
		if w.Kind == core.Cycle {
			looped := false
			for _, f := range w.Answers {
				looped = looped || strength(w.Answers, loose, f.X, f.X) == 2
			}
			require.True(t, looped, w.Explanation)
			continue
		}
		require.Equal(t, 2, strength(w.Answers, loose, w.Point, w.Apex), w.Explanation)
		for _, x := range w.From {
			require.Positive(t, strength(w.Answers, loose, x, w.Apex), w.Explanation)
		}
		require.True(t, inCone(w.Point, w.Apex, w.From), w.Explanation)
	}
}

func TestWildAnswersEndWithASoundWitness(t *testing.T) {
	oracles := map[string]func(*rand.Rand, style) core.Oracle{
		"random": func(random *rand.Rand, answer style) core.Oracle {
			return func(_, _ core.Point) (core.Answer, error) { return answer(random.IntN(3) - 1), nil }
		},
		"lying": func(random *rand.Rand, answer style) core.Oracle {
			truth := bowl(3.3, -8.1, 5.6, 0.2, 7)
			return func(x, y core.Point) (core.Answer, error) {
				if random.IntN(10) == 0 {
					x, y = y, x
				}
				return function(func(x []int64) float64 { return truth(append(x, 0, 0, 0, 0)) }).oracle(answer)(x, y)
			}
		},
	}
	for name, newOracle := range oracles {
		for styleName, answer := range styles {
			t.Run(name+" "+styleName, func(t *testing.T) {
				caught, longest := 0, 0
				const runs = 60
				for seed := range runs {
					var facts []core.Fact
					oracle := logged(newOracle(rand.New(rand.NewPCG(uint64(seed), 0)), answer), &facts)
					problem := ball(2+seed%4, []string{"10", "1000", "1e9"}[seed%3])
					result := minimize(t, problem, oracle, core.Options{MaxComparisons: new(20_000), Certificate: true})
					require.NotEqual(t, core.Budget, result.Reason, "seed %d", seed)
					if result.Status != core.Optimal {
						requireWitness(t, result, facts)
						caught, longest = caught+1, max(longest, len(result.Witness.Answers))
					}
				}
				assert.Greater(t, caught, runs*2/3)
				assert.LessOrEqual(t, longest, 14, "answers in the longest witness")
			})
		}
	}
}

func TestOraclesThatIgnoreThePointsEnd(t *testing.T) {
	for _, always := range []core.Answer{core.Better, core.Tie, core.Worse, core.Yes, core.No} {
		for _, options := range []core.Options{{}, {Audit: 50}, {Method: core.Paper}} {
			var facts []core.Fact
			oracle := logged(func(_, _ core.Point) (core.Answer, error) { return always, nil }, &facts)
			result := minimize(t, ball(2, "12"), oracle, options)
			if always != core.Better && always != core.Worse {
				assert.Equal(t, core.Optimal, result.Status, "a constant function is convic")
			} else if result.Status != core.Optimal {
				requireWitness(t, result, facts)
			}
		}
	}
}

func TestExplanations(t *testing.T) {
	for comparisons, want := range map[string]string{
		`[[0],[1],-1],[[1],[2],0],[[0],[2],1]`: "The answers say that [0] is better than [1], [1] ties with [2] and [2] is better than [0]. " +
			"Together they make a point better than itself, so no order could give them all.",
		`[[0],[1],true],[[1],[0],false],[[1],[5],false]`: "The answers say that [1] loses against [0], [0] wins against [1] and [1] loses against [5]. " +
			"So [0] is better than [1], and [5] is at least as good as it. But [1] lies on the segment between [0] and [5]. " +
			"A convic order has no such hill or ledge between points.",
	} {
		record := `{"version":1,"problem":{"n":1,"rho":9},"comparisons":[` + comparisons + `]}`
		result := minimize(t, ball(1, "9"), bowl(-4).oracle(core.Sign), core.Options{Answers: [][]byte{[]byte(record)}})
		require.NotNil(t, result.Witness)
		assert.Equal(t, want, result.Witness.Explanation)
		assert.Zero(t, result.Comparisons, "answers that clash are reported before any question")
	}
}

// chain returns a record in which each of the points [0] … [last] beats the next.
func chain(last int) string {
	record := `{"version":1,"problem":{"n":1,"rho":99},"comparisons":[`
	for x := range last {
		record += fmt.Sprintf("[[%d],[%d],-1],", x, x+1)
	}
	return record
}

func TestLongWitnessIsShortened(t *testing.T) {
	options := core.Options{Answers: [][]byte{[]byte(chain(60) + "[[60],[0],-1]]}")}}
	result := minimize(t, ball(1, "99"), bowl(-4).oracle(core.Sign), options)
	require.NotNil(t, result.Witness)
	assert.LessOrEqual(t, len(result.Witness.Answers), 8)
	assert.Contains(t, result.Witness.Answers, core.Fact{X: core.NewPoint(60), Y: core.NewPoint(0), Answer: core.Better})
	assert.LessOrEqual(t, result.Comparisons, 5)

	options.MaxComparisons = new(0)
	result = minimize(t, ball(1, "99"), bowl(-4).oracle(core.Sign), options)
	assert.Equal(t, core.Contradiction, result.Reason, "a spent budget does not hide the clash")
	assert.Len(t, result.Witness.Answers, 61)
}

func TestThoroughRunsMissNoBreachOnALine(t *testing.T) {
	for seed := range uint64(150) {
		random, truth := rand.New(rand.NewPCG(seed, 1)), bowl(3.3, -2.1).oracle(core.Sign)
		var facts []core.Fact
		result := minimize(t, ball(2, "10"), logged(func(x, y core.Point) (core.Answer, error) {
			if random.IntN(8) == 0 {
				return truth(y, x)
			}
			return truth(x, y)
		}, &facts), core.Options{Thorough: true})
		if result.Status != core.Optimal {
			requireWitness(t, result, facts)
			continue
		}
		met := map[core.Point]bool{}
		for _, f := range facts {
			met[f.X], met[f.Y] = true, true
		}
		for apex := range met {
			var below []core.Point
			for x := range met {
				if x != apex && strength(facts, 0, x, apex) == 2 {
					below = append(below, x)
				}
			}
			for i, x := range below {
				for _, z := range below[:i] {
					require.False(t, inCone(z, apex, []core.Point{x}), "seed %d: %v lies between %v and %v", seed, apex, x, z)
				}
			}
		}
	}
}

func TestAnyOrderWithAnySavedAnswersEndsSoundly(t *testing.T) {
	contradictions := 0
	// In seed 5802 the audit takes up the saved answer that closes a cycle.
	for seed := 5500; seed < 5900; seed++ {
		source := brute.Seeded(seed)
		d := source.Mixed(1+seed%3, 6)
		if len(d.Points) < 2 {
			continue
		}
		// A convex function with a few wells dug in it.
		convex, wells := source.Convex(d.N), map[core.Point]float64{}
		draw := func() core.Point { return core.NewPoint(d.Points[source.IntN(len(d.Points))]...) }
		for range source.IntN(4) {
			wells[draw()] = float64(source.Between(1, 1000))
		}
		f := function(func(x []int64) float64 { return float64(convex(x)) - wells[core.NewPoint(x...)] })
		options := core.Options{Audit: source.IntN(2) * 40, Method: []core.Method{core.Adaptive, core.Paper}[source.IntN(2)]}
		if byValues := minimizeValue(t, d.Problem, f.objective(), options); byValues.Witness != nil {
			requireWitness(t, byValues, byValues.Witness.Answers)
		}

		var facts []core.Fact
		var entries []string
		style := []style{atMost, less, core.Sign}[source.IntN(3)]
		oracle := logged(f.oracle(style), &facts)
		for range source.IntN(12) {
			if x, y := draw(), draw(); x != y {
				said, _ := f.oracle(style)(x, y)
				if source.OneIn(10) {
					said = style(source.IntN(3) - 1)
				}
				facts = append(facts, core.Fact{X: x, Y: y, Answer: said})
				entries = append(entries, fmt.Sprintf("[%v,%v,%s]", x, y, []string{"-1", "0", "1", "true", "false"}[said-core.Better]))
			}
		}
		blank := string(record(begin(t, d.Problem, core.Options{})))
		options.Answers = [][]byte{[]byte(strings.TrimSuffix(blank, "]}") + strings.Join(entries, ",") + "]}")}
		if result := minimize(t, d.Problem, oracle, options); result.Status != core.Optimal {
			requireWitness(t, result, facts)
			contradictions++
		} else {
			for _, fact := range facts {
				for _, x := range []core.Point{fact.X, fact.Y} {
					require.False(t, strength(facts, core.Yes, x, result.Point) == 2 && strength(facts, core.No, x, result.Point) == 2,
						"seed %d: %v beats the optimal %v", seed, x, result.Point)
				}
			}
		}
	}
	assert.Greater(t, contradictions, 50)
}
