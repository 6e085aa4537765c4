package core

import (
	"fmt"
	"strings"

	"convic/core/internal/ledger"
)

// witness restates a clash for the user.
func (r *run) witness(clash *ledger.Clash) *Witness {
	w := &Witness{Kind: Cycle}
	var said []string
	for i, f := range clash.Facts {
		fact := r.fact(f)
		w.Answers = append(w.Answers, fact)
		if clash.Values == nil {
			said = append(said, fact.inWords())
		} else {
			said = append(said, fmt.Sprintf("%v has the value %v", fact.X, clash.Values[i][0]))
		}
	}
	opening := "The answers say that "
	if clash.Values != nil {
		opening = fmt.Sprintf("The value at %v is %v, while ", w.Answers[0].Y, clash.Values[0][1])
	}
	w.Explanation = opening + list(said) + ". "

	found := clash.Breach
	if found == nil {
		w.Explanation += "Together they make a point better than itself, so no order could give them all."
		return w
	}
	w.Kind, w.Apex, w.Point, w.From = ConeBreach, r.point(found.Apex), r.point(found.Point), r.points(found.From)
	var from []string
	for _, x := range w.From {
		from = append(from, x.String())
	}
	verb, place := "is", "on the segment between"
	if len(from) > 1 {
		verb, place = "are", "in the convex hull of"
	}
	w.Explanation += fmt.Sprintf("So %v is better than %v, and %s %s at least as good as it. But %v lies %s %s. "+
		"A convic order has no such hill or ledge between points.",
		w.Point, w.Apex, list(from), verb, w.Apex, place, list(append([]string{w.Point.String()}, from...)))
	return w
}

// inWords states the fact, in words that fit an oracle written with < as well as <=.
func (f Fact) inWords() string {
	switch f.Answer {
	case Better:
		return fmt.Sprintf("%v is better than %v", f.X, f.Y)
	case Worse:
		return fmt.Sprintf("%v is better than %v", f.Y, f.X)
	case Tie:
		return fmt.Sprintf("%v ties with %v", f.X, f.Y)
	case Yes:
		return fmt.Sprintf("%v wins against %v", f.X, f.Y)
	}
	return fmt.Sprintf("%v loses against %v", f.X, f.Y)
}

// list joins items as in "a, b and c".
func list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
