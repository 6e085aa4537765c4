//go:build js && wasm

package jsbridge

import (
	"math/big"
	"strings"
	"syscall/js"

	"convic/verify"
)

// claim returns what a certificate claims, as a RawClaim of src/claim.ts.
func claim(id int32, _ []js.Value) any {
	c := runs[id].(*check).certificate
	if c == nil {
		return nil
	}
	p := c.Problem
	raw := map[string]any{
		"n": p.N, "rho": textOr("Infinity", p.Radius), "bigint": p.Bigint, "point": nil,
		"shape": c.Shape, "variables": string(c.Variables),
		"constraints": arrayOf(p.Constraints, func(row verify.Constraint) any {
			return map[string]any{"a": spaced(row.A, (*big.Rat).RatString), "op": row.Op, "b": row.B.RatString()}
		}),
	}
	if c.Point != nil {
		raw["point"] = vectorText(c.Point)
	}
	if p.Center != nil {
		raw["center"] = vectorText(p.Center)
	}
	if p.Bounds != nil {
		raw["bounds"] = arrayOf(p.Bounds, func(b verify.Bound) any {
			return textOr("-Infinity", b.Lo) + " " + textOr("Infinity", b.Hi)
		})
	}
	if p.Lattice != nil {
		raw["lattice"] = arrayOf(p.Lattice, vectorText)
	}
	return raw
}

func textOr(infinity string, x *big.Rat) string {
	if x == nil {
		return infinity
	}
	return x.RatString()
}

func vectorText(v []*big.Int) any { return spaced(v, (*big.Int).String) }

func spaced[T any](numbers []T, spell func(T) string) string {
	texts := make([]string, len(numbers))
	for i, number := range numbers {
		texts[i] = spell(number)
	}
	return strings.Join(texts, " ")
}
