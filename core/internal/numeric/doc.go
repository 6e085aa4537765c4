// Package numeric holds the floating-point geometry that steers a search: lattice
// reduction, linear programs, the centre of a polytope and projection on a cone.
// Nothing here is trusted. A poor result costs questions or time, never correctness.
//
// It uses only +, −, ×, ÷ and square roots, in a fixed order, so that native and
// WebAssembly builds ask the same questions. gonum's mat sums in an order that depends
// on the platform, and on matrices this small its checks cost more than the arithmetic.
package numeric

// Disturb is nil except in tests, which use it to spoil each result of this package.
var Disturb func(result []float64)

func disturb(results ...[]float64) {
	for i := 0; Disturb != nil && i < len(results); i++ {
		Disturb(results[i])
	}
}
