package explore

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// A box holds the domain, in a basis whose steps keep to its equalities and thin slabs.
// A way is a vector in that basis.
type box struct {
	domain *domain.Domain
	region *region.Region
	judge  judge.Judge
	widths []float64
	// middle is a point of the domain, well inside it if one was found.
	middle      exact.Vec
	coordinates []exact.Vec // by ID, once worked out
}

func newBox(d *domain.Domain, j judge.Judge) *box {
	r := region.Whole(d, nil, j.Tick)
	if !r.Fit() || r.Dim() == 0 {
		return nil
	}
	b := &box{domain: d, region: r, judge: j}
	for i := range r.Dim() {
		b.widths = append(b.widths, r.Width(i))
	}
	if b.middle = r.Point(r.Nearest(r.Shape().Center)); !d.Contains(b.middle) {
		b.middle = j.At(j.Best())
	}
	return b
}

func (b *box) dim() int { return len(b.widths) }

func (b *box) of(x judge.ID) exact.Vec {
	for len(b.coordinates) <= int(x) {
		b.coordinates = append(b.coordinates, nil)
	}
	if b.coordinates[x] == nil {
		b.coordinates[x] = b.region.Coordinates(b.judge.At(x))
	}
	return b.coordinates[x]
}

// way returns the way from x to y.
func (b *box) way(x, y judge.ID) []float64 {
	way, from := make([]float64, b.dim()), b.of(x)
	for i, to := range b.of(y) {
		way[i] = to.Sub(from[i]).Float()
	}
	return way
}

// distance is the largest share of a width by which two points differ.
func (b *box) distance(x, y judge.ID) (most float64) {
	from := b.of(x)
	for i, to := range b.of(y) {
		most = max(most, math.Abs(to.Sub(from[i]).Float())/b.widths[i])
	}
	return most
}

// step returns the lattice vector nearest to share·way.
func (b *box) step(way []float64, share float64) exact.Vec {
	c := make(exact.Vec, len(way))
	for i, entry := range way {
		c[i] = exact.Round(share * entry)
	}
	return make(exact.Vec, b.domain.Dim).Combine(c, b.region.Basis)
}

// retreat is the share of a way that is kept each time that its end is outside the domain.
const retreat = 0.85

// move returns a point of the domain on the way from t, as far along as it can. It
// slides along the sides of the box, and gives nil if it finds no room.
func (b *box) move(t exact.Vec, way []float64) exact.Vec {
	for i, c := range b.region.Coordinates(t) {
		way[i] = min(max(way[i], -c.Add(b.region.Lower(i).B).Float()), b.region.Upper(i).B.Sub(c).Float())
	}
	for share := 1.0; share > 0.05; share *= retreat {
		if end := t.Add(b.step(way, share)); b.domain.Contains(end) {
			return end
		}
	}
	return nil
}

// at returns a point of the domain near the given shares of the widths, or nil.
func (b *box) at(shares []float64) exact.Vec {
	for i, c := range b.region.Coordinates(b.middle) {
		shares[i] = shares[i]*(b.widths[i]+1) - 0.5 - c.Add(b.region.Lower(i).B).Float()
	}
	return b.move(b.middle, shares)
}

// around returns the part of the domain within a share of each width of x, and at least some steps.
func (b *box) around(x judge.ID, share, steps float64) *domain.Domain {
	var rows []domain.Row
	t := b.judge.At(x)
	for i, dual := range b.region.Dual {
		if reach := max(share*b.widths[i], steps); reach < b.widths[i] {
			here, room := dual.Dot(t), exact.Round(reach)
			rows = append(rows, domain.Row{A: dual, B: room.Add(here)}, domain.Row{A: dual.Neg(), B: room.Sub(here)})
		}
	}
	return b.domain.With(rows...)
}
