package iqp

import "convic/internal/exact"

var (
	one = exact.New(1)
	two = exact.New(2)
)

// A Form is the polynomial yᵀAy + B·y + C. A is symmetric, or nil for zero.
// Methods leave it unchanged, so copies may share their entries.
type Form struct {
	A []exact.Vec
	B exact.Vec
	C exact.Int
}

// products returns the product of each row with v. Zeros in v cost nothing.
func products(rows []exact.Vec, v exact.Vec) exact.Vec {
	result := make(exact.Vec, len(rows))
	for j, k := range v {
		if k.IsZero() {
			continue
		}
		for i, row := range rows {
			if !row[j].IsZero() {
				result[i] = result[i].Add(k.Mul(row[j]))
			}
		}
	}
	return result
}

// At returns the value at y.
func (f Form) At(y exact.Vec) exact.Int {
	if f.A == nil {
		return f.B.Dot(y).Add(f.C)
	}
	return f.B.Combine(y, f.A).Dot(y).Add(f.C)
}

// Shift returns z ↦ f(y + z).
func (f Form) Shift(y exact.Vec) Form {
	if f.A == nil {
		return Form{nil, f.B, f.At(y)}
	}
	half := f.B.Combine(y, f.A)
	return Form{f.A, half.Add(half).Sub(f.B), half.Dot(y).Add(f.C)}
}

// Compose returns z ↦ f(Σ z[i]·basis[i]).
func (f Form) Compose(basis []exact.Vec, tick func()) Form {
	g := Form{B: products(basis, f.B), C: f.C}
	if f.A == nil {
		return g
	}
	g.A = make([]exact.Vec, len(basis))
	zero, linear := make(exact.Vec, len(f.B)), true
	for i, b := range basis {
		tick()
		g.A[i] = append(products(basis[:i+1], zero.Combine(b, f.A)), make(exact.Vec, len(basis)-i-1)...)
		for j := range i {
			g.A[j][i] = g.A[i][j]
		}
		linear = linear && g.A[i].IsZero()
	}
	if linear {
		g.A = nil
	}
	return g
}

// Primitive returns g and the greatest scale, at least 1, such that f = scale·g + f.C.
func (f Form) Primitive(tick func()) (g Form, scale exact.Int) {
	scale = f.B.Content()
	for _, row := range f.A {
		tick()
		scale = exact.GCD(scale, row.Content())
	}
	scale = exact.Max(scale, one)
	divide := func(v exact.Vec) exact.Vec {
		tick()
		quotients := make(exact.Vec, len(v))
		for i, entry := range v {
			quotients[i] = entry.Floor(scale)
		}
		return quotients
	}
	for _, row := range f.A {
		g.A = append(g.A, divide(row))
	}
	g.B = divide(f.B)
	return g, scale
}

// grain returns the greatest common divisor of f(y) − C over the integer points.
// The terms of f are integer multiples of y[i], y[i]·(y[i] − 1)/2 and y[i]·y[j].
func (f Form) grain() (g exact.Int) {
	if f.A == nil {
		return f.B.Content()
	}
	for i, row := range f.A {
		g = exact.GCD(exact.GCD(g, row[i].Add(f.B[i])), row[:i+1].Content().Mul(two))
	}
	return g
}

// Convex reports whether A is positive semidefinite, by Bareiss's elimination: each
// pivot is a principal minor. A zero pivot must have a zero column, and is skipped.
func (f Form) Convex(tick func()) bool {
	m := make([]exact.Vec, len(f.A))
	for i, row := range f.A {
		m[i] = append(m[i], row[:i+1]...)
	}
	previous := one
	for p := range m {
		pivot := m[p][p]
		if pivot.Sign() < 0 {
			return false
		}
		alone := true
		for _, row := range m[p+1:] {
			alone = alone && row[p].IsZero()
		}
		if alone {
			continue
		}
		if pivot.IsZero() {
			return false
		}
		for i := p + 1; i < len(m); i++ {
			tick()
			for j := p + 1; j <= i; j++ {
				m[i][j] = m[i][j].Mul(pivot).Sub(m[i][p].Mul(m[j][p])).Floor(previous)
			}
		}
		previous = pivot
	}
	return true
}
