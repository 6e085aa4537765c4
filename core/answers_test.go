package core_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/core"
)

// fixtureProblem is the problem of the records in testdata.
var fixtureProblem = core.Problem{
	N: 2, Radius: rat("20.5"), Center: core.NewPoint(1, 0), Bounds: []core.Bound{{Lo: rat("-9")}, {}},
	Constraints: []core.Constraint{constraint(core.AtMost, "7/3", "0.1", "0.25")},
	Lattice:     []core.Point{core.NewPoint(2, 1), core.NewPoint(2, 2)},
}

func fixture(t testing.TB, name string) []byte {
	data, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return data
}

func from(records ...[]byte) core.Options { return core.Options{Answers: records} }

func record(s *core.Search) []byte { return s.Answers(0, s.AnswerCount()) }

func TestResumeRepeatsNoQuestion(t *testing.T) {
	for name, style := range styles {
		oracle := function(valley).oracle(style)
		var whole []core.Fact
		want := minimize(t, plane, logged(oracle, &whole), core.Options{Audit: 20})
		for _, cut := range []int{0, 1, len(whole) / 2, len(whole) - 5, len(whole)} {
			var facts []core.Fact
			s := begin(t, plane, core.Options{Audit: 20})
			answer(t, s, logged(oracle, &facts), cut)
			// The records overlap, as those of two tabs might.
			options := from(s.Answers(0, cut/2+1), s.Answers(cut/3, math.MaxInt), s.Answers(5, -5))
			options.Certificate, options.Audit = true, 20
			result := minimize(t, plane, logged(oracle, &facts), options)
			assert.True(t, slices.Equal(whole, facts), "%s, cut at %d", name, cut)
			assert.Equal(t, want.Point, result.Point)
			assert.Equal(t, len(whole)-cut, result.Comparisons)
			requireProof(t, result, oracle)
		}
	}
}

func TestAnswersAreFactsAndNotAReplay(t *testing.T) {
	problem, oracle := ball(2, "6"), function(valley).oracle(core.Sign)
	var facts []core.Fact
	s := begin(t, problem, core.Options{Method: core.Paper})
	finish(t, s, logged(oracle, &facts))

	var parsed map[string]any
	require.NoError(t, json.Unmarshal(record(s), &parsed))
	list := parsed["comparisons"].([]any)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	shuffled, err := json.Marshal(parsed)
	require.NoError(t, err)

	var later []core.Fact
	result := minimize(t, problem, logged(oracle, &later), from(shuffled))
	assert.Equal(t, valleyFloor, result.Point)
	assert.Less(t, result.Comparisons, minimize(t, problem, oracle, core.Options{}).Comparisons)
	for _, f := range later {
		assert.Zero(t, strength(facts, core.Yes, f.X, f.Y)+strength(facts, core.Yes, f.Y, f.X), "%v was known", f)
	}

	stopped := begin(t, problem, from(shuffled))
	stopped.Close()
	assert.Equal(t, valleyFloor, finish(t, stopped, nil).Point, "a stopped run has the best of the saved answers")
}

func TestUndoTakesBackSavedAnswers(t *testing.T) {
	first := begin(t, plane, core.Options{})
	answer(t, first, valleyOracle, 4)
	s := begin(t, plane, from(record(first)))
	require.True(t, s.Undo())
	assert.Equal(t, first.Answers(0, 3), record(s))
	result := finish(t, s, valleyOracle)
	assert.Equal(t, s.AnswerCount()-3, result.Comparisons)
}

func TestValuesAreSavedExactly(t *testing.T) {
	problem := core.Problem{N: 1, Radius: rat("1e9"), Center: core.NewBigPoint(power(70))}
	f := func(x core.Point) (core.Value, error) {
		away := new(big.Int).Sub(x.BigInts()[0], power(70)).Int64() - 777
		exact := new(big.Int).Lsh(big.NewInt(away*away), 90)
		return core.Tuple(core.Float(math.Inf(-1)), core.Float(float64(away*away)/3e-290), core.Int(exact), core.Float(5e-324)), nil
	}
	s, err := core.NewValueSearch(problem, core.Options{})
	require.NoError(t, err)
	for ask(s) {
		x, _ := s.Question()
		v, _ := f(x)
		require.NoError(t, s.TellValue(v))
	}
	want := finish(t, s, nil)
	result := minimizeValue(t, problem, f, from(record(s)))
	assert.Zero(t, result.Comparisons)
	assert.Equal(t, want.Point, result.Point)
	assert.Equal(t, want.Value.String(), result.Value.String())
}

