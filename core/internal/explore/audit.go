package explore

import (
	"slices"

	"convic/core/internal/judge"
	"convic/internal/exact"
)

const (
	// AuditPerVariable is the size of the default audit.
	AuditPerVariable = 20
	// keepAway is the share of the way to the minimum that a descent from elsewhere may go.
	keepAway = 0.7
)

// Audit spends up to k evaluations on finding a point that is better than Best, which is
// proved minimal, or any other breach. The ledger stops the run at one.
func (e *Explorer) Audit(k int) {
	l := e.ledger
	proved, end := l.Best(), l.Used()+min(k, 1<<40)
	l.Within(k, func() {
		for before := -1; l.Used() > before && l.Best() == proved; {
			before = l.Used()
			e.auditRound(proved, min(end-before, AuditPerVariable*e.dim()))
		}
	})
	l.Defend(proved)
}

// auditRound spends about k evaluations. Its shares were chosen on the models of the benchmark.
func (e *Explorer) auditRound(proved judge.ID, k int) {
	l := e.ledger
	began := l.Used()
	share := func(tenths int) int { return max(tenths*(k-l.Used()+began)/10, 1) }
	stages := []func(){
		func() { e.crossPlateau(share(3)) },
		func() { e.sample(share(4), e.anywhere) },
		func() {
			if len(e.level()) == min(len(l.Evaluated()), mostRanked) { // nothing tells one place from another
				e.sample(share(10), e.anywhere)
			}
		},
		func() { e.sample(share(2), e.near(proved)) },
		func() {
			if e.dim() == 1 { // all points lie on one ray or the other, and Scrutinize will see any breach
				e.sample(share(10), e.near(proved))
			}
			x := e.outlier(proved)
			if basins := e.basins(); x == judge.None && len(basins) > 0 {
				x = basins[0].point
			}
			if x != judge.None {
				l.Within(share(9), func() { e.descend(x, keepAway*e.distance(x, proved)) })
			}
		},
		func() {
			suspects := e.suspects(max(share(10)/2, 1))
			l.Together(len(suspects), func(i int) { e.testRay(proved, suspects[i]) })
		},
	}
	for _, stage := range stages {
		stage()
		l.Defend(proved)
	}
	l.Scrutinize(2 * k)
}

// suspects returns points that may lie on a ledge, as they tie above Best, or in another basin.
func (e *Explorer) suspects(count int) (points []judge.ID) {
	ranked := e.ledger.Ranked(mostRanked)
	longest, run := 2, 1 // symmetry alone makes many pairs tie
	for i := 1; i < len(ranked); i++ {
		if run++; e.compare(ranked[i], ranked[i-1]) != 0 || e.compare(ranked[i], ranked[0]) == 0 {
			run = 1
		} else if run > longest {
			longest, points = run, []judge.ID{ranked[i]}
		}
	}
	for _, b := range e.basins() {
		if len(points) < count && !slices.Contains(points, b.point) && !e.descended[b.point] {
			points, e.descended[b.point] = append(points, b.point), true
		}
	}
	return points
}

// testRay evaluates two points on a ray from the minimum, about at x and before it. In a
// convic order the nearer is strictly better, unless both are minima.
func (e *Explorer) testRay(proved, x judge.ID) {
	minimum, way := e.ledger.At(proved), e.way(proved, x)
	for parts := int64(4); parts >= 2; parts-- {
		step := e.step(way, 1/float64(parts))
		far := minimum.Step(exact.New(parts), step)
		if !e.domain.Contains(far) {
			far, parts = far.Sub(step), parts-1
		}
		if parts >= 2 && !step.IsZero() && e.domain.Contains(far) {
			if near, far := e.ledger.Point(far.Sub(step)), e.ledger.Point(far); e.ledger.NoWorse(far, near) {
				e.ledger.Accuse(near, proved, far)
			}
			return
		}
	}
}
