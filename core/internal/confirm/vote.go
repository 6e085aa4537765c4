package confirm

import (
	"math"
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// A vote may be wrong with the chance voteRisk at first, and with less on a long run, so that
// about wrongVotes are wrong each time that the run grows e-fold. At an error rate of 0.1 that
// is a lead of 2. On small domains in the plane, a lead of 3 costs an eighth more, and of 1 a third more.
const voteRisk, wrongVotes = 0.025, 8

// A question is an ordered pair of the Confirmer's points.
type question struct{ x, y judge.ID }

// A tally counts all the answers to one question.
type tally struct {
	counts [order.No + 1]int
	// verdict is the answer that the search is given, or 0 until one has had the lead for that.
	verdict order.Answer
}

// leader returns the most frequent answer, and its lead over the next.
func (t *tally) leader() (first order.Answer, lead int) {
	first = order.Answer(slices.Index(t.counts[:], slices.Max(t.counts[:])))
	return first, t.over(first)
}

// over returns the lead of an answer over every other, which may be negative.
func (t *tally) over(answer order.Answer) int {
	others := t.counts
	others[answer] = 0
	return t.counts[answer] - slices.Max(others[:])
}

// lead returns that of the verdict. A nil tally has none.
func (t *tally) lead() int {
	if t == nil {
		return 0
	}
	return t.over(t.verdict)
}

type votes struct {
	tallies map[question]*tally
	// overturned says that a verdict has changed since the last setback.
	overturned bool
	// answers counts them all, and dissents those that differ from the most frequent one to their question.
	answers, dissents int
	// setbacks counts the times that a vote or an inference was found wrong, and
	// expected adds up the chances that each vote would be.
	setbacks int
	expected float64
}

// odds returns p/(1 − p). By the gambler's ruin, the wrong answer ever gains a lead of
// k with a chance of at most odds^k.
func (c *Confirmer) odds() float64 { return c.ErrorRate / (1 - c.ErrorRate) }

// leadFor returns the least lead that the wrong answer gains with at most the given chance.
func (c *Confirmer) leadFor(risk float64) int {
	lead := max(1, int(math.Log(risk)/math.Log(c.odds())))
	for math.Pow(c.odds(), float64(lead)) > risk {
		lead++
	}
	return lead
}

func (c *Confirmer) voteLead() int {
	return c.leadFor(min(voteRisk, wrongVotes/float64(len(c.tallies))))
}

// vote returns the verdict on a question, and asks until there is one.
func (c *Confirmer) vote(q question) order.Answer {
	t := c.tally(q)
	for t.verdict == 0 {
		c.ask(q)
	}
	return t.verdict
}

func (c *Confirmer) tally(q question) *tally {
	if c.tallies[q] == nil {
		c.tallies[q] = new(tally)
	}
	return c.tallies[q]
}

// ask gets and counts one more answer.
func (c *Confirmer) ask(q question) order.Answer {
	answer, t := c.Host.Ask(c.points.At(q.x), c.points.At(q.y)), c.tally(q)
	if c.answers++; t.over(answer) < 0 {
		c.dissents++
	}
	t.counts[answer]++
	if first, lead := t.leader(); first != t.verdict && lead >= c.voteLead() {
		c.overturned = c.overturned || t.verdict != 0
		c.expected += math.Pow(c.odds(), float64(lead))
		t.verdict = first
	}
	c.checkRate()
	return answer
}

// resolve asks on about verdicts that cannot all be right, always about the least
// supported, until one is overturned. If instead all become sure, it panics with the doubt.
func (c *Confirmer) resolve(questions []question, doubt func() *Doubt) {
	sure := c.leadFor(falseAlarm)
	for !c.overturned {
		weakest := slices.MinFunc(questions, func(q, r question) int { return c.tallies[q].lead() - c.tallies[r].lead() })
		if c.tallies[weakest].lead() > sure+c.voteLead() {
			panic(doubt())
		}
		c.ask(weakest)
	}
}
