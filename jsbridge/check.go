//go:build js && wasm

package jsbridge

import (
	"context"
	"iter"

	"convic/core"
	"convic/verify"
)

// A check turns the checker inside out, so that it hands out its questions and
// pauses as a search does.
type check struct {
	next func() (core.Step, bool)
	stop func()

	certificate  *verify.Certificate  // nil if it could not be read
	confirmation *verify.Confirmation // nil until the geometry is found sound
	verdict      verify.Result

	concurrency int
	// open is the question on offer, if offered is set.
	open    verify.Question
	offered bool
	out     map[core.Ticket]verify.Question
	tickets core.Ticket
}

func newCheck(text []byte, concurrency int) *check {
	c := &check{concurrency: concurrency, out: map[core.Ticket]verify.Question{}}
	var err error
	c.certificate, err = verify.Read(text)
	c.next, c.stop = iter.Pull(func(yield func(core.Step) bool) {
		if err == nil {
			c.verdict, err = c.run(yield)
		}
		if err != nil {
			c.verdict.Reason = err.Error()
		}
	})
	return c
}

func (c *check) run(yield func(core.Step) bool) (verify.Result, error) {
	premises, err := c.certificate.Check(func() error {
		if !yield(core.Pause) {
			return context.Canceled
		}
		return nil
	})
	if err != nil {
		return verify.Result{}, err
	}
	for c.confirmation = premises.Begin(); ; {
		if !c.offered && len(c.out) < c.concurrency {
			c.open, c.offered = c.confirmation.Ask()
		}
		step := core.Wait
		if c.offered {
			step = core.Compare
		}
		if c.confirmation.Done() || !yield(step) {
			return c.confirmation.Result(), nil
		}
	}
}

// Next gives the zero Step, which is core.Done, once the checker has returned.
func (c *check) Next() core.Step {
	step, _ := c.next()
	return step
}

func (c *check) Question() (x, y core.Point) {
	return core.NewBigPoint(c.open.X...), core.NewBigPoint(c.open.Y...)
}

func (c *check) Tell(answer core.Answer) error { return c.Reply(c.Take(), answer) }

func (c *check) Take() core.Ticket {
	c.tickets++
	c.out[c.tickets], c.offered = c.open, false
	return c.tickets
}

func (c *check) Reply(ticket core.Ticket, answer core.Answer) error {
	question := c.out[ticket]
	delete(c.out, ticket)
	return c.confirmation.Tell(question, verify.Answer(answer))
}

func (c *check) Close() { c.stop() }
