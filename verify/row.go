package verify

import "math/big"

// A row is the inequality a·t ≤ b in lattice coordinates. Its slack is b − a·t.
// Rows share their numbers, so none is changed once it is made.
type row struct {
	a []*big.Int
	b *big.Int
}

var one = big.NewInt(1)

// tighten divides a row by the greatest common divisor of a, and rounds b down.
// The same integer points satisfy it. A row with a = 0 stays as it is.
func (m *meter) tighten(r row) row {
	divisor := new(big.Int)
	for _, entry := range r.a {
		if entry.CmpAbs(one) == 0 || divisor.Cmp(one) == 0 {
			return r
		}
		if entry.Sign() != 0 {
			divisor = m.gcd(divisor, entry)
		}
	}
	if divisor.Sign() == 0 {
		return r
	}
	tight := row{make([]*big.Int, len(r.a)), m.floor(r.b, divisor)}
	for i, entry := range r.a {
		tight.a[i] = m.floor(entry, divisor)
	}
	return tight
}

// negate returns the row −a·t ≤ −b, in numbers of its own.
func negate(r row) row {
	opposite := row{zeros(len(r.a)), new(big.Int).Neg(r.b)}
	for i, entry := range r.a {
		opposite.a[i].Neg(entry)
	}
	return opposite
}

// addRow adds factor·r to total, whose numbers must be its own.
func (m *meter) addRow(total row, factor *big.Int, r row) {
	if factor.Sign() == 0 {
		return
	}
	for i, entry := range r.a {
		m.addProduct(total.a[i], factor, entry)
	}
	m.addProduct(total.b, factor, r.b)
}

// cancel reports whether r and s add up to 0 ≤ 0.
func (m *meter) cancel(r, s row) bool {
	opposed := func(x, y *big.Int) bool {
		m.spend(words(x))
		return x.Sign() == -y.Sign() && x.CmpAbs(y) == 0
	}
	for i := range r.a {
		if !opposed(r.a[i], s.a[i]) {
			return false
		}
	}
	return opposed(r.b, s.b)
}

func isZero(v []*big.Int) bool {
	for _, entry := range v {
		if entry.Sign() != 0 {
			return false
		}
	}
	return true
}

// keep returns r, once it is seen to fit the limits on size and memory.
func (m *meter) keep(r row) row {
	for _, entry := range append([]*big.Int{r.b}, r.a...) {
		if entry.BitLen() > maxBits {
			m.fail("a row holds a number of more than %d bits", maxBits)
		}
		m.hold(footprint(entry))
	}
	return r
}
