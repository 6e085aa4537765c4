//go:build js && wasm

package jsbridge

import (
	"fmt"
	"slices"
	"unsafe"

	"convic/core"
)

// A task hands out questions: it is a *core.Search or a *check.
type task interface {
	Next() core.Step
	Question() (x, y core.Point)
	Tell(core.Answer) error
	Take() core.Ticket
	Reply(core.Ticket, core.Answer) error
	Close()
}

// JavaScript has one thread, and reads each report before its next call, so all
// runs share these.
var (
	runs   = map[int32]task{}
	lastID int32
	// outbox holds the notices that JavaScript has yet to read. Only the run in
	// hand adds to it.
	outbox wire
	inbox  wire
	// fail makes the call in progress throw once it is back in JavaScript. The kind
	// is the name of an error class.
	fail func(kind, message string)
)

func add(t task) int32 {
	for lastID++; runs[lastID] != nil; {
		lastID++
	}
	runs[lastID] = t
	return lastID
}

func search(id int32) *core.Search { return runs[id].(*core.Search) }

func noteProgress(p core.Progress) {
	outbox.put(progressTag)
	outbox.putProgress(p)
}

// send empties the outbox, and returns the address of what it held. That stays
// good until the next call into Go.
func send() unsafe.Pointer {
	message := outbox
	outbox = outbox[:0]
	return unsafe.Pointer(&message[0])
}

// refuse reports an error as the fault of the user's input.
func refuse(err error) {
	outbox = outbox[:0]
	fail("RangeError", err.Error())
}

// survive, when deferred, turns a panic into an error of the call in progress, so
// that the other runs go on.
func survive() {
	if cause := recover(); cause != nil {
		outbox = outbox[:0]
		fail("Error", fmt.Sprint("convic: internal error, please report it: ", cause))
	}
}

// What [Next] and [Reply] can be told, besides a core.Answer.
const (
	noAnswer    = 0
	valueAnswer = -1 // the value in the room from Reserve
)

// Next answers a run's open question, if there is an answer, and works until the
// run needs something. It returns the address of a report.
func Next(id, answer int32) unsafe.Pointer {
	defer survive()
	run := runs[id]
	var err error
	if message := inbox; answer == valueAnswer {
		err = search(id).TellValue(message.takeValue())
	} else if answer != noAnswer {
		err = run.Tell(core.Answer(answer))
	}
	if err != nil {
		refuse(err)
		return nil
	}
	step := run.Next()
	outbox.put(float64(step))
	if step == core.Compare || step == core.Evaluate {
		x, y := run.Question()
		outbox.putPoint(x)
		outbox.putPoint(y)
	}
	return send()
}

// Take hands out a run's open question, and returns its ticket.
func Take(id int32) int32 {
	defer survive()
	return int32(runs[id].Take())
}

// Reply answers a question that was handed out.
func Reply(id, ticket, answer int32) {
	defer survive()
	var err error
	if message := inbox; answer == valueAnswer {
		err = search(id).ReplyValue(core.Ticket(ticket), message.takeValue())
	} else {
		err = runs[id].Reply(core.Ticket(ticket), core.Answer(answer))
	}
	if err != nil {
		refuse(err)
	}
}

// Reserve returns the address of room for a value of the given length.
func Reserve(length int32) unsafe.Pointer {
	inbox = slices.Grow(inbox[:0], int(length))[:length]
	return unsafe.Pointer(&inbox[0])
}
