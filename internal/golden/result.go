package golden

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

// An outcome is all that a run did, with the paths that vary replaced.
type outcome struct {
	exit           int
	stdout, stderr string
	files          []string
}

// record returns the result of a run of real CMake, without CMake's own prose.
func record(c *testCase, o *outcome) string {
	script := "<SRC>/" + c.name + ".cmake"
	if strings.HasSuffix(o.stderr, "CMake Error: Error processing file: "+script+"\n") {
		line := ""
		if m := regexp.MustCompile(`(?m)^CMake Error at ` + regexp.QuoteMeta(script) + `(:\d+)`).FindStringSubmatch(o.stderr); m != nil {
			line = m[1]
		}
		return fmt.Sprintf("rejected: %s.cmake%s\n", c.name, line)
	}
	return o.format(ruleOf)
}

// rejectedAt returns the place of the syntax error, if the case has one.
func (c *testCase) rejectedAt() (place string, ok bool) {
	return strings.CutPrefix(strings.TrimSpace(c.want), "rejected: ")
}

var crash = regexp.MustCompile(`(?m)^(panic: |fatal error: |goroutine \d+ \[)|not supported by cm2go|bug in cm2go`)

// verify compares a run of cm2go with the recorded result.
func verify(c *testCase, o *outcome) error {
	if crash.MatchString(o.stderr) {
		return fmt.Errorf("cm2go gave no answer:\n%s", o.stderr)
	}
	if place, ok := c.rejectedAt(); ok {
		if named := regexp.MustCompile(regexp.QuoteMeta(place) + `\b`).MatchString(o.stderr); !named || o.exit != 1 || o.stdout != "" {
			return fmt.Errorf("want exit status 1 and a syntax error at %s, got status %d and:\n%s%s", place, o.exit, o.stdout, o.stderr)
		}
		return nil
	}
	// Only CMake's wording tells a built-in diagnostic from a message() of the
	// script, so the rules come from the recording.
	rules := recordedRules(c.want)
	got := o.format(func(entry) (r rule) {
		if len(rules) > 0 {
			r, rules = rules[0], rules[1:]
		}
		return r
	})
	if err := compare(c.want, got); err != nil {
		return fmt.Errorf("%w\nstandard error:\n%s", err, o.stderr)
	}
	return nil
}

func compare(want, got string) error {
	if diff := cmp.Diff(strings.Split(want, "\n"), strings.Split(got, "\n")); diff != "" {
		return fmt.Errorf("the result differs (-recorded +got):\n%s", diff)
	}
	return nil
}

// recordedRules returns the rule of each diagnostic in a result.
func recordedRules(result string) []rule {
	var rules []rule
	for line := range strings.Lines(result) {
		if strings.HasPrefix(line, "diag") {
			rules = append(rules, rule{})
		} else if policy, ok := strings.CutPrefix(line, "cause:"); ok && len(rules) > 0 {
			rules[len(rules)-1] = rule{free: true, policy: strings.TrimSpace(policy)}
		}
	}
	return rules
}

// format spells the outcome as a result. It asks nextRule about each diagnostic in turn.
func (o *outcome) format(nextRule func(entry) rule) string {
	var b strings.Builder
	fmt.Fprintf(&b, "exit: %d\n", o.exit)
	writeLines(&b, "out", o.stdout)
	for _, e := range splitEntries(o.stderr) {
		if e.header == "" {
			writeLines(&b, "err", e.plain)
			continue
		}
		writeLines(&b, "diag", e.header+"\n")
		switch r := nextRule(e); {
		case !r.free:
			writeLines(&b, "text", messageText(e.body))
		case strings.TrimSpace(e.body) == "":
			b.WriteString("no cause is given\n")
		case !strings.Contains(e.body, r.policy):
			b.WriteString("the cause does not name the policy\n")
		default:
			writeLines(&b, "cause", r.policy+"\n")
		}
		writeLines(&b, "stack", e.stack)
	}
	for _, file := range o.files {
		writeLines(&b, "file", file+"\n")
	}
	return b.String()
}

var placeholder = regexp.MustCompile(`<(SRC|WORK|STAGE|CMAKE_COMMAND)>`)

// messageText returns the lines of a message. Where one breaks depends on the
// length of the paths in it, so a message with a path becomes a single line.
func messageText(body string) string {
	if placeholder.MatchString(body) {
		return "  " + strings.Join(strings.Fields(body), " ") + "\n"
	}
	if body = strings.TrimRight(strings.TrimPrefix(body, "\n"), "\n"); body == "" {
		return ""
	}
	return body + "\n"
}

// writeLines labels each line of text, and quotes those that an editor or
// txtar would not keep as they are.
func writeLines(b *strings.Builder, label, text string) {
	for line := range strings.Lines(text) {
		content, complete := strings.CutSuffix(line, "\n")
		switch {
		case !complete || needsQuotes(content):
			fmt.Fprintf(b, "%s= %s\n", label, strconv.Quote(line))
		case content == "":
			fmt.Fprintf(b, "%s:\n", label)
		default:
			fmt.Fprintf(b, "%s: %s\n", label, content)
		}
	}
}

func needsQuotes(line string) bool {
	unprintable := func(r rune) bool { return !unicode.IsPrint(r) }
	return !utf8.ValidString(line) || strings.HasSuffix(line, " ") || strings.ContainsFunc(line, unprintable)
}

// Run is how a script ended and what it printed.
type Run struct {
	Exit           int
	Stdout, Stderr string
}

// Compare tells how a run departs from a reference run of the same script, if
// it does in more than the wording of built-in diagnostics.
func Compare(reference, got Run) error {
	c := new(testCase)
	c.want = (&outcome{exit: reference.Exit, stdout: reference.Stdout, stderr: reference.Stderr}).format(ruleOf)
	return verify(c, &outcome{exit: got.Exit, stdout: got.Stdout, stderr: got.Stderr})
}
