// Command closest times integer least squares two ways: by the shape "quadratic", which
// may only call the objective, and by package lattice, which is handed the matrix.
//
// Its arguments are the number of seeds and then the dimensions. It writes a JSON array of races.
package main

import (
	"context"
	"encoding/json"
	"log"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"strconv"
	"time"

	"convic/core"
	"convic/lattice"
)

// patience is how long quick work is repeated, so that a collection does not decide the figure.
const patience = 40 * time.Millisecond

type race struct {
	N       int     `json:"n"`
	Calls   int     `json:"calls"`
	Shape   float64 `json:"shapeMillis"`
	Lattice float64 `json:"latticeMillis"`
}

// A problem is to bring Σ x[i]·vectors[i] nearest to target.
type problem struct {
	vectors [][]int64
	target  []int64
}

// draw returns a nearly orthogonal basis behind 3n random shears.
func draw(n, seed int) problem {
	random := rand.New(rand.NewPCG(uint64(seed), uint64(n)))
	p := problem{make([][]int64, n), make([]int64, n)}
	for i := range n {
		p.vectors[i], p.target[i] = make([]int64, n), random.Int64N(6001)-3000
		for j := range i {
			p.vectors[i][j] = random.Int64N(1001) - 500
		}
		p.vectors[i][i] = 800 + random.Int64N(401)
	}
	for range 3 * n {
		to, sign := random.IntN(n), 2*random.Int64N(2)-1
		for j, entry := range p.vectors[(to+1+random.IntN(n-1))%n] {
			p.vectors[to][j] += sign * entry
		}
	}
	return p
}

func (p problem) misfit(x []int64) (sum float64) {
	for j, target := range p.target {
		miss := -float64(target)
		for i, v := range p.vectors {
			miss += float64(x[i]) * float64(v[j])
		}
		sum += miss * miss
	}
	return sum
}

func must[T any](result T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return result
}

func (p problem) byShape() (least float64, calls int) {
	f := func(x core.Point) (core.Value, error) { return core.Float(p.misfit(x.Int64s())), nil }
	domain := core.Problem{N: len(p.target), Radius: big.NewRat(1e6, 1)}
	result := must(core.MinimizeValue(context.Background(), domain, f, core.Options{Shape: core.Quadratic}))
	if result.Status != core.Optimal {
		log.Fatalf("the search ended as %s: %v", result.Status, result.Warnings)
	}
	least, _ = result.Value.Float64()
	return least, result.Comparisons
}

func (p problem) byLattice() (least float64) {
	basis, target := make(lattice.Matrix, len(p.target)), make([]*big.Rat, len(p.target))
	for i, v := range p.vectors {
		target[i] = big.NewRat(p.target[i], 1)
		for _, entry := range v {
			basis[i] = append(basis[i], big.NewInt(entry))
		}
	}
	for j, entry := range must(must(lattice.New(basis, nil)).Closest(context.Background(), target)) {
		miss := float64(entry.Int64() - p.target[j])
		least += miss * miss
	}
	return least
}

// millis returns the least time of some work.
func millis(work func()) float64 {
	least := math.Inf(1)
	for end := time.Now().Add(patience); time.Now().Before(end); {
		began := time.Now()
		work()
		least = min(least, time.Since(began).Seconds()*1000)
	}
	return least
}

func main() {
	if len(os.Args) < 3 {
		log.Fatal("usage: closest SEEDS N…")
	}
	var races []race
	for _, text := range os.Args[2:] {
		for seed := range must(strconv.Atoi(os.Args[1])) {
			r := race{N: must(strconv.Atoi(text))}
			p := draw(r.N, seed)
			var ours, theirs float64
			r.Shape = millis(func() { ours, r.Calls = p.byShape() })
			r.Lattice = millis(func() { theirs = p.byLattice() })
			if ours != theirs {
				log.Fatalf("n = %d, seed %d: the minima are %v and %v", r.N, seed, ours, theirs)
			}
			races = append(races, r)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(races); err != nil {
		log.Fatal(err)
	}
}
