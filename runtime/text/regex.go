package text

import (
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// beginSearch clears the CMAKE_MATCH_ variables and compiles the pattern.
func beginSearch(s *core.State, pattern core.Value) (*regex.Regexp, error) {
	s.ClearMatches()
	re, err := s.Regex(pattern)
	if err != nil {
		s.PrintRegexNotice(err)
	}
	return re, err
}

// string(REGEX MATCH <match-regex> <out-var> <input>...)
func regexMatch(s *core.State, args []core.Value) error {
	re, err := beginSearch(s, args[0])
	if err != nil {
		return err
	}
	input, result := value.Concat(args[2:]...), value.Text("")
	var m regex.Match
	scanner := re.Scan(input.String(), s.RegexRules())
	if scanner.Next(&m) {
		s.StoreMatches(input, &m)
		result = input.Slice(m.Start[0], m.End[0])
		if s.Has(dialect.RegexMatchIsList) && strings.Contains(result.String(), ";") {
			result = value.Text(strings.Join(result.Words(), ";"))
		}
	} else if scanner.Err() != nil {
		return scanner.Err()
	}
	s.Assign(args[1], result)
	return nil
}

// string(REGEX MATCHALL <match-regex> <out-var> <input>...)
func regexMatchAll(s *core.State, args []core.Value) error {
	re, err := beginSearch(s, args[0])
	if err != nil {
		return err
	}
	input := value.Concat(args[2:]...)
	subject := input.String()
	// The matches are joined as text, which is compact and pins nothing. The list
	// is split once, without copying, if the script goes on to use it as one.
	var joined []byte
	var m regex.Match
	matched := false
	scanner := re.Scan(subject, s.RegexRules())
	for ; scanner.Next(&m); matched = true {
		if matched {
			joined = append(joined, ';')
		}
		if err := checkSize(1, m.End[0]-m.Start[0], len(joined)); err != nil {
			return err
		}
		joined = append(joined, m.Group(subject, 0)...)
	}
	if scanner.Err() != nil {
		return scanner.Err()
	}
	if matched {
		s.StoreMatches(input, &m)
	}
	s.Assign(args[1], value.Bytes(joined))
	return nil
}

// string(REGEX REPLACE <match-regex> <replace-expr> <out-var> <input>...)
func regexReplace(s *core.State, args []core.Value) error {
	re, err := beginSearch(s, args[0])
	if err != nil {
		return err
	}
	replacer, err := core.Local[replacerCache](s).get(re, args[1].String())
	if err != nil {
		return err
	}
	input := value.Concat(args[3:]...)
	var last regex.Match
	result, matched, err := replacer.Replace(input.String(), s.RegexRules(), &last)
	if err != nil {
		return err
	}
	if matched {
		s.StoreMatches(input, &last)
		input = value.Text(result)
	}
	s.Assign(args[2], input)
	return nil
}

// string(REGEX QUOTE <out-var> <input>...)
func regexQuote(s *core.State, args []core.Value) error {
	quoted := regex.Quote(value.Concat(args[1:]...).String())
	if err := checkSize(1, len(quoted), 0); err != nil {
		return err
	}
	s.Assign(args[0], value.Text(quoted))
	return nil
}

// replacerCache keeps the latest replacements parsed. A loop has only a few, and
// going through them is quicker than hashing.
type replacerCache struct {
	entries [16]struct {
		re          *regex.Regexp
		replacement string
		replacer    *regex.Replacer
	}
	next int
}

// maxCachedReplacement keeps the cache from holding on to large texts.
const maxCachedReplacement = 1024

func (c *replacerCache) get(re *regex.Regexp, replacement string) (*regex.Replacer, error) {
	for i := range c.entries {
		if entry := &c.entries[i]; entry.re == re && entry.replacement == replacement {
			return entry.replacer, nil
		}
	}
	replacer, err := regex.NewReplacer(re, replacement)
	if err == nil && len(replacement) <= maxCachedReplacement {
		entry := &c.entries[c.next]
		entry.re, entry.replacement, entry.replacer = re, strings.Clone(replacement), replacer
		c.next = (c.next + 1) % len(c.entries)
	}
	return replacer, err
}
