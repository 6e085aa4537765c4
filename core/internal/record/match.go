package record

import (
	"fmt"
	"slices"
	"strings"

	"convic/internal/jsonread"
)

// members lists the keys of a problem.
var members = []string{"n", "rho", "center", "bounds", "constraints", "lattice"}

// match makes sure that r holds this Format's problem, however it is spelt.
func (f *Format) match(r *jsonread.Reader) error {
	own := jsonread.New(append(slices.Clip(f.head), '}'), limits)
	var ours map[string]string
	own.Object(func(key string) {
		if key == "problem" {
			ours = readProblem(own, limits.Bytes)
		} else {
			own.Skip()
		}
	})
	// A number spelt with an exponent grows when it is written out, so there is a cap.
	room := 1 << 16
	for _, member := range ours {
		room += len(member)
	}
	theirs := readProblem(r, room)
	if err := r.Err(); err != nil {
		return unreadable(err)
	}
	for _, key := range members {
		if theirs[key] != ours[key] {
			return mismatch(key, theirs[key], ours[key])
		}
	}
	return nil
}

// mismatch shows two spellings that differ, from shortly before the first place where they do.
func mismatch(what, theirs, ours string) error {
	same := 0
	for same < min(len(theirs), len(ours)) && theirs[same] == ours[same] {
		same++
	}
	if skipped := same - briefLength/2; same >= briefLength {
		theirs, ours = "…"+theirs[skipped:], "…"+ours[skipped:]
	}
	return fmt.Errorf("belong to another problem: %s is %s there, and %s here", what, brief(theirs), brief(ours))
}

const briefLength = 60

func brief(member string) string {
	switch {
	case member == "":
		return "not set"
	case len(member) > briefLength:
		return strings.ToValidUTF8(member[:briefLength], "") + "…"
	}
	return strings.ToValidUTF8(member, "")
}

// readProblem returns each member of a problem in a spelling that depends on its
// value alone. It fails once those take more than room bytes.
func readProblem(r *jsonread.Reader, room int) map[string]string {
	problem, s := map[string]string{}, speller{r, room}
	r.Object(func(key string) {
		if !slices.Contains(members, key) {
			r.Failf("the key %.40q is unknown", key)
		}
		problem[key] = s.spell()
	})
	return problem
}

type speller struct {
	r    *jsonread.Reader
	room int
}

func (s *speller) spell() string {
	if s.room--; s.room < 0 {
		s.r.Failf("the record is about another problem, far larger than this one")
	}
	switch s.r.Peek() {
	case jsonread.Array:
		var parts []string
		s.r.Array(func(int) { parts = append(parts, s.spell()) })
		return "[" + strings.Join(parts, ", ") + "]"
	case jsonread.Object:
		constraint := map[string]string{}
		s.r.Object(func(key string) { constraint[key] = s.spell() }, "a", "op", "b")
		return constraint["a"] + "·x " + constraint["op"] + " " + constraint["b"]
	case jsonread.String:
		ahead := *s.r
		if word := ahead.Text(); slices.Contains([]string{"<=", ">=", "=", "Infinity", "-Infinity"}, word) {
			return s.r.Text()
		}
	}
	number := s.r.Rat().RatString()
	s.room -= len(number) - 1
	return number
}
