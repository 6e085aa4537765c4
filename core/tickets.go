package core

import (
	"errors"
	"fmt"
)

// A Ticket names a question that has been handed out. Tickets count up from 1.
type Ticket int

// Take hands out the open question, so that Next can go on to another. It returns 0
// when no question is open. The ticket stays good until it is answered or given back,
// or the search is done.
func (s *Search) Take() Ticket {
	r := s.run
	if !s.asking() {
		return 0
	}
	if r.out == nil {
		r.out = map[Ticket]*question{}
	}
	s.tickets++
	r.out[s.tickets] = r.take()
	return s.tickets
}

// Reply answers a comparison that was handed out. The answer counts at once, and the
// next call of Next works on from it. After an error the ticket stays good.
func (s *Search) Reply(ticket Ticket, answer Answer) error {
	return s.redeem(ticket, func(q *question) (reply, error) { return s.checkAnswer(q, answer) })
}

// ReplyValue is [Search.Reply] for a point that was handed out to be evaluated.
func (s *Search) ReplyValue(ticket Ticket, v Value) error {
	return s.redeem(ticket, func(q *question) (reply, error) { return s.checkValue(q, v) })
}

// GiveBack withdraws a ticket whose answer will not come. Next offers its question again.
func (s *Search) GiveBack(ticket Ticket) error {
	r := s.run
	q, err := s.handedOut(ticket)
	if err != nil {
		return err
	}
	delete(r.out, ticket)
	if r.stale, r.unseen = true, false; len(q.waiting) > 0 {
		r.open = append(r.open, q)
	} else {
		delete(r.pending, [2]Point{q.x, q.y})
	}
	return nil
}

func (s *Search) handedOut(ticket Ticket) (*question, error) {
	q := s.run.out[ticket]
	switch {
	case s.run.step == Done:
		return nil, errors.New("convic: the search is done, so no question is waiting for an answer")
	case q == nil:
		return nil, fmt.Errorf("convic: question %d is not waiting for an answer", ticket)
	}
	return q, nil
}

func (s *Search) redeem(ticket Ticket, check func(*question) (reply, error)) error {
	q, err := s.handedOut(ticket)
	if err != nil {
		return err
	}
	reply, err := check(q)
	if err != nil {
		return err
	}
	delete(s.run.out, ticket)
	if s.run.file(q, reply); len(q.waiting) == 0 {
		// Since an undo, the run has had no use for this question. A new one can use it as a saved answer.
		s.restart(s.AnswerCount())
	}
	return nil
}
