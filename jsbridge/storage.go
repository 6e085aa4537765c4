//go:build js && wasm

package jsbridge

import (
	"fmt"
	"syscall/js"

	"convic/jsbridge/internal/shelf"
)

// addStorage adds the calls that reach IndexedDB.
func addStorage(calls map[string]any) {
	var s shelf.Shelf
	calls["openKey"] = background(func(args []js.Value) (any, error) {
		problem, records, err := s.Open(args[0].String(), args[1].String())
		ids, texts := make([]any, len(records)), make([]any, len(records))
		for i, record := range records {
			ids[i], texts[i] = record.ID, record.Text
		}
		return map[string]any{"problem": problem, "ids": ids, "records": texts}, err
	})
	calls["write"] = background(func(args []js.Value) (any, error) {
		return s.Write(args[0].String(), args[1].String(), args[2].String(), listOf(args[3], js.Value.Int))
	})
	calls["keys"] = background(func([]js.Value) (any, error) {
		keys, err := s.Keys()
		list := make([]any, len(keys))
		for i, key := range keys {
			list[i] = key
		}
		return list, err
	})
	calls["forget"] = background(func(args []js.Value) (any, error) { return s.Forget(args[0].String()) })
}

// background is call for work that waits on events, which only a goroutine may do.
// Its first argument is a callback that takes the reason for a failure, or null
// and the outcome.
func background(work func(args []js.Value) (any, error)) js.Func {
	return call(func(args []js.Value) any {
		go func() {
			done := args[0]
			defer func() {
				if cause := recover(); cause != nil {
					done.Invoke(fmt.Sprint(cause))
				}
			}()
			if outcome, err := work(args[1:]); err != nil {
				done.Invoke(err.Error())
			} else {
				done.Invoke(nil, outcome)
			}
		}()
		return nil
	})
}
