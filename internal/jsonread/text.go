package jsonread

import (
	"bytes"
	"errors"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// toUTF8 returns data as UTF-8 with no byte-order mark. JSON opens with an ASCII
// character, so a zero among the first two bytes gives away unmarked UTF-16.
func toUTF8(data []byte) ([]byte, error) {
	if len(data) >= 2 {
		little := data[0] == 0xFF && data[1] == 0xFE || data[0] != 0 && data[1] == 0
		big := data[0] == 0xFE && data[1] == 0xFF || data[0] == 0 && data[1] != 0
		if little || big {
			if len(data)%2 != 0 {
				return nil, errors.New("the text is UTF-16, and ends in the middle of a character")
			}
			data = fromUTF16(data, big)
		}
	}
	return bytes.TrimPrefix(data, []byte("\uFEFF")), nil
}

func fromUTF16(data []byte, bigEndian bool) []byte {
	unit := func(i int) rune {
		if bigEndian {
			return rune(data[i])<<8 | rune(data[i+1])
		}
		return rune(data[i+1])<<8 | rune(data[i])
	}
	text := make([]byte, 0, len(data)/2)
	for i := 0; i < len(data); i += 2 {
		c := unit(i)
		if utf16.IsSurrogate(c) && i+2 < len(data) {
			if pair := utf16.DecodeRune(c, unit(i+2)); pair != utf8.RuneError {
				c, i = pair, i+2
			}
		}
		text = utf8.AppendRune(text, c)
	}
	return text
}

// Text reads a string. An escaped surrogate with no partner becomes U+FFFD.
func (r *Reader) Text() string {
	raw := r.quoted()
	if bytes.IndexByte(raw, '\\') < 0 {
		return string(raw)
	}
	var units []uint16
	for len(raw) > 0 {
		c, size := utf8.DecodeRune(raw)
		if c == '\\' {
			c, size = unescape(raw)
			units = append(units, uint16(c))
		} else {
			units = utf16.AppendRune(units, c)
		}
		raw = raw[size:]
	}
	return string(utf16.Decode(units))
}

// quoted reads a string and returns the bytes between its quotes.
func (r *Reader) quoted() []byte {
	if !r.want(String) {
		return nil
	}
	rest := r.text[r.at+1:]
	for i := 0; r.err == nil; {
		c, size := utf8.DecodeRune(rest[i:])
		switch {
		case i > r.limits.Token:
			r.Failf("a string is longer than %d bytes", r.limits.Token)
		case size == 0:
			r.Failf("the text ends inside a string")
		case c == '"':
			r.at += i + 2
			return rest[:i]
		case c < ' ':
			r.Failf("a string holds the control character %q", c)
		case c == utf8.RuneError && size == 1:
			r.Failf("a string is not valid UTF-8")
		case c == '\\':
			if _, size = unescape(rest[i:]); size == 0 {
				r.Failf("a string holds a bad escape")
			}
		}
		i += size
	}
	return nil
}

// unescape decodes the escape that opens raw. Its size is 0 if it is malformed.
func unescape(raw []byte) (c rune, size int) {
	if len(raw) >= 6 && raw[1] == 'u' {
		if unit, err := strconv.ParseUint(string(raw[2:6]), 16, 16); err == nil {
			return rune(unit), 6
		}
	} else if len(raw) >= 2 {
		if i := strings.IndexByte(`"\/bfnrt`, raw[1]); i >= 0 {
			return rune("\"\\/\b\f\n\r\t"[i]), 2
		}
	}
	return 0, 0
}
