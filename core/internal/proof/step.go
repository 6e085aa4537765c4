package proof

import (
	"convic/core/internal/judge"
	"convic/core/internal/packed"
	"convic/internal/exact"
)

type rule byte

const (
	tangent rule = iota
	sum
	split
	empty
	cone
)

// In the log, a tag opens each part of a cone.
const (
	rayTag byte = iota
	flatTag
)

// A step is one call on a Log, unpacked. Its rule says which other fields are set.
type step struct {
	rule   rule
	vector exact.Vec // tangent: u; split: A
	number exact.Int // split: B; cone: the scale
	apex   judge.ID
	terms  []term // sum: its terms; empty: its row; cone: its rays
	flats  []Flat
}

// A term is a row with a weight. In a cone it also names the point a ray comes from.
type term struct {
	row    Ref
	weight exact.Int
	from   judge.ID
}

func (l *Log) rule(i int) rule { return rule(l.data[l.starts[i]]) }

// decode unpacks step i into s, reusing its slices.
func (l *Log) decode(i int, s *step) {
	rest := cursor(l.data[l.starts[i]+1:])
	if i+1 < len(l.starts) {
		rest = l.data[l.starts[i]+1 : l.starts[i+1]]
	}
	*s = step{rule: l.rule(i), terms: s.terms[:0], flats: s.flats[:0]}
	switch s.rule {
	case tangent:
		s.vector = rest.vector(len(l.domain.Center))
	case sum:
		for len(rest) > 0 {
			s.terms = append(s.terms, term{row: rest.ref(), weight: rest.number()})
		}
	case split:
		s.number, s.vector = rest.number(), rest.vector(l.domain.Dim)
	case empty:
		s.terms = append(s.terms, term{row: rest.ref()})
	case cone:
		s.apex, s.number = rest.point(), rest.number()
		for len(rest) > 0 {
			tag := rest[0]
			if rest = rest[1:]; tag == rayTag {
				s.terms = append(s.terms, term{rest.ref(), rest.number(), rest.point()})
			} else {
				s.flats = append(s.flats, Flat{rest.ref(), rest.ref(), rest.vector(l.domain.Dim)})
			}
		}
	}
}

// A cursor holds the bytes of a step that are still to be read.
type cursor []byte

func (c *cursor) index() int64 {
	i, _ := c.number().Int64()
	return i
}

func (c *cursor) ref() Ref { return Ref(c.index()) }

func (c *cursor) point() judge.ID { return judge.ID(c.index()) }

func (c *cursor) number() (x exact.Int) {
	x, *c = packed.Next([]byte(*c))
	return x
}

func (c *cursor) vector(length int) exact.Vec {
	v := make(exact.Vec, length)
	for i := range v {
		v[i] = c.number()
	}
	return v
}
