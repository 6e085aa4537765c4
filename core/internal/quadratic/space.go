package quadratic

import (
	"context"
	"math/big"

	"convic/core/internal/domain"
	"convic/core/internal/quadratic/iqp"
	"convic/internal/exact"
	"convic/lattice"
)

var (
	one = exact.New(1)
	two = exact.New(2)
)

// A space is the integer solutions of a domain's equalities. In this package a point is a
// vector w of weights, and stands for t = origin + Σ w[i]·basis[i] in the domain's coordinates.
type space struct {
	*domain.Domain
	origin exact.Vec
	basis  []exact.Vec
	// lattice is spanned by the basis in the user's coordinates. It is nil if that is the identity.
	lattice *lattice.Lattice
	// The domain lies from Center + lo to Center + hi.
	lo, hi exact.Vec
}

// ticking is a context that lets package lattice mark its work. It never ends.
type ticking struct {
	context.Context
	tick func()
}

func (c ticking) Err() error {
	c.tick()
	return nil
}

// must unwraps a result of package lattice, which refuses only malformed arguments.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// equalities returns the rows whose opposites are rows too.
func equalities(rows []domain.Row, tick func()) (a lattice.Matrix, b lattice.Vector) {
	for i, row := range rows {
		tick()
		opposite := row.A.Neg()
		for _, earlier := range rows[:i] {
			if earlier.A.Equal(opposite) && earlier.B.Add(row.B).IsZero() {
				a, b = append(a, row.A.Bigs()), append(b, row.B.Big())
				break
			}
		}
	}
	return a, b
}

// newSpace returns nil if the equalities have no integer solution.
func newSpace(d *domain.Domain, tick func()) *space {
	s := &space{Domain: d, origin: make(exact.Vec, d.Dim), basis: exact.Identity(d.Dim)}
	s.bound(tick)
	a, b := equalities(d.Rows, tick)
	if a == nil && d.Basis == nil || d.Dim == 0 {
		return s
	}
	if a != nil {
		solution, err := lattice.Solve(a, b)
		if err != nil {
			return nil
		}
		s.origin, s.basis = exact.FromBigs(solution.Point), nil
		for _, v := range must(must(lattice.New(solution.Kernel, nil)).LLL(ticking{context.Background(), tick})).Basis() {
			s.basis = append(s.basis, exact.FromBigs(v))
		}
	}
	if len(s.basis) > 0 {
		var vectors lattice.Matrix
		for _, v := range s.basis {
			vectors = append(vectors, d.Offset(v).Bigs())
		}
		s.lattice = must(lattice.New(vectors, nil))
		s.origin = s.lift(s.nearest(make(exact.Vec, d.Dim)))
	}
	return s
}

// lift returns a point in the domain's coordinates.
func (s *space) lift(w exact.Vec) exact.Vec {
	if s.lattice == nil && len(w) == s.Dim {
		return w
	}
	return s.origin.Combine(w, s.basis)
}

// weights returns the weights of the projection of a vector of the user's, as num/den.
func (s *space) weights(v exact.Vec) (num exact.Vec, den exact.Int) {
	if s.lattice == nil {
		return v[:len(s.basis)], one
	}
	rats := make([]*big.Rat, len(v))
	for i, entry := range v {
		rats[i] = new(big.Rat).SetInt(entry.Big())
	}
	return exact.FromRats(must(s.lattice.Coordinates(rats)))
}

// nearest returns a point near t, which is t itself if that satisfies the equalities.
func (s *space) nearest(t exact.Vec) exact.Vec {
	w, den := s.weights(s.Offset(t.Sub(s.origin)))
	for i, num := range w {
		w[i] = num.Add(den.Floor(two)).Floor(den)
	}
	return w
}

// bound sets lo and hi from the ball, and from the rows that bound a coordinate of the user's.
func (s *space) bound(tick func()) {
	n := len(s.Center)
	s.lo, s.hi = make(exact.Vec, n), make(exact.Vec, n)
	for i := range n {
		tick()
		for side, ends := range []exact.Vec{s.hi, s.lo} {
			sign := exact.New(int64(1 - 2*side))
			a := s.Pull(exact.Unit(n, i)).Scale(sign)
			end, known, tight := s.RadiusSquared.Sqrt(), s.Ball, domain.Row{A: a}.Tight().A
			for _, row := range s.Rows {
				if !row.A.Equal(tight) {
					continue
				}
				if b := row.B.Mul(a.Content()); !known || b.Cmp(end) < 0 {
					end, known = b, true
				}
			}
			ends[i] = end.Mul(sign)
		}
	}
}

// whole returns the domain as a region with no objective.
func (s *space) whole(tick func()) iqp.Region {
	k, n := len(s.basis), len(s.Center)
	zero := iqp.Form{B: make(exact.Vec, k)}
	r := iqp.Region{Origin: zero.B, Basis: exact.Identity(k), Dual: exact.Identity(k), Ball: zero, Objective: zero}
	for _, row := range s.Rows {
		tick()
		f := iqp.Form{B: row.A, C: row.B.Neg()}.Shift(s.origin).Compose(s.basis, tick)
		r.Rows = append(r.Rows, domain.Row{A: f.B, B: f.C.Neg()}.Tight())
	}
	shift := s.Offset(s.origin)
	if s.Ball {
		vectors := make([]exact.Vec, k)
		for i, v := range s.basis {
			vectors[i] = s.Offset(v)
		}
		r.Ball = iqp.Form{A: exact.Identity(n), B: make(exact.Vec, n), C: s.RadiusSquared.Neg()}.Shift(shift).Compose(vectors, tick)
	}
	// The weights are linear in the user's coordinates, so each adds its own range to theirs.
	r.Lo, r.Hi = make(exact.Vec, k), make(exact.Vec, k)
	for i := range n {
		tick()
		num, den := s.weights(exact.Unit(n, i))
		for j, weight := range num {
			least, most := weight.Mul(s.lo[i].Sub(shift[i])), weight.Mul(s.hi[i].Sub(shift[i]))
			if weight.Sign() < 0 {
				least, most = most, least
			}
			r.Lo[j], r.Hi[j] = r.Lo[j].Add(least.Floor(den)), r.Hi[j].Add(most.Ceil(den))
		}
	}
	return r
}
