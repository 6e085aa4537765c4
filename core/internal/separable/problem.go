// Package separable minimises an increasing function of a sum of convex functions of
// one variable each, by comparisons, under bounds and limits on the sums of groups that
// are nested or disjoint.
//
// Such a problem is M♮-convex (Murota, Discrete Convex Analysis, 2003): a point is a
// minimum when no move improves it, where a move takes a unit from one variable, gives
// one to another, or does both. The search makes moves of a large step and shrinks the
// step (descend.go), proves the point it reaches (survey.go), and tests the promise
// (audit.go). docs/separable.md is the user's account.
package separable

import (
	"errors"
	"fmt"
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/jsonwrite"
	"convic/internal/exact"
)

// none stands for no variable at an end of a move, for no parent, and for no row.
const none = -1

// A group is a set of variables whose sum has limits. The groups form a forest.
type group struct {
	members  []int
	children []int
	parent   int
	depth    int
}

// A Problem is a domain in the form that the search needs.
type Problem struct {
	terms  jsonwrite.Problem
	domain *domain.Domain
	// axis[i] is the user's coordinate along which variable i runs.
	axis []int

	// Group i is variable i alone, for i < Dim. Every group comes after its children.
	groups []group
	roots  []int
	// rank numbers the variables so that each group's members are consecutive, and sorted.
	rank []int
	// least and most hold the range that each group's sum takes in the domain.
	least, most exact.Vec
	// conflict lists rows that add up to 0 ≤ b with b negative, if the domain is empty.
	conflict []int
}

// New returns the problem, or says why it is not one for this package. The error
// reads on from "shape is 'separable', but ".
func New(problem jsonwrite.Problem, d *domain.Domain) (*Problem, error) {
	p := &Problem{terms: problem, domain: d}
	if err := p.findAxes(); err != nil {
		return nil, err
	}
	sums, err := p.readRows()
	if err != nil {
		return nil, err
	}
	if err := p.nest(sums); err != nil {
		return nil, err
	}
	if err := p.findRanges(sums); err != nil {
		return nil, err
	}
	return p, nil
}

// findAxes accepts a lattice that only gives variables a step.
func (p *Problem) findAxes() error {
	for i, vector := range p.terms.Lattice {
		if along := support(vector); len(along) != 1 || vector[along[0]].Sign() < 0 {
			return fmt.Errorf("lattice[%d] is not a step for one variable: it must have one positive entry, and 0 elsewhere", i)
		}
	}
	for i := range p.domain.Dim {
		if p.axis = append(p.axis, i); p.domain.Basis == nil {
			continue
		}
		// Reduction only reorders vectors that are orthogonal.
		vector := p.domain.Basis[i]
		if p.axis[i] = support(vector)[0]; vector[p.axis[i]].Sign() < 0 {
			return errors.New("the reduced lattice has a negative step")
		}
	}
	return nil
}

func support(v exact.Vec) (indexes []int) {
	for i, entry := range v {
		if !entry.IsZero() {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// A sum is a row of the domain that limits the sum of some variables.
type sum struct {
	row     int
	members []int
	group   int
}

// readRows returns the rows as sums, the smallest first. Rows are tight, so any common factor is gone.
func (p *Problem) readRows() ([]sum, error) {
	bySize := make([][]sum, p.domain.Dim+1)
	for r, row := range p.domain.Rows {
		members := support(row.A)
		for _, i := range members {
			if first := members[0]; row.A[i].Cmp(row.A[first]) != 0 {
				name := p.name(r)
				return nil, fmt.Errorf("%s is not a limit on a plain sum: one step changes it by different amounts "+
					"through %[1]s.a[%d] and %[1]s.a[%[3]d]. For a quadratic objective, shape 'quadratic' takes any constraint",
					name, p.axis[first], p.axis[i])
			}
		}
		if size := len(members); size > 0 {
			bySize[size] = append(bySize[size], sum{row: r, members: members})
		} else if row.B.Sign() < 0 {
			p.conflict = []int{r}
		}
	}
	return slices.Concat(bySize...), nil
}

// name returns the name of the constraint that a row comes from.
func (p *Problem) name(row int) string {
	first := len(p.domain.Rows)
	for i, c := range slices.Backward(p.terms.Constraints) {
		if first--; c.Op == "=" {
			first--
		}
		if row >= first {
			return fmt.Sprintf("constraints[%d]", i)
		}
	}
	return "bounds"
}

// nest builds the forest from the leaves up, and gives each sum its group.
func (p *Problem) nest(sums []sum) error {
	n := p.domain.Dim
	top := make([]int, n)    // by variable: its largest group so far
	origin := make([]int, n) // by group: a row that names it
	for i := range n {
		p.groups, top[i] = append(p.groups, group{members: []int{i}, parent: none}), i
	}
	for k, s := range sums {
		var g group
		for _, i := range s.members {
			child := top[i]
			if slices.Contains(g.children, child) {
				continue
			}
			for _, other := range p.groups[child].members {
				if p.domain.Rows[s.row].A[other].IsZero() {
					return fmt.Errorf("%s and %s both hold coordinate %d, and neither holds all the variables of the other. "+
						"Groups must be nested or disjoint", p.name(min(origin[child], s.row)), p.name(max(origin[child], s.row)), p.axis[i])
				}
			}
			g.children, g.members = append(g.children, child), append(g.members, p.groups[child].members...)
		}
		if sums[k].group = g.children[0]; len(g.children) == 1 {
			continue
		}
		sums[k].group, g.parent = len(p.groups), none
		for _, child := range g.children {
			p.groups[child].parent = sums[k].group
		}
		for _, i := range g.members {
			top[i] = sums[k].group
		}
		p.groups, origin = append(p.groups, g), append(origin, s.row)
	}
	p.rank = make([]int, n)
	next := 0
	for v, g := range slices.Backward(p.groups) {
		if g.parent != none {
			p.groups[v].depth = p.groups[g.parent].depth + 1
			continue
		}
		p.roots = append(p.roots, v)
		for _, i := range g.members {
			p.rank[i], next = next, next+1
		}
	}
	slices.Reverse(p.roots)
	return nil
}
