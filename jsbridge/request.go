//go:build js && wasm

package jsbridge

import (
	"math/big"
	"strings"
	"syscall/js"

	"convic/core"
	"convic/internal/jsonread"
)

// newSearch starts the search that a Request of src/request.ts describes. That
// side has checked the types and spelt each number out; core checks the rest.
func newSearch(request js.Value) (*core.Search, error) {
	start := core.NewSearch
	if request.Get("byValue").Bool() {
		start = core.NewValueSearch
	}
	problem := problemOf(request)
	s, err := start(problem, optionsOf(request))
	if err != nil || request.Get("bigint").Bool() {
		return s, err
	}
	if err := checkSafe(problem, request.Get("rho").String()); err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

func problemOf(request js.Value) core.Problem {
	return core.Problem{
		N:      request.Get("n").Int(),
		Radius: rational(request.Get("rho").String()),
		Center: pointOf(request.Get("center")),
		Bounds: listOf(request.Get("bounds"), func(pair js.Value) core.Bound {
			ends := rationals(pair)
			return core.Bound{Lo: ends[0], Hi: ends[1]}
		}),
		Constraints: listOf(request.Get("constraints"), func(c js.Value) core.Constraint {
			return core.Constraint{A: rationals(c.Get("a")), Op: core.Op(c.Get("op").String()), B: rational(c.Get("b").String())}
		}),
		Lattice: listOf(request.Get("lattice"), pointOf),
		Label:   request.Get("label").String(),
	}
}

func optionsOf(request js.Value) core.Options {
	options := core.Options{
		Method:      core.Method(option(request, "method", js.Value.String)),
		Start:       pointOf(request.Get("start")),
		Limited:     request.Get("limited").Bool(),
		Maximize:    request.Get("maximize").Bool(),
		Noise:       option(request, "noise", js.Value.Bool),
		Confidence:  option(request, "confidence", js.Value.Float),
		Shape:       core.Shape(option(request, "shape", js.Value.String)),
		Top:         option(request, "top", js.Value.Int),
		Concurrency: option(request, "concurrency", js.Value.Int),
		Thorough:    request.Get("thorough").Bool(),
		Certificate: option(request, "certificate", js.Value.Bool),
		Audit:       option(request, "audit", js.Value.Int),
		NoAudit:     option(request, "audit", func(audit js.Value) bool { return audit.Int() == 0 }),
		Answers:     listOf(request.Get("answers"), bytesOf),

		MaxComparisons: option(request, "maxComparisons", func(v js.Value) *int { return new(v.Int()) }),
		ErrorRate:      option(request, "errorRate", func(v js.Value) *float64 { return new(v.Float()) }),
	}
	if request.Get("label").String() != "" {
		options.Spell = marked
	}
	if request.Get("progress").Bool() {
		options.OnProgress = noteProgress
	}
	if request.Get("events").Bool() {
		options.OnEvent = outbox.putEvent
	}
	return options
}

// marked writes a point so that src/names.ts can find it in a message, and put its names in.
func marked(p core.Point) string { return "⟦" + strings.Trim(p.String(), "[]") + "⟧" }

// option converts a member of a request, and gives the zero value if it was left out.
func option[T any](request js.Value, name string, convert func(js.Value) T) (converted T) {
	if member := request.Get(name); !member.IsUndefined() {
		converted = convert(member)
	}
	return converted
}

// listOf converts an array, and gives nil for undefined alone.
func listOf[T any](array js.Value, convert func(js.Value) T) []T {
	if array.IsUndefined() {
		return nil
	}
	list := make([]T, array.Length())
	for i := range list {
		list[i] = convert(array.Index(i))
	}
	return list
}

// rational reads a decimal or a fraction exactly. It gives nil for an infinity.
func rational(text string) *big.Rat {
	if strings.HasSuffix(text, "Infinity") {
		return nil
	}
	text = `"` + text + `"`
	return jsonread.New([]byte(text), jsonread.Limits{Bytes: len(text), Token: len(text)}).Rat()
}

// rationals reads a string of numbers with spaces between them.
func rationals(text js.Value) []*big.Rat {
	var list []*big.Rat
	for field := range strings.FieldsSeq(text.String()) {
		list = append(list, rational(field))
	}
	return list
}

func pointOf(text js.Value) core.Point {
	if text.IsUndefined() {
		return core.Point{}
	}
	var coordinates []*big.Int
	for _, r := range rationals(text) {
		coordinates = append(coordinates, r.Num())
	}
	return core.NewBigPoint(coordinates...)
}

func bytesOf(array js.Value) []byte {
	bytes := make([]byte, array.Length())
	js.CopyBytesToGo(bytes, array)
	return bytes
}
