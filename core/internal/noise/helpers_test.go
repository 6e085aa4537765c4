package noise

import (
	"convic/core/internal/domain"
	"convic/internal/exact"
)

func box(n int, reach exact.Int) *domain.Domain {
	d := &domain.Domain{Dim: n, Center: make(exact.Vec, n)}
	for i := range n {
		d.Rows = append(d.Rows, domain.Row{A: exact.Unit(n, i).Neg(), B: reach}, domain.Row{A: exact.Unit(n, i), B: reach})
	}
	return d
}
