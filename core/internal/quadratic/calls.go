package quadratic

import (
	"fmt"
	"math"
	"math/big"
	"sort"
	"strconv"

	"convic/core/internal/value"
	"convic/internal/exact"
)

// A breach says how the promise was seen to be false.
type breach string

func (b breach) Error() string { return string(b) }

func breachf(format string, args ...any) error { return breach(fmt.Sprintf(format, args...)) }

// A call is a value of f, at a point in the domain's coordinates.
type call struct {
	t exact.Vec
	value.Number
}

// calls counts and keeps the values of f.
type calls struct {
	oracle Oracle
	spell  func(t exact.Vec) string
	budget int
	// best holds the wanted number of best calls within the domain, in order.
	best     []call
	wanted   int
	contains func(t exact.Vec) bool
	known    map[string]bool
}

func key(v exact.Vec) string {
	b := make([]byte, 0, 4*len(v))
	for _, entry := range v {
		if small, ok := entry.Int64(); ok {
			b = strconv.AppendInt(b, small, 32)
		} else {
			b = entry.Big().Append(b, 32)
		}
		b = append(b, ' ')
	}
	return string(b)
}

func (c *calls) left() int { return c.budget - len(c.known) }

// ask returns the values at points in the domain's coordinates.
func (c *calls) ask(points []exact.Vec) ([]value.Number, error) {
	numbers := make([]value.Number, len(points))
	if len(points) == 0 {
		return nil, nil
	}
	for i, v := range c.oracle.Values(points) {
		if numbers[i] = v.Parts[0]; numbers[i].IsInf(0) {
			return nil, breachf("f is infinite at %s, but a quadratic is finite everywhere, even outside the domain.", c.spell(points[i]))
		}
		if k := key(points[i]); !c.known[k] {
			c.known[k] = true
			c.rank(call{points[i], numbers[i]})
		}
	}
	return numbers, nil
}

func (c *calls) rank(fresh call) {
	at := sort.Search(len(c.best), func(i int) bool { return c.best[i].Cmp(fresh.Number) > 0 })
	if c.oracle.Tick(); at < c.wanted && c.contains(fresh.t) {
		c.best = insert(c.best, at, fresh)[:min(len(c.best)+1, c.wanted)]
	}
}

// insert is slices.Insert for one element, in a fraction of the code.
func insert[T any](list []T, at int, x T) []T {
	list = append(list, x)
	copy(list[at+1:], list[at:])
	list[at] = x
	return list
}

// A dyadic is the exact number whole·2^exponent. Every value of f is one.
type dyadic struct {
	whole    exact.Int
	exponent int
}

// exactly returns x with an odd whole part, or with a huge exponent if it is 0.
func exactly(x value.Number) dyadic {
	whole, exponent := x.Int, 0
	if whole == nil {
		fraction, own := math.Frexp(x.Float)
		whole, exponent = big.NewInt(int64(fraction*(1<<53))), own-53
	}
	if whole.Sign() == 0 {
		return dyadic{exponent: math.MaxInt32}
	}
	zeros := whole.TrailingZeroBits()
	return dyadic{exact.Adopt(new(big.Int).Rsh(whole, zeros)), exponent + int(zeros)}
}

// in returns d in units of 2^unit, rounded down.
func (d dyadic) in(unit int) exact.Int {
	if d.whole.IsZero() {
		return d.whole
	}
	if d.exponent >= unit {
		return d.whole.Mul(power(d.exponent - unit))
	}
	return d.whole.Floor(power(unit - d.exponent))
}

// power returns 2^exponent, for exponent ≥ 0.
func power(exponent int) exact.Int {
	if exponent < 62 {
		return exact.New(1 << exponent)
	}
	return exact.Adopt(new(big.Int).Lsh(big.NewInt(1), uint(exponent)))
}
