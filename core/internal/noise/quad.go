package noise

// A quad is four entries of a vector, which is padded with zeros. The compiler keeps one in
// registers, and its operations have no loop or branch: in WebAssembly those cost more than arithmetic.
type quad struct{ a, b, c, d float64 }

// maxQuads is the number of quads in the longest vector.
const maxQuads = (MaxDim + 3) / 4

func (v quad) add(w quad) quad      { return quad{v.a + w.a, v.b + w.b, v.c + w.c, v.d + w.d} }
func (v quad) sub(w quad) quad      { return quad{v.a - w.a, v.b - w.b, v.c - w.c, v.d - w.d} }
func (v quad) mul(w quad) quad      { return quad{v.a * w.a, v.b * w.b, v.c * w.c, v.d * w.d} }
func (v quad) div(w quad) quad      { return quad{v.a / w.a, v.b / w.b, v.c / w.c, v.d / w.d} }
func (v quad) scale(k float64) quad { return quad{k * v.a, k * v.b, k * v.c, k * v.d} }
func (v quad) dot(w quad) float64   { return v.a*w.a + v.b*w.b + (v.c*w.c + v.d*w.d) }

// A packed is a vector in quads.
type packed [maxQuads]quad

func pack(v []float64) (p packed) {
	var padded [4 * maxQuads]float64
	copy(padded[:], v)
	for i := range p {
		p[i] = quad{padded[4*i], padded[4*i+1], padded[4*i+2], padded[4*i+3]}
	}
	return p
}

func packAll(vectors ...[]float64) []packed {
	all := make([]packed, len(vectors))
	for i, v := range vectors {
		all[i] = pack(v)
	}
	return all
}

func (p *packed) unpack() (v [4 * maxQuads]float64) {
	for i, q := range p {
		v[4*i], v[4*i+1], v[4*i+2], v[4*i+3] = q.a, q.b, q.c, q.d
	}
	return v
}
