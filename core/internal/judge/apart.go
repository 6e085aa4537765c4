package judge

// Apart returns a Judge that shares all of j's answers, but has a Best of its own:
// the best of the points that it has been asked about. It serves to search a part of the domain.
func Apart(j Judge) Judge { return &apart{j, None} }

type apart struct {
	Judge
	best ID
}

func (a *apart) Best() ID { return a.best }

func (a *apart) NoWorse(x, y ID) bool {
	holds := a.Judge.NoWorse(x, y)
	a.note(x, y, holds)
	return holds
}

func (a *apart) Worse(x, y ID) bool {
	worse := a.Judge.Worse(x, y)
	a.note(x, y, !worse)
	return worse
}

// note moves best to the better of two points that have been compared, if that is known to beat it.
func (a *apart) note(x, y ID, xFirst bool) {
	if !xFirst {
		x, y = y, x
	}
	if a.best == None || x != a.best && a.Known(a.best, x) > 0 {
		a.best = x
	}
}

func (a *apart) Value(x ID) (float64, bool) {
	v, ok := a.Judge.Value(x)
	if ok {
		a.note(x, x, true)
	}
	return v, ok
}

func (a *apart) Settle(x ID) {
	if a.best == None {
		a.Judge.Settle(x)
		a.note(x, x, true)
	}
	// Another task may move best while a question is pending.
	for a.Known(a.best, x) >= 0 {
		a.NoWorse(a.best, x)
	}
}

func (a *apart) Cone(apex ID, from []ID) {
	a.Settle(apex)
	a.Judge.Cone(apex, from)
}
