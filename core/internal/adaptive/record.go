package adaptive

// The most turns that a heuristic sits out.
const flatPause, guessPause = 3, 1 << 10

// A record makes a heuristic rarer after each failure, so that an order on which
// it never works pays for few tries.
type record struct {
	failures int // in a row
	pause    int // the turns left to sit out
}

// due reports whether it is the heuristic's turn.
func (r *record) due() bool {
	r.pause--
	return r.pause < 0
}

// note takes in the outcome of a try, and returns it.
func (r *record) note(success bool, longest int) bool {
	if success {
		*r = record{}
	} else {
		r.pause = min(1<<(2*min(r.failures, 8))-1, longest)
		r.failures++
	}
	return success
}
