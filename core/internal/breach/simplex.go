package breach

import "convic/internal/exact"

// support solves A·λ = b, λ ≥ 0 exactly, and returns the indexes of the positive
// entries of a basic solution, or nil. Each row holds a row of A and then its entry
// of b, which is not negative. The rows are overwritten, and b is not all zero.
//
// This is the first phase of the simplex method. Bland's rule makes it end, and
// dividing by the previous pivot, which is exact, keeps the entries small.
func support(rows []exact.Vec) []int {
	last := len(rows[0]) - 1
	// The goal row sums the rows whose artificial variable is still basic.
	goal := make(exact.Vec, last+1)
	basic := make([]int, len(rows))
	for i, row := range rows {
		goal = goal.Add(row)
		basic[i] = -1 - i
	}
	previous := exact.New(1)
	for !goal[last].IsZero() {
		enter := 0
		for enter < last && goal[enter].Sign() <= 0 {
			enter++
		}
		if enter == last {
			return nil
		}
		leave := leaving(rows, basic, enter)
		for i, row := range rows {
			if i != leave {
				eliminate(row, rows[leave], enter, previous)
			}
		}
		eliminate(goal, rows[leave], enter, previous)
		basic[leave], previous = enter, rows[leave][enter]
	}
	var used []int
	for i, row := range rows {
		if row[last].Sign() > 0 {
			used = append(used, basic[i])
		}
	}
	return used
}

// leaving returns the row that first limits the entering variable.
func leaving(rows []exact.Vec, basic []int, enter int) int {
	leave, last := -1, len(rows[0])-1
	for i, row := range rows {
		if row[enter].Sign() <= 0 {
			continue
		}
		if leave >= 0 {
			ratio := row[last].Mul(rows[leave][enter]).Cmp(rows[leave][last].Mul(row[enter]))
			if ratio > 0 || ratio == 0 && basic[i] > basic[leave] {
				continue
			}
		}
		leave = i
	}
	return leave
}

func eliminate(row, pivot exact.Vec, column int, previous exact.Int) {
	factor := row[column]
	for j := range row {
		row[j] = row[j].Mul(pivot[column]).Sub(factor.Mul(pivot[j])).Floor(previous)
	}
}
