package ir

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
)

// isJump reports whether a command is, or may run, break(), continue() or return().
func isJump(command *frontend.Command) bool {
	switch strings.TrimLeft(command.Lower, "_") {
	case "break", "continue", "return", "include_guard":
		return true
	case "cmake_language":
		operation, isKnown := wordAt(command.Args, 0)
		return !isKnown || operation == "CALL"
	}
	return false
}

// jumpingMacros finds the names under which some macro may end with a jump.
func (sv *survey) jumpingMacros() map[string]bool {
	jumping, callers := map[string]bool{}, map[string][]string{}
	var found []string
	for name, sites := range sv.definitions {
		for _, site := range sites {
			if site.Lower != "macro" {
				continue
			}
			frontend.Walk(site.Body, func(statement *frontend.Statement) bool {
				callers[statement.Lower] = append(callers[statement.Lower], name)
				if isJump(&statement.Command) || sv.isUnbound(statement.Lower) {
					found = append(found, name)
				}
				return statement.Lower != "function" && statement.Lower != "macro"
			})
		}
	}
	for len(found) > 0 {
		name := found[0]
		if found = found[1:]; !jumping[name] {
			jumping[name], found = true, append(found, callers[name]...)
		}
	}
	return jumping
}

// isUnbound reports whether a name may belong to a macro that the survey has not seen under it.
func (sv *survey) isUnbound(name string) bool {
	return !sv.builtins[name] && (len(sv.definitions[name]) == 0 || sv.computedNames || len(sv.definitions[strings.TrimPrefix(name, "_")]) > 1)
}

func (l *lowerer) mayJump(command *frontend.Command) bool {
	return isJump(command) || l.jumping[command.Lower] || l.isUnbound(command.Lower)
}

// jumpContext is where a statement stands in the Go function that it is part of.
type jumpContext struct {
	// inLoop is true inside a Go loop.
	inLoop bool
	// whole is true if the Go function is all of a function or file, so that
	// leaving it is all that return() has to do.
	whole bool
	// topLevel is true for a statement that is in no block of its body.
	topLevel bool
	// nested is true if the Go function lies inside a block of its body.
	nested bool
}

func bodyContext(whole bool) jumpContext { return jumpContext{whole: whole, topLevel: true} }

// resolveJumps decides how each jump is made and which statements are followed by
// a check. It reports whether a jump may still be under way after the body.
func (l *lowerer) resolveJumps(body []Stmt, at jumpContext) (pending bool) {
	return l.resolveAfter(body, at, false)
}

func (l *lowerer) resolveAfter(body []Stmt, at jumpContext, skipping bool) (pending bool) {
	for i := range body {
		if !l.resolveJump(&body[i], at, skipping) {
			continue
		}
		pending = true
		_, isIf := body[i].(*If)
		switch head := body[i].Head(); {
		case isIf && (at.inLoop || at.nested): // its branches have checked
		case at.inLoop:
			head.After = NextRound
		case at.topLevel:
			head.After = Settle
		case at.nested:
			head.After = Leave
		default:
			skipping = true // until the check after the statement at top level
		}
	}
	return pending
}

func (l *lowerer) resolveJump(stmt *Stmt, at jumpContext, skipping bool) (pending bool) {
	inner := at
	inner.topLevel = false
	switch s := (*stmt).(type) {
	case *Jump:
		if s.Syntax.Lower != "return" && !at.inLoop {
			*stmt = &Call{Header: s.Header, Command: l.command(s.Syntax.Lower), mayJump: true}
			return true
		}
		s.Guarded = skipping || l.program.Mutable || len(s.Args) > 0 && l.static[policy.ReturnArguments] != policy.New
		if s.Recorded = !at.whole || len(s.Args) > 0; at.whole {
			s.Propagated = l.propagated(s.Args)
		}
	case *Call:
		return s.mayJump
	case *Expansion:
		l.resolveJumps(s.Body, bodyContext(false))
		return s.mayJump
	case *If:
		for _, branch := range s.Branches {
			pending = l.resolveAfter(branch.Body, inner, skipping) || pending
		}
		return pending
	case *While:
		inner.inLoop = true
		return l.resolveJumps(s.Body, inner)
	case *Foreach:
		inner.inLoop = true
		return l.resolveJumps(s.Body, inner)
	case *Block:
		return l.resolveJumps(s.Body, jumpContext{nested: true}) || hasReturn(s.Body)
	case *Section:
		return l.resolveJumps(s.Body, jumpContext{topLevel: at.topLevel, nested: !at.topLevel}) || hasReturn(s.Body)
	case *DefineFunction:
		l.resolveJumps(s.Body, bodyContext(true))
	case *DefineMacro:
		l.resolveJumps(s.Macro.Body, bodyContext(false))
	case *Eval:
		l.resolveJumps(s.Code.Body, bodyContext(true))
	}
	return false
}

// propagated returns the variables that literal arguments of return() name, or nil.
func (l *lowerer) propagated(args []Arg) []*Variable {
	if len(args) == 0 || !args[0].Is("PROPAGATE") {
		return nil
	}
	var variables []*Variable
	for _, arg := range args[1:] {
		if variables = append(variables, l.named(arg)); variables[len(variables)-1] == nil {
			return nil
		}
	}
	return variables
}

// hasReturn reports whether a return() stands in the Go function of a body.
func hasReturn(body []Stmt) bool {
	return slices.ContainsFunc(body, func(stmt Stmt) bool {
		switch s := stmt.(type) {
		case *Jump:
			return s.Syntax.Lower == "return"
		case *If, *While, *Foreach:
			return slices.ContainsFunc(bodies(s), func(inner *[]Stmt) bool { return hasReturn(*inner) })
		}
		return false
	})
}
