package check

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// usage is what a file as a whole shows of its variables, by name.
type usage struct {
	// assigned holds whatever a command may set; parameters holds those of
	// functions and macros.
	assigned, parameters map[string]bool
	// plain holds the variables that get a number or a truth value somewhere,
	// and textual those that set() gives something else.
	plain, textual map[string]bool
	// worded holds those that it gives one literal word which is no truth value.
	worded map[string]bool
	// emptied holds the variables that are set to nothing or unset somewhere.
	emptied map[string]bool
	// gapped holds the lists that are given an empty element.
	gapped map[string]bool
	// holdsName holds the variables whose value is used as a variable's name.
	holdsName map[string]bool
	// prefixes holds the literal starts of computed names that are set.
	prefixes map[string]bool
}

func usageOf(tree *frontend.File) usage {
	u := usage{
		assigned: map[string]bool{}, parameters: map[string]bool{}, plain: map[string]bool{}, textual: map[string]bool{},
		worded: map[string]bool{}, emptied: map[string]bool{}, gapped: map[string]bool{}, holdsName: map[string]bool{}, prefixes: map[string]bool{},
	}
	frontend.Walk(tree.Body, func(statement *frontend.Statement) bool {
		u.add(callOf(statement))
		return true
	})
	return u
}

func (u usage) add(call call) {
	ws := call.words
	for _, w := range call.mayWrite() {
		// A quoted word is a value, except where only a name can stand.
		if w.known && (w.Delimiter == frontend.Unquoted || call.Lower == "set") {
			u.assigned[w.value] = true
		}
	}
	for _, r := range call.reads() {
		if name, ok := soleReference(word{Argument: frontend.Argument{Text: r.name}}); ok && !(r.byName && call.isCondition()) {
			u.holdsName[name] = true
		}
	}
	switch call.Lower {
	case "function", "macro":
		for _, w := range ws[min(1, len(ws)):] {
			u.parameters[w.value] = true
		}
	case "set", "unset":
		if len(ws) > 0 {
			u.addSet(ws[0], ws[1:])
		}
	case "if", "elseif", "while":
		for i, w := range ws {
			if name, ok := soleReference(w); ok && ws.is(i-1, "DEFINED") {
				u.holdsName[name] = true
			}
		}
	default:
		u.plain[plainResult(call)] = true
	}
}

func (u usage) addSet(target word, values words) {
	if !target.known {
		if name, ok := soleReference(target); ok {
			u.holdsName[name] = true
		} else if prefix, _, found := strings.Cut(target.Text, "${"); found {
			u.prefixes[prefix] = true
		}
		return
	}
	name := target.value
	u.assigned[name] = true
	if end := max(values.index("CACHE"), values.index("PARENT_SCOPE")); end >= 0 {
		values = values[:end]
	}
	u.gapped[name] = u.gapped[name] || hasGap(values)
	if len(values) == 0 || len(values) == 1 && values.is(0, "") {
		u.emptied[name], u.textual[name] = true, true
		return
	}
	_, isConstant := core.ConstantTruth(value.Text(values[0].value))
	copied, isCopy := soleReference(values[0])
	if len(values) == 1 && (values[0].known && isConstant || isCopy && u.isPlain(copied)) {
		u.plain[name] = true
	} else {
		u.textual[name] = true
		u.worded[name] = u.worded[name] || len(values) == 1 && values[0].known
	}
}

// plainResult returns the variable to which a call gives a number or a truth value, or "".
func plainResult(call call) string {
	ws := call.words
	switch subcommand := ws.at(0); {
	case call.Lower == "option", call.Lower == "foreach" && ws.is(1, "RANGE"):
		return subcommand
	case call.Lower == "math":
		return ws.at(1)
	case call.Lower == "string" && subcommand == "FIND":
		return ws.at(3)
	case subcommand == "LENGTH", subcommand == "FIND", subcommand == "COMPARE", subcommand == "SIZE":
		return ws.at(len(ws) - 1)
	case call.Lower == "execute_process" && ws.index("RESULT_VARIABLE") >= 0:
		return ws.at(ws.index("RESULT_VARIABLE") + 1)
	}
	return ""
}

// isPlain reports whether a variable always holds a number or a truth value.
func (u usage) isPlain(name string) bool {
	return u.plain[name] && !u.textual[name] || name == "ARGC" || name == "CMAKE_ARGC" || name == "CMAKE_MATCH_COUNT"
}

// mayBeEmpty reports whether the file empties a variable, or leaves it to
// whoever runs the script. CMake's own variables are taken to be set.
func (u usage) mayBeEmpty(name string) bool {
	return u.emptied[name] || !u.assigned[name] && !u.parameters[name] && !strings.HasPrefix(name, "CMAKE_") && !strings.HasPrefix(name, "ARG")
}
