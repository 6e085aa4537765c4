package separable

import (
	"slices"

	"convic/core/internal/jsonwrite"
	"convic/internal/exact"
)

// version1Dimension is the largest n in a certificate of version 1.
const version1Dimension = 32

// emptiness returns the certificate of an empty domain. It is a cone proof, and needs no promise.
func (p *Problem) emptiness() []byte {
	version := 1
	if len(p.terms.Center) > version1Dimension {
		version = 2
	}
	w := new(jsonwrite.Writer)
	w.Text(`{"version":`).Index(version).Text(`,"problem":{`).Problem(p.terms)
	w.Text(`},"point":null,"points":[],"comparisons":[],"chains":[],"steps":[["sum",`)
	// The checker's rows are those of the domain, after one of its own.
	w.Array(len(p.conflict), func(i int) { w.Text("[").Index(1 + p.conflict[i]).Text(",1]") })
	return w.Text(`],["empty",`).Index(1 + len(p.domain.Rows)).Text("]]}").Bytes
}

// certificate returns the proof that best is a minimum. It is at least as good as the
// point of the survey, which has no improvement.
func (p *Problem) certificate(best exact.Vec, s *survey) []byte {
	points := []exact.Vec{best}
	if !best.Equal(s.x.t()) {
		points = append(points, s.x.t())
	}
	comparisons := slices.Clone(s.comparisons)
	for _, m := range s.finalists {
		comparisons = append(comparisons, [2]move{stay, m})
	}
	place := p.places()

	w := new(jsonwrite.Writer)
	if w.Text(`{"version":2,"shape":"separable","problem":{`).Problem(p.terms); p.needBigints(points, comparisons) {
		w.Text(`,"bigint":true`)
	}
	w.Text(`},"point":`).Vector(p.domain.Point(best)).Text(`,"points":`).Array(len(points), func(k int) {
		t := make(exact.Vec, p.domain.Dim)
		for i, entry := range points[k] {
			t[place[i]] = entry
		}
		w.Vector(t)
	})
	w.Text(`,"comparisons":`).Array(len(comparisons), func(k int) {
		w.Array(2, func(side int) {
			m := comparisons[k][side]
			w.Text("[").Index(place[m.down]).Text(",").Index(place[m.up]).Text("]")
		})
	})
	return w.Text("}").Bytes
}

// places gives the index that each end of a move has in the user's lattice.
func (p *Problem) places() map[int]int {
	place := map[int]int{none: p.domain.Dim}
	for i, axis := range p.axis {
		if place[i] = i; p.terms.Lattice != nil {
			place[i] = slices.IndexFunc(p.terms.Lattice, func(v exact.Vec) bool { return !v[axis].IsZero() })
		}
	}
	return place
}

// needBigints reports whether the proof names a coordinate that JavaScript would round.
func (p *Problem) needBigints(points []exact.Vec, comparisons [][2]move) bool {
	base := points[len(points)-1]
	lowest, highest := slices.Clone(base), slices.Clone(base)
	for _, c := range comparisons {
		for _, m := range c {
			if m.down != none {
				lowest[m.down] = base[m.down].Sub(one)
			}
			if m.up != none {
				highest[m.up] = base[m.up].Add(one)
			}
		}
	}
	return slices.ContainsFunc([]exact.Vec{points[0], lowest, highest}, func(t exact.Vec) bool {
		return slices.ContainsFunc(p.domain.Point(t), func(x exact.Int) bool { return !jsonwrite.IsSafe(x) })
	})
}
