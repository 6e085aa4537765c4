package verify

import (
	"fmt"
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
// That takes one question each, and one more in all for an oracle written with <.
// An error is the oracle's, or says that its answer was not valid.
func (p *Premises) Confirm(oracle Oracle) (Result, error) {
	return p.confirm(oracle, func() error { return nil })
}

func (p *Premises) confirm(oracle Oracle, tick func() error) (Result, error) {
	result := Result{Claim: p.claim}
	answers := map[pair]Answer{}
	// backward says to ask (y, x) first. An oracle written with <= confirms every
	// true comparison by a Yes to (x, y), and one written with < by a No to (y, x),
	// so the wording that last worked is the one to try.
	backward := false
	for i, c := range p.comparisons {
		reversed := pair{c.y, c.x}
		for {
			forth, back := answers[c], answers[reversed]
			if forth == Worse || back == Better || forth == No && back == Yes {
				x, y := p.At(i)
				result.Reason = fmt.Sprintf("comparisons[%d]: the oracle denies that %.200s is at least as good as %.200s",
					i, format(x), format(y))
				return result, nil
			}
			if forth != 0 && forth != No || back != 0 && back != Yes {
				break
			}
			if forth != 0 || back != 0 {
				backward = back == 0
			}
			question := c
			if backward {
				question = reversed
			}
			if err := tick(); err != nil {
				return result, err
			}
			result.Comparisons++
			answer, err := oracle(p.copyOf(question.x), p.copyOf(question.y))
			if err != nil {
				return result, err
			}
			if answer < Better || answer > No {
				return result, fmt.Errorf("verify: the oracle returned %d, which is not an Answer", answer)
			}
			answers[question] = answer
		}
	}
	result.Valid = true
	return result, nil
}
