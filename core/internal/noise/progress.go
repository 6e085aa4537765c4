package noise

import "math"

// progress is what tells whether to go on. The regret is the expected height of the estimate
// above the minimum, in units of the noise: at 1, the judge would just begin to see the difference.
type progress struct {
	// calm counts the latest answers in a row after which the regret was too small to notice.
	calm int
	// slow counts answers that were given with the regret near the noise. The range then
	// shrinks only as the square root of their number. Other answers and quick progress count against it.
	slow float64
	// idle counts the answers since the size of the belief was last halved, to mark.
	idle int
	mark float64
}

const (
	// At calmRegret, the judge would prefer the true minimum to the estimate only 58 times in 100.
	calmRegret = 0.2
	// maxRegret caps what one sample adds to the mean regret. At slowRegret, two in five
	// samples may still hold that the noise is no limit.
	slowRegret, maxRegret = 20, 50
)

func (p *progress) note(regret, size float64) {
	if p.calm++; regret > calmRegret {
		p.calm = 0
	}
	if regret < slowRegret {
		p.slow++
	} else {
		p.slow = max(p.slow-0.5, 0)
	}
	if p.idle++; size < p.mark-math.Ln2 {
		p.idle, p.slow, p.mark = 0, 0.7*p.slow, size
	}
	// A belief that widens has found that it was wrong, and gets time to narrow again.
	if size > p.mark+3*math.Ln2 {
		p.mark = size
	}
}

// Done reports whether more questions would teach little: the estimate is as good as the judge
// can tell, or the noise has set the pace for long, or nothing has been learned for long.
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
