package text

import (
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// searchFailed does what CMake has done by the time that it reports err.
func searchFailed(s *core.State, err error) error {
	s.ClearMatches()
	s.PrintRegexNotice(err)
	return err
}

// string(REGEX MATCH <match-regex> <out-var> <input>...)
func regexMatch(s *core.State, args []core.Value) error {
	re, err := s.Regex(args[0])
	if err != nil {
		return searchFailed(s, err)
	}
	input := inputOf(args[2:])
	m := re.Find(input.String())
	if m == nil {
		s.ClearMatches()
		s.Assign(args[1], value.Text(""))
		return nil
	}
	if m.Start[0] == m.End[0] && !s.RegexRules().Modern {
		return searchFailed(s, re.EmptyMatchError())
	}
	result := input.Slice(m.Start[0], m.End[0])
	s.ReplaceMatches(input, m)
	if s.Has(dialect.RegexMatchIsList) && strings.Contains(result.String(), ";") {
		result = value.Text(strings.Join(result.Words(), ";"))
	}
	s.Assign(args[1], result)
	return nil
}

// string(REGEX MATCHALL <match-regex> <out-var> <input>...)
func regexMatchAll(s *core.State, args []core.Value) error {
	re, err := s.Regex(args[0])
	if err != nil {
		return searchFailed(s, err)
	}
	input := inputOf(args[2:])
	// The matches are joined as text, which is compact and pins nothing. The list
	// is split once, without copying, if the script goes on to use it as one.
	var last regex.Match
	joined, matched, err := re.Join(input.String(), s.RegexRules(), &last)
	switch {
	case err != nil:
		return searchFailed(s, err)
	case matched:
		s.ReplaceMatches(input, &last)
	default:
		s.ClearMatches()
	}
	s.Assign(args[1], value.Text(joined))
	return nil
}

// string(REGEX REPLACE <match-regex> <replace-expr> <out-var> <input>...)
func regexReplace(s *core.State, args []core.Value) error {
	re, err := s.Regex(args[0])
	if err != nil {
		return searchFailed(s, err)
	}
	replacer, err := re.Replacer(args[1].String())
	if err != nil {
		return searchFailed(s, err)
	}
	input := inputOf(args[3:])
	var last regex.Match
	result, matched, err := replacer.Replace(input.String(), s.RegexRules(), &last)
	switch {
	case err != nil:
		return searchFailed(s, err)
	case matched:
		s.ReplaceMatches(input, &last)
		input = value.Text(result)
	default:
		s.ClearMatches()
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
