package cut

import (
	"math"

	"convic/core/internal/adaptive/region"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

// Flat bets that one step across the region's thinnest coordinate outweighs any
// move along the others, as under strict priorities or a steep penalty. If so, it
// halves the region with one question per rib, and reports that.
func Flat(r *region.Region, by judge.Judge) bool {
	s := newSurvey(r, by, r.Shape().Center)
	if s.axis, s.sign = r.Thinnest(), 1; r.Width(s.axis) < leastWidth || !r.Domain.Contains(s.point) {
		return false
	}
	if !s.climbs(s.uphill(r)) {
		if s.sign = -1; !s.climbs(s.uphill(r)) {
			return false
		}
	}
	for j := range r.Dim() {
		for side, room := range s.room(r, j) {
			if j == s.axis || room.IsZero() {
				continue
			}
			// The rib rises one layer over the whole room, or as much of it as the domain allows.
			q := slope{one, room}
			for shortfall := 1.0 / 32; shortfall < 1 && !r.Domain.Contains(s.point.Sub(s.rib(r, j, side, q))); shortfall *= 2 {
				q.run = exact.Round(math.Ceil(room.Float() * (1 - shortfall)))
			}
			if s.ribs[j][side] = q; !s.climbs(s.rib(r, j, side, q)) {
				return false
			}
		}
	}
	return s.cut(r, by) < enough
}
