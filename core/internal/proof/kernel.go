// Package proof is the kernel of the default search: the one place where points are
// discarded. It checks every discard, and can record the proof for a certificate.
//
// A proof is a binary tree. A [Node] stands for the points of the domain on one side
// of each split above it. It is closed by [Node.Empty], by [Node.Cone], or when both
// sides of one of its splits are. A node may be split in several ways, and nodes may
// be closed in any order. Once the root is closed, no point beats the judge's best.
//
// Nodes, rows and rays can be made only here, by rules that keep them true, and they
// share no memory with their callers. So a fault elsewhere cannot close the root
// wrongly. All that must be right is in kernel.go and cone.go, and uses no float.
package proof

import (
	"slices"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/internal/exact"
)

var one = exact.New(1)

// A kernel is what the nodes of one proof share.
type kernel struct {
	domain *domain.Domain
	judge  judge.Judge
	log    *Log
	given  []*Row // 0·t ≤ 1, and then the domain's rows
	// residue is scratch space, never held across a question.
	residue []exact.Vec
}

// A Node is a part of the domain. It points only upward, so an attempt that is given up is freed.
type Node struct {
	*kernel
	parent, sibling *Node
	// jump is an ancestor, chosen so that any other is O(log depth) steps away (Myers, 1983).
	jump   *Node
	depth  int
	row    Row // what sets it apart from its sibling
	closed bool
}

// A Row is an inequality a·t ≤ b that holds on some node. Its slack is b − a·t.
type Row struct {
	row   domain.Row
	scope *Node
	ref   ref
}

// A Term is a row times a weight that is not negative.
type Term struct {
	Row    *Row
	Weight exact.Int
}

// Root starts a proof about d. The log may be nil. So may the judge, if no cone is to be used.
func Root(d *domain.Domain, j judge.Judge, log *Log) *Node {
	k := &kernel{domain: d, judge: j, log: log}
	root := &Node{kernel: k}
	root.jump, root.row = root, Row{domain.Row{A: make(exact.Vec, d.Dim), B: one}, root, 0}
	k.given = []*Row{&root.row}
	for i, row := range d.Rows {
		k.given = append(k.given, &Row{row, root, ref(i + 1)})
	}
	for range d.Dim + 1 {
		k.residue = append(k.residue, make(exact.Vec, d.Dim))
	}
	return root
}

// One returns the row 0·t ≤ 1, whose slack is 1 everywhere.
func (k *kernel) One() *Row { return k.given[0] }

// Given returns the domain's row i.
func (k *kernel) Given(i int) *Row { return k.given[i+1] }

// Closed reports whether the node has been closed.
func (n *Node) Closed() bool { return n.closed }

// Row returns the side of the split that made the node.
func (n *Node) Row() *Row { return &n.row }

// Inequality returns a copy of what the row says.
func (r *Row) Inequality() domain.Row { return domain.Row{A: slices.Clone(r.row.A), B: r.row.B} }

// has reports whether the row holds on n, by having been made at n or above.
func (n *Node) has(row *Row) bool {
	for n.depth > row.scope.depth {
		if n.jump.depth >= row.scope.depth {
			n = n.jump
		} else {
			n = n.parent
		}
	}
	return n == row.scope
}

// Split returns the part of n where a·t ≤ b, and the part where a·t ≥ b + 1.
func (n *Node) Split(a exact.Vec, b exact.Int) (first, second *Node) {
	child := Node{kernel: n.kernel, parent: n, jump: n, depth: n.depth + 1}
	if n.depth-n.jump.depth == n.jump.depth-n.jump.jump.depth {
		child.jump = n.jump.jump
	}
	sides := &[2]Node{child, child}
	first, second = &sides[0], &sides[1]
	first.sibling, second.sibling = second, first
	first.row = Row{domain.Row{A: slices.Clone(a), B: b}, first, n.log.split(a, b)}
	second.row = Row{domain.Row{A: a.Neg(), B: b.Add(one).Neg()}, second, first.row.ref + 1}
	return first, second
}

// Tangent returns the domain's Tangent(u), or One if there is no ball.
func (n *Node) Tangent(u exact.Vec) *Row {
	if !n.domain.Ball {
		return n.One()
	}
	return &Row{n.domain.Tangent(u), n, n.log.tangent(n, u)}
}

// Sum returns the Tight form of the sum of the terms, or One if any is invalid on n.
func (n *Node) Sum(terms []Term) *Row {
	total := domain.Row{A: make(exact.Vec, n.domain.Dim)}
	for _, t := range terms {
		if t.Weight.Sign() < 0 || !n.has(t.Row) {
			return n.One()
		}
		total.A.SetStep(total.A, t.Weight, t.Row.row.A)
		total.B = total.B.Add(t.Weight.Mul(t.Row.row.B))
	}
	return &Row{total.Tight(), n, n.log.sum(n, terms)}
}

// Empty closes n if the row reads 0·t ≤ b with b < 0, and reports whether it did.
func (n *Node) Empty(row *Row) bool {
	if !n.has(row) || !row.row.A.IsZero() || row.row.B.Sign() >= 0 {
		return false
	}
	n.close(n.log.empty(row))
	return true
}

// close closes n for a reason in the log, and each node above it that is then complete.
func (n *Node) close(reason ref) {
	for ; !n.closed; n = n.parent {
		n.closed = true
		if n.log.close(n.row.ref, reason); n.parent == nil || !n.sibling.closed {
			return
		}
		reason = min(n.row.ref, n.sibling.row.ref)
	}
}
