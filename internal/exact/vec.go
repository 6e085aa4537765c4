package exact

import "math/big"

// A Vec is a vector of integers. Methods leave their operands unchanged, except
// for the receivers of those named Set….
type Vec []Int

// Of returns a vector with the given entries.
func Of(entries ...int64) Vec {
	v := make(Vec, len(entries))
	for i, entry := range entries {
		v[i] = New(entry)
	}
	return v
}

// Unit returns the i-th of the n coordinate vectors.
func Unit(n, i int) Vec {
	v := make(Vec, n)
	v[i].small = 1
	return v
}

// Identity returns all n coordinate vectors.
func Identity(n int) []Vec {
	rows := make([]Vec, n)
	for i := range rows {
		rows[i] = Unit(n, i)
	}
	return rows
}

// FromBigs returns a copy of entries.
func FromBigs(entries []*big.Int) Vec {
	v := make(Vec, len(entries))
	for i, entry := range entries {
		v[i] = FromBig(entry)
	}
	return v
}

// FromRats returns entries as num/den, with the least den > 0 that makes num whole.
func FromRats(entries []*big.Rat) (num Vec, den Int) {
	num, den = make(Vec, len(entries)), New(1)
	for _, entry := range entries {
		den = LCM(den, FromBig(entry.Denom()))
	}
	for i, entry := range entries {
		num[i] = FromBig(entry.Num()).Mul(den.Floor(FromBig(entry.Denom())))
	}
	return num, den
}

// Bigs returns the entries of v as new big.Ints.
func (v Vec) Bigs() []*big.Int {
	entries := make([]*big.Int, len(v))
	for i, x := range v {
		entries[i] = x.Big()
	}
	return entries
}

// IsZero reports whether every entry is 0.
func (v Vec) IsZero() bool {
	for _, x := range v {
		if !x.IsZero() {
			return false
		}
	}
	return true
}

// Equal reports whether v and w, of one length, hold the same entries.
func (v Vec) Equal(w Vec) bool {
	for i, x := range v {
		if x.Cmp(w[i]) != 0 {
			return false
		}
	}
	return true
}

// SetStep sets v to x + k·w and returns v. The three vectors may be the same.
func (v Vec) SetStep(x Vec, k Int, w Vec) Vec {
	for i := range v {
		if x[i].large == nil && v[i].large == nil && smallProduct(k, w[i]) {
			if sum := x[i].small + k.small*w[i].small; -limit < sum && sum < limit {
				v[i].small = sum
				continue
			}
		}
		switch {
		case w[i].IsZero():
			v[i] = x[i]
		case k.large == nil && k.small == 1:
			v[i] = x[i].Add(w[i])
		case k.large == nil && k.small == -1:
			v[i] = x[i].Sub(w[i])
		default:
			v[i] = x[i].Add(k.Mul(w[i]))
		}
	}
	return v
}

// Step returns v + k·w.
func (v Vec) Step(k Int, w Vec) Vec { return make(Vec, len(v)).SetStep(v, k, w) }

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return v.Step(Int{small: 1}, w) }

// Sub returns v - w.
func (v Vec) Sub(w Vec) Vec { return v.Step(Int{small: -1}, w) }

// Scale returns k·v.
func (v Vec) Scale(k Int) Vec {
	z := make(Vec, len(v))
	return z.SetStep(z, k, v)
}

// Neg returns -v.
func (v Vec) Neg() Vec { return v.Scale(Int{small: -1}) }

// Combine returns v + Σ weights[i]·vectors[i].
func (v Vec) Combine(weights Vec, vectors []Vec) Vec {
	z := append(Vec(nil), v...)
	for i, k := range weights {
		if !k.IsZero() {
			z.SetStep(z, k, vectors[i])
		}
	}
	return z
}

// Dot returns the scalar product of v and w.
func (v Vec) Dot(w Vec) Int {
	var sum int64
	for i, x := range v {
		if !smallProduct(x, w[i]) || sum <= -limit || sum >= limit {
			return v[i:].largeDot(w[i:], sum)
		}
		sum += x.small * w[i].small
	}
	return New(sum)
}

func (v Vec) largeDot(w Vec, start int64) Int {
	sum := big.NewInt(start)
	var product big.Int
	for i, x := range v {
		sum.Add(sum, product.Mul(x.view(), w[i].view()))
	}
	return Adopt(sum)
}

// Content returns the greatest common divisor of the entries; 0 for a zero vector.
func (v Vec) Content() Int {
	var g Int
	for _, x := range v {
		if g = GCD(g, x); g.small == 1 {
			break
		}
	}
	return g
}

// Floats returns the float64 nearest to each entry.
func (v Vec) Floats() []float64 {
	entries := make([]float64, len(v))
	for i, x := range v {
		entries[i] = x.Float()
	}
	return entries
}

// Products returns the scalar product of v with each of the rows.
func (v Vec) Products(rows []Vec) Vec {
	products := make(Vec, len(rows))
	for i, row := range rows {
		products[i] = row.Dot(v)
	}
	return products
}
