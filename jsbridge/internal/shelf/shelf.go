//go:build js && wasm

// Package shelf keeps records of answers in IndexedDB, under keys that users choose.
//
// Version 1 of the database "convic" has two stores:
//
//	problems  key → the record, with no answers, of the problem that holds the key
//	answers   a rising ID → {key, record}, with an index on key
//
// Each record is whole JSON text that stands alone, and none is ever changed. A
// write is one transaction that first checks whose key it is. So a failed write
// leaves what was there, and tabs that share a key only add to each other's facts.
//
// Every method waits for events, so it must not run inside a js.Func.
package shelf

import (
	"context"
	"errors"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// A Shelf is a connection to the database. The zero Shelf connects when first used.
type Shelf struct{ connection }

// A Record is the text of some answers, and the ID it is stored under.
type Record struct {
	ID   int
	Text string
}

var (
	errTaken   = errors.New("another page has given the key to another problem")
	errAborted = errors.New("the transaction was aborted")
)

// Open gives key to problem if it is free. It returns the problem that holds the
// key and the records under it, oldest first.
func (s *Shelf) Open(key, problem string) (holder string, records []Record, err error) {
	err = s.transact(idb.TransactionReadWrite, func(t stores) (err error) {
		if holder, err = t.claim(key, problem); err != nil {
			return err
		}
		return t.each(key, func(cursor *idb.CursorWithValue) error {
			id, err := cursor.PrimaryKey()
			if err != nil {
				return err
			}
			entry, err := cursor.Value()
			if err != nil {
				return err
			}
			records = append(records, Record{id.Int(), entry.Get("record").String()})
			return nil
		})
	})
	return holder, records, err
}

// Write adds a record under key in place of the records with the given IDs, and
// returns its ID. The problem is the holder that Open returned.
func (s *Shelf) Write(key, problem, record string, replaces []int) (int, error) {
	var id js.Value
	err := s.transact(idb.TransactionReadWrite, func(t stores) error {
		holder, err := t.claim(key, problem)
		if err != nil {
			return err
		}
		if holder != problem {
			return errTaken
		}
		for _, old := range replaces {
			if _, err := t.answers.Delete(js.ValueOf(old)); err != nil {
				return err
			}
		}
		id, err = await(t.answers.Put(js.ValueOf(map[string]any{"key": key, "record": record})))
		return err
	})
	if err != nil {
		return 0, err
	}
	// The library reports a transaction that was aborted with no error as a success.
	err = s.transact(idb.TransactionReadOnly, func(t stores) error {
		if stored, err := has(t.answers, id); err != nil || stored {
			return err
		}
		return errAborted
	})
	return id.Int(), err
}

// Keys returns the keys in use, in order.
func (s *Shelf) Keys() (keys []string, err error) {
	err = s.transact(idb.TransactionReadOnly, func(t stores) error {
		values, err := await(t.problems.GetAllKeys())
		for _, value := range values {
			keys = append(keys, value.String())
		}
		return err
	})
	return keys, err
}

// Forget removes key and its records, and reports whether it was in use.
func (s *Shelf) Forget(key string) (used bool, err error) {
	var last js.Value // the ID of a record that was removed
	err = s.transact(idb.TransactionReadWrite, func(t stores) (err error) {
		if used, err = has(t.problems, js.ValueOf(key)); err != nil {
			return err
		}
		if _, err := t.problems.Delete(js.ValueOf(key)); err != nil {
			return err
		}
		return t.each(key, func(cursor *idb.CursorWithValue) (err error) {
			if last, err = cursor.PrimaryKey(); err == nil {
				_, err = cursor.Delete()
			}
			return err
		})
	})
	if err != nil || last.IsUndefined() {
		return used, err
	}
	// As in Write, only a second look tells that the transaction went through.
	return used, s.transact(idb.TransactionReadOnly, func(t stores) error {
		if kept, err := has(t.answers, last); err != nil || !kept {
			return err
		}
		return errAborted
	})
}

// claim gives key to problem if it is free, and returns its holder.
func (t stores) claim(key, problem string) (string, error) {
	holder, err := await(t.problems.Get(js.ValueOf(key)))
	if err != nil || !holder.IsUndefined() {
		return holder.String(), err
	}
	_, err = t.problems.PutKey(js.ValueOf(key), js.ValueOf(problem))
	return problem, err
}

// each visits the records under key, oldest first.
func (t stores) each(key string, visit func(*idb.CursorWithValue) error) error {
	index, err := t.answers.Index(byKey)
	if err != nil {
		return err
	}
	request, err := index.OpenCursorKey(js.ValueOf(key), idb.CursorNext)
	if err != nil {
		return err
	}
	return request.Iter(context.Background(), visit)
}

func has(store *idb.ObjectStore, key js.Value) (bool, error) {
	count, err := await(store.CountKey(key))
	return count > 0, err
}
