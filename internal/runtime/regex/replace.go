package regex

import (
	"errors"
	"fmt"
	"strings"
	"unsafe"
)

const maxResult = 1 << 30

// Rules selects among the ways in which CMake releases repeat a search.
type Rules struct {
	// AnchorOnce lets ^ match only at the start of the subject, rather than
	// wherever a search resumes (CMP0186).
	AnchorOnce bool
	// Modern allows empty matches, and references to groups that took no part.
	Modern bool
}

// FindAll calls visit for each successive match, which is only valid during the
// call, until visit returns an error.
func (re *Regexp) FindAll(subject string, rules Rules, visit func(*Match) error) error {
	q := re.newQuery(subject, 0)
	for from := 0; re.search(&q, from); {
		start, end := re.found.Start[0], re.found.End[0]
		if start == end && !rules.Modern {
			return re.EmptyMatchError()
		}
		if err := visit(&re.found); err != nil || start == len(subject) {
			return err
		}
		from, q.notEmptyAt = end, -1
		if start == end {
			q.notEmptyAt = end
		}
		if !rules.AnchorOnce {
			q.begin = end
		}
	}
	return re.Err()
}

// EmptyMatchError is the error for an empty match where none is allowed.
func (re *Regexp) EmptyMatchError() error {
	return fmt.Errorf(`the regular expression "%s" matched an empty string, which is an error before CMake 4.1`, re.pattern)
}

// Replacer replaces every match of a pattern. Like its Regexp, it belongs to one
// goroutine.
type Replacer struct {
	re    *Regexp
	parts []part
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

// Replace returns subject with every match replaced. If there was a match, the
// final one is stored in last, unless that is nil.
func (r *Replacer) Replace(subject string, rules Rules, last *Match) (result string, matched bool, err error) {
	var out []byte
	copied := 0
	err = r.re.FindAll(subject, rules, func(m *Match) error {
		matched = true
		out = append(out, subject[copied:m.Start[0]]...)
		copied = m.End[0]
		for _, p := range r.parts {
			out = append(out, p.text...)
			if p.group < 0 {
				continue
			}
			if !rules.Modern && m.Start[p.group] < 0 || p.group >= r.re.groups {
				return fmt.Errorf("the replacement refers to group %d, which did not match", p.group)
			}
			out = append(out, m.Group(subject, p.group)...)
			if len(out) > maxResult {
				break
			}
		}
		if len(out) > maxResult {
			return fmt.Errorf("the result exceeds the limit of %d bytes for one value", maxResult)
		}
		if last != nil {
			*last = *m
		}
		return nil
	})
	if err != nil || !matched {
		return subject, matched, err
	}
	out = append(out, subject[copied:]...)
	return unsafe.String(unsafe.SliceData(out), len(out)), true, nil
}
