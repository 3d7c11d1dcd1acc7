package ir

import (
	"slices"

	"github.com/cm2go/cm2go/internal/frontend"
)

// Expanding in place makes a macro's arguments constants, but copies its body.
const (
	// largestExpansion bounds the statements of a macro that could also run
	// compiled as it is, and allExpansions those that a program may add so.
	largestExpansion = 24
	allExpansions    = 1500
	// A macro that would otherwise be pasted at run time is worth more.
	neededExpansionFactor = 8
	// largestPaste bounds the bytes that the arguments add to one expansion.
	largestPaste = 16 << 10
)

// macroOf returns the one Macro of a definition that is written out in a file.
func (l *lowerer) macroOf(statement *frontend.Statement) *Macro {
	macro := l.macros[statement]
	if macro == nil {
		macro = l.newMacro(statement)
		l.macros[statement] = macro
	}
	return macro
}

func (l *lowerer) newMacro(statement *frontend.Statement) *Macro {
	macro := &Macro{Line: statement.Line}
	if len(statement.Args) > 0 {
		macro.Name = statement.Args[0].Text
	}
	l.program.Macros = append(l.program.Macros, macro)
	return macro
}

// readerOf returns what lets the body of a macro read its arguments, or nil if they must be pasted.
func readerOf(statement *frontend.Statement) *frontend.MacroReader {
	parameters, ok := statement.LiteralParameters()
	if reader := (&frontend.MacroReader{Parameters: parameters}); ok && reader.CanRead(statement.Body) {
		return reader
	}
	return nil
}

func (sc scope) macroDefinition(statement *frontend.Statement) *Macro {
	var macro *Macro
	if sc.inMacro || sc.evalLine != 0 {
		macro = sc.newMacro(statement) // the text may be lowered more than once
	} else {
		macro = sc.macroOf(statement)
	}
	macro.File = sc.file
	reader := readerOf(statement)
	// A computed name may bring further parameters with it.
	_, plainName := wordAt(statement.Args, 0)
	if reader == nil || !plainName || reader.MentionedIn(statement.Body) {
		macro.Source = sc.syntax.BodyText(statement)
	}
	if reader == nil {
		sc.explain(statement.Line, "a call of this macro with computed arguments is pasted and evaluated at run time")
		return macro
	}
	sc.macro, sc.inMacro = reader, true
	macro.Compiled, macro.Parameters, macro.InNames = true, reader.Parameters, reader.InNames
	macro.Body = sc.statements(statement.Body)
	return macro
}

func countStatements(body []*frontend.Statement) int {
	count := 0
	frontend.Walk(body, func(*frontend.Statement) bool { count++; return true })
	return count
}

// expand pastes a call's constant arguments into its macro, or returns nil.
func (sc scope) expand(call Call) Stmt {
	site := sc.definitions[call.Command.Name][0]
	parameters, plain := site.LiteralParameters()
	arguments, constant := literals(call.Args)
	if !site.direct || !plain || !constant || len(arguments) < len(parameters) || sc.program.Traceable ||
		slices.Contains(sc.expanding, site.Statement) || len(sc.expanding) > neededExpansionFactor {
		return nil
	}
	size, factor := countStatements(site.Body), 1
	if readerOf(site.Statement) == nil {
		factor = neededExpansionFactor
	}
	if size > largestExpansion*factor || sc.expanded+size > allExpansions*factor || definesMacro(site.Body) {
		return nil
	}
	substitution := frontend.Substitution{Parameters: parameters, Arguments: arguments}
	if !substitution.Fits(site.Body, largestPaste) {
		return nil
	}
	sc.expanded += size
	sc.expanding = append(sc.expanding, site.Statement)
	defer func() { sc.expanding = sc.expanding[:len(sc.expanding)-1] }()

	pasted := substitution.Body(site.Body)
	sc.macro, sc.inMacro, sc.quiet = nil, true, true
	return &Expansion{call, sc.macroOf(site.Statement), sc.statements(pasted)}
}

// definesMacro reports whether a body holds a macro(). Once pasted into, the text
// of one may no longer be spelt as source, which its own pasting would need.
func definesMacro(body []*frontend.Statement) bool {
	found := false
	frontend.Walk(body, func(statement *frontend.Statement) bool {
		found = found || statement.Lower == "macro"
		return !found
	})
	return found
}