func TestVersion1StaysReadable(t *testing.T) {
	data := fixture(t, "comparisons-v1.json")
	s := begin(t, fixtureProblem, from(data))
	assert.Equal(t, 5, s.AnswerCount())
	assert.JSONEq(t, string(data), string(record(s)))
	assert.Equal(t, core.NewPoint(5, 3), finish(t, s, bowl(5, 3).oracle(core.Sign)).Point)

	data = fixture(t, "values-v1.json")
	s, err := core.NewValueSearch(fixtureProblem, from(data))
	require.NoError(t, err)
	assert.JSONEq(t, string(data), string(record(s)))
	s.Close()
	assert.Equal(t, "[0, -2.5]", finish(t, s, nil).Value.String())
}

func TestRecordsSurviveEditors(t *testing.T) {
	data := fixture(t, "comparisons-v1.json")
	var little, big []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + string(data))) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	want := record(begin(t, fixtureProblem, from(data)))
	for name, variant := range map[string][]byte{
		"byte-order mark": append([]byte("\uFEFF"), data...),
		"UTF-16 LE":       little,
		"UTF-16 BE":       big,
		"CRLF":            bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n")),
		"other spellings": []byte(strings.NewReplacer("20.5", `"41/2"`, "0.25", "25e-2").Replace(string(data))),
	} {
		assert.Equal(t, want, record(begin(t, fixtureProblem, from(variant))), name)
	}
}

func TestBadRecords(t *testing.T) {
	good := `{"version":1,"problem":{"n":2,"rho":9},"comparisons":[[[0,0],[1,0],true]]}`
	change := func(old, new string) string { return strings.Replace(good, old, new, 1) }
	for data, want := range map[string]string{
		"":                "expected an object",
		"<!doctype html>": "line 1, column 1",
		good[:60]:         "cannot be read",
		good + good:       "the end of the text",
		`{"version":1}`:   `"problem"`,
		`{"version":1,"problem":{"n":2,"rho":9}}`:           `"comparisons" is missing`,
		change(`"version":1`, `"version":3`):                "the version is 3",
		change(`"rho":9`, `"rho":10`):                       "another problem: rho is 10 there, and 9 here",
		change(`"rho":9`, `"rho":9,"center":[1,0]`):         "center is [1, 0] there, and not set here",
		change(`"rho":9`, `"rho":9,"colour":1`):             `"colour" is unknown`,
		change(`"comparisons"`, `"values"`):                 "holds values, and this search works by comparisons",
		change(`]]}`, `]],"values":[]}`):                    "not both",
		change(`[1,0]`, `[1,0,0]`):                          "expected 2 entries",
		change(`[1,0]`, `[0.5,0]`):                          "expected an integer",
		change(`[1,0]`, `[9,9]`):                            "comparisons[0]: [9, 9] is not a point of the domain",
		change(`[1,0]`, `[0,0]`):                            "compared with itself",
		change(`true`, `2`):                                 "from -1 to 1",
		change(`,true`, ``):                                 "expected 3 entries",
		change(`true`, strings.Repeat("[", 1e6)):            "nest",
		change(`true`, strings.Repeat("1", 1e6)):            "longer than",
		change(`9`, "["+strings.Repeat("1e400,", 1e5)+"1]"): "far larger",
	} {
		_, err := core.NewSearch(ball(2, "9"), from([]byte(data)))
		var bad *core.ArgumentError
		if assert.ErrorAs(t, err, &bad, want) {
			assert.Equal(t, "answers", bad.Field)
			assert.Contains(t, bad.Detail, want)
		}
	}

	offLattice := bytes.Replace(fixture(t, "comparisons-v1.json"), []byte("[5, 3]"), []byte("[4, 3]"), 1)
	_, err := core.NewSearch(fixtureProblem, from(offLattice))
	assert.ErrorContains(t, err, "[4, 3] is not a point of the domain")
	twoLengths := `{"version":1,"problem":{"n":1,"rho":9},"values":[[[0],"Infinity"],[[1],[1e400,0]]]}`
	_, err = core.NewValueSearch(ball(1, "9"), from([]byte(twoLengths)))
	assert.ErrorContains(t, err, "of length 2")
}

