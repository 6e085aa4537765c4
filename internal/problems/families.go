package problems

import (
	"hash/fnv"
	"math/rand/v2"

	"convic/internal/exact"
)

// The families.
var (
	// Round is a well-conditioned quadratic with a fractional centre.
	Round = Family{"round", true, distance(norm{2, exact.Int.Add}, 1)}
	// Skewed is Round in a hidden basis, which makes a long thin valley.
	Skewed = Family{"skewed", true, distance(norm{2, exact.Int.Add}, 100)}
	// Oblique is a quadratic whose axes differ widely and follow no lattice direction.
	Oblique = Family{"oblique", true, oblique}
	// Ratio is a quadratic over a linear term: quasiconvex, but not convex.
	Ratio = Family{"ratio", true, ratio}
	// Quartic is a skewed sum of fourth powers, flat at the bottom.
	Quartic = Family{"quartic", false, distance(norm{4, exact.Int.Add}, 10)}
	// SumAbs is a skewed sum of absolute values.
	SumAbs = Family{"sumabs", false, distance(norm{1, exact.Int.Add}, 10)}
	// MaxAbs is a skewed maximum of absolute values.
	MaxAbs = Family{"maxabs", false, distance(norm{1, exact.Max}, 10)}
	// Facets is a maximum of many linear functions.
	Facets = Family{"facets", false, facets}
	// Priorities ranks by several absolute values, each only breaking ties in the last.
	Priorities = Family{"priorities", false, priorities}
	// Plateau is least on a whole box.
	Plateau = Family{"plateau", false, plateau}
	// Flat is least on a whole hyperplane.
	Flat = Family{"flat", false, flat}
	// Program is an integer linear program with its constraints as an exact penalty.
	Program = Family{"program", false, program}
	// Knapsack is a quadratic on a thin slab, given as an exact penalty.
	Knapsack = Family{"knapsack", false, knapsack}
	// Linear has its minimum against the sphere. Its Minimum is nil.
	Linear = Family{"linear", false, linear}
	// Slices ranks slice by slice, and the minima of the slices are unrelated.
	Slices = Family{"slices", false, slices}
)

// Families lists every family.
var Families = []Family{
	Round, Skewed, Oblique, Ratio, Quartic, SumAbs, MaxAbs, Facets,
	Priorities, Plateau, Flat, Program, Knapsack, Linear, Slices,
}

func distance(p norm, skew int64) func(*source) (Objective, exact.Vec) {
	return func(s *source) (Objective, exact.Vec) {
		return s.offCentre(p.of, p, s.vector(-grain*2/5, grain*2/5), skew)
	}
}

// around returns cost(x − minimum) for a random minimum. The cost must be least at 0.
func (s *source) around(cost Objective) (Objective, exact.Vec) {
	minimum := s.point()
	return func(x exact.Vec) exact.Int { return cost(x.Sub(minimum)) }, minimum
}

func oblique(s *source) (Objective, exact.Vec) {
	rows := s.mixing()
	for i := range s.n - 1 {
		size := int64(30_000) >> (i * 7 / s.n)
		rows = append(rows, s.vector(-size, size))
	}
	return s.around(func(z exact.Vec) exact.Int { return squares(apply(rows, z)) })
}

func ratio(s *source) (Objective, exact.Vec) {
	mixing, slope := s.mixing(), s.vector(-20, 20)
	// On the ball |slope·z| ≤ 1.5·radius·‖slope‖₁, so the divisor lies in (0, 2·base).
	base := s.radius.Mul(sumAbs(slope)).Mul(exact.New(2)).Add(exact.New(1))
	// Unequal fractions then differ by over 1/scale, and rounding keeps their order.
	scale := base.Mul(base).Mul(exact.New(4))
	return s.around(func(z exact.Vec) exact.Int {
		return squares(apply(mixing, z)).Mul(scale).Floor(base.Add(slope.Dot(z)))
	})
}

