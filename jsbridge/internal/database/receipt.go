//go:build js && wasm

package database

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"syscall/js"
)

// A Receipt names a stored record by its ID and a hash of its key and text. The ID
// alone would not do: IDs start again when the database is deleted.
type Receipt string

func receiptFor(id js.Value, key, record string) Receipt {
	hash := fnv.New64a()
	fmt.Fprintf(hash, "%q%s", key, record)
	return Receipt(fmt.Sprintf("%d %x", id.Int(), hash.Sum64()))
}

func (r Receipt) id() js.Value {
	digits, _, _ := strings.Cut(string(r), " ")
	id, _ := strconv.Atoi(digits) // receiptFor wrote it
	return js.ValueOf(id)
}

// holds reports whether the record of a receipt is still stored.
func (t stores) holds(r Receipt) (bool, error) {
	entry, err := await(t.answers.Get(r.id()))
	if err != nil || entry.IsUndefined() {
		return false, err
	}
	return r == receiptFor(r.id(), entry.Get("key").String(), entry.Get("record").String()), nil
}
