package verify_test

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/internal/brute"
)

// A mutant is a certificate being damaged, as encoding/json sees it.
type mutant struct {
	*rand.Rand
	tree map[string]any
}

func (m mutant) list(key string) []any { return m.tree[key].([]any) }

func (m mutant) problem() map[string]any { return m.tree["problem"].(map[string]any) }

// steps returns the places of the steps that use one of the rules.
func (m mutant) steps(rules ...any) (places []int) {
	for i, step := range m.list("steps") {
		if slices.Contains(rules, step.([]any)[0]) {
			places = append(places, i)
		}
	}
	return places
}

func (m mutant) nudge(v any) any { return v.(float64) + []float64{-2, -1, 1, 2}[m.IntN(4)] }

// pick calls change on a random entry of a list, if it has one.
func pick[T any](m mutant, list []T, change func(entry *T)) {
	if len(list) > 0 {
		change(&list[m.IntN(len(list))])
	}
}

// dropRegion removes a step that closes a region, and perhaps a split with it.
func (m mutant) dropRegion() {
	drop := func(i *int) { m.tree["steps"] = slices.Delete(m.list("steps"), *i, *i+1) }
	if pick(m, m.steps("cone", "empty"), drop); m.IntN(2) == 0 {
		pick(m, m.steps("split"), drop)
	}
}

func (m mutant) moveApex() {
	pick(m, m.steps("cone"), func(i *int) {
		cone := m.list("steps")[*i].([]any)
		if m.IntN(2) == 0 {
			cone[1] = float64(m.IntN(len(m.list("points"))))
		} else {
			pick(m, m.list("points")[int(cone[1].(float64))].([]any), func(v *any) { *v = m.nudge(*v) })
		}
	})
}

func (m mutant) flipAnswer() {
	pick(m, m.list("comparisons"), func(pair *any) {
		if slices.Reverse((*pair).([]any)); m.IntN(2) == 0 {
			*pair = m.list("comparisons")[0]
		}
	})
}

func (m mutant) widenBall() {
	if rho, finite := m.problem()["rho"].(float64); finite {
		m.problem()["rho"] = rho + float64(1+m.IntN(6))/2
	}
}

func (m mutant) dropOption() {
	delete(m.problem(), []string{"bounds", "constraints", "lattice", "center"}[m.IntN(4)])
}

// changePoint moves the claimed point, and perhaps the proof's copy with it.
func (m mutant) changePoint() {
	point, found := m.tree["point"].([]any)
	if !found || m.IntN(8) == 0 {
		m.tree["point"], m.tree["points"] = nil, []any{}
		return
	}
	if pick(m, point, func(v *any) { *v = m.nudge(*v) }); m.IntN(2) == 0 {
		m.list("points")[0] = point
	}
}

// editAtRandom walks down to a number or a list, and changes it.
func (m mutant) editAtRandom() {
	var edit func(v *any)
	edit = func(v *any) {
		switch node := (*v).(type) {
		case float64:
			*v = []any{m.nudge(node), m.nudge(node), -node, 0.0}[m.IntN(4)]
		case map[string]any:
			pick(m, slices.Sorted(maps.Keys(node)), func(key *string) {
				child := node[*key]
				edit(&child)
				node[*key] = child
			})
		case []any:
			if len(node) == 0 || m.IntN(6) > 0 {
				pick(m, node, edit)
				return
			}
			switch i, j := m.IntN(len(node)), m.IntN(len(node)); m.IntN(3) {
			case 0:
				*v = slices.Delete(node, i, i+1)
			case 1:
				*v = slices.Insert(node, i, node[j])
			default:
				node[i], node[j] = node[j], node[i]
			}
		}
	}
	key := []string{"problem", "points", "comparisons", "chains", "steps", "steps", "steps"}[m.IntN(7)]
	child := m.tree[key]
	edit(&child)
	m.tree[key] = child
}

// Real certificates are damaged in many ways. Some mutants are still proofs, so
// each that passes is judged by brute force: against the objective it was made
// for, and against others, for which its claim is mostly false.
func TestMutantsNeverProveAFalseClaim(t *testing.T) {
	mutations := []struct {
		name  string
		apply func(mutant)
	}{
		{"drop a region", mutant.dropRegion},
		{"move an apex", mutant.moveApex},
		{"flip an answer", mutant.flipAnswer},
		{"widen the ball", mutant.widenBall},
		{"drop an option", mutant.dropOption},
		{"change the point", mutant.changePoint},
		{"edit at random", mutant.editAtRandom},
	}
	refused := map[string]int{}
	for seed := range 150 {
		random := brute.Seeded(seed)
		certificate, objectives := specimen(t, random)
		require.Empty(t, run(t, string(certificate), oracleOf(objectives[0])).Reason, "seed %d", seed)
		judge(t, certificate, objectives)

		for round := range 6 * len(mutations) {
			m, mutation := mutant{Rand: random.Rand}, mutations[round%len(mutations)]
			require.NoError(t, json.Unmarshal(certificate, &m.tree))
			for mutation.apply(m); random.IntN(3) == 0; {
				m.editAtRandom()
			}
			text, err := json.Marshal(m.tree)
			require.NoError(t, err)
			if !judge(t, text, objectives) {
				refused[mutation.name]++
			}
		}
	}
	for _, mutation := range mutations {
		assert.Greater(t, refused[mutation.name], 100, "%s does too little damage to test anything", mutation.name)
	}
}
