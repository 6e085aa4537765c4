// Package record writes and reads saved answers, in the format of docs/answers.md.
package record

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"

	"convic/core/internal/jsonwrite"
	"convic/core/internal/order"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// latest is the highest version of the format.
const latest = 2

// maxLabel is the most bytes of a label that are kept as they are, well within a reader's limit.
const maxLabel = 1000

// An Entry is the Answer about X and Y, or the Value of X when Y is nil.
type Entry struct {
	X, Y   exact.Vec
	Answer order.Answer
	Value  value.Value
	// Repeat tells apart entries that are otherwise alike. It counts from 0.
	Repeat int
	// Stray says that X may lie outside the domain. It is set by reading, and not written.
	Stray bool
}

// A Format writes and reads the records of one problem.
type Format struct {
	n        int
	byValues bool
	label    string
	// head is the text of a record up to the end of its problem.
	head []byte
}

// A Kind describes the records of a search.
type Kind struct {
	ByValues bool
	// Label says what the coordinates stand for, and may be empty.
	Label string
	// Loose says that entries may repeat, or give values outside the domain.
	Loose bool
}

// New returns the Format for a search of the problem. It writes the lowest version that serves.
func New(problem jsonwrite.Problem, kind Kind) *Format {
	f, version := &Format{n: len(problem.Center), byValues: kind.ByValues, label: shorten(kind.Label)}, 1
	if kind.Loose || f.label != "" {
		version = 2
	}
	w := new(jsonwrite.Writer).Text(`{"version":`).Index(version)
	if f.label != "" {
		w.Text(`,"label":`).String(f.label)
	}
	f.head = w.Text(`,"problem":{`).Problem(problem).Text("}").Bytes
	return f
}

// shorten replaces the end of a long label by a hash of the whole.
func shorten(label string) string {
	if len(label) > maxLabel {
		hash := fnv.New128a()
		hash.Write([]byte(label))
		label = fmt.Sprintf("%s…%x", label[:maxLabel], hash.Sum(nil))
	}
	return strings.ToValidUTF8(label, "")
}

// key names the list that holds the entries.
func (f *Format) key() string {
	if f.byValues {
		return "values"
	}
	return "comparisons"
}

var spellings = [...]string{
	order.Better: "-1", order.Tie: "0", order.Worse: "1", order.Yes: "true", order.No: "false",
}

// Write returns a record of count entries.
func (f *Format) Write(count int, entry func(i int) Entry) []byte {
	w := &jsonwrite.Writer{Bytes: append([]byte(nil), f.head...)}
	w.Text(`,"`+f.key()+`":`).Array(count, func(i int) {
		e := entry(i)
		w.Text("[").Vector(e.X).Text(",")
		switch {
		case !f.byValues:
			w.Vector(e.Y).Text("," + spellings[e.Answer])
		case e.Value.Tuple:
			w.Array(len(e.Value.Parts), func(j int) { writeNumber(w, e.Value.Parts[j]) })
		default:
			writeNumber(w, e.Value.Parts[0])
		}
		if e.Repeat > 0 {
			w.Text(",").Index(e.Repeat)
		}
		w.Text("]")
	})
	return w.Text("}").Bytes
}

func writeNumber(w *jsonwrite.Writer, x value.Number) {
	if x.Int != nil || x.IsInf(0) {
		w.Text(`"` + x.String() + `"`)
		return
	}
	w.Bytes = strconv.AppendFloat(w.Bytes, x.Float, 'g', -1, 64)
}
