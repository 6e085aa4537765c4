package scout

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"convic/core/internal/adaptive/steer"
	"convic/internal/exact"
)

func (s *scout) descend() {
	n := len(s.basis)
	w := steer.Matrix(8, n)
	slow := w[7]
	dir, last, path, tmp, size, sign, move := w[0], w[1], w[2], w[3], w[4], w[5], w[6]
	x, y := make(exact.Vec, len(s.at)), make(exact.Vec, len(s.at))
	probe, freeze := math.Exp(P[1]), math.Exp(P[2])
	was := n
	for sweep := 0; !s.spent(); sweep++ {
		s.reduce()
		active := 0
		for i, v := range s.image {
			if size[i] = length(v); size[i] < freeze {
				active++
			}
		}
		if active == 0 {
			return
		}
		for i := 0; i < n && active < was && P[16] > 0; i++ {
			if size[i] >= freeze {
				was--
				k := s.slide(s.at, s.basis[i])
				s.at.SetStep(s.at, k, s.basis[i])
				s.offset[i] = 0
				if moved := math.Abs(k.Float()); moved > 1 {
					k := math.Exp(P[14]) / moved / size[i]
					floats.Scale(k, s.image[i])
					if size[i] *= k; size[i] < freeze {
						active++
						was++
					}
				}
			}
		}
		was = active
		root := math.Sqrt(float64(active))
		rel := math.Log(float64(active) / 3)
		p := func(k int) float64 { return P[k] + P[k+20]*rel }
		clear(dir)
		for i, b := range s.basis {
			if sign[i] = 0; size[i] >= freeze {
				continue
			}
			k := exact.Round(max(1, probe*math.Exp(P[21]*rel)/size[i]))
			sign[i] = -1
			if s.noWorse(x.SetStep(s.at, k, b), y.SetStep(s.at, k.Neg(), b)) {
				sign[i] = 1
			}
			now := exact.Round(P[34] * sign[i] / size[i])
			s.at.SetStep(s.at, now, b)
			s.offset[i] -= now.Float()
			floats.AddScaled(dir, sign[i]/size[i]/root, s.image[i])
		}
		agree, agreePath := floats.Dot(dir, last), floats.Dot(dir, path)
		for i, v := range s.image {
			if sign[i] == 0 {
				continue
			}
			before, beforePath := floats.Dot(v, last)/size[i]*root, floats.Dot(v, path)/size[i]*root
			move[i] = sign[i] + p(11)*beforePath
			floats.Scale(math.Exp(p(7)-p(8)*sign[i]*before-p(13)*sign[i]*beforePath-p(9)*agree-p(12)*agreePath-P[39]*floats.Dot(dir, slow)), v)
		}
		s.squeeze(dir, p(3))
		if sweep > 0 {
			floats.SubTo(tmp, dir, last)
			s.squeeze(tmp, p(4)/4)
			floats.AddTo(tmp, dir, last)
			s.squeeze(tmp, -p(5)/4)
		}
		floats.AddTo(tmp, dir, path)
		s.squeeze(tmp, -P[35]/4)
		floats.SubTo(tmp, dir, path)
		s.squeeze(tmp, P[35]/4)
		floats.AddTo(tmp, dir, slow)
		s.squeeze(tmp, -P[36]/4)
		floats.SubTo(tmp, dir, slow)
		s.squeeze(tmp, P[36]/4)
		floats.Scale(P[37], slow)
		floats.AddScaled(slow, math.Sqrt(max(0.01, 1-P[37]*P[37])), dir)
		s.squeeze(slow, -P[38])
		floats.Scale(p(10), path)
		floats.AddScaled(path, math.Sqrt(max(0.01, 1-p(10)*p(10))), dir)
		s.squeeze(path, -p(6))
		for i, v := range s.image {
			if sign[i] != 0 {
				s.offset[i] += move[i] / length(v)
			}
		}
		copy(last, dir)
	}
}
