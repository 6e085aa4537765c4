package enumerate

// These numbers bear on the count of questions and on the time, never on the result.
// They were fitted to the families of internal/problems at ρ = 10, where a change
// of a third in any one moves the mean count by a few percent at most.

// A tuning holds the numbers that differ between the plane and space.
type tuning struct {
	// maxPoints is the size of the largest region taken. Beyond it the saving in
	// questions shrinks, while the time grows with the number of points.
	maxPoints int
	// targets is how many of the lowest live points a question is scored by.
	targets int
	// A question scores 1 for striking the lowest target, curiosity for all that it
	// could teach the model, and novelty for placing a new point.
	curiosity, novelty float64
	// Before any answer, these are the standard deviations of the coefficient of
	// each square, which is expected to be 1, and of each mixed term.
	stretchDoubt, skewDoubt float64
}

var tunings = [...]tuning{
	2: {maxPoints: 8_000, targets: 12, curiosity: 0.15, novelty: 0.3, stretchDoubt: 0.6, skewDoubt: 0.8},
	3: {maxPoints: 12_000, targets: 32, curiosity: 0.28, novelty: -0.15, stretchDoubt: 1, skewDoubt: 2},
}

const (
	// maxBox bounds the number of points in the region's box, and so every number in a cone.
	maxBox = 1 << 15

	// The standard deviation of the slope at the first point, when that is the middle
	// of the region and when it is the user's start.
	blindDoubt, startDoubt = 1.2, 0.3
	// bendDoubt is that of a change to all the squares at once, which allows for a linear order.
	bendDoubt = 0.6
	// roughness is the share by which a slope may differ from the quadratic's.
	roughness = 0.08
	// leastNoise is a share of the bowl's rise over one step. Without it, answers
	// that fit no quadratic would shrink the model to nothing.
	leastNoise = 0.03
	// memory is the number of later facts that double the variance of a fact's noise.
	memory = 16

	// usualPoints is the number of asked points by which a search counts as long.
	usualPoints = 28
	// certain is the chance above which the other answer is not worth scoring.
	certain = 0.97
	// recent is how many of the latest entries are paired with all the others, which
	// bounds the work of a choice in a long search.
	recent = 64
)
