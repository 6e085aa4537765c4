//go:build js && wasm

// Command wasm is the WebAssembly module that the npm package ships. It only
// registers the entry points of convic/jsbridge.
package main

import (
	"syscall/js"
	"unsafe"

	"convic/jsbridge"
)

// version is the package's version, set by the build. The JavaScript half refuses
// a module of any other.
var version string

func main() {
	// The global object here is a private one that the JavaScript half makes.
	jsbridge.Register(js.Global().Get("convic"), version)
	select {}
}

//lint:file-ignore U1000 JavaScript calls the exported functions.

//go:wasmexport next
func next(id, answer int32) unsafe.Pointer { return jsbridge.Next(id, answer) }

//go:wasmexport take
func take(id int32) int32 { return jsbridge.Take(id) }

//go:wasmexport reply
func reply(id, ticket, answer int32) { jsbridge.Reply(id, ticket, answer) }

//go:wasmexport reserve
func reserve(length int32) unsafe.Pointer { return jsbridge.Reserve(length) }
