package proof

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"convic/internal/exact"
)

func TestFalseCoversAreRefused(t *testing.T) {
	root := lineRoot()
	left, rest := atMost(root, -1)
	middle, right := atMost(rest, 0)
	_, other := atMost(root, 0) // the same points as right, by another split
	change := func(c Cover, edit func(c *Cover)) Cover {
		edit(&c)
		return c
	}
	beyond := func() Cover { return outward(root, right.Row(), 0, 1) }
	for name, c := range map[string]struct {
		node  *Node
		cover Cover
	}{
		"a wrong scale":          {right, change(beyond(), func(c *Cover) { c.Scale = exact.New(2) })},
		"a scale of zero":        {right, Cover{Apex: root.Apex(exact.Of(1))}},
		"a wrong apex":           {right, outward(root, right.Row(), 1, 2)},
		"no apex":                {right, change(beyond(), func(c *Cover) { c.Apex = root.Apex(exact.Of(radius + 1)) })},
		"a ray that leads down":  {rest, change(outward(root, rest.Row(), -1, 0), func(*Cover) {})},
		"a ray of another apex":  {rest, change(outward(root, rest.Row(), 0, 1), func(c *Cover) { c.Apex = root.Apex(exact.Of(0)) })},
		"a row from below":       {rest, beyond()},
		"a row from the sibling": {left, beyond()},
		"a row of another split": {other, beyond()},
		"a flat that is wide":    {rest, single(root, root.Tangent(exact.Of(1)), rest.Row(), 0)},
		"a flat from elsewhere":  {right, single(root, middle.Row(), rest.Row(), 0)},
		"another proof's apex":   {right, outward(lineRoot(), right.Row(), 0, 1)},
		"a negative weight": {left, change(outward(root, left.Row(), 0, 1), func(c *Cover) {
			// t − 1 = −slack(t ≤ −1) − 2
			c.Strides = []Stride{{left.Row(), exact.New(-1), c.Strides[0].Ray}, {root.One(), exact.New(-2), c.Strides[0].Ray}}
		})},
	} {
		assert.False(t, c.node.Cone(c.cover), name)
		require.False(t, c.node.Closed(), name)
	}
	assert.True(t, right.Cone(beyond()))
	assert.False(t, other.Closed())
}

func TestFalseRowsAreRefused(t *testing.T) {
	root := lineRoot()
	left, right := atMost(root, -1)
	assert.Same(t, root.One(), left.Sum([]Term{{left.Row(), one}, {right.Row(), one}}), "a row from elsewhere")
	assert.Same(t, root.One(), root.Sum([]Term{{root.One(), exact.New(-1)}}), "a negative weight")
	assert.False(t, left.Empty(left.Row()), "a row that some point satisfies")
	assert.False(t, left.Empty(root.One()), "a true row")
	_, nothing := atMost(left, 5)
	contradiction := nothing.Sum([]Term{{left.Row(), one}, {nothing.Row(), one}})
	assert.False(t, left.Empty(contradiction), "a contradiction from below")
	assert.True(t, nothing.Empty(contradiction))
}

func TestRaysCombineOnlyWithinTheCone(t *testing.T) {
	root := lineRoot()
	y := root.Apex(exact.Of(5))
	rays := []*Ray{y.Ray(exact.Of(2)), y.Ray(exact.Of(4))}
	sum := y.Combine(exact.Of(2), rays, exact.Of(1, 1), exact.New(3))
	assert.Equal(t, exact.Of(2), sum.vector)
	assert.Nil(t, y.Combine(exact.Of(-2), rays, exact.Of(1, 1), exact.New(3)))
	assert.Nil(t, y.Combine(exact.Of(-2), rays, exact.Of(1, -1), one))
	assert.Nil(t, y.Combine(exact.Of(1), rays, exact.Of(1, 1), exact.New(4)))
	assert.Nil(t, y.Combine(exact.Of(-6), rays, exact.Of(1, 1), exact.New(-1)))
	assert.Nil(t, y.Combine(exact.Of(2), []*Ray{sum}, exact.Of(1), one))
	assert.Nil(t, root.Apex(exact.Of(-5)).Combine(exact.Of(6), rays, exact.Of(1, 1), one))
	assert.Nil(t, root.Apex(exact.Of(radius)).Ray(exact.Of(2*radius+1)), "from outside the domain")
}

func TestCallersCannotChangeWhatWasChecked(t *testing.T) {
	root, v := lineRoot(), exact.Of(1)
	_, right := root.Split(v, exact.Int{})
	y := root.Apex(v)
	cover := Cover{Apex: y, Scale: one, Strides: []Stride{{right.Row(), one, y.Ray(v)}}}
	v[0], right.Row().Inequality().A[0] = exact.New(7), exact.New(7)
	assert.True(t, right.Cone(cover))
}
