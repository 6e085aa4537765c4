package jsonread

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var roomy = Limits{Bytes: 1 << 20, Depth: 8, Token: 100}

func open(text string) *Reader { return New([]byte(text), roomy) }

// tree reads any value into the types that encoding/json would give it.
func tree(r *Reader) any {
	switch r.Peek() {
	case Null:
		r.Null()
		return nil
	case Bool:
		return r.Bool()
	case Number:
		return json.Number(r.number())
	case String:
		return r.Text()
	case Array:
		elements := []any{}
		r.Array(func(int) { elements = append(elements, tree(r)) })
		return elements
	}
	members := map[string]any{}
	r.Object(func(key string) { members[key] = tree(r) })
	return members
}

const sample = "{\"a\": [0, -1.5e+3, true, false, null, [], {}],\r\n" +
	`	"é\u00e9": "\"\\\/\b\f\n\r\t \ud83d\ude00 😀 \ud83d"}`

// agree requires that data is read as encoding/json reads it, or refused for a
// reason that encoding/json does not have.
func agree(t *testing.T, data []byte) {
	r, skipper := New(data, roomy), New(data, roomy)
	got := tree(r)
	skipper.Skip()
	require.Equal(t, r.End() == nil, skipper.End() == nil, "%q", data)
	if skimmer := New(data, roomy); r.Err() == nil && (skimmer.Peek() == Array || skimmer.Peek() == Object) {
		skimmer.skim()
		require.NoError(t, skimmer.End(), "%q", data)
	}
	if err := r.Err(); err != nil {
		if json.Valid(data) && utf8.Valid(data) {
			require.Regexp(t, "twice|more than|longer than|limit", err.Error(), "%q", data)
		}
		return
	}
	require.True(t, json.Valid(r.text), "%q", data)
	decoder := json.NewDecoder(bytes.NewReader(r.text))
	decoder.UseNumber()
	var want any
	require.NoError(t, decoder.Decode(&want))
	require.Equal(t, want, got, "%q", data)
}

func FuzzReader(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte(`"-12/5"`))
	f.Add([]byte(`1.25e-3`))
	f.Fuzz(func(t *testing.T, data []byte) {
		agree(t, data)
		r := New(data, roomy)
		if got := r.Rat(); r.End() == nil && New(data, roomy).Peek() == Number {
			want, _ := new(big.Rat).SetString(string(bytes.TrimSpace(r.text)))
			require.Zero(t, want.Cmp(got))
		}
	})
}

func TestDamagedTextsAgreeWithEncodingJSON(t *testing.T) {
	const alphabet = "{}[],:\"\\ \n0123-+.eEutn\x00\xff"
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		data := []byte(sample)
		for range 1 + random.IntN(2) {
			data[random.IntN(len(data))] = alphabet[random.IntN(len(alphabet))]
		}
		agree(t, data)
	}
	for end := range len(sample) {
		r := open(sample[:end])
		r.Skip()
		require.Error(t, r.End(), "cut at %d", end)
	}
}

