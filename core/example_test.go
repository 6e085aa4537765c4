package core_test

import (
	"cmp"
	"context"
	"fmt"
	"log"
	"math/big"

	"convic/core"
)

func ExampleMinimize() {
	f := func(p core.Point) float64 {
		x, y := float64(p.Int64s()[0]), float64(p.Int64s()[1])
		return (x-3.2)*(x-3.2) + 40*(y-0.5*x)*(y-0.5*x)
	}
	oracle := func(x, y core.Point) (core.Answer, error) { return core.Bool(f(x) <= f(y)), nil }

	problem := core.Problem{N: 2, Radius: big.NewRat(1e6, 1)}
	result, err := core.Minimize(context.Background(), problem, oracle, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Point)
	// Output: optimal [4, 2]
}

// Pay 97 with as few coins of 7, 11 and 20 as possible.
func ExampleMinimizeValue() {
	whole := func(v int64) *big.Rat { return big.NewRat(v, 1) }
	some := core.Bound{Lo: whole(0), Hi: whole(97)}
	problem := core.Problem{
		N:           3,
		Bounds:      []core.Bound{some, some, some},
		Constraints: []core.Constraint{{A: []*big.Rat{whole(7), whole(11), whole(20)}, Op: core.Equal, B: whole(97)}},
	}
	coins := func(p core.Point) (core.Value, error) {
		x := p.Int64s()
		return core.Int(big.NewInt(x[0] + x[1] + x[2])), nil
	}
	result, err := core.MinimizeValue(context.Background(), problem, coins, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Point, result.Value)
	// Output: optimal [0, 7, 1] 8
}

// A Search hands out its questions, so the answers can come from anywhere and at any time.
func ExampleSearch() {
	search, err := core.NewSearch(core.Problem{N: 1, Radius: big.NewRat(100, 1)}, core.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer search.Close()

	away := func(p core.Point) int64 { return max(p.Int64s()[0]-42, 42-p.Int64s()[0]) }
	for step := search.Next(); step != core.Done; step = search.Next() {
		if step != core.Compare {
			continue
		}
		x, y := search.Question()
		if err := search.Tell(core.Sign(cmp.Compare(away(x), away(y)))); err != nil {
			log.Fatal(err)
		}
	}
	result, err := search.Result()
	fmt.Println(result.Point, err)
	// Output: [42] <nil>
}

// An audit catches a function with two basins.
func ExampleWitness() {
	f := func(p core.Point) (core.Value, error) {
		x := float64(p.Int64s()[0])
		return core.Float(min((x-30)*(x-30), (x+50)*(x+50)-100)), nil
	}
	problem := core.Problem{N: 1, Radius: big.NewRat(100, 1)}
	result, err := core.MinimizeValue(context.Background(), problem, f, core.Options{Audit: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Reason, result.Witness.Kind)
	// Output: stopped contradiction cone
}
