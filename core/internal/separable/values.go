package separable

import "math"

// A gap between two values is put down to rounding unless it exceeds both of these.
const (
	ofValues = 0x1p-16 // times the values, or 1 if that is more: 2⁸ roundings of a float32
	ofTerms  = 0x1p-44 // times the terms, which may cancel: 2⁹ roundings of a float64
)

// value returns the value of x. It is infinite too in a run that has no such numbers.
func (s *solver) value(x *point) float64 {
	if v, ok := s.j.Value(s.id(x)); ok {
		return v
	}
	return math.Inf(1)
}

// gauge notes the value of a trial's point. The largest stands in for the size of the terms.
func (s *solver) gauge(x *point) {
	if size := math.Abs(s.value(x)); size <= math.MaxFloat64 {
		s.largest = max(s.largest, size)
	}
}

// wide reports whether values show one point to be better than another by more than rounding.
func (s *solver) wide(better, worse *point) bool {
	low, high := s.value(better), s.value(worse)
	tolerance := max(ofValues*max(1, math.Abs(low), math.Abs(high)), ofTerms*s.largest)
	// Value does not tell the two infinities apart, so the Judge has the last word.
	return high-low >= tolerance && s.j.Worse(s.id(worse), s.id(better))
}