func facets(s *source) (Objective, exact.Vec) {
	var rows []exact.Vec
	for _, row := range s.mixing() {
		rows = append(rows, row, row.Neg())
	}
	for range 10 * s.n {
		rows = append(rows, s.vector(-diagonal, diagonal))
	}
	shear := s.shear(4)
	return s.around(func(z exact.Vec) (top exact.Int) {
		for _, v := range apply(rows, apply(shear, z)) {
			top = exact.Max(top, v)
		}
		return top
	})
}

func priorities(s *source) (Objective, exact.Vec) {
	shear := s.shear(4)
	var base exact.Int // above any one term
	for _, row := range shear {
		base = exact.Max(base, sumAbs(row).Mul(s.radius).Mul(exact.New(2)))
	}
	return s.around(func(z exact.Vec) (rank exact.Int) {
		for _, v := range apply(shear, z) {
			rank = rank.Mul(base).Add(v.Abs())
		}
		return rank
	})
}

func plateau(s *source) (Objective, exact.Vec) {
	sides := s.vector(1, 8)
	return s.around(func(z exact.Vec) (top exact.Int) {
		for i, v := range z {
			top = exact.Max(top, v.Abs().Sub(sides[i]))
		}
		return top
	})
}

func flat(s *source) (Objective, exact.Vec) {
	normal := s.vector(-5, 5)
	return s.around(func(z exact.Vec) exact.Int { return normal.Dot(z).Abs() })
}

// program minimises a weighted sum of slacks, each of which must not be negative.
func program(s *source) (Objective, exact.Vec) {
	weights := s.vector(2, 3)
	penalty := s.radius.Add(exact.New(1)).Mul(exact.New(1_000_000 * int64(s.n)))
	cost := func(slacks exact.Vec) exact.Int {
		var violation exact.Int
		for _, slack := range slacks {
			violation = exact.Max(violation, slack.Neg())
		}
		return weights.Dot(slacks).Add(penalty.Mul(violation)).Add(violation.Mul(exact.New(6 * int64(s.n))))
	}
	// A centre whose entries are within a factor of 2 has no negative slack.
	return s.offCentre(cost, norm{1, exact.Int.Add}, s.vector(grain/25, 2*grain/25), 10)
}

// knapsack minimises the distance to pull·weights, subject to −width ≤ weights·z ≤ 0.
func knapsack(s *source) (Objective, exact.Vec) {
	weights, width := s.vector(1_000, 9_999), exact.New(s.random.Int64N(4))
	pull := s.reach().Floor(exact.New(10_000))
	penalty := s.radius.Add(exact.New(1)).Mul(s.radius).Mul(exact.New(16))
	return s.around(func(z exact.Vec) exact.Int {
		load := weights.Dot(z)
		violation := exact.Max(exact.Int{}, exact.Max(load, load.Add(width).Neg()))
		return squares(z.Step(pull.Neg(), weights)).Add(penalty.Mul(violation))
	})
}

func linear(s *source) (Objective, exact.Vec) {
	return s.vector(-1<<20, 1<<20).Dot, nil
}

func slices(s *source) (Objective, exact.Vec) {
	salt, reach := s.random.Uint64(), s.reach()
	base := s.radius.Add(exact.New(1)).Mul(exact.New(8))
	// target is the best next coordinate after the given ones.
	target := func(before exact.Vec) exact.Int {
		hash := fnv.New64a()
		for _, v := range before {
			hash.Write([]byte(v.String() + ","))
		}
		return within(rand.New(rand.NewPCG(salt, hash.Sum64())), reach)
	}
	minimum := make(exact.Vec, s.n)
	for i := range minimum {
		minimum[i] = target(minimum[:i])
	}
	return func(x exact.Vec) (rank exact.Int) {
		for i, v := range x {
			// The quarter step keeps the two sides of the target from tying.
			away := v.Sub(target(x[:i])).Mul(exact.New(4)).Add(exact.New(1))
			rank = rank.Mul(base).Add(away.Abs())
		}
		return rank
	}, minimum
}
