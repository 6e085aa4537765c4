package verify

import (
	"math/big"
	"strings"
)

// A domain is a Problem restated in the lattice coordinates t, where
// x = center + Σ t[i]·basis[i]. Nothing here needs the basis to be independent:
// a proof about every integer t is a proof about every point of the lattice.
type domain struct {
	*meter
	dim           int
	center        []*big.Int
	basis         [][]*big.Int // nil when x = center + t
	radiusSquared *big.Int     // rounded down; nil when there is no ball
	given         []row        // 0 ≤ 1, the bounds, the constraints
}

func newDomain(p Problem, m *meter) *domain {
	d := &domain{meter: m, dim: p.N, center: p.Center, basis: p.Lattice}
	if p.Center == nil {
		d.center = zeros(p.N)
	}
	m.at("problem.center", -1)
	m.wantLength(len(d.center), p.N)
	if p.Lattice != nil {
		d.dim = len(p.Lattice)
	}
	for i, vector := range p.Lattice {
		m.at("problem.lattice", i)
		m.wantLength(len(vector), p.N)
	}
	if rho := p.Radius; rho != nil {
		if m.at("problem.rho", -1); rho.Sign() < 0 {
			m.fail("the radius is negative")
		}
		d.radiusSquared = m.floor(m.mul(rho.Num(), rho.Num()), m.mul(rho.Denom(), rho.Denom()))
	}
	d.given = []row{{zeros(d.dim), one}}
	if m.at("problem.bounds", -1); p.Bounds != nil {
		m.wantLength(len(p.Bounds), p.N)
	}
	for i, bound := range p.Bounds {
		m.at("problem.bounds", i)
		d.addBound(i, ">=", bound.Lo)
		d.addBound(i, "<=", bound.Hi)
	}
	for i, constraint := range p.Constraints {
		m.at("problem.constraints", i)
		d.addConstraint(constraint)
	}
	return d
}

func (m *meter) wantLength(found, want int) {
	if found != want {
		m.fail("expected %d entries, found %d", want, found)
	}
}

func (d *domain) addBound(coordinate int, op string, end *big.Rat) {
	if end == nil {
		return
	}
	a := make([]*big.Rat, len(d.center))
	for i := range a {
		a[i] = new(big.Rat)
	}
	a[coordinate].SetInt64(1)
	d.addConstraint(Constraint{a, op, end})
}

func (d *domain) addConstraint(c Constraint) {
	d.wantLength(len(c.A), len(d.center))
	if c.Op != "<=" && c.Op != ">=" && c.Op != "=" {
		d.fail(`the op is %.40q, not "<=", ">=" or "="`, c.Op)
	}
	whole := d.clearDenominators(append([]*big.Rat{c.B}, c.A...))
	b, a := whole[0], whole[1:]
	atMost := row{d.pull(a), b.Sub(b, d.dot(a, d.center))}
	if c.Op != ">=" {
		d.given = append(d.given, d.keep(d.tighten(atMost)))
	}
	if c.Op != "<=" {
		d.given = append(d.given, d.keep(d.tighten(negate(atMost))))
	}
}

// clearDenominators multiplies values by the least common multiple of their denominators.
func (m *meter) clearDenominators(values []*big.Rat) []*big.Int {
	multiple := one
	for _, v := range values {
		if !v.IsInt() {
			multiple = m.mul(multiple, m.floor(v.Denom(), m.gcd(multiple, v.Denom())))
		}
	}
	whole := make([]*big.Int, len(values))
	for i, v := range values {
		whole[i] = m.mul(v.Num(), m.floor(multiple, v.Denom()))
	}
	return whole
}

// pull returns the vector a with a·t = u·(x − center) for every t.
func (d *domain) pull(u []*big.Int) []*big.Int {
	if d.basis == nil {
		return u
	}
	a := make([]*big.Int, d.dim)
	for i, vector := range d.basis {
		a[i] = d.dot(u, vector)
	}
	return a
}

// locate returns the point x that t stands for, and fails unless it is in the domain.
func (d *domain) locate(t []*big.Int) []*big.Int {
	d.wantLength(len(t), d.dim)
	offset := t
	if d.basis != nil {
		offset = zeros(len(d.center))
		for i, vector := range d.basis {
			for j := range offset {
				d.addProduct(offset[j], t[i], vector[j])
			}
		}
	}
	x := zeros(len(d.center))
	for j := range x {
		d.addProduct(x[j].Set(offset[j]), one, d.center[j])
	}
	d.wantInBall(offset, x)
	for i, r := range d.given {
		if d.dot(r.a, t).Cmp(r.b) > 0 {
			d.fail("%.200s breaks a bound or a constraint (row %d)", format(x), i)
		}
	}
	return x
}

// wantInBall fails unless x, which is center + offset, is in the ball.
func (d *domain) wantInBall(offset, x []*big.Int) {
	if d.radiusSquared != nil && d.dot(offset, offset).Cmp(d.radiusSquared) > 0 {
		d.fail("%.200s is outside the ball", format(x))
	}
}

func format(v []*big.Int) string {
	entries := make([]string, len(v))
	for i, entry := range v {
		entries[i] = entry.String()
	}
	return "[" + strings.Join(entries, ", ") + "]"
}
