// Package record writes and reads saved answers, in the format of docs/answers.md.
package record

import (
	"strconv"

	"convic/core/internal/jsonwrite"
	"convic/core/internal/order"
	"convic/core/internal/value"
	"convic/internal/exact"
)

// version is that of the format.
const version = 1

// An Entry is the Answer about X and Y, or the Value of X when Y is nil.
type Entry struct {
	X, Y   exact.Vec
	Answer order.Answer
	Value  value.Value
}

// A Format writes and reads the records of one problem.
type Format struct {
	n        int
	byValues bool
	// head is the text of a record up to the end of its problem.
	head []byte
}

// New returns the Format for a search of the problem by values, or else by comparisons.
func New(problem jsonwrite.Problem, byValues bool) *Format {
	w := new(jsonwrite.Writer)
	w.Text(`{"version":`).Index(version).Text(`,"problem":{`).Problem(problem).Text("}")
	return &Format{len(problem.Center), byValues, w.Bytes}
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
