package core

import (
	"fmt"
	"slices"

	"convic/core/internal/feasible"
)

// mostNamed is the most parts of a conflict that its warning lists.
const mostNamed = 12

// empty returns the result for a domain that is proved to have no point. The result
// stands even if the run is stopped while it narrows the conflict down.
func (r *run) empty(certificate []byte) Result {
	space := r.search.space
	all := slices.Clone(space.sources)
	if space.Ball {
		all = append(all, feasible.Ball)
	}
	r.final = new(r.conflicting(certificate, all))
	return r.conflicting(certificate, feasible.Conflict(space.Domain, space.sources, len(space.Center), r.tick))
}

// conflicting returns the result that blames some parts, which are numbered as in space.sources.
func (r *run) conflicting(certificate []byte, parts []int) Result {
	space := r.search.space
	conflict := &Conflict{Lattice: space.Basis != nil}
	var names []string
	for _, part := range slices.Compact(slices.Sorted(slices.Values(parts))) {
		switch n := len(space.Center); {
		case part == feasible.Ball:
			conflict.Ball, names = true, append(names, "the ball of radius rho")
		case part < n:
			conflict.Bounds, names = append(conflict.Bounds, part), append(names, fmt.Sprintf("bounds[%d]", part))
		default:
			conflict.Constraints, names = append(conflict.Constraints, part-n), append(names, fmt.Sprintf("constraints[%d]", part-n))
		}
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed-1], fmt.Sprintf("%d more, which conflict lists", len(names)-mostNamed+1))
	}
	kind, together := "integer point", ""
	if conflict.Lattice {
		kind = "point of the lattice"
	}
	if len(names) > 1 {
		together = " together"
	}
	warning := fmt.Sprintf("The domain is empty: no %s satisfies %s%s.", kind, list(names), together)
	return Result{Status: Empty, Certificate: certificate, Conflict: conflict, Warnings: []string{warning}}
}
