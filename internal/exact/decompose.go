package exact

// Decompose writes scale·target as Σ weights[i]·generators[i], with scale > 0 and no
// weight negative. It returns nil weights if there are none. The generators that get a
// positive weight are independent.
//
// This is the first phase of the simplex method. Bland's rule makes it end, and
// dividing by the previous pivot, which is exact, keeps the entries small.
func Decompose(target Vec, generators []Vec) (weights Vec, scale Int) {
	last := len(generators)
	entries := make(Vec, (len(target)+1)*(last+1))
	// The goal row sums the rows whose artificial variable is still basic.
	rows, goal, basic := make([]Vec, len(target)), entries[:last+1], make([]int, len(target))
	for j := range rows {
		row := entries[(j+1)*(last+1):][:last+1]
		for i, g := range generators {
			row[i] = g[j]
		}
		if row[last] = target[j]; target[j].Sign() < 0 {
			row.SetStep(row, New(-2), row)
		}
		rows[j], basic[j] = row, -1-j
		goal.SetStep(goal, New(1), row)
	}
	for scale = New(1); !goal[last].IsZero(); {
		enter := 0
		for enter < last && goal[enter].Sign() <= 0 {
			enter++
		}
		if enter == last {
			return nil, scale
		}
		leave := leaving(rows, basic, enter)
		for j, row := range rows {
			if j != leave {
				eliminate(row, rows[leave], enter, scale)
			}
		}
		eliminate(goal, rows[leave], enter, scale)
		basic[leave], scale = enter, rows[leave][enter]
	}
	weights = make(Vec, last)
	for j, row := range rows {
		if basic[j] >= 0 {
			weights[basic[j]] = row[last]
		}
	}
	return weights, scale
}

// leaving returns the row that first limits the entering variable.
func leaving(rows []Vec, basic []int, enter int) int {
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

func eliminate(row, pivot Vec, column int, previous Int) {
	factor := row[column]
	for j := range row {
		row[j] = row[j].Mul(pivot[column]).Sub(factor.Mul(pivot[j])).Floor(previous)
	}
}
