package paper

import (
	"convic/internal/exact"
	"convic/lattice"
)

func inverseBeta(n int) exact.Int { return exact.New(int64(n + 1)) }

func inverseR(n int) exact.Int { return exact.New(3 * int64(n+1)) }

// inverseSigma is a whole number, as n(n+1) is even.
func inverseSigma(n int) exact.Int {
	return exact.New(27 * int64(n) * int64(n+1) / 2).Mul(square(inverseBeta(n)))
}

// A grid is a Korkin–Zolotarev basis of the integer points, under a ball's form.
type grid struct {
	*ball
	basis   []exact.Vec
	longest int // the index of the vector whose length is τ
}

// reduce is lines 6 and 7. Any basis will do to start from; the last round's is quickest.
func (s *solver) reduce(b *ball, start []exact.Vec) grid {
	reduced, err := b.lattice(start).KZ(s.ctx)
	check(err)
	g := grid{ball: b, basis: fromBigs(reduced.Basis())}
	var most exact.Int
	for i, h := range g.basis {
		if length := b.norm(h); length.Cmp(most) >= 0 {
			g.longest, most = i, length
		}
	}
	return g
}

// stride returns ⌊σ/‖basis[i]‖⌋, which Lemma 5 calls dᵢ.
func (g grid) stride(i int) exact.Int {
	scale := square(g.den.Mul(inverseSigma(len(g.basis))))
	return g.bound.Floor(g.norm(g.basis[i]).Mul(scale)).Sqrt()
}

// isFine reports whether τ ≤ σ.
func (g grid) isFine() bool { return !g.stride(g.longest).IsZero() }

// thinDirection returns the integer vector d whose product with the longest basis
// vector is 1 and with the others is 0 (line 11).
func (g grid) thinDirection() exact.Vec {
	solution, err := lattice.Solve(bigs(g.basis), exact.Unit(len(g.basis), g.longest).Bigs())
	check(err)
	return exact.FromBigs(solution.Point)
}
