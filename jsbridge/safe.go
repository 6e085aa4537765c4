//go:build js && wasm

package jsbridge

import (
	"fmt"
	"math/big"

	"convic/core"
)

// checkSafe returns an error unless the ball and the bounds of a valid problem
// keep every coordinate to integers that a JavaScript number holds safely. Rho
// is the radius as the user wrote it.
func checkSafe(p core.Problem, rho string) error {
	limit := new(big.Rat).SetInt64(1 << safeBits)
	center := p.Center.BigInts()
	for i := range p.N {
		var bound core.Bound
		if p.Bounds != nil {
			bound = p.Bounds[i]
		}
		middle := new(big.Rat)
		if len(center) > 0 {
			middle.SetInt(center[i])
		}
		for _, side := range []struct {
			sign *big.Rat
			end  *big.Rat
		}{{big.NewRat(1, 1), bound.Hi}, {big.NewRat(-1, 1), bound.Lo}} {
			// reach is how far the domain can go in the direction of the sign.
			var reach *big.Rat
			if p.Radius != nil {
				reach = new(big.Rat).Mul(side.sign, middle)
				reach.Add(reach, p.Radius)
			}
			if side.end != nil {
				if end := new(big.Rat).Mul(side.sign, side.end); reach == nil || end.Cmp(reach) < 0 {
					reach = end
				}
			}
			if reach.Cmp(limit) >= 0 {
				return fmt.Errorf("convic: rho is %s, so with the center and bounds coordinate %d can reach %s, "+
					"which is not a safe integer; give rho as a bigint, and coordinates will be bigints",
					rho, i, new(big.Int).Quo(reach.Mul(reach, side.sign).Num(), reach.Denom()))
			}
		}
	}
	return nil
}
