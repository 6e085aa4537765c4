// Package core finds the best integer point of a ball from comparisons alone, and
// proves it.
//
// Describe the domain with a [Problem] and the order with an [Oracle], whose comment
// states the one assumption. Then call [Minimize], or [MinimizeValue] if you have
// values. To be handed the questions one at a time, use a [Search].
package core
