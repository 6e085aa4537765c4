package verify

import (
	"errors"
	"math/big"
)

// safeBits is the size of the integers that a JavaScript number holds exactly.
const safeBits = 53

// A checker walks the proof, a binary tree in preorder.
//
// Invariant: every row in rows holds at every integer point of the open region.
// Each point of the domain lies in the open region, or in the second side of a
// split in pending, or is known to be no better than the claimed point.
type checker struct {
	*domain
	points  [][]*big.Int  // in lattice coordinates; points[0] is the claimed point
	noWorse map[pair]bool // what the comparisons and chains establish
	rows    []row
	pending []split
	closed  bool // no region is left
}

// A split is one whose second side is still to come.
type split struct {
	row  int // the position of its first side in rows
	held int // the memory in use once that row was added
}

// Check checks everything but the comparisons, and returns those. An error names
// the first fault. Tick, unless nil, is called about once a millisecond or more
// often, and an error from it ends the check and is returned as it is.
func (c *Certificate) Check(tick func() error) (premises *Premises, err error) {
	if c.version == 0 {
		return nil, errors.New("the certificate does not come from Read")
	}
	if tick == nil {
		tick = func() error { return nil }
	}
	defer func() {
		if cause := recover(); cause != nil {
			f, ok := cause.(fault)
			if !ok {
				panic(cause)
			}
			premises, err = nil, f.error
		}
	}()

	m := &meter{tick: tick, allowance: min(baseWork+workPerByte*int64(c.size), maxWork)}
	k := &checker{domain: newDomain(c.Problem, m), points: c.points}
	located := k.checkPoints(c.Claim)
	if c.Shape == Separable {
		return k.checkSeparable(c, located), nil
	}
	k.checkOrder(c.comparisons, c.chains)
	k.rows = k.given
	if err := c.eachStep(k.apply); err != nil {
		return nil, err
	}
	if k.at("steps", -1); !k.closed {
		k.fail("the proof ends before every region is closed")
	}
	return &Premises{c.Claim, located, c.comparisons}, nil
}

// checkPoints returns the points in the user's coordinates. They must be distinct
// points of the domain, and the first must be the one claimed.
func (k *checker) checkPoints(claim Claim) [][]*big.Int {
	located := make([][]*big.Int, len(k.points))
	seen := make(map[string]bool, len(k.points))
	for i, t := range k.points {
		k.at("points", i)
		located[i] = k.locate(t)
		for _, entry := range located[i] {
			k.keepCoordinate(entry, claim.Problem)
		}
		name := format(located[i])
		if seen[name] {
			k.fail("%.200s is listed twice", name)
		}
		seen[name] = true
	}
	switch k.at("point", -1); {
	case claim.Point == nil && len(located) > 0:
		k.fail("the domain is claimed to be empty, but holds %.200s", format(located[0]))
	case claim.Point != nil && len(located) == 0:
		k.fail("the proof is about no point")
	case claim.Point != nil && format(claim.Point) != format(located[0]):
		k.fail("the claim is for %.200s, but the proof is for %.200s", format(claim.Point), format(located[0]))
	}
	return located
}

// keepCoordinate accounts for a coordinate that the oracle may be given.
func (k *checker) keepCoordinate(x *big.Int, p Problem) {
	k.spend(words(x) * words(x))
	k.hold(footprint(x))
	if x.BitLen() > safeBits && !p.Bigint {
		k.fail("a coordinate is 2^53 or more in magnitude, but problem.bigint is not true")
	}
}

// checkOrder takes the comparisons as given, and adds the two ends of each chain.
func (k *checker) checkOrder(comparisons []pair, chains [][]int) {
	k.noWorse = make(map[pair]bool, len(comparisons)+len(chains))
	for i, p := range comparisons {
		k.at("comparisons", i)
		k.point(p.x)
		k.point(p.y)
		if p.x == p.y {
			k.fail("point %d is compared with itself", p.x)
		}
		k.noWorse[p] = true
	}
	for i, chain := range chains {
		if k.at("chains", i); len(chain) < 2 {
			k.fail("a chain names two points or more")
		}
		for j := 1; j < len(chain); j++ {
			k.wantNoWorse(chain[j-1], chain[j])
		}
		k.noWorse[pair{chain[0], chain[len(chain)-1]}] = true
	}
}

func (k *checker) wantNoWorse(x, y int) {
	k.point(x)
	k.point(y)
	if x != y && !k.noWorse[pair{x, y}] {
		k.fail("nothing shows that point %d is at least as good as point %d", x, y)
	}
}

