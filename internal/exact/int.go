// Package exact provides integers of any size that cost little while they are
// small. math/big is several times slower in WebAssembly than natively, and
// most numbers in a search fit a machine word.
package exact

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
)

// limit bounds the magnitude of small values, so the sum of two fits an int64.
const limit = 1 << 62

// productLimit admits a product to the machine path. The float estimate of a
// product is off by under 2^-51 of its size, so one below 2^61 is below limit.
const productLimit = 1 << 61

// An Int is an immutable integer. The zero value is 0. Compare with Cmp, not ==.
type Int struct {
	small int64    // the value, when large is nil
	large *big.Int // set exactly when the magnitude is limit or more
}

// New returns v as an Int.
func New(v int64) Int {
	if -limit < v && v < limit {
		return Int{small: v}
	}
	return Int{large: big.NewInt(v)}
}

// FromBig returns a copy of v.
func FromBig(v *big.Int) Int {
	if v.IsInt64() {
		return New(v.Int64())
	}
	return Int{large: new(big.Int).Set(v)}
}

// Round returns the integer nearest to f, or 0 when f is not finite.
func Round(f float64) Int {
	if math.Abs(f) < limit {
		return Int{small: int64(math.Round(f))}
	}
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Int{}
	}
	fraction, exponent := math.Frexp(f)
	v := big.NewInt(int64(fraction * (1 << 53)))
	return Adopt(v.Lsh(v, uint(exponent-53)))
}

// Adopt returns v as an Int. The caller must not change v afterwards.
func Adopt(v *big.Int) Int {
	if v.BitLen() <= 62 {
		return Int{small: v.Int64()}
	}
	return Int{large: v}
}

// view returns x as a big.Int that must not be changed.
func (x Int) view() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

// Big returns x as a new big.Int.
func (x Int) Big() *big.Int {
	if x.large != nil {
		return new(big.Int).Set(x.large)
	}
	return big.NewInt(x.small)
}

// Int64 returns x and true when its magnitude is below 2^62.
func (x Int) Int64() (int64, bool) { return x.small, x.large == nil }

// Float returns the float64 nearest to x.
func (x Int) Float() float64 {
	if x.large == nil {
		return float64(x.small)
	}
	f, _ := x.large.Float64()
	return f
}

// String returns x in decimal.
func (x Int) String() string {
	if x.large == nil {
		return strconv.FormatInt(x.small, 10)
	}
	return x.large.String()
}

// IsZero reports whether x is 0.
func (x Int) IsZero() bool { return x.small == 0 && x.large == nil }

// Sign returns -1, 0 or 1 as x is negative, zero or positive.
func (x Int) Sign() int {
	if x.large == nil {
		return cmp.Compare(x.small, 0)
	}
	return x.large.Sign()
}

// Cmp returns -1, 0 or 1 as x is below, equal to or above y.
func (x Int) Cmp(y Int) int {
	if x.large == nil && y.large == nil {
		return cmp.Compare(x.small, y.small)
	}
	return x.view().Cmp(y.view())
}

// Neg returns -x.
func (x Int) Neg() Int {
	if x.large == nil {
		return Int{small: -x.small}
	}
	return Int{large: new(big.Int).Neg(x.large)}
}

// Abs returns the magnitude of x.
func (x Int) Abs() Int {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Int) Add(y Int) Int {
	if x.large == nil && y.large == nil {
		return New(x.small + y.small)
	}
	return Adopt(new(big.Int).Add(x.view(), y.view()))
}

// Sub returns x - y.
func (x Int) Sub(y Int) Int {
	if x.large == nil && y.large == nil {
		return New(x.small - y.small)
	}
	return Adopt(new(big.Int).Sub(x.view(), y.view()))
}

// smallProduct reports whether x·y can be computed in an int64.
func smallProduct(x, y Int) bool {
	return x.large == nil && y.large == nil && math.Abs(float64(x.small)*float64(y.small)) < productLimit
}

// Mul returns x·y.
func (x Int) Mul(y Int) Int {
	if smallProduct(x, y) {
		return Int{small: x.small * y.small}
	}
	return Adopt(new(big.Int).Mul(x.view(), y.view()))
}

// Floor returns x/y rounded down, for y > 0.
func (x Int) Floor(y Int) Int {
	if x.large == nil && y.large == nil {
		q := x.small / y.small
		if x.small%y.small < 0 {
			q--
		}
		return Int{small: q}
	}
	return Adopt(new(big.Int).Div(x.view(), y.view()))
}

// Ceil returns x/y rounded up, for y > 0.
func (x Int) Ceil(y Int) Int { return x.Neg().Floor(y).Neg() }

// Sqrt returns the square root of x rounded down, for x ≥ 0.
func (x Int) Sqrt() Int { return Adopt(new(big.Int).Sqrt(x.view())) }

// GCD returns the greatest common divisor of x and y, which is never negative.
func GCD(x, y Int) Int {
	if x.large != nil || y.large != nil {
		return Adopt(new(big.Int).GCD(nil, nil, x.view(), y.view()))
	}
	a, b := x.small, y.small
	for b != 0 {
		a, b = b, a%b
	}
	return Int{small: max(a, -a)}
}

// LCM returns the least common multiple of x > 0 and y > 0.
func LCM(x, y Int) Int { return x.Mul(y.Floor(GCD(x, y))) }

// Max returns the larger of x and y.
func Max(x, y Int) Int {
	if x.Cmp(y) < 0 {
		return y
	}
	return x
}
