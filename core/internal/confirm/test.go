package confirm

import (
	"math"
	"slices"

	"convic/core/internal/judge"
	"convic/core/internal/order"
)

// testsPerCall is how many tests are run together for each call that may be pending.
// More would keep the calls busier, and waste more when one fails.
const testsPerCall = 8

// A claim says low ⪯ high.
type claim struct{ low, high judge.ID }

// A worded claim comes with the question that is to test it.
type worded struct {
	claim
	question
}

func (w worded) supportedBy(answer order.Answer) bool {
	low, _ := order.Fact{X: w.x, Y: w.y, Answer: answer}.Ends()
	return answer == order.Tie || low == w.low
}

type tests struct {
	// risk is what is left of 1 − Confidence.
	risk   float64
	failed int
	passed map[claim]bool
}

// A test is a walk on new answers: up for each that supports the claim, and down for any other.
type test struct {
	worded
	height int
	failed bool
}

// passMark returns the height at which the next test passes. A false claim gets there
// with a chance of at most odds^mark, and each test that fails pays that out of the risk.
// Its share falls slowly, so the mark grows only as the logarithm of the failures.
func (c *Confirmer) passMark() int { return c.leadFor(c.risk / (2 + float64(c.failed)/4)) }

// testAll returns the first claim that fails its test, or nil.
func (c *Confirmer) testAll(claims []worded) (failure *worded) {
	var open []test
	for _, w := range claims {
		if !c.passed[w.claim] {
			open = append(open, test{worded: w})
		}
	}
	size := 1
	if calls := c.Tasks.Concurrency(); calls > 1 {
		size = testsPerCall * calls
	}
	for batch := range slices.Chunk(open, size) {
		// Tests may run at once, but are judged in order, each by the mark that those before it leave.
		for len(batch) > 0 {
			mark := c.passMark()
			c.Tasks.Together(len(batch), func(i int) { c.walk(&batch[i], mark) })
			for ; len(batch) > 0 && c.passMark() <= mark; batch = batch[1:] {
				if t := &batch[0]; !t.failed {
					c.passed[t.claim] = true
				} else if c.risk, c.failed = c.risk-math.Pow(c.odds(), float64(mark)), c.failed+1; failure == nil {
					failure = &t.worded
				}
			}
		}
		if failure != nil {
			return failure
		}
	}
	return nil
}

// walk asks until the test reaches the mark, or the verdict of all answers goes against the claim.
func (c *Confirmer) walk(t *test, mark int) {
	for t.height < mark && !t.failed {
		if t.supportedBy(c.ask(t.question)) {
			t.height++
		} else {
			verdict := c.tallies[t.question].verdict
			t.height, t.failed = t.height-1, verdict != 0 && !t.supportedBy(verdict)
		}
	}
}
