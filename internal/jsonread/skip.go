package jsonread

// skimFrom is the size of text from which Skip only matches brackets. That is many
// times faster, so a huge text is soon refused. A smaller one has its syntax checked
// at once, so that a stray quote or bracket is reported where it stands.
const skimFrom = 1 << 20

// Skip passes over a value. It returns a Reader, with an error state of its own,
// from which that value can be read later. Only that reading is sure to find a fault in it.
func (r *Reader) Skip() *Reader {
	later := *r
	if kind := r.Peek(); len(r.text) >= skimFrom && (kind == Array || kind == Object) {
		r.skim()
	} else {
		r.skip()
	}
	return &later
}

// Raw reads a value of any kind, and returns its text in UTF-8. That may be part of the input.
func (r *Reader) Raw() []byte {
	r.next()
	start := r.at
	if r.skip(); r.err != nil {
		return nil
	}
	return r.text[start:r.at:r.at]
}

func (r *Reader) skip() {
	switch r.Peek() {
	case Null:
		r.Null()
	case Bool:
		r.Bool()
	case Number:
		r.number()
	case String:
		r.quoted()
	case Array:
		r.Array(func(int) { r.skip() })
	case Object:
		r.Object(func(string) { r.skip() })
	default:
		r.expected("a value")
	}
}

// skim moves past the bracket that matches the next one.
func (r *Reader) skim() {
	text, depth, quoted := r.text, r.depth, false
	for i := r.at; i < len(text); i++ {
		switch c := text[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case quoted:
		case c == '[' || c == '{':
			if depth++; depth > r.limits.Depth {
				r.token = i
				r.failTooDeep()
				return
			}
		case c == ']' || c == '}':
			if depth--; depth == r.depth {
				r.at = i + 1
				return
			}
		}
	}
	r.at = len(text)
	r.expected("a closing bracket")
}
