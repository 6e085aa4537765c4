package verify

import (
	"errors"
	"fmt"
	"math/big"
)

const onlyFalse = "Every answer about the claimed point was false. A comparison with NaN is always false, " +
	"so check that the objective does not give NaN. An oracle that returns a number leaves no such doubt."

// A Question asks how X compares with Y. The points are copies.
type Question struct {
	X, Y []*big.Int
	pair pair
}

// A Confirmation puts the premises to an oracle by ask and tell. Any number of questions
// may be out at once, and their answers may come in any order. It is not safe for
// use by several goroutines at once.
type Confirmation struct {
	premises *Premises
	result   Result
	answers  map[pair]Answer

	// Each comparison is confirmed, or waits for a question that is out, or is
	// in again, or has an index from next on.
	confirmed int
	out       map[pair][]int
	again     []int
	next      int

	// backward says to ask (y, x) first. An oracle written with <= confirms every
	// true comparison by a Yes to (x, y), and one written with < by a No to (y, x),
	// so the wording that last worked is the one to try.
	backward bool
	// These say that the claimed point has been the X of a question, that it has been in
	// one answered No, and that it has been in one answered otherwise.
	led, refused, answered bool
}

// Begin starts to confirm the premises.
func (p *Premises) Begin() *Confirmation {
	return &Confirmation{premises: p, result: Result{Claim: p.claim}, answers: map[pair]Answer{}, out: map[pair][]int{}}
}

// Done reports whether there is a verdict. A denial gives one at once, even with questions out.
func (c *Confirmation) Done() bool { return c.result.Reason != "" || c.confirmed == c.premises.Len() }

// Result returns the verdict. Before [Confirmation.Done] it is not Valid, and has no Reason.
func (c *Confirmation) Result() Result {
	result := c.result
	if result.Valid = c.Done() && result.Reason == ""; result.Valid && c.refused && !c.answered {
		result.Warnings = []string{onlyFalse}
	}
	return result
}

// Ask hands out a question. It returns false when there is a verdict, or when
// what to ask next depends on the questions that are out.
func (c *Confirmation) Ask() (Question, bool) {
	for !c.Done() && (len(c.again) > 0 || c.next < c.premises.Len()) {
		i := c.next
		if len(c.again) > 0 {
			i, c.again = c.again[0], c.again[1:]
		} else {
			c.next++
		}
		if c.decide(i) {
			continue
		}
		question := c.word(c.premises.comparisons[i])
		if c.out[question] = append(c.out[question], i); len(c.out[question]) == 1 {
			c.result.Comparisons++
			c.led = c.led || question.x == 0
			return Question{c.premises.copyOf(question.x), c.premises.copyOf(question.y), question}, true
		}
	}
	return Question{}, false
}

// word returns the question to wait for, on a comparison that the answers leave open.
func (c *Confirmation) word(forth pair) pair {
	back := pair{forth.y, forth.x}
	switch {
	case c.out[forth] != nil:
		return forth
	case c.out[back] != nil:
		return back
	case c.answers[forth] != 0 || c.answers[back] != 0:
		c.backward = c.answers[back] == 0
	case forth.x == 0 && !c.led:
		return forth // gives an oracle written with < a chance to say Yes of the claimed point
	}
	if c.backward {
		return back
	}
	return forth
}

// Tell takes the answer to a question that is out. After the verdict it changes nothing.
func (c *Confirmation) Tell(q Question, answer Answer) error {
	waiting := c.out[q.pair]
	switch {
	case c.Done():
		return nil
	case waiting == nil:
		return errors.New("verify: the question was not handed out, or has its answer")
	case answer < Better || answer > No:
		return fmt.Errorf("verify: the oracle returned %d, which is not an Answer", answer)
	}
	delete(c.out, q.pair)
	c.answers[q.pair] = answer
	if q.pair.x == 0 || q.pair.y == 0 {
		c.refused, c.answered = c.refused || answer == No, c.answered || answer != No
	}
	for _, i := range waiting {
		if !c.Done() && !c.decide(i) {
			c.again = append(c.again, i)
		}
	}
	return nil
}

// decide reports whether the answers confirm or deny comparison i, and records which.
func (c *Confirmation) decide(i int) bool {
	p := c.premises.comparisons[i]
	switch forth, back := c.answers[p], c.answers[pair{p.y, p.x}]; {
	case forth == Worse || back == Better || forth == No && back == Yes:
		x, y := c.premises.At(i)
		c.result.Reason = fmt.Sprintf("comparisons[%d]: the oracle denies that %.200s is at least as good as %.200s",
			i, format(x), format(y))
	case forth != 0 && forth != No || back != 0 && back != Yes:
		c.confirmed++
	default:
		return false
	}
	return true
}
