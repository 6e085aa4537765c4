package verify

import (
	"math/big"
	"slices"
)

// A separable proof is about a base point t and the moves from it.
//
// Let up(j) be what the sum gains when t[j] rises by one, and down(i) what it loses when
// t[i] falls by one. The index dim stands for no coordinate, and has up = down = 0. A move
// changes the sum by up(j) − down(i), so a comparison of two moves that share an end puts
// two of these numbers in order. Where the rows limit the sums of nested or disjoint groups,
// the way from t to any point is made of moves that the rows allow at t, and by convexity
// none costs less there than at t. So t is a minimum if down(i) ≤ up(j) for all of those.

// A move takes one unit from the coordinate down, and gives one to the coordinate up.
type move struct{ down, up int }

// A star holds the base point, and those of its neighbours that the proof names.
type star struct {
	*checker
	problem Problem
	base    int
	// Bit r of rising[i] says that row r has no slack at the base, and 1 in place i. In falling, −1.
	rising, falling []big.Int
	scratch         big.Int

	located [][]*big.Int
	named   map[move]int // positions in located
}

// checkSeparable returns the premises of a separable proof, whose points are checked.
func (k *checker) checkSeparable(c *Certificate, located [][]*big.Int) *Premises {
	if k.at("points", -1); len(located) != 1 && len(located) != 2 {
		k.fail("a separable proof names one point or two")
	}
	s := &star{checker: k, problem: c.Problem, base: len(located) - 1, located: located}
	s.named = map[move]int{{k.dim, k.dim}: s.base}
	s.checkAxes()
	s.checkGroups()

	// above[a] lists numbers that are no less than a. up(j) is numbered j, and down(i) as here.
	down := func(i int) int { return 2*k.dim - i }
	above := make([][]int, 2*k.dim+1)
	var comparisons []pair
	for i, moves := range c.moves {
		k.at("comparisons", i)
		x, y := moves[0], moves[1]
		p := pair{s.name(x), s.name(y)}
		switch {
		case p.x == p.y:
			k.fail("a move is compared with itself")
		case p.x == s.base:
			above[down(y.down)] = append(above[down(y.down)], y.up)
		case x.down == y.down:
			above[x.up] = append(above[x.up], y.up)
		case x.up == y.up:
			above[down(y.down)] = append(above[down(y.down)], down(x.down))
		default:
			k.fail("the moves share no end")
		}
		comparisons = append(comparisons, p)
	}
	k.at("comparisons", -1)
	for i := range k.dim + 1 {
		reached := k.reach(above, down(i))
		for j := range k.dim + 1 {
			if i != j && !reached[j] && s.allows(move{i, j}) {
				k.fail("nothing shows that the move [%d, %d] is no improvement", i, j)
			}
		}
	}
	if s.base != 0 {
		comparisons = append(comparisons, pair{0, s.base})
	}
	return &Premises{c.Claim, s.located, comparisons}
}

// checkAxes makes sure that a function separable in x is so in the lattice coordinates.
func (s *star) checkAxes() {
	taken := map[int]bool{}
	for i, vector := range s.basis {
		s.at("problem.lattice", i)
		axis := slices.IndexFunc(vector, func(entry *big.Int) bool { return entry.Sign() != 0 })
		if axis < 0 || taken[axis] || !isZero(vector[axis+1:]) {
			s.fail("the vector does not lie along an axis of its own")
		}
		taken[axis] = true
	}
}

// checkGroups makes sure that the rows are sums of nested or disjoint groups, and notes the tight ones.
func (s *star) checkGroups() {
	s.at("problem.constraints", -1)
	s.rising, s.falling = make([]big.Int, s.dim+1), make([]big.Int, s.dim+1)
	var groups []*big.Int
	for r, given := range s.given {
		group, size, sign := new(big.Int), 0, 0
		tight := s.dot(given.a, s.points[s.base]).Cmp(given.b) == 0
		for i, entry := range given.a {
			if entry.Sign() == 0 {
				continue
			}
			if entry.CmpAbs(one) != 0 || entry.Sign() == -sign {
				s.fail("row %d is not a limit on a sum", r)
			}
			group, size, sign = group.SetBit(group, i, 1), size+1, entry.Sign()
			if tight && sign > 0 {
				s.rising[i].SetBit(&s.rising[i], r, 1)
			} else if tight {
				s.falling[i].SetBit(&s.falling[i], r, 1)
			}
		}
		if size < 2 {
			continue
		}
		for _, other := range groups {
			s.spend(overhead)
			if both := s.scratch.And(group, other); both.Sign() != 0 && both.Cmp(group) != 0 && both.Cmp(other) != 0 {
				s.fail("the group of row %d overlaps an earlier one, and neither holds the other", r)
			}
		}
		groups = append(groups, group)
	}
}

// allows reports whether the base, after a move, satisfies the rows.
func (s *star) allows(m move) bool {
	s.spend(4 * overhead)
	return s.scratch.AndNot(&s.rising[m.up], &s.rising[m.down]).Sign() == 0 &&
		s.scratch.AndNot(&s.falling[m.down], &s.falling[m.up]).Sign() == 0
}

// name returns the position in located of the point that a move leads to, which must be in the domain.
func (s *star) name(m move) int {
	s.spend(4 * overhead)
	if i, found := s.named[m]; found {
		return i
	}
	if m.down == m.up || max(m.down, m.up) > s.dim || !s.allows(m) {
		s.fail("the domain has no move [%d, %d]", m.down, m.up)
	}
	// The point shares all its numbers but two with the base.
	x := slices.Clone(s.located[s.base])
	s.hold(8 * len(x))
	s.shift(x, m.down, big.NewInt(-1))
	s.shift(x, m.up, one)
	if s.radiusSquared != nil {
		offset := zeros(len(x))
		for i := range x {
			s.spend(overhead + words(x[i]))
			offset[i].Sub(x[i], s.center[i])
		}
		s.wantInBall(offset, x)
	}
	s.spend(overhead * int64(len(x)))
	if !slices.EqualFunc(x, s.located[0], func(a, b *big.Int) bool { return a.Cmp(b) == 0 }) {
		s.named[m], s.located = len(s.located), append(s.located, x)
	} else {
		s.named[m] = 0
	}
	return s.named[m]
}

// shift adds sign times lattice vector i to x, in new numbers.
func (s *star) shift(x []*big.Int, i int, sign *big.Int) {
	for axis := 0; i < s.dim && axis < len(x); axis++ {
		switch {
		case s.basis == nil && axis == i:
			x[axis] = new(big.Int).Add(x[axis], sign)
		case s.basis != nil && s.basis[i][axis].Sign() != 0:
			x[axis] = new(big.Int).Add(x[axis], s.mul(sign, s.basis[i][axis]))
		default:
			continue
		}
		s.keepCoordinate(x[axis], s.problem)
	}
}

// reach marks the nodes of a graph to which a path leads from start.
func (m *meter) reach(edges [][]int, start int) []bool {
	reached := make([]bool, len(edges))
	reached[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		m.spend(overhead + int64(len(edges[queue[0]])))
		for _, next := range edges[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return reached
}
