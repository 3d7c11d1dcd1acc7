package regex

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// Replacer replaces every match of a pattern. Like its Regexp, it belongs to one
// goroutine.
type Replacer struct {
	re    *Regexp
	parts []part
	out   output
}

// part is a piece of a replacement: text, and then a group unless that is -1.
type part struct {
	text  string
	group int
}

// NewReplacer parses a replacement, in which \0 to \9 stand for groups, \n for a
// newline and \\ for a backslash.
func NewReplacer(re *Regexp, replacement string) (*Replacer, error) {
	r := &Replacer{re: re}
	var text strings.Builder
	for i := 0; i < len(replacement); i++ {
		if replacement[i] != '\\' {
			text.WriteByte(replacement[i])
			continue
		}
		if i++; i == len(replacement) {
			return nil, errors.New("the replacement ends in a backslash")
		}
		switch c := replacement[i]; {
		case len(r.parts) > limits.References:
			return nil, fmt.Errorf("the replacement has more references than the limit of %d", limits.References)
		case '0' <= c && c <= '9':
			r.parts = append(r.parts, part{text.String(), int(c - '0')})
			text.Reset()
		case c == 'n':
			text.WriteByte('\n')
		case c == '\\':
			text.WriteByte('\\')
		default:
			return nil, fmt.Errorf(`the replacement has the unknown escape "%s"; only \0 to \9, \n and \\ exist`, replacement[i-1:i+1])
		}
	}
	if text.Len() > 0 {
		r.parts = append(r.parts, part{text.String(), -1})
	}
	return r, nil
}

// Replace returns subject with every match replaced: subject itself if there is
// none. Otherwise last, unless it is nil, holds the final match.
func (r *Replacer) Replace(subject string, rules Rules, last *Match) (result string, matched bool, err error) {
	if last == nil {
		last = new(Match)
	}
	out := &r.out
	out.begin(subject)
	defer out.release()

	scanner := r.re.Scan(subject, rules)
	for !out.tooLong && scanner.Next(last) {
		matched = true
		out.keepUpTo(last.Start[0])
		if err := r.expand(last, rules); err != nil {
			return "", true, err
		}
		out.consumed = last.End[0]
		if r.re.fixed != nil && len(subject)-out.consumed > manyBytes && !out.tooLong {
			r.replaceFixed(last)
			break
		}
	}
	if scanner.Err() != nil || !matched {
		return subject, matched, scanner.Err()
	}
	result, err = out.finish()
	return result, true, err
}

// expand writes the replacement for one match.
func (r *Replacer) expand(m *Match, rules Rules) error {
	for _, p := range r.parts {
		r.out.write(p.text)
		switch {
		case p.group < 0:
		case m.Start[p.group] >= 0:
			r.out.keep(m.Start[p.group], m.End[p.group])
		case p.group >= r.re.groups:
			return fmt.Errorf("the replacement refers to group %d, which the regular expression does not have", p.group)
		case !rules.Modern:
			return fmt.Errorf("the replacement refers to group %d, which took no part in the match; that is an error before CMake 4.1", p.group)
		}
	}
	return nil
}

// manyBytes is the length of subject from which replaceFixed repays its set-up.
const manyBytes = 256

// replaceFixed replaces the matches of a fixed pattern that follow first, and
// moves that on to the last one. All their replacements have the same layout, so
// each is a copy of one template with bytes of the match dropped into it.
func (r *Replacer) replaceFixed(first *Match) {
	type hole struct{ at, start, end int }
	var holes []hole
	var template []byte
	fixed, out, subject := r.re.fixed, &r.out, r.out.subject
	for _, p := range r.parts {
		template = append(template, p.text...)
		if p.group >= 0 {
			holes = append(holes, hole{len(template), fixed.offsets.Start[p.group], fixed.offsets.End[p.group]})
			template = append(template, first.Group(subject, p.group)...)
		}
	}

	out.flush()
	width := len(fixed.classes)
	for {
		start := fixed.index(subject, out.consumed)
		if start < 0 || !out.reserve(start-out.consumed+len(template)) {
			break
		}
		buffer := out.buffer
		if start > out.consumed {
			buffer = append(buffer, subject[out.consumed:start]...)
		}
		at := len(buffer)
		buffer = append(buffer, template...)
		for _, h := range holes {
			copy(buffer[at+h.at:], subject[start+h.start:start+h.end])
		}
		out.buffer, out.consumed = out.buffer[:len(buffer)], start+width
	}
	fixed.place(first, r.re.groups, out.consumed-width)
}
