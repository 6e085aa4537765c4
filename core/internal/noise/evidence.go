package noise

import (
	"math"
	"math/big"
	"math/rand/v2"

	"convic/core/internal/record"
	"convic/core/internal/value"
)

// An observation is an entry, with its points and value as floats in the state's body and scale.
type observation struct {
	record.Entry
	x, y  []float64
	value float64
}

// A scale turns values of any offset and size into floats: (value − zero)/2^exponent.
type scale struct {
	zero     *big.Float
	exponent int
}

func exactly(v value.Value) *big.Float {
	if number := v.Parts[0]; number.Int != nil {
		return new(big.Float).SetInt(number.Int)
	}
	return big.NewFloat(max(v.Parts[0].Float, -math.MaxFloat64))
}

func (s scale) read(v *big.Float) float64 {
	difference := new(big.Float).SetPrec(53).Sub(v, s.zero)
	y, _ := difference.SetMantExp(difference, -s.exponent).Float64()
	return min(max(y, -1e40), 1e40)
}

func forbidden(e record.Entry) bool { return e.Y == nil && e.Value.Parts[0].IsInf(1) }

func (s *state) observation(e record.Entry) *observation {
	o := &observation{Entry: e, x: s.body.locate(e.X)}
	if e.Y != nil {
		o.y = s.body.locate(e.Y)
	} else if !forbidden(e) {
		if s.scale.zero == nil {
			s.scale.zero = exactly(e.Value)
		}
		o.value = s.scale.read(exactly(e.Value))
	}
	return o
}

// evidence is a set of observations, with the likelihood that goes with their kind.
// In each method, the model is that of the sample or of a move from it.
type evidence interface {
	// begin and end come before and after a move of the sample.
	begin(m *model, s *sample, random *rand.Rand)
	end(m *model, s *sample, random *rand.Rand)
	// likelihood returns the logarithm, and adds its derivatives to the model's slope.
	likelihood(m *model) float64
	// information returns rows J such that JᵀJ is about the Fisher information.
	information(m *model, tick func()) [][]float64
	// surprise returns the log-likelihood under the sample as it stands.
	surprise(m *model, s *sample) float64
}

func (s *state) evidence(window []*observation) evidence {
	if s.byValues {
		v := &values{}
		for _, o := range window {
			if !forbidden(o.Entry) {
				v.add(pack(o.x), o.value)
			}
		}
		return v
	}
	c := &choices{ties: s.ties}
	for _, o := range window {
		c.points, c.outcomes = append(c.points, pack(o.x), pack(o.y)), append(c.outcomes, outcome(o.Answer))
	}
	return c
}
