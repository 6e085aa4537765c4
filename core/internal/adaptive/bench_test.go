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
