package explore

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/judge"
)

// level returns the evaluated points that tie with Best, and Best itself.
func (e *Explorer) level() []judge.ID {
	ranked := e.ledger.Ranked(mostRanked)
	if end := slices.IndexFunc(ranked, func(x judge.ID) bool { return e.compare(x, ranked[0]) != 0 }); end >= 0 {
		return ranked[:end]
	}
	return ranked
}

// crossPlateau looks where a better point would hide from a search that ended on a
// plateau: at its edges, if it is a ledge, and in its middle, if it is the last step but
// one of a staircase. It follows each axis along which Best ties with a neighbour, and
// spends about so many evaluations.
func (e *Explorer) crossPlateau(evaluations int) {
	for best := judge.None; best != e.ledger.Best(); {
		best = e.ledger.Best()
		e.tryMiddle(e.level())
	}
	var axes []int
	best, level := e.ledger.Best(), e.level()
	for i := range e.dim() {
		if slices.ContainsFunc(level, func(x judge.ID) bool { return e.way(best, x)[i] != 0 }) {
			axes = append(axes, i)
		}
	}
	center := best
	for _, i := range axes {
		var ends [2]judge.ID
		from := center
		e.ledger.Together(2, func(side int) {
			way := make([]float64, e.dim())
			way[i] = float64(2*side-1) * e.widths[i]
			ends[side] = e.edge(from, way, evaluations/len(axes)/2)
		})
		if middle := e.move(e.ledger.At(ends[0]), half(e.way(ends[0], ends[1]))); middle != nil {
			if x := e.try(middle); e.compare(x, center) <= 0 {
				center = x
			}
		}
		if e.ledger.Best() != best {
			return
		}
	}
}

// tryMiddle evaluates the point halfway between the ends of some points, along each axis.
func (e *Explorer) tryMiddle(points []judge.ID) {
	low, high := make([]float64, e.dim()), make([]float64, e.dim())
	for _, x := range points {
		for i, entry := range e.way(points[0], x) {
			low[i], high[i] = min(low[i], entry), max(high[i], entry)
		}
	}
	if middle := e.move(e.ledger.At(points[0]), half(floats.AddTo(low, low, high))); middle != nil {
		e.try(middle)
	}
}

// edge bisects for the last point on the way from x that ties with it, or for a better one.
func (e *Explorer) edge(x judge.ID, way []float64, evaluations int) judge.ID {
	inner := x
	for next := e.move(e.ledger.At(x), way); next != nil && evaluations > 0; evaluations-- {
		probe := e.try(next)
		switch order := e.compare(probe, x); {
		case order < 0:
			return probe
		case order == 0:
			if probe == inner || slices.Equal(way, e.way(inner, probe)) {
				return probe
			}
			for i, gone := range e.way(inner, probe) {
				way[i] -= gone
			}
			inner = probe
		default:
			way = e.way(inner, probe)
		}
		if floats.Norm(way, math.Inf(1)) <= 1 {
			break
		}
		next = e.move(e.ledger.At(inner), half(way))
	}
	return inner
}

func half(way []float64) []float64 {
	halved := make([]float64, len(way))
	for i, entry := range way {
		halved[i] = entry / 2
	}
	return halved
}
