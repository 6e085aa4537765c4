package core_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core"
)

// cheapBowl is an oracle that costs next to nothing and allocates nothing.
func cheapBowl(x, y core.Point) (core.Answer, error) {
	var space [12]int64
	value := func(p core.Point) (sum int64) {
		coordinates, _ := p.AppendInt64s(space[:0])
		for i, c := range coordinates {
			away := 8*c - 777_777*int64(i+1) - 2
			sum += away * away * int64(3+i)
		}
		return sum
	}
	return core.Bool(value(x) <= value(y)), nil
}

func heapInUse() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

// BenchmarkSolve gives the time per comparison, and the memory that a finished
// search still holds per comparison, over runs of very different lengths.
func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{2, 3, 4, 6} {
		b.Run(fmt.Sprint("n=", n), func(b *testing.B) {
			problem, comparisons := ball(n, "4e6"), 0
			for b.Loop() {
				comparisons = minimize(b, problem, cheapBowl, core.Options{}).Comparisons
			}
			b.ReportMetric(float64(comparisons), "comparisons")
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*comparisons), "ns/comparison")

			before := heapInUse()
			s := begin(b, problem, core.Options{})
			require.Equal(b, core.Optimal, finish(b, s, cheapBowl).Status)
			b.ReportMetric((heapInUse()-before)/float64(s.AnswerCount()), "B/comparison")
		})
	}
}
