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
type check struct {
	next func() (core.Step, bool)
	stop func()

	x, y   core.Point
	answer core.Answer

	// bigint is known from the first question on, and verdict at the end.
	bigint  bool
	verdict verify.Result
}

func newCheck(certificate []byte) *check {
	c := new(check)
	c.next, c.stop = iter.Pull(func(yield func(core.Step) bool) {
		var err error
		c.verdict, err = c.run(certificate, func(step core.Step) error {
			if !yield(step) {
				return context.Canceled
			}
			return nil
		})
		if err != nil {
			c.verdict.Reason = err.Error()
		}
	})
	return c
}

func (c *check) run(text []byte, wait func(core.Step) error) (verify.Result, error) {
	certificate, err := verify.Read(text)
	if err != nil {
		return verify.Result{}, err
	}
	c.bigint = certificate.Problem.Bigint
	premises, err := certificate.Check(func() error { return wait(core.Pause) })
	if err != nil {
		return verify.Result{}, err
	}
	return premises.Confirm(func(x, y []*big.Int) (verify.Answer, error) {
		c.x, c.y, c.answer = core.NewBigPoint(x...), core.NewBigPoint(y...), 0
		err := wait(core.Compare)
		return verify.Answer(c.answer), err
	})
}

// Next gives the zero Step, which is core.Done, once the checker has returned.
func (c *check) Next() core.Step {
	step, _ := c.next()
	return step
}

func (c *check) Question() (x, y core.Point) { return c.x, c.y }

func (c *check) Tell(answer core.Answer) error {
	c.answer = answer
	return nil
}

func (c *check) Close() { c.stop() }