func TestEncodings(t *testing.T) {
	wide := func(order binary.AppendByteOrder, text string) (data []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
	want := tree(open(sample))
	for _, text := range []string{sample, "\uFEFF" + sample} {
		for _, data := range [][]byte{[]byte(text), wide(binary.LittleEndian, text), wide(binary.BigEndian, text)} {
			r := New(data, roomy)
			assert.Equal(t, want, tree(r))
			assert.NoError(t, r.End())
		}
	}
	assert.ErrorContains(t, New(wide(binary.BigEndian, sample)[:9], roomy).Err(), "middle of a character")
}

func TestErrorsGiveCauseAndPlace(t *testing.T) {
	manyKeys := "{"
	for i := range maxKeys {
		manyKeys += `"` + strings.Repeat("k", i) + `":0,` + "\n"
	}
	for text, want := range map[string]string{
		"":                             "line 1, column 1: expected a value, but the text ends",
		"[1,\n \"é\" 2]":               "line 2, column 6: expected ',' or ']', found a number",
		"[1,]":                         "line 1, column 4: expected a value, found ']'",
		"[01]":                         "line 1, column 2: a number is malformed",
		"{} {}":                        "line 1, column 4: expected the end of the text, found an object",
		"<html>":                       "line 1, column 1: expected a value, found '<'",
		`{"a":1,"\u0061":2}`:           `line 1, column 8: the key "a" appears twice`,
		`"\x"`:                         "line 1, column 1: a string holds a bad escape",
		"\"\xff\"":                     "line 1, column 1: a string is not valid UTF-8",
		manyKeys + `"z":0}`:            "line 65, column 1: an object has more than 64 keys",
		strings.Repeat("[", 1<<19):     "line 1, column 9: values are nested more than 8 deep",
		strings.Repeat("1", 101):       "line 1, column 1: a number is longer than 100 characters",
		`"` + strings.Repeat("a", 200): "line 1, column 1: a string is longer than 100 bytes",
		strings.Repeat(" ", 1<<20+1):   "the text has 1048577 bytes, and the limit is 1048576",
	} {
		r := open(text)
		r.Skip()
		assert.EqualError(t, r.End(), want)
	}
}

func TestRequiredKeys(t *testing.T) {
	r := open(`{"a": 1}`)
	r.Object(func(string) { r.Skip() }, "a", "b")
	assert.ErrorContains(t, r.End(), `the key "b" is missing`)
}

func TestSkipLeavesTheValueForLater(t *testing.T) {
	r := open(`[7, "x"]`)
	var later []*Reader
	r.Array(func(int) { later = append(later, r.Skip()) })
	assert.Equal(t, 7, later[0].Int(0, 9))
	later[1].Int(0, 9)
	assert.EqualError(t, later[1].Err(), "line 1, column 5: expected a number, found a string")
	assert.NoError(t, r.End())
}

func TestAHugeValueIsCheckedOnlyWhenItIsRead(t *testing.T) {
	huge := func(text string) *Reader {
		return New([]byte(strings.Repeat(" ", skimFrom)+"\n"+text), Limits{Bytes: 2 * skimFrom, Depth: 2, Token: 9})
	}
	r := huge(`["]\"]", [1 2]]`)
	later := r.Skip()
	assert.NoError(t, r.End())
	tree(later)
	assert.EqualError(t, later.Err(), "line 2, column 13: expected ',' or ']', found a number")

	for text, want := range map[string]string{
		`[[[]]]`: "line 2, column 3: values are nested more than 2 deep",
		`[[]`:    "line 2, column 4: expected a closing bracket, but the text ends",
		`["\`:    "line 2, column 4: expected a closing bracket, but the text ends",
	} {
		r = huge(text)
		r.Skip()
		assert.EqualError(t, r.End(), want)
	}
}

func TestNumbers(t *testing.T) {
	const refused = ""
	check := func(read func(*Reader) string, cases map[string]string) {
		for text, want := range cases {
			r := open(text)
			if got := read(r); want == refused {
				assert.Error(t, r.End(), text)
			} else if assert.NoError(t, r.End(), text) {
				assert.Equal(t, want, got, text)
			}
		}
	}
	check(func(r *Reader) string { return big.NewInt(int64(r.Int(-2, 5))).String() }, map[string]string{
		`-2`: "-2", `5`: "5", `-0`: "0",
		`-3`: refused, `6`: refused, `1.0`: refused, `"1"`: refused, `18446744073709551617`: refused,
	})
	check(func(r *Reader) string { return r.BigInt().String() }, map[string]string{
		`-9007199254740991`: "-9007199254740991", `"-18446744073709551617"`: "-18446744073709551617",
		`9007199254740992`: refused, `1e3`: refused, `null`: refused,
		`""`: refused, `"-"`: refused, `"+1"`: refused, `"0x10"`: refused, `"1_0"`: refused, `" 1"`: refused,
	})
	check(func(r *Reader) string { return r.Rat().RatString() }, map[string]string{
		`0.1`: "1/10", `-2.50E+1`: "-25", `125e-3`: "1/8", `"-6/4"`: "-3/2", `"0.25"`: "1/4",
		`1e400`: "1" + strings.Repeat("0", 400),
		`1e401`: refused, `1e-99999999999999999999`: refused, `"1/0"`: refused, `"1/-2"`: refused,
		`""`: refused, `"/"`: refused, `".5"`: refused, `"NaN"`: refused, `true`: refused,
	})
}
