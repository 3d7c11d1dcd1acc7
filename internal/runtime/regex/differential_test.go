package regex

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var (
	pairs = flag.Int("pairs", 5000, "random pairs of pattern and subject for each differential test")
	seed  = flag.Uint64("seed", 1, "seed of those pairs")
)

// scanAll lists the engine's matches, with the memo in use from the start if
// memoize is set.
func scanAll(re *Regexp, subject string, anchorOnce, memoize bool) (matches []Match) {
	var m Match
	scanner := re.Scan(subject, Rules{AnchorOnce: anchorOnce, Modern: true})
	scanner.query.memoize = memoize
	re.memo.reset(0)
	for scanner.Next(&m) {
		matches = append(matches, Match{Start: m.Start, End: m.End, Groups: m.Groups})
	}
	return matches
}

// allGroups is a replacement that shows every group of re.
func allGroups(re *Regexp) string {
	replacement := "<"
	for n := range re.found.Groups {
		replacement += fmt.Sprintf(`\%d,`, n)
	}
	return replacement + ">"
}

func replaceAll(re *Regexp, subject string, rules Rules, last *Match) (string, error) {
	replacer, err := NewReplacer(re, allGroups(re))
	if err != nil {
		return "", err
	}
	result, _, err := replacer.Replace(subject, rules, last)
	return result, err
}

// sharedCompiler lets each pattern meet what the others have left behind.
var sharedCompiler Compiler

func checkAgainstReference(t *testing.T, pattern, subject string, anchorOnce bool) {
	re, err := sharedCompiler.Compile(pattern)
	if err != nil {
		return
	}
	want, ok := referenceScan(pattern, subject, anchorOnce)
	if !ok {
		return
	}
	for _, memoize := range []bool{false, true} {
		if got := scanAll(re, subject, anchorOnce, memoize); !slices.Equal(want, got) {
			t.Fatalf("%q on %q, anchorOnce %t, memoize %t (-want +got):\n%s", pattern, subject, anchorOnce, memoize, cmp.Diff(want, got))
		}
	}

	var replaced strings.Builder
	var wantLast Match
	var texts []string
	for _, m := range want {
		replaced.WriteString(subject[wantLast.End[0]:m.Start[0]] + "<")
		for n := range re.found.Groups {
			replaced.WriteString(m.Group(subject, n) + ",")
		}
		replaced.WriteString(">")
		wantLast, texts = m, append(texts, m.Group(subject, 0))
	}
	replaced.WriteString(subject[wantLast.End[0]:])
	var last Match
	got, err := replaceAll(re, subject, Rules{AnchorOnce: anchorOnce, Modern: true}, &last)
	if last.Earlier = 0; err != nil || got != replaced.String() || last != wantLast {
		t.Fatalf("replacing %q in %q = %q, %v, %v; want %q, %v", pattern, subject, got, last, err, replaced.String(), wantLast)
	}

	last = Match{}
	got, _, err = re.Join(subject, Rules{AnchorOnce: anchorOnce, Modern: true}, &last)
	if last.Earlier = 0; err != nil || got != strings.Join(texts, ";") || last != wantLast {
		t.Fatalf("joining %q in %q = %q, %v, %v; want %q, %v", pattern, subject, got, last, err, texts, wantLast)
	}
	if first := re.Find(subject); (first == nil) != (want == nil) || first != nil && *first != want[0] {
		t.Fatalf("finding %q in %q = %v; want the first of %v", pattern, subject, first, want)
	}
}

func TestAgainstReference(t *testing.T) {
	g := newGenerator(*seed)
	for i := range *pairs {
		subject := g.subject()
		if i%8 == 0 {
			subject += "\x00" + g.subject()
		}
		checkAgainstReference(t, g.pattern(), subject, i%3 == 0)
	}
}

// Random patterns are seldom fixed and their subjects seldom long enough for a stamp.
func TestFixedAgainstReference(t *testing.T) {
	g := newGenerator(*seed)
	for range *pairs / 10 {
		class := g.pick(".", "[ab]", "[a-c]")
		atom := func() string { return g.pick(class, class, class, class, class, class, "[^a]", "b") }
		pattern := g.repeat(2, atom) + "(" + g.repeat(9, atom) + ")" + g.repeat(2, func() string { return "(" + atom() + ")" })
		subject := g.repeat(12, func() string { return g.subject() + strings.Repeat("ab", g.IntN(200)) })
		checkAgainstReference(t, pattern, subject+g.pick("", "", "\x00abab"), false)
	}
}

// Nor do they often repeat a group of short branches, which can take strides.
func TestRepeatsAgainstReference(t *testing.T) {
	g := newGenerator(*seed)
	for range *pairs {
		branch := func() string { return g.atom(1) + g.pick("", "", "", "", "+", "?", "c") }
		branches := branch() + g.repeat(3, func() string { return "|" + branch() })
		hidden := g.pick("", "", strings.Repeat("()", 8), strings.Repeat("()", 9))
		checkAgainstReference(t, hidden+g.atom(0)+"("+branches+")"+g.pick("*", "+")+g.pick("c", "$", g.alternation(1)), g.subject(), false)
	}
}

