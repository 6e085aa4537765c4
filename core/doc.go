// Package core finds the best integer point of a domain from comparisons alone, and
// proves it.
//
// Describe the domain with a [Problem] and the order with an [Oracle], whose comment
// states the one assumption. Then call [Minimize], or [MinimizeValue] if you have
// values. To be handed the questions, use a [Search]. [Options] has the ways to serve a
// judge that errs, many coordinates, and several calls at once.
package core
