package verify

import (
	"fmt"
	"math/big"
	"strings"
)

// Expect returns an error that names a difference between the claim's problem and the
// given one, or nil. Defaults may be spelt out, constraints may come in any order, and
// Bigint is ignored. Other ways to write the same domain count as differences.
//
// Shape is the promise that the caller makes. A claim that rests on any other, apart
// from [Convic], is an error too.
func (c Claim) Expect(p Problem, shape string) error {
	if c.Shape != "" && c.Shape != shape {
		return fmt.Errorf("shape: the proof holds only if the objective is %s, and that was not promised", c.Shape)
	}
	if c.Problem.N != p.N {
		return fmt.Errorf("problem.n: the certificate has %d, but %d was expected", c.Problem.N, p.N)
	}
	found, wanted := c.Problem.describe(), p.describe()
	for i, part := range found {
		if part != wanted[i] {
			return fmt.Errorf("problem.%s: the certificate has %.200s, but %.200s was expected", part.key, part.text, wanted[i].text)
		}
	}
	if i := firstMissing(c.Problem.Constraints, p.Constraints); i >= 0 {
		return fmt.Errorf("problem.constraints[%d]: the certificate has %.200s, which was not expected", i, c.Problem.Constraints[i].text())
	}
	if i := firstMissing(p.Constraints, c.Problem.Constraints); i >= 0 {
		return fmt.Errorf("problem.constraints: the certificate lacks the expected constraints[%d], %.200s", i, p.Constraints[i].text())
	}
	return nil
}

// A part is a piece of a problem, in the one spelling that it has.
type part struct{ key, text string }

// describe lists all but the constraints. Two lists for one N have the same keys up
// to their first difference, and the same length if they have none.
func (p Problem) describe() []part {
	center, bounds, lattice := p.Center, p.Bounds, p.Lattice
	if center == nil {
		center = zeros(p.N)
	}
	if bounds == nil {
		bounds = make([]Bound, p.N)
	}
	for i := 0; p.Lattice == nil && i < p.N; i++ {
		lattice = append(lattice, zeros(p.N))
		lattice[i][i] = one
	}
	parts := []part{
		{"rho", spell(p.Radius, "Infinity")},
		{"center", format(center)},
		{"bounds", fmt.Sprint(len(bounds), " pairs")},
		{"lattice", fmt.Sprint(len(lattice), " vectors")},
	}
	for i, b := range bounds {
		parts = append(parts, part{fmt.Sprintf("bounds[%d]", i), "[" + spell(b.Lo, "-Infinity") + ", " + spell(b.Hi, "Infinity") + "]"})
	}
	for i, vector := range lattice {
		parts = append(parts, part{fmt.Sprintf("lattice[%d]", i), format(vector)})
	}
	return parts
}

// firstMissing returns the index of the first of some that others lacks, or -1.
func firstMissing(some, others []Constraint) int {
	present := map[string]bool{}
	for _, c := range others {
		present[c.text()] = true
	}
	for i, c := range some {
		if !present[c.text()] {
			return i
		}
	}
	return -1
}

func (c Constraint) text() string {
	entries := make([]string, len(c.A))
	for i, a := range c.A {
		entries[i] = spell(a, "nil")
	}
	return fmt.Sprintf("[%s]·x %s %s", strings.Join(entries, ", "), c.Op, spell(c.B, "nil"))
}

func spell(x *big.Rat, absent string) string {
	if x == nil {
		return absent
	}
	return x.RatString()
}
