package adaptive

import (
	"math"
	"strings"
	"testing"

	"convic/core/internal/adaptive/trial"
	"convic/internal/problems"
)

// optional lists the strategies that the search can do without.
var optional = []string{
	"enumerate", "guess", "gradient cut", "restart", "plateau", "recentre", "wall",
	"cutting planes", "faces", "ranked cone", "own cone", "halve", "leap", "wedge", "peel",
}

// BenchmarkStrategies gives the questions, in floors, with each strategy left out in turn:
// the geometric mean and the worst over every family. Run it with -benchtime 1x.
func BenchmarkStrategies(b *testing.B) {
	for _, name := range append([]string{"nothing", "guess,gradient cut"}, optional...) {
		b.Run("without "+name, func(b *testing.B) {
			for b.Loop() {
				measure(b, "n2-rho10", problems.Families, 2, 1, 3, 50, name)
				measure(b, "n2", problems.Families, 2, 6, 3, 50, name)
				measure(b, "n4", problems.Families, 4, 6, 1, 30, name)
				measure(b, "n6-plateau", []problems.Family{problems.Plateau}, 6, 6, 5, 1, name)
			}
		})
	}
}

// BenchmarkCorners gives the time and the questions at n = 6, with each strategy that is there for corners left out in turn.
func BenchmarkCorners(b *testing.B) {
	const n, seeds = 6, 3
	for _, kind := range []string{"constraints", "program", "maxabs"} {
		for _, name := range []string{"nothing", "cutting planes", "faces", "halve"} {
			b.Run(kind+" without "+name, func(b *testing.B) {
				for b.Loop() {
					questions := 0
					for seed := 1; seed <= seeds; seed++ {
						p, rows := tiltedCorner(n, seed)
						if family, ok := map[string]problems.Family{"program": problems.Program, "maxabs": problems.MaxAbs}[kind]; ok {
							p, rows = family.New(n, problems.Power(6), seed), nil
						}
						run := trial.New(p, rows...)
						solve(run.Domain, run, nil, nil, []string{name})
						questions += run.Count()
					}
					b.ReportMetric(float64(questions)/seeds, "questions")
				}
			})
		}
	}
}

// measure stops each run at cutOff floors.
func measure(b *testing.B, label string, families []problems.Family, n, digits, seeds int, cutOff float64, without string) {
	floor := math.Pow(3, float64(n-1)) * math.Log2(2*problems.Power(digits).Float()-1)
	var sum, worst float64
	for _, family := range families {
		for seed := 1; seed <= seeds; seed++ {
			run := trial.New(family.New(n, problems.Power(digits), seed))
			run.Within(int(cutOff*floor), func() { solve(run.Domain, run, nil, nil, strings.Split(without, ",")) })
			cost := float64(run.Count()) / floor
			sum, worst = sum+math.Log(cost), max(worst, cost)
		}
	}
	b.ReportMetric(math.Exp(sum/float64(seeds*len(families))), label+"-mean")
	b.ReportMetric(worst, label+"-worst")
}
