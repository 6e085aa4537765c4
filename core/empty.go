package core

// empty returns the result for a domain that is proved to have no point.
func (r *run) empty(certificate []byte) Result {
	return Result{Status: Empty, Certificate: certificate}
}
