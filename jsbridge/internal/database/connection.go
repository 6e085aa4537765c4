//go:build js && wasm

package database

import (
	"context"
	"errors"
	"sync"
	"syscall/js"

	"github.com/hack-pad/go-indexeddb/idb"
)

const (
	databaseName = "convic"
	version      = 1
	problemStore = "problems"
	answerStore  = "answers"
	byKey        = "key"
)

// A connection opens the database when it must, and runs transactions on it.
type connection struct {
	mutex   sync.Mutex
	factory js.Value
	db      *idb.Database
	failures
}

var errAborted = errors.New("the transaction was aborted")

// stores are the object stores, as one transaction sees them.
type stores struct{ problems, answers *idb.ObjectStore }

// transact runs work in a transaction and waits for that to end. Work must wait
// for nothing but its own requests, or the transaction commits without it.
func (c *connection) transact(options idb.TransactionOptions, work func(stores) error) (err error) {
	defer func() { err = c.restore(err) }()
	txn, err := c.begin(options)
	if err != nil {
		return err
	}
	var t stores
	if t.problems, err = txn.ObjectStore(problemStore); err != nil {
		return err
	}
	if t.answers, err = txn.ObjectStore(answerStore); err != nil {
		return err
	}
	if err := work(t); err != nil {
		_ = txn.Abort() // fails only if the transaction has ended already
		return err
	}
	// Transactions that write take turns, so an abort from here on is this one's.
	aborts := c.aborts
	if err := txn.Await(context.Background()); err != nil || c.aborts == aborts {
		return err
	}
	return errAborted
}

func (c *connection) begin(options idb.TransactionOptions) (*idb.Transaction, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// idb.Global would remember an absent IndexedDB for ever.
	factory := js.Global().Get("indexedDB")
	if c.db != nil && factory.Equal(c.factory) {
		// This fails once the connection is closed, as when the site's data is cleared.
		if txn, err := c.db.TransactionWithOptions(options, problemStore, answerStore); err == nil {
			return txn, nil
		}
	}
	db, err := c.open(factory)
	if err != nil {
		return nil, err
	}
	c.factory, c.db = factory, db
	return db.TransactionWithOptions(options, problemStore, answerStore)
}

func (c *connection) open(indexedDB js.Value) (*idb.Database, error) {
	// The library hides the requests that it makes, so it is handed one that is watched.
	request := indexedDB.Call("open", databaseName, version)
	c.watch(request)
	opener := js.FuncOf(func(js.Value, []js.Value) any { return request })
	defer opener.Release()
	factory, err := idb.WrapFactory(js.ValueOf(map[string]any{"open": opener}))
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var upgradeErr error
	db, err := await(factory.Open(ctx, databaseName, version, func(db *idb.Database, _, _ uint) error {
		// The library would turn an error returned here into a panic that ends the module.
		upgradeErr = createStores(db)
		return nil
	}))
	if upgradeErr != nil {
		return nil, upgradeErr
	}
	if err == nil {
		c.watch(request.Get("result"))
	}
	return db, err
}

func createStores(db *idb.Database) error {
	if _, err := db.CreateObjectStore(problemStore, idb.ObjectStoreOptions{}); err != nil {
		return err
	}
	answers, err := db.CreateObjectStore(answerStore, idb.ObjectStoreOptions{AutoIncrement: true})
	if err != nil {
		return err
	}
	_, err = answers.CreateIndex(byKey, js.ValueOf("key"), idb.IndexOptions{})
	return err
}

// await waits for a request that has just been made, unless making it failed.
func await[T any, R interface {
	Await(context.Context) (T, error)
}](request R, err error) (T, error) {
	if err != nil {
		var none T
		return none, err
	}
	return request.Await(context.Background())
}
