package check

import (
	"maps"
	"slices"

	"github.com/cm2go/cm2go/internal/frontend"
)

// maxRaised bounds the variables that are watched at once in a function.
const maxRaised = 100

// raised holds, by name as it was written, the line of the set(PARENT_SCOPE)
// that left a variable's local value behind.
type raised map[string]int

// scopeWalk follows the paths through one function.
type scopeWalk struct {
	*checker
	// local holds the values of the latest plain set() of each variable.
	local    map[string][]frontend.Argument
	reported map[int]bool
	inLoop   bool
}

// parentScopeReads finds the reads of a variable that expect the value which
// the function has just given it in the parent's scope alone.
func (c *checker) parentScopeReads(function *frontend.Statement) {
	w := scopeWalk{checker: c, local: map[string][]frontend.Argument{}, reported: map[int]bool{}}
	w.walk(function.Body, raised{})
}

// walk updates stale, and reports whether the end of the body can be reached.
func (w *scopeWalk) walk(body []*frontend.Statement, stale raised) bool {
	for _, statement := range body {
		if isDefinition(statement) || statement.Lower == "block" { // each has a scope of its own
			continue
		}
		call := callOf(statement)
		w.read(call, stale)
		w.write(call, stale)
		switch statement.Lower {
		case "return", "break":
			return false
		case "if":
			w.branches(statement, stale)
		case "foreach", "while":
			w.loop(statement, stale)
		}
	}
	return true
}

func (w *scopeWalk) read(call call, stale raised) {
	if len(stale) == 0 {
		return
	}
	for _, r := range call.reads() {
		if line := stale[r.name]; line != 0 && !w.reported[line] {
			w.reported[line] = true
			w.report(Warning, parentScopeRead, r.pos(), "%s still has its old value here: line %d set it only in the caller's scope", r.name, line).
				suggest("set %s without PARENT_SCOPE as well", r.name)
		}
	}
}

func (w *scopeWalk) write(call call, stale raised) {
	for _, target := range call.mayWrite() {
		delete(stale, target.Text)
	}
	args := call.Args
	if call.Lower != "set" || len(args) < 2 {
		return
	}
	name := args[0].Text
	if args[len(args)-1].Text != "PARENT_SCOPE" {
		w.local[name] = args[1:]
		return
	}
	values := args[1 : len(args)-1]
	sameText := func(a, b frontend.Argument) bool { return a.Text == b.Text }
	isCopy := len(values) == 1 && values[0].Text == "${"+name+"}" || w.local[name] != nil && slices.EqualFunc(values, w.local[name], sameText)
	// The name in a loop's ${name} is another each time round.
	if _, constant := args[0].Literal(); !isCopy && len(stale) < maxRaised && (constant || !w.inLoop) {
		stale[name] = call.Line
	}
}

func (w *scopeWalk) branches(statement *frontend.Statement, stale raised) {
	clauses := append([]*frontend.Statement{statement}, statement.Clauses...)
	after := raised{}
	for _, clause := range clauses {
		w.read(callOf(clause), stale)
		if inside := maps.Clone(stale); w.walk(clause.Body, inside) {
			maps.Copy(after, inside)
		}
	}
	if clauses[len(clauses)-1].Lower == "else" {
		clear(stale)
	}
	for _, name := range slices.Sorted(maps.Keys(after)) {
		if len(stale) < maxRaised {
			stale[name] = after[name]
		}
	}
}

// loop walks an outermost loop twice, to see what one round leaves for the next.
func (w *scopeWalk) loop(statement *frontend.Statement, stale raised) {
	outer := w.inLoop
	w.inLoop = true
	if w.walk(statement.Body, stale) && !outer {
		w.write(callOf(statement), stale)
		w.walk(statement.Body, stale)
	}
	w.inLoop = outer
}
