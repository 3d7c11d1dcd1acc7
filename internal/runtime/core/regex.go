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
	recent   [recentPatterns]*regex.Regexp
	compiled map[string]*regex.Regexp
	bytes    int
	compiler *regex.Compiler
}

const recentPatterns = 128

// The cache is emptied when it passes either bound.
const (
	cachedPatterns     = 512
	cachedPatternBytes = 1 << 20
)

// Regex compiles a pattern, or finds it compiled.
func (s *State) Regex(pattern Value) (*regex.Regexp, error) {
	text := pattern.String()
	if re := s.recent[recentPlace(text)]; re != nil && re.String() == text {
		return re, nil
	}
	return s.compileRegex(text)
}

func recentPlace(pattern string) uint {
	place := uint(len(pattern))
	if place > 0 {
		place += 5*uint(pattern[place/2]) + 9*uint(pattern[place-1])
	}
	return place % recentPatterns
}

func (c *regexCache) compileRegex(text string) (*regex.Regexp, error) {
	re := c.compiled[text]
	if re == nil {
		var err error
		if c.compiler == nil {
			c.compiler = new(regex.Compiler)
		}
		if re, err = c.compiler.Compile(text); err != nil {
			return nil, err
		}
		if c.bytes += len(text); c.compiled == nil || len(c.compiled) == cachedPatterns || c.bytes > cachedPatternBytes {
			c.compiled, c.bytes = map[string]*regex.Regexp{}, len(text)
		}
		c.compiled[text] = re
	}
	c.recent[recentPlace(text)] = re
	return re, nil
}

// ClearMatches empties the CMAKE_MATCH_<n> variables that the last match set.
func (s *State) ClearMatches() {
	count := s.Get(s.known.matchCount)
	if !count.IsSet() {
		return
	}
	for n := range min(count.Atoi()+1, len(s.known.matches)) {
		if v := s.known.matches[n]; !s.Get(v).IsEmpty() {
			s.Set(v, value.Text(""))
		}
	}
	s.Set(s.known.matchCount, value.Int(0))
}

// ReplaceMatches is ClearMatches, and then sets CMAKE_MATCH_<n> for each group that
// holds text. Only a watcher could tell that it sets each variable once.
func (s *State) ReplaceMatches(subject Value, m *regex.Match) {
	if !s.watching {
		if count := s.Get(s.known.matchCount); count.IsInt() && uint64(count.RawInt()) < uint64(len(s.known.matches)) {
			s.storeMatches(subject, m, int(count.RawInt())+1)
			return
		}
	}
	kept := *m // a watcher may search with the same pattern
	s.ClearMatches()
	s.storeMatches(subject, &kept, 0)
}

// storeMatches also empties those of the first stale variables that get no text.
func (s *State) storeMatches(subject Value, m *regex.Match, stale int) {
	count := value.Text("")
	for n, v := range s.known.matches[:max(m.Groups, stale)] {
		if start, end := m.Start[n], m.End[n]; start < end {
			s.Set(v, subject.Slice(start, end))
			count = value.Int(int64(n))
		} else if m.Earlier>>n&1 != 0 || n < stale && !s.Get(v).IsEmpty() {
			s.Set(v, value.Text(""))
		}
	}
	s.Set(s.known.matchCount, count)
}

// match is the MATCHES operator.
func (s *State) match(subject, pattern Value) (bool, error) {
	re, err := s.Regex(pattern)
	if err != nil {
		s.ClearMatches()
		s.PrintRegexNotice(err)
		return false, err
	}
	text := subject.String()
	m := re.Find(text)
	if m == nil {
		s.ClearMatches()
		return false, nil
	}
	if subject.IsInt() || subject.IsList() {
		subject = value.Text(text)
	}
	s.ReplaceMatches(subject, m)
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
