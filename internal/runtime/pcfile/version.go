package pcfile

import (
	"cmp"
	"strings"
)

// A Requirement is a condition on a version. The zero Requirement allows any.
type Requirement struct {
	Operator string // "=", "!=", "<", "<=", ">", ">=" or none
	Version  string
}

// A Dependency is an item of Requires, Conflicts or Provides.
type Dependency struct {
	Name string
	Requirement
}

// ParseRequirement reads text like ">= 1.2". The operator defaults to "=".
func ParseRequirement(text string) Requirement {
	text = strings.TrimLeft(text, spaces)
	if !startsWithOperator(text) {
		version, _ := cutAtAny(text, spaces+",")
		return Requirement{"=", version}
	}
	requirement, _ := cutRequirement(text)
	return requirement
}

// ParseDependencies reads a list like "a >= 1.2, b c". An operator counts only
// after a blank.
func ParseDependencies(text string) []Dependency {
	var list []Dependency
	for {
		if text = strings.TrimLeft(text, spaces+","); text == "" {
			return list
		}
		var dependency Dependency
		dependency.Name, text = cutAtAny(text, spaces+",")
		if text = strings.TrimLeft(text, spaces); startsWithOperator(text) {
			dependency.Requirement, text = cutRequirement(text)
		}
		list = append(list, dependency)
	}
}

func startsWithOperator(text string) bool {
	return text != "" && strings.IndexByte("=!<>", text[0]) >= 0
}

func cutRequirement(text string) (r Requirement, rest string) {
	length := 1
	if text[0] != '=' && strings.HasPrefix(text[1:], "=") {
		length = 2
	}
	if rest = strings.TrimLeft(text[length:], spaces); rest == "" {
		return Requirement{}, ""
	}
	if operator := text[:length]; operator != "!" {
		r.Operator = operator
	}
	r.Version, rest = cutAtAny(rest, spaces+",")
	return r, rest
}

// Allows reports whether the version meets the requirement.
func (r Requirement) Allows(version string) bool {
	order := compareVersions(version, r.Version)
	switch r.Operator {
	case "=":
		return order == 0
	case "!=":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	case ">=":
		return order >= 0
	}
	return true
}

func (r Requirement) String() string { return r.Operator + r.Version }

// compareVersions orders versions much as RPM does: by runs of digits or
// letters, where digits beat letters and a tilde loses to both. Unlike in RPM,
// a version that goes on beats one that has ended even if it goes on with a
// tilde or a separator.
func compareVersions(a, b string) int {
	for a != "" && b != "" {
		_, a = cutRun(a, isSeparator)
		_, b = cutRun(b, isSeparator)
		if a == "" || b == "" {
			break
		}
		if a[0] == '~' || b[0] == '~' {
			if a[0] != '~' {
				return 1
			}
			if b[0] != '~' {
				return -1
			}
			a, b = a[1:], b[1:]
			continue
		}
		var order int
		if order, a, b = compareRuns(a, b); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// compareRuns orders the runs of digits or letters that a and b start with.
func compareRuns(a, b string) (order int, restA, restB string) {
	if isLetter(a[0]) && isLetter(b[0]) {
		a, restA = cutRun(a, isLetter)
		b, restB = cutRun(b, isLetter)
		return strings.Compare(a, b), restA, restB
	}
	a, restA = cutRun(a, isDigit)
	b, restB = cutRun(b, isDigit)
	if a != "" && b != "" {
		a, b = strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	}
	return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b)), restA, restB
}

func cutRun(text string, in func(byte) bool) (run, rest string) {
	i := 0
	for i < len(text) && in(text[i]) {
		i++
	}
	return text[:i], text[i:]
}

func isSeparator(c byte) bool { return !isDigit(c) && !isLetter(c) && c != '~' }
