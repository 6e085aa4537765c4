package noise

import (
	"math"
)

// progress is what tells whether to go on. The regret is the expected height of the estimate
// above the minimum, in units of the noise: at 1, the judge would just begin to see the difference.
type progress struct {
	// calm counts the latest answers in a row after which the regret was too small to notice.
	calm int
	// slow counts answers that were given with the regret near the noise. The range then
	// shrinks only as the square root of their number. Other answers count against it.
	slow float64
	// idle counts the answers since the size of the belief was last halved, to mark.
	idle int
	mark float64
}

var (
	kCalm = knob("calm", 0.2)
	kSlow = knob("slow", 20)
)

// maxRegret caps what one sample adds to the mean regret.
const maxRegret = 50

func (p *progress) note(answers int, regret, size float64) {
	if p.calm += answers; regret > *kCalm {
		p.calm = 0
	}
	if regret < *kSlow {
		p.slow += float64(answers)
	} else {
		p.slow = max(p.slow-float64(answers)/2, 0)
	}
	if p.idle += answers; size < p.mark-math.Ln2 {
		p.idle, p.slow, p.mark = 0, 0.7*p.slow, size
	}
	// A belief that widens has found that it was wrong, and gets time to narrow again.
	if size > p.mark+3*math.Ln2 {
		p.mark = size
	}
}

// Done reports whether more questions would teach little.
func (e *Estimator) Done() bool {
	s := e.now
	if s == nil {
		return true
	}
	n := s.body.n
	if e.config.ByValues && s.scale.zero == nil {
		return s.count >= 60*n
	}
	sure := s.agreement > max(0.97, e.config.Confidence)
	return s.calm >= n+4 && (sure || s.count >= 20*n+5 && s.idle >= 5*n+5) || s.slow >= float64(25*n+10) || s.idle >= 35*n+10
}
