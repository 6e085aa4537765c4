package paper

import (
	"math"
	"math/big"
	"slices"

	"convic/internal/exact"
	"convic/lattice"
)

var (
	one = exact.New(1)
	two = exact.New(2)
)

// check panics on an error from package lattice, whose arguments we build ourselves.
func check(err error) {
	if err != nil {
		panic(err)
	}
}

func square(x exact.Int) exact.Int { return x.Mul(x) }

func power(k int) exact.Int { return shifted(one, k) }

// shifted returns ⌊x·2^k⌋.
func shifted(x exact.Int, k int) exact.Int {
	z := x.Big()
	if k < 0 {
		return exact.FromBig(z.Rsh(z, uint(-k)))
	}
	return exact.FromBig(z.Lsh(z, uint(k)))
}

func floorOfProduct(r *big.Rat, k exact.Int) exact.Int {
	return exact.FromBig(r.Num()).Mul(k).Floor(exact.FromBig(r.Denom()))
}

// log2 approximates the logarithm of a positive number of any size.
func log2(x exact.Int) float64 {
	excess := max(x.Big().BitLen()-53, 0)
	return math.Log2(shifted(x, -excess).Float()) + float64(excess)
}

func apply(matrix []exact.Vec, v exact.Vec) exact.Vec {
	products := make(exact.Vec, len(matrix))
	for i, row := range matrix {
		products[i] = row.Dot(v)
	}
	return products
}

func trace(matrix []exact.Vec) exact.Int {
	var sum exact.Int
	for i, row := range matrix {
		sum = sum.Add(row[i])
	}
	return sum
}

// invert returns the adjugate and the determinant of a positive definite matrix.
// It is Gauss–Jordan elimination in place, with Bareiss's exact divisions.
func invert(matrix []exact.Vec, tick func()) (adjugate []exact.Vec, det exact.Int) {
	for _, row := range matrix {
		adjugate = append(adjugate, slices.Clone(row))
	}
	det = one
	for k, pivotRow := range adjugate {
		pivot := pivotRow[k]
		pivotRow[k] = det
		for i, row := range adjugate {
			if i == k {
				continue
			}
			tick()
			factor := row[k]
			row[k] = exact.Int{}
			for j := range row {
				row[j] = row[j].Mul(pivot).Sub(factor.Mul(pivotRow[j])).Floor(det)
			}
		}
		det = pivot
	}
	return adjugate, det
}

func bigs(rows []exact.Vec) lattice.Matrix {
	matrix := make(lattice.Matrix, len(rows))
	for i, row := range rows {
		matrix[i] = row.Bigs()
	}
	return matrix
}

func fromBigs(matrix lattice.Matrix) []exact.Vec {
	rows := make([]exact.Vec, len(matrix))
	for i, row := range matrix {
		rows[i] = exact.FromBigs(row)
	}
	return rows
}
