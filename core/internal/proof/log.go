package proof

import (
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/packed"
	"convic/internal/exact"
)

// A ref names a row of the domain or an entry of the log. The row of a split also
// names its node, and 0 names the root.
type ref int32

type rule byte

const (
	given rule = iota
	tangent
	sum
	split // the second side has the next ref
	empty
	cone
)

// An entry is a step as it is stored.
type entry struct {
	start int // where its arguments begin in data
	// link is the node that a derived row was made at, or the step that closed a node.
	link ref
	rule rule
}

// A Log records the steps that the kernel accepts. Most are never needed, so it only
// packs them away, and leaves the work to [Log.Certificate]. A nil *Log records nothing.
type Log struct {
	domain  *domain.Domain
	entries []entry // by ref
	data    []byte
}

// New returns an empty Log for one proof about d.
func New(d *domain.Domain) *Log { return &Log{domain: d, entries: make([]entry, 1+len(d.Rows))} }

// add stores a step whose arguments write puts.
func (l *Log) add(r rule, link ref, write func()) ref {
	if l == nil {
		return 0
	}
	l.entries = append(l.entries, entry{len(l.data), link, r})
	write()
	return ref(len(l.entries) - 1)
}

func (l *Log) put(numbers ...exact.Int) { l.data = packed.Append(l.data, numbers) }

func index[I ~int32 | ~int](i I) exact.Int { return exact.New(int64(i)) }

func (l *Log) tangent(at *Node, u exact.Vec) ref {
	return l.add(tangent, at.row.ref, func() { l.put(u...) })
}

func (l *Log) sum(at *Node, terms []Term) ref {
	return l.add(sum, at.row.ref, func() {
		for _, t := range terms {
			if !t.Weight.IsZero() {
				l.put(index(t.Row.ref), t.Weight)
			}
		}
	})
}

func (l *Log) split(a exact.Vec, b exact.Int) ref {
	first := l.add(split, 0, func() { l.put(b); l.put(a...) })
	l.add(split, 0, func() {})
	return first
}

func (l *Log) empty(row *Row) ref {
	return l.add(empty, 0, func() { l.put(index(row.ref), one) })
}

// cone brings the rays to one denominator, since a certificate names only their parts.
func (l *Log) cone(c Cover) ref {
	return l.add(cone, 0, func() {
		common := one
		for _, s := range c.Strides {
			common = exact.LCM(common, s.Ray.scale)
		}
		scale := c.Scale.Mul(common)
		l.put(index(c.Apex.id), scale, index(len(c.Flats)))
		for _, f := range c.Flats {
			l.put(index(f.Row.ref), index(f.Opposite.ref))
			l.put(f.Vector.Scale(scale)...)
		}
		for _, s := range c.Strides {
			for _, p := range s.Ray.parts {
				if weight := s.Weight.Mul(p.weight).Mul(common.Floor(s.Ray.scale)); !weight.IsZero() && p.from != c.Apex.id {
					l.put(index(s.Row.ref), weight, index(p.from))
				}
			}
		}
	})
}

func (l *Log) close(node, reason ref) {
	if l != nil {
		l.entries[node].link = reason
	}
}

// A step is an entry, unpacked. Its rule says which other fields are set.
type step struct {
	rule   rule
	vector exact.Vec // tangent: u; split: A
	number exact.Int // split: B; cone: the scale
	apex   judge.ID
	terms  []term // sum: its terms; empty: its row; cone: its rays
	flats  []flat
}

// A term is a row with a weight. In a cone it also names the point a ray comes from.
type term struct {
	row    ref
	weight exact.Int
	from   judge.ID
}

type flat struct {
	row, opposite ref
	vector        exact.Vec
}

// decode unpacks an entry into s, reusing its slices.
func (l *Log) decode(r ref, s *step) {
	rest := cursor(l.data[l.entries[r].start:])
	if int(r)+1 < len(l.entries) {
		rest = l.data[l.entries[r].start:l.entries[r+1].start]
	}
	*s = step{rule: l.entries[r].rule, terms: s.terms[:0], flats: s.flats[:0]}
	switch s.rule {
	case tangent:
		s.vector = rest.vector(len(l.domain.Center))
	case split:
		s.number, s.vector = rest.number(), rest.vector(l.domain.Dim)
	case cone:
		s.apex, s.number = judge.ID(rest.ref()), rest.number()
		for range rest.ref() {
			s.flats = append(s.flats, flat{rest.ref(), rest.ref(), rest.vector(l.domain.Dim)})
		}
	}
	for len(rest) > 0 {
		t := term{row: rest.ref(), weight: rest.number()}
		if s.rule == cone {
			t.from = judge.ID(rest.ref())
		}
		s.terms = append(s.terms, t)
	}
}

// A cursor holds the bytes of an entry that are still to be read.
type cursor []byte

func (c *cursor) number() (x exact.Int) {
	x, *c = packed.Next([]byte(*c))
	return x
}

func (c *cursor) ref() ref {
	i, _ := c.number().Int64()
	return ref(i)
}

func (c *cursor) vector(length int) exact.Vec {
	v := make(exact.Vec, length)
	for i := range v {
		v[i] = c.number()
	}
	return v
}
