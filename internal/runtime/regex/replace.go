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
	re          *Regexp
	replacement string
	parts       []part
}

// part is a piece of a replacement: text, and then a group unless that is -1.
type part struct {
	text  string
	group int
}

// NewReplacer parses a replacement, in which \0 to \9 stand for groups, \n for a
// newline and \\ for a backslash.
func NewReplacer(re *Regexp, replacement string) (*Replacer, error) {
	r := &Replacer{re: re, replacement: replacement}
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

// maxCachedReplacement keeps a Regexp from holding on to large texts.
const maxCachedReplacement = 256

// Replacer is NewReplacer, but remembers the latest few replacements.
func (re *Regexp) Replacer(replacement string) (*Replacer, error) {
	for _, r := range &re.replacers {
		if r != nil && r.replacement == replacement {
			return r, nil
		}
	}
	if len(replacement) > maxCachedReplacement {
		return NewReplacer(re, replacement)
	}
	r, err := NewReplacer(re, strings.Clone(replacement))
	if err == nil {
		copy(re.replacers[1:], re.replacers[:])
		re.replacers[0] = r
	}
	return r, err
}

// Replace returns subject with every match replaced: subject itself if there is
// none. Otherwise last, unless it is nil, holds the final match.
func (r *Replacer) Replace(subject string, rules Rules, last *Match) (result string, matched bool, err error) {
	if last == nil {
		last = new(Match)
	}
	*last = Match{}
	scanner := r.re.Scan(subject, rules)
	if !scanner.Next(last) {
		return subject, false, scanner.Err()
	}
	out := &r.re.out
	out.begin(subject)
	defer out.release()
	for more := true; more; more = !out.tooLong && scanner.Next(last) {
		out.keep(out.consumed, last.Start[0])
		out.consumed = last.End[0]
		if err := r.expand(last, rules); err != nil {
			return "", true, err
		}
		if r.re.fixed != nil && len(subject)-out.consumed > manyBytes && !out.tooLong {
			out.stampRest(r.re.fixed, r.parts, true, last)
			break
		}
	}
	if scanner.Err() != nil {
		return subject, true, scanner.Err()
	}
	out.keep(out.consumed, len(subject))
	out.consumed = len(subject)
	result, err = out.finish()
	return result, true, err
}

// expand writes the replacement for one match.
func (r *Replacer) expand(m *Match, rules Rules) error {
	out := &r.re.out
	for _, p := range r.parts {
		out.write(p.text)
		switch {
		case p.group < 0:
		case p.group >= m.Groups:
			return fmt.Errorf("the replacement refers to group %d, which the regular expression does not have", p.group)
		case m.Start[p.group] >= 0:
			out.keep(m.Start[p.group], m.End[p.group])
		case !rules.Modern:
			return fmt.Errorf("the replacement refers to group %d, which took no part in the match; that is an error before CMake 4.1", p.group)
		}
	}
	return nil
}
