package check

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
)

// macro is what the rules need to know of the macro around a statement.
type macro struct {
	name       string
	parameters map[string]bool
	// assigned holds the variables that its body may have set so far: one of
	// those may well be named after a parameter on purpose.
	assigned map[string]bool
}

func macroOf(definition call) *macro {
	m := &macro{name: definition.words.at(0), parameters: map[string]bool{}, assigned: map[string]bool{}}
	for _, w := range definition.words[min(1, len(definition.words)):] {
		m.parameters[w.value] = w.known
	}
	return m
}

// isArgumentName reports whether a name is ARGC, ARGN, ARGV or ARGV<n>.
func isArgumentName(name string) bool {
	index, ok := strings.CutPrefix(name, "ARGV")
	return name == "ARGC" || name == "ARGN" || ok && strings.Trim(index, "0123456789") == ""
}

// inMacro applies the rules about a macro's body.
func (c *checker) inMacro(call call, m *macro) {
	switch {
	case call.Lower == "return" && !strings.Contains(strings.ToLower(m.name), "return"):
		c.report(Warning, macroReturn, call.Pos, "return() in a macro leaves the function or file that called the macro").
			suggest("make %s a function, or put the rest of its body in an else()", m.name)
	case call.Lower == "cmake_parse_arguments" && call.words.is(0, "PARSE_ARGV"):
		c.report(Warning, macroVariable, call.words[0].Pos, "PARSE_ARGV reads the arguments of the calling function, not those of this macro").
			suggest("pass ${ARGN} to the other form of cmake_parse_arguments, or make %s a function", m.name)
	}
	for _, r := range call.reads() {
		index, isIndexed := strings.CutPrefix(r.name, "ARGV${")
		switch {
		case isIndexed && !m.parameters[strings.TrimSuffix(index, "}")]:
			c.report(Warning, macroVariable, r.pos(), "a macro's arguments are not variables, so %s is that of the calling function", r.name).
				suggest(`copy them with set(args "${ARGV}"), and use list(GET)`)
		case r.byName && (m.parameters[r.name] || isArgumentName(r.name)) && !m.assigned[r.name]:
			finding := c.report(Warning, macroVariable, r.pos(), "%s is not a variable in a macro: only the text ${%[1]s} is replaced", r.name)
			switch call.Lower {
			case "foreach":
				finding.suggest("loop over IN ITEMS ${%s}", r.name)
			case "list":
				finding.suggest(`copy it to a variable first: set(items "${%s}")`, r.name)
			default:
				finding.suggest(`write "${%s}" for its value`, r.name)
			}
		}
	}
	// list() reads the variable that it edits, so it is no proof that there is one.
	if call.Lower != "list" {
		for _, w := range call.mayWrite() {
			m.assigned[w.value] = m.assigned[w.value] || w.Delimiter == frontend.Unquoted
		}
	}
}
