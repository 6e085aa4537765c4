// Package proof records why each part of the domain was discarded, and writes
// the record as a certificate.
//
// A proof is a binary tree in preorder. At every moment one region is open: the
// domain, cut down by one side of each Split above it. Empty and Cone close the
// open region, which opens the second side of the latest Split that has one left.
//
// Most rows that a search derives are never used, so recording only packs the
// arguments away. The work is left to [Log.Certificate], which keeps what the
// proof needs, in the format of docs/certificates.md.
package proof

import (
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/packed"
	"convic/internal/exact"
)

// A Ref names an inequality a·t ≤ b that holds on the open region. Its slack is
// b − a·t. A Ref is usable until the region in which it was made is closed.
type Ref int32

// One names 0·t ≤ 1, whose slack is 1 everywhere.
const One Ref = 0

// Given names the domain's row i.
func Given(i int) Ref { return Ref(i + 1) }

// A Term is an inequality times a weight that is not negative.
type Term struct {
	Row    Ref
	Weight exact.Int
}

// A Ray contributes Weight·slack(Row)·(apex − From[Index]) to a Cover. Weight is not negative.
type Ray struct {
	Row    Ref
	Index  int
	Weight exact.Int
}

// A Flat contributes slack(Row)·Vector to a Cover. Opposite is Row negated on
// both sides, so that slack is zero throughout the region.
type Flat struct {
	Row, Opposite Ref
	Vector        exact.Vec
}

// A Cover shows that a region lies in the cone Apex + cone{Apex − x : x in From}:
// for every t, Scale·(t − Apex) equals the sum of the Rays and the Flats.
type Cover struct {
	Apex  judge.ID
	From  []judge.ID
	Scale exact.Int // positive
	Rays  []Ray
	Flats []Flat
}

// A Log is a proof being written. A nil *Log records nothing and hands out
// meaningless Refs. Methods keep none of their arguments.
type Log struct {
	domain *domain.Domain
	starts []int  // where each step begins in data
	data   []byte // for each step, its rule and then its arguments; see decode
}

// New returns an empty Log for a proof about d.
func New(d *domain.Domain) *Log { return &Log{domain: d} }

// Tangent adds the domain's Tangent(u).
func (l *Log) Tangent(u exact.Vec) Ref {
	if l == nil {
		return One
	}
	ref := l.begin(tangent)
	l.data = packed.Append(l.data, u)
	return ref
}

// Sum adds the Tight form of the sum of the terms.
func (l *Log) Sum(terms []Term) Ref {
	if l == nil {
		return One
	}
	ref := l.begin(sum)
	for _, term := range terms {
		if !term.Weight.IsZero() {
			l.putIndex(int(term.Row))
			l.putNumber(term.Weight)
		}
	}
	return ref
}

// Split opens the part of the region where row holds, named first. The rest,
// where −A·t ≤ −B − 1, is named second and opens when that part is closed.
func (l *Log) Split(row domain.Row) (first, second Ref) {
	if l == nil {
		return One, One
	}
	first = l.begin(split)
	l.putNumber(row.B)
	l.data = packed.Append(l.data, row.A)
	return first, first + 1
}

// Empty closes the region by a row that reads 0·t ≤ b with b < 0.
func (l *Log) Empty(row Ref) {
	if l == nil {
		return
	}
	l.begin(empty)
	l.putIndex(int(row))
}

// Cone closes the region by a cover.
func (l *Log) Cone(cover Cover) {
	if l == nil {
		return
	}
	l.begin(cone)
	l.putIndex(int(cover.Apex))
	l.putNumber(cover.Scale)
	for _, ray := range cover.Rays {
		if !ray.Weight.IsZero() && cover.From[ray.Index] != cover.Apex {
			l.data = append(l.data, rayTag)
			l.putIndex(int(ray.Row))
			l.putNumber(ray.Weight)
			l.putIndex(int(cover.From[ray.Index]))
		}
	}
	for _, flat := range cover.Flats {
		if !flat.Vector.IsZero() {
			l.data = append(l.data, flatTag)
			l.putIndex(int(flat.Row))
			l.putIndex(int(flat.Opposite))
			l.data = packed.Append(l.data, flat.Vector)
		}
	}
}

// A Mark is a moment in the writing of a Log.
type Mark struct{ steps, bytes int }

// Mark returns the present moment.
func (l *Log) Mark() Mark {
	if l == nil {
		return Mark{}
	}
	return Mark{len(l.starts), len(l.data)}
}

// Rewind forgets all since mark. The region open at mark must not have been closed.
func (l *Log) Rewind(mark Mark) {
	if l != nil {
		l.starts, l.data = l.starts[:mark.steps], l.data[:mark.bytes]
	}
}

// begin starts a step and returns the name of the row it adds, if it adds one.
func (l *Log) begin(r rule) Ref {
	l.starts = append(l.starts, len(l.data))
	l.data = append(l.data, byte(r))
	return l.ref(len(l.starts) - 1)
}

// ref names the row that step i adds. The next Ref is kept for a split's second side.
func (l *Log) ref(i int) Ref { return Given(len(l.domain.Rows) + 2*i) }

func (l *Log) putIndex(i int) { l.putNumber(exact.New(int64(i))) }

func (l *Log) putNumber(x exact.Int) { l.data = packed.Append(l.data, exact.Vec{x}) }
