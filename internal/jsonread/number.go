package jsonread

import (
	"bytes"
	"math/big"
	"strconv"
)

// MaxSafe is the largest integer that JavaScript's JSON.parse is sure to keep.
// Larger ones are written as strings of digits.
const MaxSafe = 1<<53 - 1

// maxExponent admits every float64, and stops a short token from naming a vast number.
const maxExponent = 400

// Int reads an integer from lo to hi, written as a number with no point or exponent.
func (r *Reader) Int(lo, hi int) int {
	token := r.number()
	v, ok := safeInteger(token)
	if !ok || v < int64(lo) || v > int64(hi) {
		r.Failf("expected an integer from %d to %d, found %.40s", lo, hi, token)
		return 0
	}
	return int(v)
}

// BigInt reads an integer: a number of magnitude MaxSafe at most, or a string
// of digits with an optional minus. It never returns nil.
func (r *Reader) BigInt() *big.Int {
	if r.Peek() == String {
		text := r.Text()
		v := integer([]byte(text))
		if v == nil {
			r.Failf("expected an integer, found %.40q", text)
			return new(big.Int)
		}
		return v
	}
	token := r.number()
	v, ok := safeInteger(token)
	if !ok {
		r.Failf("expected an integer (in quotes, from 2^53 up), found %.40s", token)
	}
	return big.NewInt(v)
}

// Rat reads a number as the exact decimal it spells, or a string that holds such
// a number or a fraction "p/q". It never returns nil.
func (r *Reader) Rat() *big.Rat {
	var token []byte
	if r.Peek() == String {
		token = []byte(r.Text())
	} else {
		token = r.number()
	}
	p, q := fraction(token)
	if p == nil || q == nil || q.Sign() <= 0 {
		r.Failf("expected a decimal with an exponent within ±%d or a fraction, found %.40q", maxExponent, token)
		return new(big.Rat)
	}
	return new(big.Rat).SetFrac(p, q)
}

// number reads a number and returns its spelling.
func (r *Reader) number() []byte {
	if !r.want(Number) {
		return nil
	}
	rest := r.text[r.at:]
	size := numberSize(rest[:min(len(rest), r.limits.Token+len("e+0"))])
	if size == 0 {
		r.Failf("a number is malformed")
		return nil
	}
	if size > r.limits.Token {
		r.Failf("a number is longer than %d characters", r.limits.Token)
		return nil
	}
	r.at += size
	return rest[:size]
}

// numberSize returns the length of the JSON number that opens text, or 0 if it is malformed.
func numberSize(text []byte) int {
	i := 0
	take := func(a, b byte) bool {
		found := i < len(text) && (text[i] == a || text[i] == b)
		if found {
			i++
		}
		return found
	}
	digits := func() bool {
		start := i
		for i < len(text) && isDigit(text[i]) {
			i++
		}
		return i > start
	}
	take('-', '-')
	if first := i; !digits() || text[first] == '0' && i > first+1 {
		return 0
	}
	if take('.', '.') && !digits() {
		return 0
	}
	if take('e', 'E') {
		if take('+', '-'); !digits() {
			return 0
		}
	}
	return i
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// safeInteger parses an optional minus and digits, up to MaxSafe in magnitude.
func safeInteger(token []byte) (v int64, ok bool) {
	digits, negative := bytes.CutPrefix(token, []byte{'-'})
	for _, c := range digits {
		if v = 10*v + int64(c-'0'); !isDigit(c) || v > MaxSafe {
			return 0, false
		}
	}
	if negative {
		v = -v
	}
	return v, len(digits) > 0
}

// integer parses an optional minus and digits, or returns nil.
func integer(token []byte) *big.Int {
	v, ok := new(big.Int).SetString(string(token), 10)
	if !ok || token[0] == '+' {
		return nil
	}
	return v
}

// fraction parses a decimal or "p/q". A part that is malformed comes back nil.
func fraction(token []byte) (p, q *big.Int) {
	if above, below, found := bytes.Cut(token, []byte{'/'}); found {
		return integer(above), integer(below)
	}
	if numberSize(token) != len(token) {
		return nil, nil
	}
	exponent := 0
	if i := bytes.IndexAny(token, "eE"); i >= 0 {
		var err error
		exponent, err = strconv.Atoi(string(token[i+1:]))
		if err != nil || exponent < -maxExponent || exponent > maxExponent {
			return nil, nil
		}
		token = token[:i]
	}
	whole, decimals, _ := bytes.Cut(token, []byte{'.'})
	exponent -= len(decimals)
	return shifted(string(whole)+string(decimals), exponent), shifted("1", -exponent)
}

// shifted returns the integer spelt by digits times 10^places, if places is positive.
func shifted(digits string, places int) *big.Int {
	return integer(append([]byte(digits), bytes.Repeat([]byte{'0'}, max(places, 0))...))
}
