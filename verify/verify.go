// Package verify checks the certificates that come with optimal and empty results.
//
// It trusts nothing in a certificate, and uses exact arithmetic only. The one piece
// of code that it shares with the search is the JSON reader. docs/certificates.md
// defines the format and its limits.
//
// [Verify] does the whole job. Its three stages can also be run one by one: [Read]
// parses, [Certificate.Check] checks the geometry, and [Premises.Confirm] puts the
// comparisons that the proof relies on to an oracle. [Premises.Begin] does that
// last stage by ask and tell.
package verify

import (
	"context"
	"fmt"
	"math/big"
)

// A Claim is what a certificate sets out to prove: that no point of the problem's
// domain is better than Point, if the oracle's order keeps the [Claim.Promise].
type Claim struct {
	Problem Problem
	// Point is nil when the claim is that the domain is empty.
	Point []*big.Int
	// Shape is [Separable], or empty for a proof that holds for every convic order.
	Shape string
}

// The promises that a proof can rest on.
const (
	// Convic says that the order is discrete convic.
	Convic = "convic"
	// Separable says that it is the order of a sum of convex functions of one coordinate each.
	Separable = "separable"
)

// Promise returns what the claim takes on trust: [Convic], [Separable], or ""
// when it is that the domain is empty.
func (c Claim) Promise() string {
	switch {
	case c.Point == nil:
		return ""
	case c.Shape == "":
		return Convic
	}
	return c.Shape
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
	// Valid says that Claim is proved. Unless [Options.Problem] was given, it is for
	// the caller to see that Claim is about the problem they have in mind.
	Valid bool
	// Reason names the first fault, when Valid is false.
	Reason string
	// Comparisons counts the calls of the oracle.
	Comparisons int
	// Claim is the zero Claim when the certificate could not be read.
	Claim Claim
	// Warnings give reasons to doubt a valid verdict.
	Warnings []string
}

// MaxConcurrency is the largest [Options.Concurrency].
const MaxConcurrency = 1024

// Options adjust a check. The zero Options take the certificate's word for the problem,
// and ask one question at a time.
type Options struct {
	// Problem, unless nil, is the problem that the certificate must be about. See [Claim.Expect].
	Problem *Problem
	// Shape is the promise that the caller makes with Problem: "" or [Separable].
	Shape string
	// Concurrency is how many calls of the oracle may be pending at once; 0 means 1.
	// Above 1, each call has a goroutine of its own, and all end before the check does.
	Concurrency int
}

// Verify checks a certificate against an oracle, which it calls only if the
// geometry is sound. A bad certificate gives a Result with the reason. An error
// is the context's or the oracle's, and comes with no verdict.
func Verify(ctx context.Context, certificate []byte, oracle Oracle) (Result, error) {
	return VerifyWith(ctx, certificate, oracle, Options{})
}

// VerifyWith is [Verify] with options. It also returns an error if those are not valid.
func VerifyWith(ctx context.Context, certificate []byte, oracle Oracle, options Options) (Result, error) {
	switch {
	case options.Concurrency < 0 || options.Concurrency > MaxConcurrency:
		return Result{}, fmt.Errorf("verify: Concurrency is %d, but must be from 0 to %d", options.Concurrency, MaxConcurrency)
	case options.Shape != "" && options.Shape != Separable:
		return Result{}, fmt.Errorf("verify: Shape is %.40q, but must be empty or %q", options.Shape, Separable)
	}
	c, err := Read(certificate)
	if err != nil {
		return Result{Reason: err.Error()}, nil
	}
	if options.Problem != nil {
		if err := c.Expect(*options.Problem, options.Shape); err != nil {
			return Result{Reason: err.Error(), Claim: c.Claim}, nil
		}
	}
	premises, err := c.Check(ctx.Err)
	if ctx.Err() != nil {
		return Result{Claim: c.Claim}, ctx.Err()
	}
	if err != nil {
		return Result{Reason: err.Error(), Claim: c.Claim}, nil
	}
	return premises.confirm(ctx, oracle, max(options.Concurrency, 1))
}
