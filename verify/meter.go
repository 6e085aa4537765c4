package verify

import (
	"fmt"
	"math/big"
)

// MaxBytes is the size of the largest certificate that [Read] accepts.
const MaxBytes = 1 << 28

// The other limits. docs/certificates.md states them all.
const (
	maxDepth       = 6       // the vector of a flat is the deepest value
	maxToken       = 10_000  // characters in a number
	maxVariables   = 1 << 24 // bytes in the value of "variables"
	maxConstraints = 1000
	maxEntries     = 1 << 23 // numbers in all of points, comparisons and chains
	maxTerms       = 1 << 12 // terms of a sum; rays, or flats, of a cone
	maxBits        = 1 << 15 // size of a number in a row
	maxHeld        = 1 << 28 // bytes taken by the rows in scope and the points

	// A product of numbers of i and j 64-bit words counts as overhead + i·j units
	// of work. A unit takes about a nanosecond natively. The allowance grows with
	// the text, so a small certificate cannot take long.
	overhead    = 16
	baseWork    = 1 << 28
	workPerByte = 1 << 10
	maxWork     = 1 << 35
	workPerTick = 1 << 17
)

// maxDimension bounds n, by the version of the certificate.
var maxDimension = [latest + 1]int{1: 32, 2: 200}

// A fault ends a check early. It travels as a panic, which Check recovers, so that
// no step can go on by overlooking an error.
type fault struct{ error }

// A meter does the checker's arithmetic, keeps it within the limits, and knows
// what is being checked, for messages.
type meter struct {
	part  string // the key of the certificate being checked
	index int    // the position in it, or -1

	work, allowance, nextTick int64
	held                      int
	tick                      func() error
	product                   big.Int
}

func (m *meter) at(part string, index int) { m.part, m.index = part, index }

func (m *meter) fail(format string, args ...any) {
	place := m.part
	if m.index >= 0 {
		place = fmt.Sprintf("%s[%d]", m.part, m.index)
	}
	panic(fault{fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...))})
}

func (m *meter) spend(units int64) {
	if m.work += units; m.work < m.nextTick {
		return
	}
	if m.work > m.allowance {
		m.fail("checking takes more arithmetic than the limit for a certificate of this size")
	}
	m.nextTick = m.work + workPerTick
	if err := m.tick(); err != nil {
		panic(fault{err})
	}
}

// hold accounts for memory that stays in use.
func (m *meter) hold(bytes int) {
	if m.held += bytes; m.held > maxHeld {
		m.fail("the rows and points take more than the limit of %d MiB", maxHeld>>20)
	}
}

func words(x *big.Int) int64 { return int64(x.BitLen()/64 + 1) }

// addProduct adds x·y to z.
func (m *meter) addProduct(z, x, y *big.Int) {
	if x.Sign() == 0 || y.Sign() == 0 {
		m.spend(1)
		return
	}
	m.spend(overhead + words(x)*words(y) + words(z))
	z.Add(z, m.product.Mul(x, y))
}

func (m *meter) dot(u, v []*big.Int) *big.Int {
	sum := new(big.Int)
	for i := range u {
		m.addProduct(sum, u[i], v[i])
	}
	return sum
}

func (m *meter) mul(x, y *big.Int) *big.Int {
	z := new(big.Int)
	m.addProduct(z, x, y)
	return z
}

// floor returns x/y rounded down, for y > 0.
func (m *meter) floor(x, y *big.Int) *big.Int {
	m.spend(4 * (overhead + words(x)*words(y)))
	return new(big.Int).Div(x, y)
}

func (m *meter) gcd(x, y *big.Int) *big.Int {
	m.spend(16 * (overhead + (words(x)+overhead)*words(y)))
	return new(big.Int).GCD(nil, nil, x, y)
}

// sqrt returns the square root of x rounded down, for x ≥ 0.
func (m *meter) sqrt(x *big.Int) *big.Int {
	m.spend(16 * (words(x) + overhead) * (words(x) + overhead))
	return new(big.Int).Sqrt(x)
}

func zeros(n int) []*big.Int {
	values, v := make([]big.Int, n), make([]*big.Int, n)
	for i := range v {
		v[i] = &values[i]
	}
	return v
}

// footprint estimates the bytes that x takes, with the pointer to it.
func footprint(x *big.Int) int { return 40 + 8*int(words(x)) }
