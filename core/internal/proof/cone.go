package proof

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// An Apex is a point y of the domain. By the cone rule, no point of
// y + cone{y − x : x ⪯ y} is better than y.
type Apex struct {
	*kernel
	id judge.ID
	at exact.Vec
	// told holds the points whose cone the judge has been told of.
	told []judge.ID
}

// A Ray is a direction of an apex's cone: scale·vector = Σ weight·(apex − from) over its parts.
type Ray struct {
	apex   *Apex
	vector exact.Vec
	scale  exact.Int
	parts  []part
}

type part struct {
	from   judge.ID
	weight exact.Int
}

// Apex returns the point t as an apex, or nil if it is outside the domain. It asks nothing.
func (k *kernel) Apex(t exact.Vec) *Apex {
	if !k.domain.Contains(t) {
		return nil
	}
	return &Apex{kernel: k, id: k.judge.Point(t), at: slices.Clone(t)}
}

// ID returns the judge's name for the apex.
func (y *Apex) ID() judge.ID { return y.id }

// Ray returns the direction v if apex − v is a point of the domain that is no worse
// than the apex, and otherwise nil. It asks the judge unless that is known.
func (y *Apex) Ray(v exact.Vec) *Ray {
	t := y.at.Sub(v)
	if !y.domain.Contains(t) {
		return nil
	}
	x := y.judge.Point(t)
	// Knowing y ⪯ x leaves room for a tie, which serves as well.
	if known := y.judge.Known(x, y.id); known > 0 && y.judge.Worse(x, y.id) || known == 0 && !y.judge.NoWorse(x, y.id) {
		return nil
	}
	copy(t, v)
	return &Ray{y, t, one, []part{{x, one}}}
}

// Combine returns the direction v, or nil unless divisor·v = Σ weights[i]·rays[i], the rays
// come from y.Ray, no weight is negative and the divisor is positive.
func (y *Apex) Combine(v exact.Vec, rays []*Ray, weights exact.Vec, divisor exact.Int) *Ray {
	if divisor.Sign() <= 0 {
		return nil
	}
	residue, parts := y.residue[0], make([]part, 0, len(rays))
	clear(residue)
	for i, ray := range rays {
		if weights[i].IsZero() {
			continue
		}
		if ray == nil || ray.apex != y || len(ray.parts) != 1 || ray.scale.Cmp(ray.parts[0].weight) != 0 || weights[i].Sign() < 0 {
			return nil
		}
		residue.SetStep(residue, weights[i], ray.vector)
		parts = append(parts, part{ray.parts[0].from, weights[i]})
	}
	if len(v) != len(residue) || !residue.SetStep(residue, divisor.Neg(), v).IsZero() {
		return nil
	}
	return &Ray{y, slices.Clone(v), divisor, parts}
}

// A Stride is Weight·slack(Row) steps along a ray. Weight is not negative.
type Stride struct {
	Row    *Row
	Weight exact.Int
	Ray    *Ray
}

// A Flat is slack(Row) steps along Vector. Opposite is Row negated on both sides, so that slack is zero.
type Flat struct {
	Row, Opposite *Row
	Vector        exact.Vec
}

// A Cover claims that a node lies in the cone of Apex, because for every t
//
//	Scale·(t − Apex − Σ Flats) = Σ Strides.
type Cover struct {
	Apex    *Apex
	Scale   exact.Int // positive
	Strides []Stride
	Flats   []Flat
}

// Cone closes n if the cover is true, and reports whether it did. The judge then
// establishes that its best point is no worse than the apex, which may take a question.
func (n *Node) Cone(c Cover) bool {
	if !n.covers(c) {
		return false
	}
	y := c.Apex
	from := slices.Clip(y.told)
	if from == nil {
		from = make([]judge.ID, 0, len(c.Strides))
	}
	for _, s := range c.Strides {
		for _, p := range s.Ray.parts {
			if !slices.Contains(from, p.from) {
				from = append(from, p.from)
			}
		}
	}
	if y.told == nil || len(from) > len(y.told) {
		n.judge.Cone(y.id, from)
		y.told = from
	}
	n.close(n.log.cone(c))
	return true
}

// covers checks a cover. The residue is the right side of its identity less the left,
// as the coefficient of each t[i] and then the constant term.
func (n *Node) covers(c Cover) bool {
	if c.Apex == nil || c.Apex.kernel != n.kernel || c.Scale.Sign() <= 0 {
		return false
	}
	linear, constant := n.residue[:n.domain.Dim], n.residue[n.domain.Dim]
	for i, coefficient := range linear {
		clear(coefficient)
		coefficient[i] = c.Scale.Neg()
	}
	clear(constant)
	constant.SetStep(constant, c.Scale, c.Apex.at)
	add := func(row domain.Row, weight exact.Int, v exact.Vec) {
		for i, a := range row.A {
			if !a.IsZero() {
				linear[i].SetStep(linear[i], a.Mul(weight).Neg(), v)
			}
		}
		constant.SetStep(constant, row.B.Mul(weight), v)
	}
	for _, s := range c.Strides {
		if s.Ray == nil || s.Ray.apex != c.Apex || s.Weight.Sign() < 0 || !n.has(s.Row) {
			return false
		}
		add(s.Row.row, s.Weight, s.Ray.vector)
	}
	for _, f := range c.Flats {
		if !n.has(f.Row) || !n.has(f.Opposite) || !opposed(f.Row.row, f.Opposite.row) {
			return false
		}
		add(f.Row.row, c.Scale, f.Vector)
	}
	return !slices.ContainsFunc(n.residue, func(v exact.Vec) bool { return !v.IsZero() })
}

func opposed(p, q domain.Row) bool {
	for i, a := range p.A {
		if !a.Add(q.A[i]).IsZero() {
			return false
		}
	}
	return p.B.Add(q.B).IsZero()
}
