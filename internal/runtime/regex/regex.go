// Package regex matches CMake's dialect of regular expressions.
//
// The dialect works on bytes. It has literals, ., [classes], ^, $, groups, |
// and the greedy *, + and ?. The leftmost match wins, and among those the one
// that a backtracking search finds first. As in CMake, a NUL byte ends both a
// pattern and a subject.
//
// A pattern is parsed to a tree (parse.go) and compiled to a short program
// (compile.go). Analysis (analyze.go) records which bytes can come next at each
// instruction, which spares most backtracking, and how to skip to the places
// where a match can begin (search.go). The machine (machine.go) backtracks on a
// stack of its own. When it has done far more work than the text warrants, it
// starts to remember the states that it has tried (memo.go), so that the time of
// a search is at worst the length of the subject times that of the pattern.
package regex

import (
	"strings"

	"github.com/cm2go/cm2go/internal/limits"
)

// visibleGroups counts the groups that a script can refer to, the whole match
// included. A pattern may have more.
const visibleGroups = 10

// Match holds the offsets of the whole match, at index 0, and of each group.
// Both are -1 for a group that took no part.
type Match struct {
	Start, End [visibleGroups]int
	// Earlier has bit n set if group n held text in an earlier match of the same
	// scan. CMake leaves the variable of such a group defined.
	Earlier uint16
}

func noMatch() Match {
	unset := [visibleGroups]int{-1, -1, -1, -1, -1, -1, -1, -1, -1, -1}
	return Match{Start: unset, End: unset}
}

// Group returns the text of group n, which is empty if it took no part.
func (m *Match) Group(subject string, n int) string {
	if m.Start[n] < 0 {
		return ""
	}
	return subject[m.Start[n]:m.End[n]]
}

// Regexp is a compiled pattern. It keeps its scratch space between searches, so
// it belongs to one goroutine.
type Regexp struct {
	pattern string
	program []instruction
	groups  int // visible groups, the whole match included
	entry   entry
	fixed   *fixedPattern // set if every match has the same shape

	found   Match // the groups of the attempt under way
	stack   []choice
	memo    memo
	nulFree string // a long text known to hold no NUL
}

// Compile parses a pattern. Its error is a *SyntaxError.
func Compile(pattern string) (*Regexp, error) {
	pattern, _, _ = strings.Cut(pattern, "\x00")
	tree, groups, err := parse(pattern)
	if err != nil {
		return nil, err
	}
	re := &Regexp{pattern: pattern, groups: min(groups, visibleGroups), found: noMatch()}
	re.program, re.memo.width = compile(tree)
	analyze(re.program)
	re.entry = findEntry(re.program)
	re.fixed = findFixed(re.program)
	return re, nil
}

// String returns the pattern.
func (re *Regexp) String() string { return re.pattern }

// Matches reports whether the pattern matches somewhere in subject.
func (re *Regexp) Matches(subject string) bool {
	q := re.newQuery(subject)
	return re.search(&q, 0)
}

// Find looks for the first match in subject, and stores it in m if there is one.
func (re *Regexp) Find(subject string, m *Match) bool {
	q := re.newQuery(subject)
	if !re.search(&q, 0) {
		return false
	}
	*m = re.found
	return true
}

// giveUp ends a search that has run into the limit on its memory. That takes a
// group that repeats millions of times, which would overflow CMake's own stack.
// It panics, so that no caller can take it for a search that found nothing.
func giveUp() {
	panic(limits.Exceeded{What: "the regular expression needs more room to backtrack", Limit: maxScratch, Unit: "bytes"})
}

// Quote returns a pattern that matches text literally.
func Quote(text string) string {
	var quoted strings.Builder
	for i := range len(text) {
		if c := text[i]; c == ']' || isSpecial(c) {
			quoted.WriteByte('\\')
		}
		quoted.WriteByte(text[i])
	}
	return quoted.String()
}
