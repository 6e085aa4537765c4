// Package explore looks for better points of a function that may not be convic. It
// proves nothing. [Explorer.Audit] spends a few evaluations where a proof is most likely
// to have been misled, and [Explorer.Multistart] spends many once one has been.
package explore

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/internal/exact"
)

// An Explorer works on the values of one run.
type Explorer struct {
	ledger ledger.Values
	*box
	random *rand.Rand
	// spread counts the points of the space-filling sequence that have been drawn.
	spread int
	// descended holds the points at which a descent has begun or ended.
	descended map[judge.ID]bool
}

// New returns an Explorer, or nil if the domain has no more than one point. The ledger
// must have a Best.
func New(d *domain.Domain, l ledger.Values) *Explorer {
	b := newBox(d, l)
	if b == nil {
		return nil
	}
	return &Explorer{ledger: l, box: b, random: rand.New(rand.NewPCG(1, 2)), descended: map[judge.ID]bool{}}
}

// drawsPerPoint bounds the draws for one new point, so that a small domain can run out of them.
const drawsPerPoint = 12

// sample evaluates up to count new points that draw gives, all at once. It may give nil.
func (e *Explorer) sample(count int, draw func() exact.Vec) []judge.ID {
	var points []judge.ID
	for tries := drawsPerPoint * count; tries > 0 && len(points) < count; tries-- {
		if tries%drawsPerPoint == 0 {
			e.ledger.Tick()
		}
		if t := draw(); t != nil {
			if x := e.ledger.Point(t); !e.evaluated(x) && !slices.Contains(points, x) {
				points = append(points, x)
			}
		}
	}
	e.ledger.Together(len(points), func(i int) { e.ledger.Settle(points[i]) })
	return points
}

// try evaluates a point of the domain, and returns its ID.
func (e *Explorer) try(t exact.Vec) judge.ID {
	x := e.ledger.Point(t)
	e.ledger.Settle(x)
	return x
}

func (e *Explorer) evaluated(x judge.ID) bool { return e.ledger.ValueOf(x).Parts != nil }

func (e *Explorer) compare(x, y judge.ID) int { return e.ledger.ValueOf(x).Cmp(e.ledger.ValueOf(y)) }

// mostRanked bounds the points that are weighed against each other, which takes time in its square.
const mostRanked = 300

// basins returns those of the best allowed points that are likeliest to lie in a basin
// of their own, each with its distance to the nearest better one, the farthest first.
// This is nearest-better clustering (Preuss, 2010). Among points that tie, the earlier counts as better.
func (e *Explorer) basins() (found []basin) {
	ranked := e.ledger.Ranked(mostRanked)
	places := make([][]float64, len(ranked))
	for i, x := range ranked {
		if i%drawsPerPoint == 0 {
			e.ledger.Tick()
		}
		places[i] = e.way(ranked[0], x)
		floats.Div(places[i], e.widths)
		nearest := math.Inf(1)
		for _, better := range places[:i] {
			nearest = min(nearest, floats.Distance(places[i], better, math.Inf(1)))
		}
		if i > 0 {
			found = append(found, basin{x, nearest})
		}
	}
	slices.SortStableFunc(found, func(a, b basin) int { return cmp.Compare(b.apart, a.apart) })
	return found
}

type basin struct {
	point judge.ID
	apart float64
}

func (e *Explorer) logUniform(low, high float64) float64 {
	return low * math.Pow(high/low, e.random.Float64())
}
