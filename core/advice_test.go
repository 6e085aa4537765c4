package core_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

func box(ends ...string) (problem core.Problem) {
	for ; len(ends) > 0; ends = ends[2:] {
		problem.N, problem.Bounds = problem.N+1, append(problem.Bounds, bound(ends[0], ends[1]))
	}
	return problem
}

func inBall(problem core.Problem, radius string) core.Problem {
	problem.Radius = rat(radius)
	return problem
}

func warnings(result core.Result) string { return strings.Join(result.Warnings, "\n") }

func TestWarningsAboutTheDomain(t *testing.T) {
	for want, c := range map[string]struct {
		problem core.Problem
		options core.Options
	}{
		"cuts the bounds short, .* rho of 15 ":       {inBall(box("-10", "10", "-10", "10"), "14.1"), core.Options{}},
		"rho = 50 around .0, 0. misses the bounds":   {inBall(box("40", "50", "40", "50"), "50"), core.Options{}},
		"start, .900., lies outside .* as center":    {ball(1, "100"), core.Options{Start: core.NewPoint(900)}},
		"bounds.1. runs from 0.01 to 0.99, .* step":  {box("1", "30", "0.01", "0.99"), core.Options{}},
		"bounds.0. has its lower end, 2, above":      {box("2", "1"), core.Options{}},
		`not proved, and with n = 8 .* shape "separ`: {ball(8, "100"), core.Options{MaxComparisons: new(5)}},
		"^$":   {inBall(box("-10", "10", "-10", "10"), "14.2"), core.Options{Start: core.NewPoint(11, 0)}},
		"^()$": {core.Problem{N: 2, Radius: rat("9"), Bounds: []core.Bound{{Lo: rat("0")}, {}}}, core.Options{}},
	} {
		assert.Regexp(t, want, warnings(minimize(t, c.problem, bowl(1).oracle(atMost), c.options)))
	}
}

func TestAnEmptyResultNamesWhatConflicts(t *testing.T) {
	idle := constraint(core.AtMost, "500", "1", "2", "3")
	wide := box("0", "99", "0", "99", "0", "99")
	for want, c := range map[string]struct {
		problem  core.Problem
		conflict core.Conflict
	}{
		"constraints[1] and constraints[3] together": {
			within(wide, idle, constraint(core.AtMost, "10", "1", "1", "0"), idle, constraint(core.AtLeast, "21", "2", "2", "0")),
			core.Conflict{Constraints: []int{1, 3}},
		},
		"bounds[0], bounds[2] and constraints[1] together": {
			within(wide, idle, constraint(core.AtLeast, "300", "1", "0", "2")),
			core.Conflict{Bounds: []int{0, 2}, Constraints: []int{1}},
		},
		"no integer point satisfies constraints[0].": {
			within(inBall(wide, "1000"), constraint(core.Equal, "7", "2", "4", "6"), idle), core.Conflict{Constraints: []int{0}},
		},
		"the ball of radius rho and constraints[1]": {
			within(ball(3, "10"), idle, constraint(core.AtLeast, "11", "1", "0", "0")), core.Conflict{Ball: true, Constraints: []int{1}},
		},
		"no point of the lattice satisfies bounds[0]": {
			core.Problem{N: 1, Bounds: []core.Bound{bound("1", "4")}, Lattice: []core.Point{core.NewPoint(5)}},
			core.Conflict{Lattice: true, Bounds: []int{0}},
		},
	} {
		for _, options := range []core.Options{{}, {Noise: true}, {ErrorRate: new(0.1)}, {Shape: core.Quadratic}} {
			var result core.Result
			if options.Shape == "" {
				result = minimize(t, c.problem, bowl(1).oracle(atMost), options)
			} else {
				result = minimizeValue(t, c.problem, bowl(1).objective(), options)
			}
			require.Equal(t, core.Empty, result.Status)
			assert.Equal(t, &c.conflict, result.Conflict, want)
			assert.Contains(t, warnings(result), want)
		}
	}
}

func TestAResultThatRestsOnFalseAnswersSaysSo(t *testing.T) {
	for name, f := range map[string]function{
		"everywhere":  func([]int64) float64 { return math.NaN() },
		"on one side": func(x []int64) float64 { return math.Sqrt(float64(x[0]-5)) + bowl(9, 2, 0)(append(x, 0, 0)) },
	} {
		for n := 1; n <= 3; n++ {
			oracle := func(x, y core.Point) (core.Answer, error) { return core.Bool(f(x.Int64s()) <= f(y.Int64s())), nil }
			if result := minimize(t, ball(n, "100"), oracle, core.Options{}); math.IsNaN(f(result.Point.Int64s())) {
				assert.Contains(t, warnings(result), "NaN", "%s, n = %d", name, n)
			} else {
				assert.NotEqual(t, "everywhere", name)
			}
		}
	}
	for _, style := range styles {
		for _, f := range []function{bowl(0), bowl(1)} {
			assert.Empty(t, minimize(t, box("0", "1"), f.oracle(style), core.Options{}).Warnings)
		}
	}
}

func TestAContradictionPointsToNoise(t *testing.T) {
	result := minimize(t, plane, slipping(valley, core.Sign, 0.3, 1), core.Options{Thorough: true})
	require.Equal(t, core.Contradiction, result.Reason)
	assert.Contains(t, warnings(result), "use noise")
}

func TestOptionsThatCannotBeCombinedAreBothNamed(t *testing.T) {
	for want, options := range map[string]core.Options{
		"noise .* errorRate":                    {Noise: true, ErrorRate: new(0.1)},
		"noise .* certificate":                  {Noise: true, Certificate: true},
		"errorRate .* shape":                    {ErrorRate: new(0.0), Shape: core.Separable},
		"shape .* comparisons: .*minimizeValue": {Shape: core.Quadratic},
		"confidence .* noise or errorRate":      {Confidence: 0.9},
		"confidence is 95, but":                 {Noise: true, Confidence: 95},
		"errorRate is 0.5, but":                 {ErrorRate: new(0.5)},
		"errorRate is NaN, but":                 {ErrorRate: new(math.NaN())},
		"concurrency is 1025, .* 1024":          {Concurrency: 1025},
		"top is -1":                             {Top: -1},
	} {
		_, err := core.NewSearch(plane, options)
		var bad *core.ArgumentError
		require.ErrorAs(t, err, &bad, want)
		assert.Regexp(t, want, err.Error())
	}
	_, err := core.NewSearch(ball(13, "9"), core.Options{})
	assert.ErrorContains(t, err, `shape "separable"`)
}
