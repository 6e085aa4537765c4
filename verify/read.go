package verify

import (
	"fmt"
	"math"
	"math/big"

	"convic/internal/jsonread"
)

// latest is the newest format. This package reads all from version 1 on.
const latest = 2

// A Certificate has been read, but not checked.
type Certificate struct {
	Claim
	// Variables is the JSON text of the key "variables", or nil. It is for the caller,
	// to give the coordinates names. The checker makes no use of it.
	Variables []byte

	size, version int
	points        [][]*big.Int // in lattice coordinates

	// A cone proof has these. steps is parsed one step at a time, since it is most of the text.
	comparisons []pair
	chains      [][]int
	steps       *jsonread.Reader
	// A separable proof has these.
	moves [][2]move
}

// A pair says that point x is at least as good as point y.
type pair struct{ x, y int }

// Read parses a certificate, in UTF-8 or UTF-16. The result refers to data, which
// must not change until it has been checked. An error says what is wrong and where.
func Read(data []byte) (*Certificate, error) {
	// Keys come in any order, and the version decides what the others mean. So a
	// first pass only finds the values.
	values := map[string]*jsonread.Reader{}
	text := jsonread.New(data, jsonread.Limits{Bytes: MaxBytes, Depth: maxDepth, Token: maxToken})
	var keys []string
	text.Object(func(key string) { keys, values[key] = append(keys, key), text.Skip() }, "version")
	if err := text.End(); err != nil {
		return nil, err
	}

	c := &Certificate{size: len(data)}
	var r reader
	var err error
	member := func(key string, read func()) {
		if r.Reader = values[key]; err != nil {
			return
		}
		if r.Reader == nil {
			err = fmt.Errorf("the key %q is missing", key)
		} else if read(); r.Err() != nil {
			err = fmt.Errorf("%s: %w", key, r.Err())
		}
		delete(values, key)
	}
	member("version", func() { c.version = r.version() })
	if c.version >= 2 && values["shape"] != nil {
		member("shape", func() { c.Shape = r.shape() })
	}
	if c.version >= 2 && values["variables"] != nil {
		member("variables", func() { c.Variables = r.variables() })
	}
	member("problem", func() { c.Problem = r.problem() })
	member("point", func() { c.Point = r.vectorOrNull() })
	member("points", func() { r.Array(func(int) { c.points = append(c.points, r.vector()) }) })
	if c.Shape == Separable {
		member("comparisons", func() { r.Array(func(int) { c.moves = append(c.moves, r.moves()) }) })
	} else {
		member("comparisons", func() { r.Array(func(int) { c.comparisons = append(c.comparisons, r.pair()) }) })
		member("chains", func() { r.Array(func(int) { c.chains = append(c.chains, r.indexes(maxEntries)) }) })
		member("steps", func() { c.steps = r.Reader })
	}
	if err != nil {
		return nil, err
	}
	for _, key := range keys {
		if values[key] != nil {
			return nil, fmt.Errorf("a certificate has no key %.40q", key)
		}
	}
	return c, nil
}

// A reader reads the parts of a certificate.
type reader struct {
	*jsonread.Reader
	entries   int
	dimension int // the most entries in a vector
}

// list reads an array of limited length.
func (r *reader) list(limit int, element func()) {
	r.count()
	r.Array(func(i int) {
		if r.count(); i == limit {
			r.Failf("an array has more than %d entries", limit)
		}
		element()
	})
}

func (r *reader) count() {
	if r.entries++; r.entries > maxEntries {
		r.Failf("there are more than %d numbers and arrays outside the steps", maxEntries)
	}
}

func (r *reader) version() int {
	v := r.index()
	if v < 1 || v > latest {
		r.Failf("this checker reads versions 1 to %d, not version %d", latest, v)
		return 0
	}
	r.dimension = maxDimension[v]
	return v
}

func (r *reader) shape() string {
	shape := r.Text()
	if shape != Separable {
		r.Failf("there is no proof for the shape %.40q", shape)
	}
	return shape
}

func (r *reader) variables() []byte {
	text := r.Raw()
	if len(text) > maxVariables {
		r.Failf("the value takes more than %d MiB", maxVariables>>20)
	}
	return text
}

func (r *reader) index() int { return r.Int(0, math.MaxInt32) }

func (r *reader) indexes(limit int) (indexes []int) {
	r.list(limit, func() { indexes = append(indexes, r.index()) })
	return indexes
}

func (r *reader) pair() pair {
	ends := r.indexes(2)
	if len(ends) != 2 {
		r.Failf("a comparison names two points")
		return pair{}
	}
	return pair{ends[0], ends[1]}
}

func (r *reader) moves() (m [2]move) {
	r.fields(func() { m[0] = r.move() }, func() { m[1] = r.move() })
	return m
}

func (r *reader) move() (m move) {
	r.count()
	r.fields(func() { r.count(); m.down = r.index() }, func() { r.count(); m.up = r.index() })
	return m
}

// vector reads an array of integers. It never returns nil.
func (r *reader) vector() []*big.Int {
	v := []*big.Int{}
	r.list(r.dimension, func() { v = append(v, r.BigInt()) })
	return v
}

func (r *reader) vectorOrNull() []*big.Int {
	if r.Null() {
		return nil
	}
	return r.vector()
}

// fields reads an array that has one entry for each of the given functions.
func (r *reader) fields(read ...func()) {
	length := 0
	r.Array(func(i int) {
		if length++; i == len(read) {
			r.Failf("expected only %d entries", len(read))
			return
		}
		read[i]()
	})
	if length < len(read) {
		r.Failf("expected %d entries, found %d", len(read), length)
	}
}
