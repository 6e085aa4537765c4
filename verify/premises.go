package verify

import (
	"context"
	"math/big"
)

// An Oracle says how x compares with y. The points differ, lie in the domain and
// are copies. No ordered pair is asked twice. An error ends the check.
type Oracle func(x, y []*big.Int) (Answer, error)

// An Answer says how x compares with y. The zero Answer is not valid. The values
// are those of the search's Answer, so one converts to the other.
type Answer uint8

// An oracle that can tell ties gives Better, Tie or Worse. One that cannot gives
// Yes or No, and may stand for either f(x) <= f(y) or f(x) < f(y).
const (
	Better Answer = iota + 1 // x is strictly better than y
	Tie                      // x and y are equally good
	Worse                    // x is strictly worse than y
	Yes                      // x is at least as good as y
	No                       // y is at least as good as x
)

// Bool returns [Yes] or [No], as in Bool(f(x) <= f(y)).
func Bool(yes bool) Answer {
	if yes {
		return Yes
	}
	return No
}

// Sign returns [Better], [Tie] or [Worse] as order is negative, zero or positive.
func Sign(order int) Answer { return Tie + Answer(max(-1, min(order, 1))) }

// Premises are the comparisons that a sound proof relies on.
type Premises struct {
	claim       Claim
	points      [][]*big.Int // in the user's coordinates
	comparisons []pair
}

// Len returns the number of comparisons.
func (p *Premises) Len() int { return len(p.comparisons) }

// At returns comparison i, in new numbers: x must be at least as good as y.
func (p *Premises) At(i int) (x, y []*big.Int) {
	return p.copyOf(p.comparisons[i].x), p.copyOf(p.comparisons[i].y)
}

func (p *Premises) copyOf(point int) []*big.Int {
	x := zeros(len(p.points[point]))
	for i, entry := range p.points[point] {
		x[i].Set(entry)
	}
	return x
}

// Confirm puts the comparisons to an oracle, and stops at the first it denies.
// That takes one question each, and up to two more in all for an oracle written
// with <. An error is the oracle's, or says that its answer was not valid.
func (p *Premises) Confirm(oracle Oracle) (Result, error) {
	return p.confirm(context.Background(), oracle, 1)
}

// confirm keeps up to limit calls of the oracle pending, and returns when none is.
func (p *Premises) confirm(ctx context.Context, oracle Oracle, limit int) (Result, error) {
	type reply struct {
		question Question
		answer   Answer
		err      error
	}
	replies := make(chan reply, limit)
	call := func(q Question) {
		answer, err := oracle(q.X, q.Y)
		replies <- reply{q, answer, err}
	}
	c := p.Begin()
	var err error
	for pending := 0; ; pending-- {
		for ; pending < limit && err == nil && !c.Done(); pending++ {
			if err = ctx.Err(); err != nil {
				break
			}
			q, ok := c.Ask()
			if !ok {
				break
			}
			if limit == 1 {
				call(q)
			} else {
				go call(q)
			}
		}
		if pending == 0 {
			return c.Result(), err
		}
		// A denial stands, whatever becomes of the calls that were pending.
		if r := <-replies; err == nil && !c.Done() {
			if err = r.err; err == nil {
				err = c.Tell(r.question, r.answer)
			}
		}
	}
}
