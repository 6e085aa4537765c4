package proof

import (
	"math"
	"math/big"
	"strconv"

	"convic/core/internal/domain"
	"convic/internal/exact"
	"convic/internal/jsonread"
)

// A writer spells a certificate in JSON that JavaScript can parse and write again
// with no change of meaning. Its methods return it, so that calls can be chained.
type writer struct{ bytes []byte }

func (w *writer) text(s string) *writer {
	w.bytes = append(w.bytes, s...)
	return w
}

func (w *writer) index(i int) *writer {
	w.bytes = strconv.AppendInt(w.bytes, int64(i), 10)
	return w
}

func isSafe(x exact.Int) bool {
	small, ok := x.Int64()
	return ok && -jsonread.MaxSafe <= small && small <= jsonread.MaxSafe
}

func (w *writer) integer(x exact.Int) *writer {
	if !isSafe(x) {
		return w.text(`"` + x.String() + `"`)
	}
	small, _ := x.Int64()
	w.bytes = strconv.AppendInt(w.bytes, small, 10)
	return w
}

// rational writes x as a number if the shortest spelling of some float is exactly
// x, as with 0.1, and otherwise as a fraction in quotes.
func (w *writer) rational(x *big.Rat) *writer {
	if x.IsInt() {
		return w.integer(exact.FromBig(x.Num()))
	}
	if f, _ := x.Float64(); !math.IsInf(f, 0) {
		short := strconv.FormatFloat(f, 'g', -1, 64)
		back := jsonread.New([]byte(short), jsonread.Limits{Bytes: len(short), Token: len(short)}).Rat()
		if back.Cmp(x) == 0 {
			return w.text(short)
		}
	}
	return w.text(`"` + x.Num().String() + "/" + x.Denom().String() + `"`)
}

func (w *writer) rationalOr(infinity string, x *big.Rat) *writer {
	if x == nil {
		return w.text(`"` + infinity + `"`)
	}
	return w.rational(x)
}

func (w *writer) array(length int, element func(i int)) *writer {
	w.text("[")
	for i := range length {
		if i > 0 {
			w.text(",")
		}
		element(i)
	}
	return w.text("]")
}

func (w *writer) vector(v exact.Vec) *writer {
	return w.array(len(v), func(i int) { w.integer(v[i]) })
}

func (w *writer) indexes(indexes ...int) {
	w.array(len(indexes), func(i int) { w.index(indexes[i]) })
}

// problem writes the members of the problem, leaving out those at their defaults.
func (w *writer) problem(p Problem, d *domain.Domain) {
	w.text(`"n":`).index(len(d.Center)).text(`,"rho":`).rationalOr("Infinity", p.Radius)
	if !d.Center.IsZero() {
		w.text(`,"center":`).vector(d.Center)
	}
	if len(p.Bounds) > 0 {
		w.text(`,"bounds":`).array(len(p.Bounds), func(i int) {
			lo, hi := p.Bounds[i][0], p.Bounds[i][1]
			w.text("[").rationalOr("-Infinity", lo).text(",").rationalOr("Infinity", hi).text("]")
		})
	}
	if len(p.Constraints) > 0 {
		w.text(`,"constraints":`).array(len(p.Constraints), func(i int) {
			c := p.Constraints[i]
			w.text(`{"a":`).array(len(c.A), func(j int) { w.rational(c.A[j]) })
			w.text(`,"op":"` + c.Op + `","b":`).rational(c.B).text("}")
		})
	}
	if d.Basis != nil {
		w.text(`,"lattice":`).array(len(d.Basis), func(i int) { w.vector(d.Basis[i]) })
	}
}

func (w *writer) step(s *step, rows *scope, p *premises) {
	terms := func(i int) {
		t := s.terms[i]
		if w.text("[").index(rows.number(t.row)).text(",").integer(t.weight); s.rule == cone {
			w.text(",").index(p.number(t.from))
		}
		w.text("]")
	}
	flats := func(i int) {
		f := s.flats[i]
		w.text("[").index(rows.number(f.Row)).text(",").index(rows.number(f.Opposite))
		w.text(",").vector(f.Vector).text("]")
	}
	switch s.rule {
	case tangent:
		w.text(`["tangent",`).vector(s.vector)
	case sum:
		w.text(`["sum",`).array(len(s.terms), terms)
	case split:
		w.text(`["split",`).vector(s.vector).text(",").integer(s.number)
	case empty:
		w.text(`["empty",`).index(rows.number(s.terms[0].row))
	case cone:
		w.text(`["cone",`).index(p.number(s.apex)).text(",").integer(s.number)
		w.text(",").array(len(s.terms), terms).text(",").array(len(s.flats), flats)
	}
	w.text("]")
}
