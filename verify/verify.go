// Package verify checks the certificates that come with optimal and empty results.
//
// It trusts nothing in a certificate, uses exact arithmetic only, and shares no
// code with the search. docs/certificates.md defines the format and its limits.
//
// [Verify] does the whole job. Its three stages can also be run one by one: [Read]
// parses, [Certificate.Check] checks the geometry, and [Premises.Confirm] puts the
// comparisons that the proof relies on to an oracle.
package verify

import (
	"context"
	"math/big"
)

// A Claim is what a certificate sets out to prove: that no point of the problem's
// domain is better than Point, if the oracle's order is discrete convic.
type Claim struct {
	Problem Problem
	// Point is nil when the claim is that the domain is empty.
	Point []*big.Int
}

// A Problem describes a domain: the points Center + Σ t[i]·Lattice[i], for integer
// t, that lie within Radius of Center and satisfy the bounds and the constraints.
type Problem struct {
	// N is the number of coordinates.
	N int
	// Radius is nil when there is no ball.
	Radius *big.Rat
	// Center is nil for the origin.
	Center []*big.Int
	// Bounds is nil, or has one entry per coordinate.
	Bounds      []Bound
	Constraints []Constraint
	// Lattice is nil for all integer points.
	Lattice [][]*big.Int
	// Bigint says that a JavaScript oracle takes bigints. Without it, every
	// coordinate put to the oracle has a magnitude below 2^53.
	Bigint bool
}

// A Bound keeps a coordinate between Lo and Hi, inclusive. A nil end is infinite.
type Bound struct{ Lo, Hi *big.Rat }

// A Constraint reads A·x Op B, where Op is "<=", ">=" or "=".
type Constraint struct {
	A  []*big.Rat
	Op string
	B  *big.Rat
}

// A Result is the verdict on a certificate.
type Result struct {
	// Valid says that Claim is proved. It is for the caller to see that Claim is
	// about the problem they have in mind.
	Valid bool
	// Reason names the first fault, when Valid is false.
	Reason string
	// Comparisons counts the calls of the oracle.
	Comparisons int
	// Claim is the zero Claim when the certificate could not be read.
	Claim Claim
}

// Verify checks a certificate against an oracle, which it calls only if the
// geometry is sound. A bad certificate gives a Result with the reason. An error
// is the context's or the oracle's, and comes with no verdict.
func Verify(ctx context.Context, certificate []byte, oracle Oracle) (Result, error) {
	c, err := Read(certificate)
	if err != nil {
		return Result{Reason: err.Error()}, nil
	}
	premises, err := c.Check(ctx.Err)
	if ctx.Err() != nil {
		return Result{Claim: c.Claim}, ctx.Err()
	}
	if err != nil {
		return Result{Reason: err.Error(), Claim: c.Claim}, nil
	}
	return premises.confirm(oracle, ctx.Err)
}
