//go:build js && wasm

package database

import (
	"errors"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// failures overhears IndexedDB's events for two things that the library drops. It
// keeps only the name and message of a DOMException, and it reports a transaction
// that was aborted with no error as a success.
type failures struct {
	listener js.Func
	latest   js.Value // the DOMException of the last event that had one
	aborts   int
}

// watch listens to a request, or to all transactions and requests of a database.
// It captures, so it hears each event before the library does.
func (f *failures) watch(target js.Value) {
	if f.listener.IsUndefined() {
		f.listener = js.FuncOf(func(_ js.Value, args []js.Value) any {
			if args[0].Get("type").String() == "abort" {
				f.aborts++
			}
			if exception := args[0].Get("target").Get("error"); exception.Truthy() {
				f.latest = exception
			}
			return nil
		})
	}
	target.Call("addEventListener", "error", f.listener, true)
	target.Call("addEventListener", "abort", f.listener, true)
}

// restore returns a js.Error with the exception that err stands for, or else err.
func (f *failures) restore(err error) error {
	var copied idb.DOMException
	if errors.As(err, &copied) && f.latest.Truthy() && copied.Is(idb.NewDOMException(f.latest.Get("name").String())) {
		return js.Error{Value: f.latest}
	}
	return err
}
