package check

import (
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// usage is what a file as a whole shows of its variables.
type usage struct {
	traits map[string]trait
	// first holds the value of the first set() of each variable, if that is one word.
	first map[string]word
	// prefixes holds the literal starts of computed names that are set.
	prefixes map[string]bool
}

// trait is a set of things that happen to a variable somewhere in a file.
type trait uint16

const (
	assigned   trait = 1 << iota // a command may set it
	reassigned                   // and so may another
	parameter                    // it is that of a function or a macro
	holdsName                    // its value is used as a variable's name
	getsPlain                    // it gets a number or a truth value
	getsText                     // set() gives it anything else
	getsWord                     // such as one literal word
	getsEmpty                    // or nothing
	getsGap                      // or a list with an empty element
)

// has reports whether a variable has any of some traits.
func (u usage) has(name string, traits trait) bool { return u.traits[name]&traits != 0 }

func usageOf(tree *frontend.File) usage {
	u := usage{map[string]trait{}, map[string]word{}, map[string]bool{}}
	frontend.Walk(tree.Body, func(statement *frontend.Statement) bool {
		u.add(callOf(statement))
		return true
	})
	return u
}

func (u usage) add(call call) {
	ws := call.words
	for _, r := range call.reads() {
		if name, ok := referenceName(r.name); ok && !(r.byName && call.isCondition()) {
			u.traits[name] |= holdsName
		}
	}
	switch call.Lower {
	case "function", "macro":
		for _, w := range ws[min(1, len(ws)):] {
			u.traits[w.value] |= parameter
		}
	case "set", "unset":
		if len(ws) > 0 {
			u.addSet(ws[0], ws[1:])
		}
	case "if", "elseif", "while":
		for i, w := range ws {
			if name, ok := w.soleReference(); ok && ws.is(i-1, "DEFINED") {
				u.traits[name] |= holdsName
			}
		}
	default:
		for _, w := range call.mayWrite() {
			if w.known && w.Delimiter == frontend.Unquoted { // a quoted word is nearly always a value
				u.assign(w.value)
			}
		}
		u.traits[plainResult(call)] |= getsPlain
	}
}

func (u usage) assign(name string) {
	if u.has(name, assigned) {
		u.traits[name] |= reassigned
	}
	u.traits[name] |= assigned
}

func (u usage) addSet(target word, values words) {
	if name, ok := target.soleReference(); ok {
		u.traits[name] |= holdsName
	} else if prefix, _, computed := strings.Cut(target.Text, "${"); computed {
		u.prefixes[prefix] = true
	}
	if !target.known {
		return
	}
	if end := max(values.index("CACHE"), values.index("PARENT_SCOPE")); end >= 0 {
		values = values[:end]
	}
	if !u.has(target.value, assigned) && len(values) == 1 {
		u.first[target.value] = values[0]
	}
	u.assign(target.value)
	u.traits[target.value] |= u.traitsOf(values)
}

// traitsOf describes the values of a set().
func (u usage) traitsOf(values words) trait {
	switch {
	case len(values) == 0, len(values) == 1 && values.is(0, ""):
		return getsText | getsEmpty
	case hasGap(values):
		return getsText | getsGap
	case len(values) > 1:
		return getsText
	}
	_, isConstant := core.ConstantTruth(value.Text(values[0].value))
	switch copied, isCopy := values[0].soleReference(); {
	case values[0].known && isConstant, isCopy && u.isPlain(copied):
		return getsPlain
	case values[0].known:
		return getsText | getsWord
	}
	return getsText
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

// onlyValue returns the word that is the one value which a variable ever gets.
func (u usage) onlyValue(name string) (word, bool) {
	w, ok := u.first[name]
	return w, ok && !u.has(name, reassigned|parameter)
}

// isPlain reports whether a variable always holds a number or a truth value.
func (u usage) isPlain(name string) bool {
	return u.has(name, getsPlain) && !u.has(name, getsText) || name == "ARGC" || name == "CMAKE_ARGC" || name == "CMAKE_MATCH_COUNT"
}

// mayBeEmpty reports whether the file empties a variable, or leaves it to
// whoever runs the script. CMake's own variables are taken to be set.
func (u usage) mayBeEmpty(name string) bool {
	return u.has(name, getsEmpty) || !u.has(name, assigned|parameter) && !strings.HasPrefix(name, "CMAKE_") && !isArgumentName(name)
}
