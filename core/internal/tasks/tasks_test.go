package tasks

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// A desk stands for the owner of a Scheduler. Its tasks wait there, as they would for an answer.
type desk struct {
	*Scheduler
	waiting []*Task
}

func (d *desk) wait() {
	d.Checkpoint()
	d.waiting = append(d.waiting, d.Current())
	d.Suspend()
}

// fill works until every task waits, and as many do as may.
func (d *desk) fill() {
	for d.Resume() || len(d.waiting) < d.Concurrency() && d.Fork() {
	}
}

// answer wakes the task that has waited least.
func (d *desk) answer() {
	last := len(d.waiting) - 1
	d.Wake(d.waiting[last])
	d.waiting = d.waiting[:last]
	d.fill()
}

func TestOneSlowTaskHoldsUpNoOther(t *testing.T) {
	d := new(desk)
	var finished []int
	d.Scheduler = New(2, func() {
		d.Together(2, func(i int) {
			d.Together(3, func(j int) {
				d.wait()
				finished = append(finished, 3*i+j)
			})
		})
	})
	for d.fill(); len(d.waiting) > 0; d.answer() {
		assert.Len(t, d.waiting, min(2, 6-len(finished)))
	}
	assert.Equal(t, []int{3, 4, 5, 1, 2, 0}, finished)
	assert.Empty(t, d.live)
}

func TestAPanicWaitsForPendingAnswersAndStartsNothing(t *testing.T) {
	d := new(desk)
	var caught string
	answers := 0
	d.Scheduler = New(3, func() {
		caught, _ = Catch[string](func() {
			d.Together(9, func(i int) {
				for {
					d.wait()
					if answers++; i == 2 {
						panic("enough")
					}
				}
			})
		})
	})
	for d.fill(); len(d.waiting) > 0; d.answer() {
		assert.Empty(t, caught)
	}
	assert.Equal(t, "enough", caught)
	assert.Equal(t, 3, answers)
}

func TestCloseUnwindsEveryTask(t *testing.T) {
	d, unwound := new(desk), 0
	d.Scheduler = New(4, func() {
		Catch[Unwound](func() {
			d.Together(9, func(int) {
				defer func() { unwound++ }()
				d.wait()
			})
		})
	})
	d.fill()
	d.Close()
	assert.Equal(t, 4, unwound)
	assert.False(t, d.Resume())
}
