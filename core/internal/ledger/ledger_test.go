package ledger

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"convic/core/internal/domain"
	"convic/core/internal/judge"
	"convic/core/internal/order"
	"convic/core/internal/value"
	"convic/internal/exact"
)

const size = 12

// A host knows the level of each point, and keeps the closure of its answers.
type host struct {
	Host
	t      *testing.T
	answer func(sign int) order.Answer
	level  [size]int
	below  [size][size]bool
	asked  map[[2]judge.ID]bool
}

func (h *host) Compare(x, y judge.ID) order.Answer {
	require.False(h.t, x == y || h.asked[[2]judge.ID{x, y}], "a question is repeated")
	h.asked[[2]judge.ID{x, y}] = true
	fact := order.Fact{X: x, Y: y, Answer: h.answer(cmp.Compare(h.level[x], h.level[y]))}
	low, high := fact.Ends()
	if h.link(low, high); fact.Answer == order.Tie {
		h.link(high, low)
	}
	return fact.Answer
}

func (h *host) link(low, high judge.ID) {
	for i := range size {
		for j := range size {
			h.below[i][j] = h.below[i][j] || h.below[i][low] && h.below[high][j]
		}
	}
}

func (h *host) Evaluate(x judge.ID) value.Value {
	require.False(h.t, h.asked[[2]judge.ID{x, x}], "a point is evaluated twice")
	h.asked[[2]judge.ID{x, x}] = true
	for y := range judge.ID(size) {
		if h.asked[[2]judge.ID{y, y}] {
			h.below[x][y], h.below[y][x] = h.level[x] <= h.level[y], h.level[y] <= h.level[x]
		}
	}
	return value.Value{Parts: []value.Number{{Float: float64(h.level[x])}}}
}

func (*host) Pause()                          {}
func (*host) Answered(order.Fact)             {}
func (*host) Evaluated(judge.ID, value.Value) {}
func (*host) Improved()                       {}

func yesIf(yes bool) order.Answer {
	if yes {
		return order.Yes
	}
	return order.No
}

func TestLedgerKeepsTheJudgesContract(t *testing.T) {
	answers := []func(int) order.Answer{
		func(sign int) order.Answer { return yesIf(sign <= 0) },
		func(sign int) order.Answer { return yesIf(sign < 0) },
		func(sign int) order.Answer { return order.Tie + order.Answer(sign) },
		nil,
	}
	for seed := range 600 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		h := &host{t: t, answer: answers[seed%len(answers)], asked: map[[2]judge.ID]bool{}}
		config := Config{Domain: &domain.Domain{Dim: 2, Center: exact.Of(0, 0)}, Host: h, Saved: NewSaved(2)}
		l, perCall := Ledger(ByAnswers(config)), 1
		if h.answer == nil {
			l, perCall = ByValues(config), 2
		}
		for i := range int64(size) {
			// No point of a parabola is in the hull of the others, so every order is convic.
			h.level[i], h.below[i][i] = random.IntN(1+seed%15), true
			require.EqualValues(t, i, l.Point(exact.Of(i, i*i)))
		}
		for range 40 {
			x, y := judge.ID(random.IntN(size)), judge.ID(random.IntN(size))
			known, before, best := h.below[x][y] || h.below[y][x], len(h.asked), l.Best()
			require.Equal(t, known, l.Known(x, y) != 0)
			require.Equal(t, h.below[x][y], l.Known(x, y) < 0)
			switch random.IntN(4) {
			case 0:
				worse := l.Worse(x, y)
				require.Equal(t, h.level[x] > h.level[y], worse, "seed %d", seed)
				require.True(t, worse || h.below[x][y])
				require.LessOrEqual(t, len(h.asked)-before, 3)
			case 1:
				l.Settle(x)
				require.True(t, h.below[l.Best()][x], "seed %d", seed)
			default:
				if l.NoWorse(x, y) {
					require.True(t, h.below[x][y], "seed %d", seed)
				} else {
					require.True(t, h.below[y][x], "seed %d", seed)
				}
				require.False(t, known && len(h.asked) > before, "transitivity gave that")
				require.LessOrEqual(t, len(h.asked)-before, perCall+1)
			}
			if l.Best() == judge.None {
				continue
			}
			require.True(t, best == judge.None || h.below[l.Best()][best], "Best moved up")
			for p := range size {
				require.False(t, h.below[p][l.Best()] && !h.below[l.Best()][p], "seed %d: Best is beaten", seed)
			}
		}
		require.Len(t, h.asked, l.Count())
	}
}

func TestPointsOutsideTheDomainNeverReachTheUser(t *testing.T) {
	d := &domain.Domain{Dim: 1, Center: exact.Of(0), Ball: true, RadiusSquared: exact.New(1)}
	l := ByAnswers(Config{Domain: d, Host: &host{}, Saved: NewSaved(1)})
	require.PanicsWithError(t, "the method asked about [2], outside the domain", func() {
		l.NoWorse(l.Point(exact.Of(1)), l.Point(exact.Of(2)))
	})
}
