//go:build js && wasm

package jsbridge

import (
	"context"
	"iter"
	"math/big"

	"convic/core"
	"convic/verify"
)

// A check turns the checker inside out, so that it hands out its questions and
// pauses as a search does.
//
// The checker asks one question at a time. While it waits, the check hands out those
// that it is likely to ask next, and keeps their answers until it does.
type check struct {
	next func() (core.Step, bool)
	stop func()

	certificate *verify.Certificate // nil if it could not be read
	verdict     verify.Result

	concurrency int
	open        question
	// answers holds 0 for a question that is out.
	answers map[question]core.Answer
	out     map[core.Ticket]question
	tickets core.Ticket

	// ahead holds the premises that have yet to be offered, and stated all of them.
	ahead  []question
	stated map[question]bool
	// backward says that the checker last asked a premise the other way round.
	backward bool
}

type question struct{ x, y core.Point }

func questionOf(x, y []*big.Int) question {
	return question{core.NewBigPoint(x...), core.NewBigPoint(y...)}
}

func (q question) reversed() question { return question{q.y, q.x} }

func newCheck(text []byte, concurrency int) *check {
	c := &check{concurrency: concurrency, answers: map[question]core.Answer{}, out: map[core.Ticket]question{}}
	var err error
	c.certificate, err = verify.Read(text)
	c.next, c.stop = iter.Pull(func(yield func(core.Step) bool) {
		if err == nil {
			c.verdict, err = c.run(func(step core.Step) error {
				if !yield(step) {
					return context.Canceled
				}
				return nil
			})
		}
		if err != nil {
			c.verdict.Reason = err.Error()
		}
	})
	return c
}

func (c *check) run(wait func(core.Step) error) (verify.Result, error) {
	premises, err := c.certificate.Check(func() error { return wait(core.Pause) })
	if err != nil {
		return verify.Result{}, err
	}
	if c.concurrency > 1 {
		c.stated = map[question]bool{}
		for i := range premises.Len() {
			c.ahead = append(c.ahead, questionOf(premises.At(i)))
			c.stated[c.ahead[i]] = true
		}
	}
	return premises.Confirm(func(x, y []*big.Int) (verify.Answer, error) {
		q := questionOf(x, y)
		if forth, back := c.stated[q], c.stated[q.reversed()]; forth != back {
			c.backward = back
		}
		for c.answers[q] == 0 {
			if err := wait(c.offer(q)); err != nil {
				return 0, err
			}
		}
		return verify.Answer(c.answers[q]), nil
	})
}

// offer opens the question that the checker wants, or else a later one, if there is room.
func (c *check) offer(wanted question) core.Step {
	if len(c.out) >= c.concurrency {
		return core.Wait
	}
	if c.open = wanted; !c.asked(c.open) {
		return core.Compare
	}
	for ; len(c.ahead) > 0; c.ahead = c.ahead[1:] {
		if c.open = c.ahead[0]; c.backward {
			c.open = c.open.reversed()
		}
		if !c.asked(c.open) && !c.asked(c.open.reversed()) {
			return core.Compare
		}
	}
	return core.Wait
}

func (c *check) asked(q question) bool {
	_, found := c.answers[q]
	return found
}

// Next gives the zero Step, which is core.Done, once the checker has returned.
func (c *check) Next() core.Step {
	step, _ := c.next()
	return step
}

func (c *check) Question() (x, y core.Point) { return c.open.x, c.open.y }

func (c *check) Tell(answer core.Answer) error {
	c.answers[c.open] = answer
	return nil
}

func (c *check) Take() core.Ticket {
	c.tickets++
	c.out[c.tickets], c.answers[c.open] = c.open, 0
	return c.tickets
}

func (c *check) Reply(ticket core.Ticket, answer core.Answer) error {
	c.answers[c.out[ticket]] = answer
	delete(c.out, ticket)
	return nil
}

func (c *check) Close() { c.stop() }
