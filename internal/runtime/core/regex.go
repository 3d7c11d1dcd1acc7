package core

import (
	"errors"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/regex"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

type regexCache struct {
	// recent is searched first. A constant pattern is found there by its
	// address, without reading its bytes.
	recent   [32]*regex.Regexp
	compiled map[string]*regex.Regexp
	bytes    int
}

// The cache is emptied when it passes either bound.
const (
	cachedPatterns     = 512
	cachedPatternBytes = 1 << 20
)

// Regex compiles a pattern, or finds it compiled.
func (s *State) Regex(pattern Value) (*regex.Regexp, error) {
	text, place := pattern.String(), 0
	if text != "" {
		place = (len(text)*5 + int(text[len(text)/2])) % len(s.recent)
	}
	if re := s.recent[place]; re != nil && re.String() == text {
		return re, nil
	}
	re := s.compiled[text]
	if re == nil {
		var err error
		if re, err = regex.Compile(text); err != nil {
			return nil, err
		}
		if s.bytes += len(text); s.compiled == nil || len(s.compiled) == cachedPatterns || s.bytes > cachedPatternBytes {
			s.compiled, s.bytes = map[string]*regex.Regexp{}, len(text)
		}
		s.compiled[text] = re
	}
	s.recent[place] = re
	return re, nil
}

// ClearMatches empties the CMAKE_MATCH_<n> variables that the last match set.
func (s *State) ClearMatches() {
	count := s.Get(s.known.matchCount)
	if !count.IsSet() {
		return
	}
	for _, v := range s.known.matches[:min(max(count.Atoi()+1, 0), len(s.known.matches))] {
		if !s.Get(v).IsEmpty() {
			s.Set(v, value.Text(""))
		}
	}
	s.Set(s.known.matchCount, value.Int(0))
}

// StoreMatches sets CMAKE_MATCH_<n> for each group that holds text.
func (s *State) StoreMatches(subject Value, m *regex.Match) {
	count := value.Text("")
	for i, v := range s.known.matches {
		if m.End[i] > m.Start[i] {
			s.Set(v, subject.Slice(m.Start[i], m.End[i]))
			count = value.Int(int64(i))
		} else if m.Earlier>>i&1 != 0 {
			s.Set(v, value.Text(""))
		}
	}
	s.Set(s.known.matchCount, count)
}

// match is the MATCHES operator.
func (s *State) match(subject, pattern Value) (bool, error) {
	s.ClearMatches()
	re, err := s.Regex(pattern)
	if err != nil {
		s.PrintRegexNotice(err)
		return false, err
	}
	if subject.IsInt() || subject.IsList() {
		subject = value.Text(subject.String())
	}
	var m regex.Match
	if !re.Find(subject.String(), &m) {
		return false, nil
	}
	s.StoreMatches(subject, &m)
	return true, nil
}

// PrintRegexNotice prints what CMake writes to standard output about a bad pattern.
func (s *State) PrintRegexNotice(err error) {
	if syntax, ok := errors.AsType[*regex.SyntaxError](err); ok {
		s.Print([]byte(syntax.Notice()))
	}
}

// RegexRules tells how a search is repeated under the run's dialect and policies.
func (s *State) RegexRules() regex.Rules {
	return regex.Rules{AnchorOnce: s.policy[policy.AnchorOnce] == policy.New, Modern: s.Has(dialect.EmptyRegexMatches)}
}
