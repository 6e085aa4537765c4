// Package jsonread reads untrusted JSON one value at a time, within limits.
//
// It stands in for encoding/json, which is too large for the WebAssembly build.
// It builds no tree, keeps numbers exact and refuses repeated keys.
//
// The first error sticks. After it every method returns a zero value and every
// loop ends, so callers read on and look at the error once, through End or Err.
package jsonread

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"
)

// maxKeys bounds the keys of one object, and so the cost of finding a repeated one.
const maxKeys = 64

// Limits bound what a Reader accepts. All three must be set.
type Limits struct {
	Bytes int // size of the input
	Depth int // nesting of arrays and objects
	Token int // bytes in one number or string
}

// A Kind is a type of JSON value.
type Kind string

// The kinds, worded for messages. Invalid is anything that starts no value.
const (
	Invalid Kind = ""
	Null    Kind = "null"
	Bool    Kind = "true or false"
	Number  Kind = "a number"
	String  Kind = "a string"
	Array   Kind = "an array"
	Object  Kind = "an object"
)

// A Reader is a position in a JSON text. A copy of one reads on independently.
type Reader struct {
	text   []byte
	limits Limits
	at     int // the next byte to read
	token  int // where the latest token began, for messages
	depth  int
	err    error
}

// New returns a Reader of data, which is UTF-8 or UTF-16, with or without a
// byte-order mark. The caller must not change data while reading.
func New(data []byte, limits Limits) *Reader {
	r := &Reader{limits: limits}
	if len(data) > limits.Bytes {
		r.err = fmt.Errorf("the text has %d bytes, and the limit is %d", len(data), limits.Bytes)
		return r
	}
	r.text, r.err = toUTF8(data)
	return r
}

// Err returns the first error, if any.
func (r *Reader) Err() error { return r.err }

// Failf records an error at the latest token, unless there is one already.
func (r *Reader) Failf(format string, args ...any) {
	if r.err != nil {
		return
	}
	before := r.text[:r.token]
	line := 1 + bytes.Count(before, []byte{'\n'})
	column := 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:])
	r.err = fmt.Errorf("line %d, column %d: %s", line, column, fmt.Sprintf(format, args...))
}

// End requires that only white space is left, and returns the first error.
func (r *Reader) End() error {
	if r.next(); r.at < len(r.text) {
		r.expected("the end of the text")
	}
	return r.err
}

// Peek returns the kind of the next value without reading it.
func (r *Reader) Peek() Kind {
	switch c := r.next(); {
	case c == '-' || isDigit(c):
		return Number
	case c == '"':
		return String
	case c == '[':
		return Array
	case c == '{':
		return Object
	case c == 't' && r.startsWith("true"), c == 'f' && r.startsWith("false"):
		return Bool
	case c == 'n' && r.startsWith("null"):
		return Null
	}
	return Invalid
}

// Null reads a null if one comes next, and reports whether it did.
func (r *Reader) Null() bool {
	if r.Peek() != Null {
		return false
	}
	r.at += len("null")
	return true
}

// Bool reads true or false.
func (r *Reader) Bool() bool {
	if !r.want(Bool) {
		return false
	}
	if r.startsWith("true") {
		r.at += len("true")
		return true
	}
	r.at += len("false")
	return false
}

// Array reads an array. It calls element once for each index, to read that value.
func (r *Reader) Array(element func(i int)) { r.sequence(Array, ']', element) }

// Object reads an object. It calls member once for each key, to read its value,
// and fails if one of the required keys is missing.
func (r *Reader) Object(member func(key string), required ...string) {
	var seen []string
	r.sequence(Object, '}', func(int) {
		key := r.Text()
		keyAt := r.token
		switch {
		case slices.Contains(seen, key):
			r.Failf("the key %.40q appears twice", key)
		case len(seen) == maxKeys:
			r.Failf("an object has more than %d keys", maxKeys)
		case !r.take(':'):
			r.expected("':'")
		default:
			seen = append(seen, key)
			r.token = keyAt
			member(key)
		}
	})
	for _, key := range required {
		if !slices.Contains(seen, key) {
			r.Failf("the key %q is missing", key)
		}
	}
}

// sequence reads the comma-separated items of an array or an object.
func (r *Reader) sequence(kind Kind, closer byte, item func(i int)) {
	if !r.want(kind) {
		return
	}
	if r.depth == r.limits.Depth {
		r.failTooDeep()
		return
	}
	r.at++
	r.depth++
	for i := 0; r.err == nil && !r.take(closer); i++ {
		if i > 0 && !r.take(',') {
			r.expected("',' or '" + string(rune(closer)) + "'")
			break
		}
		r.next()
		item(i)
	}
	r.depth--
}

func (r *Reader) failTooDeep() { r.Failf("values are nested more than %d deep", r.limits.Depth) }

// next moves to the next token and returns its first byte, or 0 at the end or after an error.
func (r *Reader) next() byte {
	if r.err != nil {
		return 0
	}
	for ; r.at < len(r.text); r.at++ {
		if c := r.text[r.at]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			r.token = r.at
			return c
		}
	}
	r.token = r.at
	return 0
}

func (r *Reader) take(c byte) bool {
	if r.next() != c {
		return false
	}
	r.at++
	return true
}

func (r *Reader) startsWith(word string) bool {
	return len(r.text)-r.at >= len(word) && string(r.text[r.at:r.at+len(word)]) == word
}

func (r *Reader) want(kind Kind) bool {
	if r.Peek() != kind {
		r.expected(string(kind))
	}
	return r.err == nil
}

func (r *Reader) expected(what string) {
	switch found := r.Peek(); {
	case r.err != nil:
	case r.at == len(r.text):
		r.Failf("expected %s, but the text ends", what)
	case found == Invalid:
		c, _ := utf8.DecodeRune(r.text[r.at:])
		r.Failf("expected %s, found %q", what, c)
	default:
		r.Failf("expected %s, found %s", what, found)
	}
}
