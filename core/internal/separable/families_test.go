package separable_test

import (
	"math"
	"math/rand/v2"

	"convic/core"
)

// A family draws a function of n variables whose features lie between 0 and width.
type family func(random *rand.Rand, n int, width float64) function

func square(v float64) float64 { return v * v }

// bowl draws a sum of weighted squares.
func bowl(random *rand.Rand, n int, width float64) function {
	weights, centers := draw(random, n, 0.5, 2), draw(random, n, 0, width)
	return sum(func(i int, v float64) float64 { return weights[i] * square(v-centers[i]) })
}

// rounded holds separable convex functions whose true ties, or whose small differences, floats break at random.
var rounded = map[string]family{
	"equal strata": func(*rand.Rand, int, float64) function {
		return sum(func(_ int, v float64) float64 { return 0.7 / (v + 1) })
	},
	"three kinds of entropy": func(*rand.Rand, int, float64) function {
		return sum(func(i int, v float64) float64 { return (v+1)*math.Log(v+1) - 0.3*float64(i%3)*v })
	},
	"equal prices": func(*rand.Rand, int, float64) function {
		return sum(func(_ int, v float64) float64 { return 0.1 * v })
	},
	"prices less a budget": func(_ *rand.Rand, _ int, width float64) function {
		return sum(func(i int, v float64) float64 { return []float64{0.37, 0.37, 0.11}[i%3] * (v - width/3) })
	},
	"deviations": func(random *rand.Rand, n int, width float64) function {
		targets, unit := draw(random, n, 0, width), []float64{0.1, 0.01, 0.37}[random.IntN(3)]
		return sum(func(i int, v float64) float64 { return math.Abs(unit*v - unit*math.Round(targets[i])) })
	},
	"cost less revenue": func(_ *rand.Rand, _ int, width float64) function {
		cost := sum(func(_ int, v float64) float64 { return 0.1 * v * v })
		revenue := sum(func(i int, v float64) float64 { return 0.1 * float64(1+2*(i%3)*int(width/4)) * v })
		return func(x []int64) float64 { return cost(x) - revenue(x) }
	},
	"weights far apart": func(random *rand.Rand, n int, width float64) function {
		powers, centers := draw(random, n, -15, 15), draw(random, n, 0, width)
		return sum(func(i int, v float64) float64 { return math.Pow(10, powers[i]) * square(v-math.Round(centers[i])) })
	},
	"large constant": func(random *rand.Rand, n int, width float64) function {
		f := bowl(random, n, width)
		return func(x []int64) float64 { return 1e17 + f(x) }
	},
	"dead zones": func(random *rand.Rand, n int, width float64) function {
		centers := draw(random, n, 0, width)
		return sum(func(i int, v float64) float64 { return 0.3 * max(math.Abs(v-centers[i])-width/5, 0) })
	},
	"logarithmic profit": func(random *rand.Rand, n int, _ float64) function {
		weights := draw(random, n, 1, 4)
		return sum(func(i int, v float64) float64 { return -math.Floor(weights[i]) * math.Log1p(v) })
	},
}

// coupled holds functions that are not separable, or not convex. All have the least value 0, at the point they are given.
var coupled = map[string]func(random *rand.Rand, best []int64) function{
	"least squares": func(random *rand.Rand, best []int64) function {
		rows := make([][]float64, len(best))
		for k := range rows {
			rows[k] = draw(random, len(best), -1, 1)
		}
		return around(best, func(d []float64) (total float64) {
			for _, row := range rows {
				total += square(dot(row, d))
			}
			return total
		})
	},
	"one valley": func(random *rand.Rand, best []int64) function {
		pair := random.Perm(len(best))
		return around(best, func(d []float64) float64 { return 50*square(d[pair[0]]-d[pair[1]]) + dot(d, d)/100 })
	},
	"chain in whole numbers": func(_ *rand.Rand, best []int64) function {
		return around(best, func(d []float64) float64 {
			total := dot(d, d)
			for i := range d[1:] {
				total += 9 * square(d[i]-d[i+1])
			}
			return total
		})
	},
	"total variation": func(_ *rand.Rand, best []int64) function {
		return around(best, func(d []float64) (total float64) {
			for i := range d {
				total += 0.3*math.Abs(d[i]) + math.Abs(d[i]-d[(i+1)%len(d)])
			}
			return total
		})
	},
	"weighted total": func(random *rand.Rand, best []int64) function {
		prices := draw(random, len(best), 1, 9)
		return around(best, func(d []float64) float64 { return dot(d, d) + square(dot(prices, d)) })
	},
	"maximum": func(_ *rand.Rand, best []int64) function {
		return around(best, func(d []float64) (most float64) {
			for _, v := range d {
				most = max(most, math.Abs(v))
			}
			return most
		})
	},
	"infinite over a budget": func(random *rand.Rand, best []int64) function {
		// Without the wall the minimum would lie beyond it, along its normal.
		prices := draw(random, len(best), 1, 9)
		return around(best, func(d []float64) float64 {
			if dot(prices, d) < 0 {
				return math.Inf(1)
			}
			return dot(d, d) + 20*dot(prices, d)
		})
	},
	"ripples": func(_ *rand.Rand, best []int64) function {
		return around(best, func(d []float64) (total float64) {
			for _, v := range d {
				total += v*v/50 + 3*(1-math.Cos(v*0.9))
			}
			return total
		})
	},
}

// around returns g of the offset from best.
func around(best []int64, g func(d []float64) float64) function {
	return func(x []int64) float64 {
		d := make([]float64, len(x))
		for i := range d {
			d[i] = float64(x[i] - best[i])
		}
		return g(d)
	}
}

func dot(a, b []float64) (total float64) {
	for i := range a {
		total += a[i] * b[i]
	}
	return total
}

// planted draws a point of the cube from 0 to width, and a region that holds it: the cube
// alone, with the total fixed, or with a cap on each half too.
func planted(random *rand.Rand, n int, width int64, kind int) (region, []int64) {
	r, point := cube(n, 0, width), make([]int64, n)
	var halves [2]int64
	for i := range point {
		point[i] = random.Int64N(width + 1)
		halves[min(i/max(n/2, 1), 1)] += point[i]
	}
	if kind%3 > 0 {
		r = r.with(0, n, core.Equal, halves[0]+halves[1])
	}
	if kind%3 > 1 {
		r = r.with(0, n/2, core.AtMost, halves[0]+1).with(n/2, n, core.AtMost, halves[1]+width/2)
	}
	return r, point
}
