package proof

import (
	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/core/internal/judge"
)

// version is that of the format written here.
const version = 1

// Certificate returns the finished proof as JSON. The problem is the Log's domain in
// the user's terms. An error means that the proof is unfinished, or about another lattice.
func (l *Log) Certificate(problem jsonwrite.Problem, order Order) ([]byte, error) {
	kept, err := l.prune(order.Tick)
	if err != nil {
		return nil, err
	}
	user, err := newFrame(l.domain.Basis, problem.Lattice)
	if err != nil {
		return nil, err
	}
	p := l.gather(kept, order)

	w := &writer{frame: user, premises: p, rows: l.newScope()}
	w.Text(`{"version":`).Index(version).Text(`,"problem":{`).Problem(problem)
	if p.needBigints(l.domain) {
		w.Text(`,"bigint":true`)
	}
	if w.Text(`},"point":`); len(p.points) == 0 {
		w.Text("null")
	} else {
		w.Vector(l.domain.Point(order.At(p.points[0])))
	}
	long := func(key string, length int, element func(i int)) {
		w.Text(`,"`+key+`":`).Array(length, func(i int) {
			p.tick(i)
			element(i)
		})
	}
	long("points", len(p.points), func(i int) { w.Vector(user.vector(order.At(p.points[i]))) })
	long("comparisons", len(p.comparisons), func(i int) { w.indexes(p.comparisons[i].x, p.comparisons[i].y) })
	long("chains", len(p.chains), func(i int) { w.indexes(p.chains[i][:]...) })
	var s step
	long("steps", len(kept), func(i int) {
		l.decode(kept[i], &s)
		w.step(&s)
		w.rows.advance(s.rule, kept[i])
	})
	return w.Text("}").Bytes, nil
}

// Comparisons returns the pairs x ⪯ y that the finished proof relies on. They are
// those of its certificate.
func (l *Log) Comparisons(order Order) ([][2]judge.ID, error) {
	kept, err := l.prune(order.Tick)
	if err != nil {
		return nil, err
	}
	p := l.gather(kept, order)
	pairs := make([][2]judge.ID, len(p.comparisons))
	for i, c := range p.comparisons {
		pairs[i] = [2]judge.ID{p.points[c.x], p.points[c.y]}
	}
	return pairs, nil
}

// gather returns the premises of the cones among the kept steps.
func (l *Log) gather(kept []ref, order Order) *premises {
	p := newPremises(order)
	var apexes []int
	var s step
	for count, i := range kept {
		if p.tick(count); l.entries[i].rule == cone {
			l.decode(i, &s)
			apex := p.number(s.apex)
			apexes = append(apexes, apex)
			for _, ray := range s.terms {
				p.compare(p.number(ray.from), apex)
			}
		}
	}
	p.tieToBest(apexes)
	return p
}

// needBigints reports whether a point has a coordinate that JavaScript would round.
func (p *premises) needBigints(d *domain.Domain) bool {
	for i, point := range p.points {
		p.tick(i)
		for _, entry := range d.Point(p.order.At(point)) {
			if !jsonwrite.IsSafe(entry) {
				return true
			}
		}
	}
	return false
}
