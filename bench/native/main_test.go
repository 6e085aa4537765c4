package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEverySolverFindsAnEasyMinimum(t *testing.T) {
	for name := range solvers {
		o, err := job{Solver: name, Family: "round", N: 2, Digits: 1, Seed: 1, Budget: 1e5, Seconds: 600}.run()
		require.NoError(t, err, name)
		assert.True(t, o.Hit, name)
		assert.Equal(t, name != "cmaes" && name != "neldermead", o.Proved, name)
		assert.LessOrEqual(t, o.FirstHit, o.Calls, name)
	}
}

func TestARunCutShortIsNoHit(t *testing.T) {
	for name := range solvers {
		o, err := job{Solver: name, Family: "round", N: 2, Digits: 6, Seed: 1, Budget: 5, Seconds: 600}.run()
		require.NoError(t, err, name)
		assert.False(t, o.Hit || o.Proved, name)
	}
}
