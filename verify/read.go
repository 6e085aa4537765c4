package verify

import (
	"fmt"
	"math"
	"math/big"

	"convic/internal/jsonread"
)

// version is the one format this package reads.
const version = 1

// A Certificate has been read, but not checked.
type Certificate struct {
	Claim

	size        int
	points      [][]*big.Int // in lattice coordinates
	comparisons []pair
	chains      [][]int
	// steps is parsed one step at a time, since it is most of the text.
	steps *jsonread.Reader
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
	for _, member := range []struct {
		key  string
		read func()
	}{
		{"version", r.version},
		{"problem", func() { c.Problem = r.problem() }},
		{"point", func() { c.Point = r.vectorOrNull() }},
		{"points", func() { r.Array(func(int) { c.points = append(c.points, r.vector()) }) }},
		{"comparisons", func() { r.Array(func(int) { c.comparisons = append(c.comparisons, r.pair()) }) }},
		{"chains", func() { r.Array(func(int) { c.chains = append(c.chains, r.indexes(maxEntries)) }) }},
		{"steps", func() { c.steps = r.Reader }},
	} {
		if r.Reader = values[member.key]; r.Reader == nil {
			return nil, fmt.Errorf("the key %q is missing", member.key)
		}
		if member.read(); r.Err() != nil {
			return nil, fmt.Errorf("%s: %w", member.key, r.Err())
		}
		delete(values, member.key)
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
	entries int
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

func (r *reader) version() {
	if v := r.index(); v != version {
		r.Failf("this checker reads version %d, not version %d", version, v)
	}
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

// vector reads an array of integers. It never returns nil.
func (r *reader) vector() []*big.Int {
	v := []*big.Int{}
	r.list(maxDimension, func() { v = append(v, r.BigInt()) })
	return v
}

func (r *reader) vectorOrNull() []*big.Int {
	if r.Null() {
		return nil
	}
	return r.vector()
}

// ratOr reads a rational number, or returns nil for the given spelling of infinity.
func (r *reader) ratOr(infinity string) *big.Rat {
	if ahead := *r.Reader; ahead.Peek() == jsonread.String && ahead.Text() == infinity {
		r.Text()
		return nil
	}
	return r.Rat()
}

func (r *reader) problem() (p Problem) {
	r.Object(func(key string) {
		switch key {
		case "n":
			p.N = r.Int(1, maxDimension)
		case "rho":
			p.Radius = r.ratOr("Infinity")
		case "bigint":
			p.Bigint = r.Bool()
		case "center":
			p.Center = r.vector()
		case "bounds":
			p.Bounds = []Bound{}
			r.list(maxDimension, func() { p.Bounds = append(p.Bounds, r.bound()) })
		case "constraints":
			r.list(maxConstraints, func() { p.Constraints = append(p.Constraints, r.constraint()) })
		case "lattice":
			p.Lattice = [][]*big.Int{}
			r.list(maxDimension, func() { p.Lattice = append(p.Lattice, r.vector()) })
		default:
			r.Failf("a problem has no key %.40q", key)
		}
	}, "n", "rho")
	return p
}

func (r *reader) bound() (b Bound) {
	r.fields(func() { b.Lo = r.ratOr("-Infinity") }, func() { b.Hi = r.ratOr("Infinity") })
	return b
}

func (r *reader) constraint() (c Constraint) {
	r.Object(func(key string) {
		switch key {
		case "a":
			r.list(maxDimension, func() { c.A = append(c.A, r.Rat()) })
		case "op":
			c.Op = r.Text()
		case "b":
			c.B = r.Rat()
		default:
			r.Failf("a constraint has no key %.40q", key)
		}
	}, "a", "op", "b")
	return c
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
