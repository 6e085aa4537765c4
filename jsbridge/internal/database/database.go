//go:build js && wasm

// Package database keeps records of answers in IndexedDB, under keys that users choose.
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
// Every method waits for events, so it must not run inside a js.Func. An error that
// began as a JavaScript exception wraps a js.Error that holds it.
package database

import (
	"cmp"
	"context"
	"errors"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

// A Database is a connection to the database. The zero Database connects when first used.
type Database struct{ connection }

// A Record is the text of some answers, and its receipt.
type Record struct {
	Receipt Receipt
	Text    string
}

// A Change adds a record.
type Change struct {
	Record   string
	Follows  Receipt   // a record that must still be there, if any
	Replaces []Receipt // records to remove, if they are still there
	Strict   bool      // wait until the change is on the disk
}

// ErrGone says that the record which a change follows has been removed.
var ErrGone = errors.New("the earlier records are gone")

var errTaken = errors.New("another page has given the key to another problem")

var (
	reading = idb.TransactionOptions{Mode: idb.TransactionReadOnly}
	writing = idb.TransactionOptions{Mode: idb.TransactionReadWrite}
)

// Open gives key to problem if it is free. It returns the problem that holds the
// key and the records under it, oldest first.
func (d *Database) Open(key, problem string) (holder string, records []Record, err error) {
	err = d.transact(writing, func(t stores) (err error) {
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
			text := entry.Get("record").String()
			records = append(records, Record{receiptFor(id, key, text), text})
			return nil
		})
	})
	return holder, records, err
}

// Write makes a change under key, and returns the receipt for its record. The
// problem is the holder that Open returned.
func (d *Database) Write(key, problem string, change Change) (receipt Receipt, err error) {
	options := writing
	if change.Strict {
		options.Durability = idb.DurabilityStrict
	}
	err = d.transact(options, func(t stores) error {
		holder, err := t.claim(key, problem)
		if err != nil {
			return err
		}
		if holder != problem {
			return errTaken
		}
		if change.Follows != "" {
			if held, err := t.holds(change.Follows); err != nil || !held {
				return cmp.Or(err, ErrGone)
			}
		}
		for _, old := range change.Replaces {
			held, err := t.holds(old)
			if held {
				_, err = t.answers.Delete(old.id())
			}
			if err != nil {
				return err
			}
		}
		id, err := await(t.answers.Put(js.ValueOf(map[string]any{"key": key, "record": change.Record})))
		if err == nil {
			receipt = receiptFor(id, key, change.Record)
		}
		return err
	})
	return receipt, err
}

// Keys returns the keys in use, in order.
func (d *Database) Keys() (keys []string, err error) {
	err = d.transact(reading, func(t stores) error {
		values, err := await(t.problems.GetAllKeys())
		for _, value := range values {
			keys = append(keys, value.String())
		}
		return err
	})
	return keys, err
}

// Forget removes key and its records, and reports whether it was in use.
func (d *Database) Forget(key string) (used bool, err error) {
	err = d.transact(writing, func(t stores) (err error) {
		count, err := await(t.problems.CountKey(js.ValueOf(key)))
		if err != nil {
			return err
		}
		used = count > 0
		if _, err := t.problems.Delete(js.ValueOf(key)); err != nil {
			return err
		}
		return t.each(key, func(cursor *idb.CursorWithValue) error {
			_, err := cursor.Delete()
			return err
		})
	})
	return used, err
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
