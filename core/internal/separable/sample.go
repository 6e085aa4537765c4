package separable

import (
	"math"
	"math/rand/v2"

	"convic/internal/exact"
)

// A sampler draws moves and points. It is seeded, so the same answers bring the same questions.
type sampler struct{ *rand.Rand }

func newSampler(audit, task int) sampler {
	return sampler{rand.New(rand.NewPCG(uint64(audit), uint64(task)))}
}

// draws is how often a sampler looks for a partner before it gives up on a variable.
const draws = 8

// partner draws another end for a move of the variable i: a member of one of its
// groups, or none. Each group is as likely, since a fixed sum allows no other.
func (r sampler) partner(p *Problem, i int) int {
	v := i
	for range 1 + r.IntN(p.groups[i].depth+1) {
		v = p.groups[v].parent
	}
	if v == none {
		return none
	}
	members := p.groups[v].members
	return members[r.IntN(len(members))]
}

// move draws a move that raises or lowers the variable i and has room, or returns stay.
func (r sampler) move(p *Problem, i int, rises bool, room func(move) exact.Int) move {
	for range draws {
		m := move{i, r.partner(p, i)}
		if rises {
			m = move{m.up, m.down}
		}
		if room(m).Sign() > 0 {
			return m
		}
	}
	return stay
}

// upTo draws a length from 1 to most, evenly.
func (r sampler) upTo(most exact.Int) exact.Int {
	const grain = 1 << 30
	return most.Mul(exact.New(r.Int64N(grain))).Floor(exact.New(grain)).Add(one)
}

// scale draws a length from 1 to most, evenly in its logarithm.
func (r sampler) scale(most exact.Int) exact.Int {
	return clamp(exact.Round(math.Pow(min(most.Float(), math.MaxFloat64), r.Float64())), one, most)
}

// scatter moves each variable in turn by up to radius, through moves that allowed accepts.
// It does the same to both points, and keeps both in the domain.
func (r sampler) scatter(a, b *point, radius exact.Int, allowed func(move) bool) {
	room := func(m move) exact.Int {
		if !allowed(m) {
			return exact.Int{}
		}
		return least(a.room(m), b.room(m))
	}
	// Some couplings show only when many variables go the same way, or all the way.
	upward, extreme := r.Float64(), r.IntN(3) == 0
	for _, i := range r.Perm(a.domain.Dim) {
		if m := r.move(a.Problem, i, r.Float64() < upward, room); m != stay {
			length := least(room(m), radius)
			if !extreme {
				length = r.upTo(length)
			}
			a.apply(m, length)
			b.apply(m, length)
		}
	}
}
