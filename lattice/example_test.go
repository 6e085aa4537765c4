package lattice_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"convic/lattice"
)

func ExampleLattice_LLL() {
	l, err := lattice.New(lattice.Matrix{
		{big.NewInt(201), big.NewInt(37)},
		{big.NewInt(1648), big.NewInt(297)},
	}, nil)
	if err != nil {
		log.Fatal(err)
	}
	reduced, err := l.LLL(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reduced.Basis())
	fmt.Println(l.IsLLLReduced(), reduced.IsLLLReduced(), reduced.Equal(l))
	// Output:
	// [[1 32] [40 1]]
	// false true true
}

// Under a skewed form, the nearest integer point is not the rounded one.
func ExampleLattice_Closest() {
	integers := lattice.Matrix{{big.NewInt(1), big.NewInt(0)}, {big.NewInt(0), big.NewInt(1)}}
	// The form is x² + 100·(x − 3y)².
	form := lattice.Matrix{{big.NewInt(101), big.NewInt(-300)}, {big.NewInt(-300), big.NewInt(900)}}
	l, err := lattice.New(integers, form)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(l.Closest(context.Background(), []*big.Rat{big.NewRat(21, 5), big.NewRat(7, 5)}))
	// Output: [3 1] <nil>
}

func ExampleHermite() {
	h, u, err := lattice.Hermite(lattice.Matrix{
		{big.NewInt(4), big.NewInt(7)},
		{big.NewInt(6), big.NewInt(9)},
	})
	fmt.Println(h, u, err)
	// Output: [[2 2] [0 3]] [[-1 1] [3 -2]] <nil>
}

func ExampleSolve() {
	a := lattice.Matrix{{big.NewInt(6), big.NewInt(10)}}
	for _, b := range []int64{8, 9} {
		s, err := lattice.Solve(a, lattice.Vector{big.NewInt(b)})
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(s.Point, "plus multiples of", s.Kernel)
	}
	// Output:
	// [3 -1] plus multiples of [[5 -3]]
	// lattice: no integer point satisfies the conditions
}

// The integer points with x + 2y = 5 in the disc of radius 5.
func ExampleLattice_Section() {
	ctx := context.Background()
	l, err := lattice.New(lattice.Matrix{{big.NewInt(1), big.NewInt(0)}, {big.NewInt(0), big.NewInt(1)}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	disc := lattice.Ball{Center: []*big.Rat{new(big.Rat), new(big.Rat)}, RadiusSquared: big.NewRat(25, 1)}
	s, err := l.Section(ctx, disc, lattice.Matrix{{big.NewInt(1), big.NewInt(2)}}, lattice.Vector{big.NewInt(5)})
	if err != nil {
		log.Fatal(err)
	}
	err = s.Lattice.Enumerate(ctx, s.Ball, func(v lattice.Vector) bool {
		fmt.Println(v[0].Add(v[0], s.Shift[0]), v[1].Add(v[1], s.Shift[1]))
		return true
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// -3 4
	// -1 3
	// 1 2
	// 3 1
	// 5 0
}
