package golden

import (
	"regexp"
	"strings"
)

// An entry is a plain line of standard error, or a whole diagnostic.
type entry struct {
	plain  string // with its newline, if it had one
	header string
	body   string
	stack  string
}

var (
	diagnosticHeader = regexp.MustCompile(`^CMake (Deprecation )?(Error|Warning)( \([a-z_-]+\))?(:| (at|in) .*:$)`)
	developerFooter  = regexp.MustCompile(`^This (warning|error) is for project developers`)
	// What CMake says for itself even under the header of a message() call.
	builtInWording = regexp.MustCompile(`^\s*(Syntax (error|Warning)|Policy CMP|message called|Maximum recursion|Invalid (character )?escape)`)
	policyMention  = regexp.MustCompile(`Policy (CMP\d{4})`)
)

// splitEntries cuts standard error into its entries.
func splitEntries(stderr string) []entry {
	var entries []entry
	for stderr != "" {
		line, rest := cutLine(stderr)
		header := diagnosticHeader.FindString(strings.TrimSuffix(line, "\n"))
		if header == "" {
			entries, stderr = append(entries, entry{plain: line}), rest
			continue
		}
		e := entry{header: header}
		e.body, rest = cutLines(rest, func(line string) bool { return isIndented(line) || isFiller(line) })
		e.body = line[len(header):] + e.body
		if stack, ok := strings.CutPrefix(rest, "Call Stack (most recent call first):\n"); ok {
			e.stack, rest = cutLines(stack, isIndented)
			_, rest = cutLines(rest, isFiller)
		}
		entries, stderr = append(entries, e), rest
	}
	return entries
}

func isIndented(line string) bool { return line[0] == ' ' }
func isFiller(line string) bool   { return line == "\n" || developerFooter.MatchString(line) }

func cutLine(text string) (line, rest string) {
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		return text[:i+1], text[i+1:]
	}
	return text, ""
}

// cutLines takes the leading lines that belong, and drops the footer.
func cutLines(text string, belongs func(line string) bool) (lines, rest string) {
	var taken strings.Builder
	for text != "" {
		line, rest := cutLine(text)
		if !belongs(line) {
			break
		}
		if !developerFooter.MatchString(line) {
			taken.WriteString(line)
		}
		text = rest
	}
	return taken.String(), text
}

// A rule says how much of a diagnostic's body counts.
type rule struct {
	free   bool   // any wording will do,
	policy string // if it names this policy
}

// ruleOf judges a diagnostic that real CMake printed.
func ruleOf(e entry) rule {
	if strings.HasSuffix(e.header, "(message):") && !builtInWording.MatchString(e.body) {
		return rule{}
	}
	if m := policyMention.FindStringSubmatch(e.body); m != nil {
		return rule{free: true, policy: m[1]}
	}
	return rule{free: true}
}
