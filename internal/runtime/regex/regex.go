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
// where a match can begin (search.go). The machine (machine.go) runs the linked
// program (link.go) and backtracks on a stack of its own. When it has done far more
// work than the text warrants, it starts to remember the states that it has tried
// (memo.go), so that the time of a search is at worst the length of the subject
// times that of the pattern.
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
	// Groups counts the offsets in use.
	Groups int
	// Earlier has bit n set if group n held text in an earlier match of the same
	// scan. CMake leaves the variable of such a group defined.
	Earlier uint16
}

// Group returns the text of group n, which is empty if it took no part.
func (m *Match) Group(subject string, n int) string {
	if n >= m.Groups || m.Start[n] < 0 {
		return ""
	}
	return subject[m.Start[n]:m.End[n]]
}

// Regexp is a compiled pattern. It keeps its scratch space between searches, so
// it belongs to one goroutine.
type Regexp struct {
	pattern string
	start   *instruction
	entry   entry
	fixed   *fixedPattern // set if every match has the same shape

	// conditionalBounds are those in found that a match may leave unset.
	conditionalBounds []*int

	found   Match // the groups of the attempt under way
	stack   []choice
	memo    memo
	out     output
	nulFree string // a long text known to hold no NUL

	replacers [4]*Replacer // the latest first
}

// A Compiler spares a script that builds a pattern for each use most of the
// allocations. It belongs to one goroutine, and its zero value is ready.
type Compiler struct {
	classes classCache
	// nodes holds the pieces of the finished branches, and unfinished those of the
	// branches that the parser is inside.
	nodes, unfinished []node
}

// keptNodes is the most that a Compiler keeps room for between patterns.
const keptNodes = 256

// Compile parses a pattern. Its error is a *SyntaxError.
func Compile(pattern string) (*Regexp, error) { return new(Compiler).Compile(pattern) }

// Compile is the function of that name.
func (c *Compiler) Compile(pattern string) (*Regexp, error) {
	pattern = pattern[:lengthBefore(pattern, 0)]
	tree, groups, err := c.parse(pattern)
	if len(c.nodes) > keptNodes {
		c.nodes, c.unfinished = nil, nil
	}
	if err != nil {
		return nil, err
	}
	program, choices := compile(tree, &c.classes)
	analyze(program, &c.classes)
	re := &Regexp{pattern: pattern, start: &program[0], entry: findEntry(program, &c.classes)}
	re.found.Groups, re.memo.width = min(groups, visibleGroups), choices
	re.fixed = findFixed(program, re.entry.skips, &c.classes)
	re.conditionalBounds = link(program, &re.found)
	return re, nil
}

// String returns the pattern.
func (re *Regexp) String() string { return re.pattern }

// Matches reports whether the pattern matches somewhere in subject.
func (re *Regexp) Matches(subject string) bool { return re.Find(subject) != nil }

// Find returns the first match in subject, or nil. The next search overwrites it.
func (re *Regexp) Find(subject string) *Match {
	if re.entry.anchored && !re.start.first.has(byteAt(subject, 0)) {
		return nil
	}
	if q := newQuery(subject); !re.search(&q, 0) {
		return nil
	}
	return &re.found
}

// giveUp ends a search that has run into the limit on its memory. That takes a
// group that repeats millions of times, which would overflow CMake's own stack.
// It panics, so that no caller can take it for a search that found nothing.
func (re *Regexp) giveUp() {
	re.stack = nil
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
