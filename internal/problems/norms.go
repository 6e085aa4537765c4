package problems

import "convic/internal/exact"

// A norm is an ℓp norm raised to the power p, or the maximum norm.
type norm struct {
	// degree is p, or 1 for the maximum norm: scaling v by k scales the result by k^degree.
	degree int
	// join adds one term to a total.
	join func(total, term exact.Int) exact.Int
}

var (
	sumAbs  = norm{1, exact.Int.Add}.of
	maxAbs  = norm{1, exact.Max}.of
	squares = norm{2, exact.Int.Add}.of
)

func (p norm) of(v exact.Vec) exact.Int {
	var total exact.Int
	for _, x := range v {
		total = p.join(total, p.term(x))
	}
	return total
}

func (p norm) term(x exact.Int) exact.Int {
	term := x
	for range p.degree - 1 {
		term = term.Mul(x)
	}
	return term.Abs()
}

const (
	// grain is the denominator of fractional centres.
	grain = 100
	// diagonal is the diagonal entry of a mixing matrix.
	diagonal = 240
)

// mixing returns a matrix whose other entries sum, in magnitude, to at most half
// the diagonal in each row and column. It therefore stretches every vector by
// diagonal/2 or more in every ℓp norm.
func (s *source) mixing() []exact.Vec {
	rows, side := make([]exact.Vec, s.n), int64(diagonal/2/max(1, s.n-1))
	for i := range rows {
		rows[i] = s.vector(-side, side)
		rows[i][i] = exact.New(diagonal)
	}
	return rows
}

// offCentre returns cost(M·(centre − grain·z)) as a function of x, where M is a
// mixing matrix and z is x in a sheared and shifted basis. It requires
// cost ≥ p.of, and entries of centre below grain/2 in magnitude.
func (s *source) offCentre(cost Objective, p norm, centre exact.Vec, skew int64) (Objective, exact.Vec) {
	mixing, shear, minimum := s.mixing(), s.shear(skew), s.point()
	best, least := centre, cost(apply(mixing, centre))

	// Try every w ≡ centre (mod grain) that is short enough to beat the best so far.
	w := make(exact.Vec, s.n)
	var search func(i int, bound exact.Int)
	search = func(i int, bound exact.Int) {
		if i == s.n {
			if value := cost(apply(mixing, w)); value.Cmp(least) < 0 {
				best, least = append(exact.Vec(nil), w...), value
			}
			return
		}
		for _, way := range [][2]int64{{0, grain}, {-grain, -grain}} {
			for w[i] = centre[i].Add(exact.New(way[0])); ; w[i] = w[i].Add(exact.New(way[1])) {
				next := p.join(bound, p.term(w[i].Mul(exact.New(diagonal/2))))
				if next.Cmp(least) >= 0 {
					break
				}
				search(i+1, next)
			}
		}
	}
	search(0, exact.Int{})

	return func(x exact.Vec) exact.Int {
		return cost(apply(mixing, best.Step(exact.New(-grain), apply(shear, x.Sub(minimum)))))
	}, minimum
}