func TestTwoAnswersToOneQuestionClash(t *testing.T) {
	head := `{"version":1,"problem":{"n":2,"rho":9},"comparisons":`
	result := minimize(t, ball(2, "9"), valleyOracle,
		from([]byte(head+`[[[0,0],[1,0],true]]}`), []byte(head+`[[[0,0],[1,0],false]]}`)))
	require.Equal(t, core.Contradiction, result.Reason)
	assert.Len(t, result.Witness.Answers, 2)
}

// FuzzAnswers gives any bytes as a record. They are refused as an argument, or the
// search runs to its end and writes a record that can be read again.
func FuzzAnswers(f *testing.F) {
	f.Add(fixture(f, "comparisons-v1.json"))
	f.Add(fixture(f, "values-v1.json"))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, start := range []func(core.Problem, core.Options) (*core.Search, error){core.NewSearch, core.NewValueSearch} {
			s, err := start(fixtureProblem, from(data))
			if err != nil {
				require.ErrorAs(t, err, new(*core.ArgumentError))
				continue
			}
			again, err := start(fixtureProblem, from(record(s)))
			require.NoError(t, err)
			require.Equal(t, s.AnswerCount(), again.AnswerCount())
		}
		f := bowl(5, 3)
		_, byAnswers := core.Minimize(context.Background(), fixtureProblem, f.oracle(atMost), from(data))
		_, byValues := core.MinimizeValue(context.Background(), fixtureProblem, func(x core.Point) (core.Value, error) {
			return core.Tuple(core.Float(0), core.Float(f(x.Int64s()))), nil
		}, from(data))
		if err := errors.Join(byAnswers, byValues); err != nil {
			require.NotContains(t, err.Error(), "internal error")
		}
	})
}

func TestSavedAuditStillAccuses(t *testing.T) {
	f := function(func(x []int64) float64 { return min(bowl(0, 0)(x), bowl(7e5, 0)(x)+1e9) })
	s := begin(t, plane, core.Options{Audit: 500})
	require.Equal(t, core.Contradiction, finish(t, s, f.oracle(core.Sign)).Reason)
	require.Equal(t, core.Auditing, s.Progress().Phase, "the search alone must miss the second basin")
	result := minimize(t, plane, f.oracle(core.Sign), from(record(s)))
	assert.Equal(t, core.Contradiction, result.Reason)
	assert.Zero(t, result.Comparisons)
}

func TestVersion2StaysReadable(t *testing.T) {
	problem, saved := ball(1, "9"), fixture(t, "repeats-v2.json")
	problem.Label = `size in "px"`
	for want, options := range map[int]core.Options{5: {Noise: true}, 3: {}} {
		options.Answers = [][]byte{saved, saved}
		s := begin(t, problem, options)
		assert.Equal(t, want, s.AnswerCount())
		if options.Noise {
			assert.JSONEq(t, string(saved), string(record(s)))
		}
	}
	for label, want := range map[string]string{"size in em": `is size in "px" there, and size in em here`, "": "not set here"} {
		problem.Label = label
		_, err := core.NewSearch(problem, from(saved))
		assert.ErrorContains(t, err, want)
	}
}

func TestLongLabelsAreToldApart(t *testing.T) {
	problem := ball(1, "9")
	problem.Label = strings.Repeat("é\n", 20_000)
	saved := from(record(begin(t, problem, core.Options{})))
	begin(t, problem, saved)
	problem.Label += "!"
	_, err := core.NewSearch(problem, saved)
	assert.ErrorContains(t, err, "the label")
}

func TestValuesOutsideTheDomainServeOnlyAQuadratic(t *testing.T) {
	saved := from([]byte(`{"version":2,"problem":{"n":1,"rho":9},"values":[[[10],-5],[[2],1]]}`))
	for shape, want := range map[core.Shape]int{"": 1, core.Quadratic: 2} {
		saved.Shape, saved.MaxComparisons = shape, new(0)
		s, err := core.NewValueSearch(ball(1, "9"), saved)
		require.NoError(t, err)
		assert.Equal(t, want, s.AnswerCount())
		assert.Equal(t, core.NewPoint(2), finish(t, s, nil).Point)
	}
}
