package core

import (
	"fmt"
	"strings"

	"convic/core/internal/judge"
	"convic/core/internal/ledger"
	"convic/core/internal/order"
)

// A namer gives the user's point for an ID.
type namer func(judge.ID) Point

func (point namer) all(ids []judge.ID) []Point {
	points := make([]Point, len(ids))
	for i, x := range ids {
		points[i] = point(x)
	}
	return points
}

func (point namer) fact(f order.Fact) Fact { return Fact{point(f.X), point(f.Y), Answer(f.Answer)} }

// witness restates a clash for the user.
func (r *run) witness(clash *ledger.Clash, point namer) *Witness {
	w := &Witness{Kind: Cycle}
	spell, signed := r.search.options.Spell, r.search.signed
	var said []string
	for i, f := range clash.Facts {
		fact := point.fact(f)
		w.Answers = append(w.Answers, fact)
		if clash.Values == nil {
			said = append(said, fact.inWords(spell))
		} else {
			said = append(said, fmt.Sprintf("%v has the value %v", spell(fact.X), signed(clash.Values[i][0])))
		}
	}
	opening := "The answers say that "
	if clash.Values != nil {
		opening = fmt.Sprintf("The value at %v is %v, while ", spell(w.Answers[0].Y), signed(clash.Values[0][1]))
	}
	w.Explanation = opening + list(said) + ". "

	found := clash.Breach
	if found == nil {
		w.Explanation += "Together they make a point better than itself, so no order could give them all."
		return w
	}
	w.Kind, w.Apex, w.Point, w.From = ConeBreach, point(found.Apex), point(found.Point), point.all(found.From)
	var from []string
	for _, x := range w.From {
		from = append(from, spell(x))
	}
	verb, place := "is", "on the segment between"
	if len(from) > 1 {
		verb, place = "are", "in the convex hull of"
	}
	w.Explanation += fmt.Sprintf("So %v is better than %v, and %s %s at least as good as it. But %v lies %s %s. "+
		"A convic order has no such hill or ledge between points.",
		spell(w.Point), spell(w.Apex), list(from), verb, spell(w.Apex), place, list(append([]string{spell(w.Point)}, from...)))
	return w
}

// inWords states the fact, in words that fit an oracle written with < as well as <=.
func (f Fact) inWords(spell func(Point) string) string {
	x, y := spell(f.X), spell(f.Y)
	switch f.Answer {
	case Better:
		return fmt.Sprintf("%v is better than %v", x, y)
	case Worse:
		return fmt.Sprintf("%v is better than %v", y, x)
	case Tie:
		return fmt.Sprintf("%v ties with %v", x, y)
	case Yes:
		return fmt.Sprintf("%v wins against %v", x, y)
	}
	return fmt.Sprintf("%v loses against %v", x, y)
}

// list joins items as in "a, b and c".
func list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