func FuzzAgainstReference(f *testing.F) {
	f.Add(`^([^:]+):([0-9]+): (warning|error)(.*)$`, "a.c:12: error here", false)
	f.Add(`((a|ab)(c|bcd)?)+$|[]a-c-]*\.`, "abcdab\x00c", true)
	f.Add(`([0-9a-f])x[0-9a-f]`, strings.Repeat("0x1f", 80), false)
	f.Fuzz(checkAgainstReference)
}

// TestAgainstCMake runs random pairs through the real CMake that CM2GO_CMAKE
// (3.31) or CM2GO_CMAKE4 (4.3) names.
func TestAgainstCMake(t *testing.T) {
	for _, variable := range []string{"CM2GO_CMAKE", "CM2GO_CMAKE4"} {
		t.Run(variable, func(t *testing.T) {
			cmake := os.Getenv(variable)
			if cmake == "" {
				t.Skip(variable, "is not set")
			}
			c := comparison{t: t, cmake: cmake, modern: variable == "CM2GO_CMAKE4", generator: newGenerator(*seed)}
			for c.matched+c.unmatched < *pairs {
				c.runBatch()
			}
			t.Logf("no difference in %d pairs that match, %d that do not, and %d invalid patterns", c.matched, c.unmatched, c.invalid)
		})
	}
}

type comparison struct {
	generator
	t                           *testing.T
	cmake                       string
	modern                      bool
	matched, unmatched, invalid int
}

// probe is some commands, and the text that they leave in the variable out.
type probe struct{ code, want string }

func bracket(text string) string { return "[=[\n" + text + "]=]" }

func (c *comparison) runBatch() {
	// An invalid pattern ends its script, so only a few can be afforded.
	const batchSize, invalidPerBatch = 2500, 25
	var probes []probe
	for invalid := 0; len(probes) < batchSize; {
		pattern, subject := c.pattern(), c.subject()
		re, err := Compile(pattern)
		if syntax, ok := errors.AsType[*SyntaxError](err); ok {
			if invalid++; invalid <= invalidPerBatch {
				c.checkInvalid(pattern, syntax)
			}
		} else if _, quick := referenceScan(pattern, subject, false); quick {
			probes = append(probes, c.probe(re, subject))
		}
	}

	var script strings.Builder
	for _, p := range probes {
		script.WriteString(p.code + "message(STATUS \"${out}#\")\n")
	}
	results := strings.Split(c.run(script.String()), "#\n")
	for i, p := range probes {
		if got := strings.TrimPrefix(results[i], "-- "); got != p.want {
			c.t.Fatalf("%sCMake gives %q, the engine %q", p.code, got, p.want)
		}
	}
}

// probe asks for the groups of the first match, and for a replacement of all
// matches if that is no error.
func (c *comparison) probe(re *Regexp, subject string) probe {
	p := probe{code: fmt.Sprintf("set(p %s)\nset(s %s)\nfirst_match()\n", bracket(re.pattern), bracket(subject))}
	if m := re.Find(subject); m != nil {
		c.matched++
		for n := range visibleGroups {
			p.want += m.Group(subject, n) + ","
		}
	} else {
		c.unmatched++
	}
	rules := Rules{Modern: c.modern, AnchorOnce: c.modern && c.IntN(2) == 0}
	if replaced, err := replaceAll(re, subject, rules, new(Match)); err == nil {
		if c.modern {
			p.code += fmt.Sprintf("cmake_policy(SET CMP0186 %s)\n", map[bool]string{false: "OLD", true: "NEW"}[rules.AnchorOnce])
		}
		p.code += fmt.Sprintf("string(REGEX REPLACE \"${p}\" %s r \"${s}\")\nstring(APPEND out \"${r}\")\n", bracket(allGroups(re)))
		p.want += replaced
	}
	return p
}

func (c *comparison) checkInvalid(pattern string, err *SyntaxError) {
	c.invalid++
	if got := c.run("string(REGEX MATCH " + bracket(pattern) + " out a)\n"); got != err.Notice() {
		c.t.Fatalf("%q: CMake prints %q, the engine %q", pattern, got, err.Notice())
	}
}

const prelude = `cmake_minimum_required(VERSION 3.31)
macro(first_match)
  set(out "")
  if(s MATCHES "${p}")
    foreach(n RANGE 9)
      string(APPEND out "${CMAKE_MATCH_${n}},")
    endforeach()
  endif()
endmacro()
`

// run returns the standard output of a script, which may fail.
func (c *comparison) run(script string) string {
	path := filepath.Join(c.t.TempDir(), "pairs.cmake")
	if err := os.WriteFile(path, []byte(prelude+script), 0o666); err != nil {
		c.t.Fatal(err)
	}
	cmd := exec.CommandContext(c.t.Context(), c.cmake, "-P", path)
	cmd.Dir = filepath.Dir(path)
	stdout, err := cmd.Output()
	if _, failed := errors.AsType[*exec.ExitError](err); err != nil && !failed {
		c.t.Fatal(err)
	}
	return string(stdout)
}
