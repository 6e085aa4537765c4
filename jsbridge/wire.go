//go:build js && wasm

package jsbridge

import (
	"encoding/binary"
	"math"
	"math/big"

	"convic/core"
)

// A wire is a message in float64s, which JavaScript reads and writes in place.
// src/wire.ts is the other end.
//
//	integer  itself if it is safe; or NaN, ±k, then k 32-bit limbs, highest first
//	point    the number of coordinates, then each as an integer
//	scalar   0 and a float, or 1 and an integer
//	value    0 for none; −1 and a scalar; or k and the k scalars of a tuple
//	report   any number of notices, then a core.Step with its points
type wire []float64

// safeBits is the size of the integers that a JavaScript number holds safely.
const safeBits = 53

func (w *wire) put(numbers ...float64) { *w = append(*w, numbers...) }

func (w *wire) putInteger(v *big.Int) {
	if v.BitLen() <= safeBits {
		w.put(float64(v.Int64()))
		return
	}
	limbs := (v.BitLen() + 31) / 32
	w.put(math.NaN(), float64(v.Sign()*limbs))
	for rest := v.FillBytes(make([]byte, 4*limbs)); len(rest) > 0; rest = rest[4:] {
		w.put(float64(binary.BigEndian.Uint32(rest)))
	}
}

// coordinates is scratch space for putPoint, which so allocates nothing for a point of any length.
var coordinates []int64

func (w *wire) putPoint(p core.Point) {
	var small bool
	coordinates, small = p.AppendInt64s(coordinates[:0])
	for _, c := range coordinates {
		small = small && -1<<safeBits < c && c < 1<<safeBits
	}
	if !small {
		w.put(float64(p.Len()))
		for _, c := range p.BigInts() {
			w.putInteger(c)
		}
		return
	}
	w.put(float64(len(coordinates)))
	for _, c := range coordinates {
		w.put(float64(c))
	}
}

func (w *wire) putScalar(v core.Value) {
	if integer := v.BigInt(); integer != nil {
		w.put(1)
		w.putInteger(integer)
		return
	}
	f, _ := v.Float64()
	w.put(0, f)
}

func (w *wire) putValue(v core.Value) {
	if _, valid := v.Float64(); valid && v.Parts() == nil {
		w.put(-1)
		w.putScalar(v)
		return
	}
	parts := v.Parts()
	w.put(float64(len(parts)))
	for _, part := range parts {
		w.putScalar(part)
	}
}

func (w *wire) take() float64 {
	first := (*w)[0]
	*w = (*w)[1:]
	return first
}

func (w *wire) takeInteger() *big.Int {
	if small := w.take(); !math.IsNaN(small) {
		return big.NewInt(int64(small))
	}
	limbs := w.take()
	var bytes []byte
	for range int(math.Abs(limbs)) {
		bytes = binary.BigEndian.AppendUint32(bytes, uint32(w.take()))
	}
	v := new(big.Int).SetBytes(bytes)
	if limbs < 0 {
		v.Neg(v)
	}
	return v
}

func (w *wire) takeScalar() core.Value {
	if w.take() == 0 {
		return core.Float(w.take())
	}
	return core.Int(w.takeInteger())
}

func (w *wire) takeValue() core.Value {
	count := int(w.take())
	if count < 0 {
		return w.takeScalar()
	}
	parts := make([]core.Value, count)
	for i := range parts {
		parts[i] = w.takeScalar()
	}
	return core.Tuple(parts...)
}
