//go:build js && wasm

// Package jsbridge is the Go half of the npm package. The other half is in src/.
//
// JavaScript drives and Go never calls the user's code. Each search, or check of
// a certificate, is a run with a number. What happens once a run (starting it,
// reading its result, storing its answers) goes through syscall/js, in the
// functions that Register hands over. What happens once a question goes through
// [Next], [Take], [Reply] and [Reserve], which the module exports directly and which
// pass their data in linear memory.
//
// The package serves convic/wasm alone, and its API may change in any release.
package jsbridge