func (k *checker) apply(i int, s step) {
	if k.at("steps", i); k.closed {
		k.fail("the proof is complete before this step")
	}
	k.spend(overhead * int64(overhead+k.dim))
	switch s.rule {
	case "tangent":
		k.push(k.tangent(s.vector))
	case "sum":
		k.push(k.sum(s.terms))
	case "split":
		k.wantLength(len(s.vector), k.dim)
		k.push(row{s.vector, s.number})
		k.pending = append(k.pending, split{len(k.rows) - 1, k.held})
	case "empty":
		if r := k.row(s.index); !isZero(r.a) || r.b.Sign() >= 0 {
			k.fail("row %d does not read 0 ≤ b with b negative", s.index)
		}
		k.close()
	case "cone":
		k.cone(s.index, s.number, s.terms, s.flats)
		k.close()
	}
}

// tangent returns u·(x − center) ≤ ‖u‖·‖x − center‖, bounded by the radius. The
// left side is an integer, so the right may be rounded down.
func (k *checker) tangent(u []*big.Int) row {
	if k.radiusSquared == nil {
		k.fail("a tangent needs a finite rho")
	}
	k.wantLength(len(u), len(k.center))
	return k.tighten(row{k.pull(u), k.sqrt(k.mul(k.dot(u, u), k.radiusSquared))})
}

func (k *checker) sum(terms []term) row {
	total := row{zeros(k.dim), new(big.Int)}
	for _, t := range terms {
		k.addRow(total, k.weight(t), k.row(t.row))
	}
	return k.tighten(total)
}

// cone checks that, as affine functions of t,
//
//	scale·(t − apex) = Σ weight·slack(row)·(apex − from) + Σ slack(row)·vector.
//
// On the open region the first slacks are not negative and the second are zero,
// so it lies in the cone at apex. There no point is better than the apex, which
// is no better than the claimed point.
func (k *checker) cone(apexIndex int, scale *big.Int, rays []term, flats []flat) {
	apex := k.point(apexIndex)
	k.wantNoWorse(0, apexIndex)
	if scale.Sign() <= 0 {
		k.fail("the scale is not positive")
	}
	// The slack of sums[i] is coordinate i of the right side minus the left.
	sums := make([]row, k.dim)
	for i := range sums {
		k.spend(overhead * int64(k.dim))
		sums[i] = row{zeros(k.dim), k.mul(scale, apex[i])}
		sums[i].a[i].Set(scale)
	}
	var direction big.Int
	for _, ray := range rays {
		k.wantNoWorse(ray.from, apexIndex)
		r, weight, from := k.row(ray.row), k.weight(ray), k.point(ray.from)
		for i, sum := range sums {
			k.spend(words(apex[i]))
			k.addRow(sum, k.mul(weight, direction.Sub(apex[i], from[i])), r)
		}
	}
	for _, f := range flats {
		r := k.row(f.row)
		if !k.cancel(r, k.row(f.opposite)) {
			k.fail("row %d is not the opposite of row %d", f.opposite, f.row)
		}
		k.wantLength(len(f.vector), k.dim)
		for i, sum := range sums {
			k.addRow(sum, f.vector[i], r)
		}
	}
	for i, sum := range sums {
		if !isZero(sum.a) || sum.b.Sign() != 0 {
			k.fail("the rays and flats do not add up to scale·(t − apex) in coordinate %d", i)
		}
	}
}

// close ends the open region. The latest pending split a·t ≤ b leaves the integer
// points with a·t ≥ b + 1, and that row takes the place of the first side's.
func (k *checker) close() {
	if len(k.pending) == 0 {
		k.closed = true
		return
	}
	last := k.pending[len(k.pending)-1]
	k.pending = k.pending[:len(k.pending)-1]
	second := negate(k.rows[last.row])
	second.b.Sub(second.b, one)
	clear(k.rows[last.row:])
	k.rows, k.held = append(k.rows[:last.row], second), last.held
}

func (k *checker) push(r row) { k.rows = append(k.rows, k.keep(r)) }

func (k *checker) row(i int) row {
	if i >= len(k.rows) {
		k.fail("there is no row %d here", i)
	}
	return k.rows[i]
}

func (k *checker) point(i int) []*big.Int {
	if k.spend(4 * overhead); i >= len(k.points) {
		k.fail("there is no point %d", i)
	}
	return k.points[i]
}

func (k *checker) weight(t term) *big.Int {
	if t.weight.Sign() < 0 {
		k.fail("row %d has a negative weight", t.row)
	}
	return t.weight
}
