//go:build js && wasm

package jsbridge

import (
	"errors"
	"fmt"
	"syscall/js"

	"convic/jsbridge/internal/database"
)

// addStorage adds the calls that reach IndexedDB.
func addStorage(calls map[string]any) {
	var db database.Database
	calls["openKey"] = background(func(args []js.Value) (any, error) {
		problem, records, err := db.Open(args[0].String(), args[1].String())
		receipts, texts := make([]any, len(records)), make([]any, len(records))
		for i, record := range records {
			receipts[i], texts[i] = string(record.Receipt), record.Text
		}
		return map[string]any{"problem": problem, "receipts": receipts, "records": texts}, err
	})
	calls["write"] = background(func(args []js.Value) (any, error) {
		change := args[2]
		receipt, err := db.Write(args[0].String(), args[1].String(), database.Change{
			Record:   change.Get("record").String(),
			Follows:  receiptOf(change.Get("follows")),
			Replaces: listOf(change.Get("replaces"), receiptOf),
			Strict:   change.Get("strict").Bool(),
		})
		if errors.Is(err, database.ErrGone) {
			return nil, nil
		}
		return string(receipt), err
	})
	calls["keys"] = background(func([]js.Value) (any, error) {
		keys, err := db.Keys()
		list := make([]any, len(keys))
		for i, key := range keys {
			list[i] = key
		}
		return list, err
	})
	calls["forget"] = background(func(args []js.Value) (any, error) { return db.Forget(args[0].String()) })
}

func receiptOf(v js.Value) database.Receipt {
	if v.IsUndefined() {
		return ""
	}
	return database.Receipt(v.String())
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
					done.Invoke(reasonOf(cause))
				}
			}()
			if outcome, err := work(args[1:]); err != nil {
				done.Invoke(reasonOf(err))
			} else {
				done.Invoke(nil, outcome)
			}
		}()
		return nil
	})
}

// reasonOf returns the JavaScript exception behind a failure, or else its text.
func reasonOf(failure any) any {
	var thrown js.Error
	if err, ok := failure.(error); ok && errors.As(err, &thrown) && thrown.Value.Truthy() {
		return thrown.Value
	}
	return fmt.Sprint(failure)
}
