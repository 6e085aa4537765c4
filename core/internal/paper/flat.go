package paper

import (
	"errors"

	"convic/internal/exact"
	"convic/lattice"
)

// A flat is one subproblem: the points t = origin + Σ y[i]·basis[i], for integer
// vectors y. Its ball and its slabs are written in y and hold all of the domain there.
type flat struct {
	origin exact.Vec
	basis  []exact.Vec
	ball   *ball
	slabs  []slab
}

func (f *flat) point(y exact.Vec) exact.Vec { return f.origin.Combine(y, f.basis) }

// pull rewrites a slab from t to y.
func (f *flat) pull(s slab) slab {
	offset := s.normal.Dot(f.origin)
	return slab{apply(f.basis, s.normal), s.low.Sub(offset), s.high.Sub(offset), s.twoSided}.tight()
}

// whole returns the flat of the domain's equalities, or nil if that proves it empty.
func (s *solver) whole() *flat {
	s.slabs = slabsOf(s.domain.Rows)
	var normals []exact.Vec
	var sides exact.Vec
	for _, sl := range s.slabs {
		if sl.isEmpty() {
			return nil
		}
		if sl.twoSided && sl.low.Cmp(sl.high) == 0 {
			normals, sides = append(normals, sl.normal), append(sides, sl.high)
		}
	}
	all := &flat{origin: make(exact.Vec, s.domain.Dim), basis: exact.Identity(s.domain.Dim)}
	b := s.firstBall()
	return s.section(all, b.lattice(all.basis), b, normals, sides)
}

// firstBall returns the domain's ball. Without one it adds up the squares of the
// two-sided slabs, which then include a bound on every coordinate.
func (s *solver) firstBall() *ball {
	d := s.domain
	form, radiusSquared := make([]exact.Vec, d.Dim), d.RadiusSquared
	for i := range form {
		form[i] = make(exact.Vec, d.Dim)
		if d.Ball {
			form[i] = d.Pull(d.Offset(exact.Unit(d.Dim, i)))
		}
	}
	if !d.Ball {
		radiusSquared = exact.Int{}
		for _, sl := range s.slabs {
			if !sl.twoSided {
				continue
			}
			for i, row := range form {
				row.SetStep(row, sl.normal[i], sl.normal)
			}
			radiusSquared = radiusSquared.Add(square(exact.Max(sl.low.Abs(), sl.high.Abs())))
		}
	}
	return &ball{form, make(exact.Vec, d.Dim), one, radiusSquared}
}

// section returns the part of f in b where each normal·y equals its side, or nil
// if that is empty (line 1, Lemma 6). space is f's lattice under b's form.
func (s *solver) section(f *flat, space *lattice.Lattice, b *ball, normals []exact.Vec, sides exact.Vec) *flat {
	part, err := space.Section(s.ctx, b.shrunk(one), bigs(normals), sides.Bigs())
	if errors.Is(err, lattice.ErrEmpty) {
		return nil
	}
	check(err)
	sub := &flat{origin: f.point(exact.FromBigs(part.Shift)), ball: ballOf(part)}
	for _, y := range fromBigs(part.Lattice.Basis()) {
		sub.basis = append(sub.basis, f.point(y).Sub(f.origin))
	}
	for _, sl := range s.slabs {
		if sl = sub.pull(sl); sl.isEmpty() {
			return nil
		}
		if !sl.normal.IsZero() {
			sub.slabs = append(sub.slabs, sl)
		}
	}
	return sub
}

// fit cuts e by the domain, at no cost in questions, until no slab reaches into
// the sample's ball, nor does the tangent plane on the centre's side. It reports
// whether e may still hold a point of the domain.
//
// It gives up once e is no larger than the unit ball, since a domain with no
// interior would keep it going for ever. By then the grid is coarse.
func (s *solver) fit(f *flat, e *ellipsoid) bool {
	for {
		before := e.logDet
		slabs := f.slabs
		if s.domain.Ball {
			slabs = append(slabs, s.tangent(f, f.point(e.nearCenter())))
		}
		for _, sl := range slabs {
			s.ctx.tick()
			if e.logDet > 0 && e.gainsFrom(sl) && !e.cut(sl) {
				return false
			}
		}
		if e.logDet == before {
			return true
		}
	}
}

// tangent returns the half-space that touches the domain's ball in the direction of t.
func (s *solver) tangent(f *flat, t exact.Vec) slab {
	return f.pull(halfSpace(s.domain.Tangent(s.domain.Offset(t))))
}

// separate returns a slab that holds the domain but not y, which is outside it.
func (s *solver) separate(f *flat, y exact.Vec) slab {
	for _, sl := range f.slabs {
		if !sl.holds(y) {
			return sl
		}
	}
	return s.tangent(f, f.point(y))
}
