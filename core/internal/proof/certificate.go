package proof

import (
	"math/big"
	"slices"

	"convic/core/internal/domain"
)

// version is that of the format written here.
const version = 1

// A Problem holds what the Domain does not keep of the user's own terms.
type Problem struct {
	Radius      *big.Rat      // nil when there is no ball
	Bounds      [][2]*big.Rat // a nil end is infinite
	Constraints []Constraint
}

// A Constraint reads A·x Op B, where Op is "<=", ">=" or "=".
type Constraint struct {
	A  []*big.Rat
	Op string
	B  *big.Rat
}

// Certificate returns the finished proof as JSON. An error means that the search
// broke a rule of the Log or of the Judge. The arithmetic is not checked here.
func (l *Log) Certificate(problem Problem, order Order) ([]byte, error) {
	kept, err := l.prune(order.Tick)
	if err != nil {
		return nil, err
	}
	p := l.gather(kept, order)
	if p.err != nil {
		return nil, p.err
	}

	w := new(writer)
	w.text(`{"version":`).index(version).text(`,"problem":{`)
	w.problem(problem, l.domain)
	if p.needBigints(l.domain) {
		w.text(`,"bigint":true`)
	}
	if w.text(`},"point":`); len(p.points) == 0 {
		w.text("null")
	} else {
		w.vector(l.domain.Point(order.At(p.points[0])))
	}
	long := func(key string, length int, element func(i int)) {
		w.text(`,"`+key+`":`).array(length, func(i int) {
			if i%stepsPerTick == 0 {
				order.Tick()
			}
			element(i)
		})
	}
	long("points", len(p.points), func(i int) { w.vector(order.At(p.points[i])) })
	long("comparisons", len(p.comparisons), func(i int) { w.indexes(p.comparisons[i].x, p.comparisons[i].y) })
	long("chains", len(p.chains), func(i int) { w.indexes(p.chains[i]...) })
	var s step
	rows := scope{given: l.ref(0)}
	long("steps", len(kept), func(i int) {
		l.decode(kept[i], &s)
		w.step(&s, &rows, p)
		rows.advance(s.rule, l.ref(kept[i]))
	})
	return w.text("}").bytes, nil
}

// gather returns the premises of the cones among the kept steps.
func (l *Log) gather(kept []int, order Order) *premises {
	p := newPremises(order)
	var apexes []int
	var s step
	for count, i := range kept {
		if count%stepsPerTick == 0 {
			order.Tick()
		}
		if l.rule(i) == cone {
			l.decode(i, &s)
			apexes = append(apexes, p.number(s.apex))
			for _, ray := range s.terms {
				p.show(ray.from, s.apex)
			}
		}
	}
	p.tieToBest(apexes)
	return p
}

// needBigints reports whether a point has a coordinate that JavaScript would round.
func (p *premises) needBigints(d *domain.Domain) bool {
	for i, point := range p.points {
		if i%stepsPerTick == 0 {
			p.order.Tick()
		}
		for _, entry := range d.Point(p.order.At(point)) {
			if !isSafe(entry) {
				return true
			}
		}
	}
	return false
}

// A scope numbers rows as a checker does: by their place among those that hold on
// the open region.
type scope struct {
	given   Ref   // how many rows hold everywhere
	derived []Ref // ascending
	pending []int // the places in derived of splits whose second side is to come
}

func (s *scope) number(row Ref) int {
	if row < s.given {
		return int(row)
	}
	at, _ := slices.BinarySearch(s.derived, row)
	return int(s.given) + at
}

// advance moves past a step, which names its row ref if it adds one.
func (s *scope) advance(r rule, ref Ref) {
	if r == split {
		s.pending = append(s.pending, len(s.derived))
	}
	if r != empty && r != cone {
		s.derived = append(s.derived, ref)
	} else if last := len(s.pending) - 1; last >= 0 {
		at := s.pending[last]
		s.pending, s.derived = s.pending[:last], s.derived[:at+1]
		s.derived[at]++
	}
}
