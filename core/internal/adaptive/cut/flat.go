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
	axis := r.Thinnest()
	if r.Width(axis) < leastWidth {
		return false
	}
	f := flatFan(r, by, axis)
	if f == nil {
		return false
	}
	few := r.Dim() <= maxTrimmed && r.Width(axis) <= 8*float64(r.Dim())
	return few && trim(r, by) || f.cut(r, by) < enough
}

// Layered reports whether Flat's bet holds for any coordinate. It discards nothing.
func Layered(r *region.Region, by judge.Judge) bool {
	for axis := range r.Dim() {
		if flatFan(r, by, axis) != nil {
			return true
		}
	}
	return false
}

// flatFan returns a fan at the centre whose ribs rise one layer, if answers back it.
func flatFan(r *region.Region, by judge.Judge, axis int) *fan {
	s := newSurvey(r, by, r.Shape().Center)
	if s.axis, s.sign = axis, 1; !r.Domain.Contains(s.point) {
		return nil
	}
	if !s.climbs(s.uphill(r)) {
		if s.sign = -1; !s.climbs(s.uphill(r)) {
			// The apex is in the best layer, so the next one will do.
			s.apex[axis], s.point = s.apex[axis].Sub(one), s.point.Add(s.uphill(r))
			if !r.Domain.Contains(s.point) || !s.climbs(s.uphill(r)) {
				return nil
			}
		}
	}
	for j := range r.Dim() {
		for side, room := range s.room(r, j) {
			if j == axis || room.IsZero() {
				continue
			}
			// The rib runs across the whole room, or as much of it as the domain allows.
			q := slope{one, room}
			for shortfall := 1.0 / 32; shortfall < 1 && !r.Domain.Contains(s.point.Sub(s.rib(r, j, side, q))); shortfall *= 2 {
				q.run = exact.Round(math.Ceil(room.Float() * (1 - shortfall)))
			}
			if s.ribs[j][side] = q; !s.climbs(s.rib(r, j, side, q)) {
				return nil
			}
		}
	}
	return &s.fan
}
