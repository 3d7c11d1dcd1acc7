package ir

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/textops"
)

func (sc scope) statements(statements []*frontend.Statement) []Stmt {
	lowered := make([]Stmt, len(statements))
	for i, statement := range statements {
		lowered[i] = sc.statement(statement)
		if statement.End != nil && sc.program.Traceable && sc.program.Version.Has(dialect.TracedEnds) {
			lowered[i] = &Section{Body: []Stmt{lowered[i]}, Encloses: statement.Line}
		}
	}
	return lowered
}

func (sc scope) statement(statement *frontend.Statement) Stmt {
	head := Header{Syntax: &statement.Command}
	switch statement.Lower {
	case "if":
		return sc.conditional(statement)
	case "while":
		return &While{head, sc.condition(&statement.Command), sc.statements(statement.Body), mismatchedEnd(statement)}
	}
	args := sc.arguments(statement.Args)
	head.Args = splitLiterals(args)
	switch statement.Lower {
	case "foreach":
		sc.nameVariables(head.Args[:min(1, len(head.Args))])
		return &Foreach{head, sc.statements(statement.Body), sc.namingEnd(statement, head.Args)}
	case "block":
		return &Block{head, sc.statements(statement.Body), mismatchedEnd(statement)}
	case "function":
		return sc.function(head, statement)
	case "macro":
		return &DefineMacro{head, sc.macroDefinition(statement), sc.namingEnd(statement, head.Args)}
	case "cmake_language":
		head.Args = args // CALL cares how its arguments were written
	}
	if sc.binding(statement.Lower) == Builtin {
		if special := sc.specialise(head); special != nil {
			return special
		}
	}
	return sc.call(head)
}

func (sc scope) function(head Header, statement *frontend.Statement) Stmt {
	sc.nameVariables(head.Args[min(1, len(head.Args)):])
	inner := sc
	inner.macro = nil
	function := &DefineFunction{head, sc.file, inner.statements(statement.Body), sc.namingEnd(statement, head.Args)}
	if name, ok := wordAt(statement.Args, 0); ok && !sc.inMacro {
		name = textops.Lower(name)
		sc.functions[functionKey{name, sc.file}], sc.functions[functionKey{name: name}] = function, function
	}
	return function
}

func (sc scope) nameVariables(args []Arg) {
	for _, arg := range args {
		sc.named(arg)
	}
}

func (sc scope) conditional(statement *frontend.Statement) Stmt {
	lowered := &If{Header: Header{Syntax: &statement.Command}, End: mismatchedEnd(statement)}
	for _, clause := range append([]*frontend.Statement{statement}, statement.Clauses...) {
		branch := &Branch{Syntax: &clause.Command}
		if clause.Lower != "else" {
			branch.Condition = sc.condition(&clause.Command)
		}
		branch.Body = sc.statements(clause.Body)
		lowered.Branches = append(lowered.Branches, branch)
	}
	return lowered
}

func mismatchedEnd(statement *frontend.Statement) *BlockEnd {
	if statement.EndMismatches() {
		return &BlockEnd{Line: statement.End.Line}
	}
	return nil
}

// namingEnd is the end of a block that may repeat the block's first argument.
func (sc scope) namingEnd(statement *frontend.Statement, opening []Arg) *BlockEnd {
	args := splitLiterals(sc.arguments(statement.End.Args))
	if len(args) == 0 || len(opening) == 0 {
		return nil
	}
	if name, ok := opening[0].Literal(); ok && len(args) == 1 && args[0].Is(name) {
		return nil
	}
	return &BlockEnd{statement.End.Line, args}
}

func (sc scope) call(head Header) Stmt {
	name := head.Syntax.Lower
	call := Call{Header: head, Command: sc.command(name), mayJump: sc.mayJump(head.Syntax)}
	switch call.Command.Binding {
	case MacroCall:
		if expansion := sc.expand(call); expansion != nil {
			return expansion
		}
	case Unknown:
		sc.explain(head.Syntax.Line, name+"() is defined by no code that can be seen, and is bound at run time")
	case Redefined:
		sc.explain(head.Syntax.Line, name+"() has more than one definition, and is bound at run time")
	case Builtin:
		if name == "variable_watch" {
			sc.explain(head.Syntax.Line, "once a variable is watched, every command takes its general path")
		}
		if name == "list" && len(head.Args) > 1 {
			sc.named(head.Args[1])
		}
		if name == "file" && !sc.program.Mutable && !sc.program.Traceable {
			call.Args = withContentInParts(head.Args)
		}
	}
	return &call
}

// withContentInParts leaves it to file(WRITE) and file(APPEND) to join their content, which may be huge.
func withContentInParts(args []Arg) []Arg {
	if len(args) < 3 || !args[0].Is("WRITE") && !args[0].Is("APPEND") || args[1].Splits() {
		return args
	}
	parted := slices.Clone(args[:2])
	for _, arg := range args[2:] {
		concat, ok := arg.Expr.(*Concat)
		if !ok || arg.Unquoted || len(concat.Parts) > fewValues {
			parted = append(parted, arg)
			continue
		}
		for _, part := range concat.Parts {
			parted = append(parted, Arg{Expr: part})
		}
	}
	return parted
}

// specialise returns a form of a built-in that needs less work at run time, or nil.
func (sc scope) specialise(head Header) Stmt {
	args := head.Args
	switch name := head.Syntax.Lower; {
	case name == "return", len(args) == 0 && (name == "break" || name == "continue"):
		return &Jump{Header: head}
	case len(args) == 0:
	case name == "set":
		return sc.setVariable(head)
	case name == "math":
		return sc.math(head)
	case name == "list" || name == "string":
		return sc.direct(head)
	case name == "cmake_language":
		return sc.eval(head)
	}
	return nil
}

// fewValues bounds the arguments of a form that the code generator always writes in one call.
const fewValues = 8

func (sc scope) setVariable(head Header) Stmt {
	name, values := head.Args[0], head.Args[1:]
	if _, isLiteral := name.Literal(); !isLiteral {
		markAsName(name)
		if last := len(values) - 1; last >= 0 && values[last].Is("PARENT_SCOPE") && len(values) < fewValues {
			head.Args = head.Args[:last+1]
			return &Set{Header: head, Parent: true}
		}
		return &Set{Header: head}
	}
	set := &Set{Header: head, Variable: sc.named(name)}
	if last := len(values) - 1; last >= 0 && values[last].Is("PARENT_SCOPE") {
		set.Parent, values = true, values[:last]
	}
	isKeyword := func(arg Arg) bool { return arg.Is("CACHE") || arg.Is("FORCE") || arg.Is("PARENT_SCOPE") }
	if set.Variable == nil || name.Is("CACHE") || slices.ContainsFunc(values, isKeyword) {
		return nil
	}
	set.Args = values
	if texts, ok := literals(values); ok && len(texts) > 1 && !sc.program.Mutable {
		set.Args = []Arg{{Expr: &Literal{Text: strings.Join(texts, ";")}}}
	}
	return set
}

func markAsName(arg Arg) {
	if concat, ok := arg.Expr.(*Concat); ok {
		concat.Names = true
	}
}

func literals(args []Arg) ([]string, bool) {
	texts := make([]string, len(args))
	for i, arg := range args {
		var ok bool
		if texts[i], ok = arg.Literal(); !ok {
			return nil, false
		}
	}
	return texts, true
}

// directForms gives the operation of a subcommand, and how many arguments come
// before its result. One without a result takes a name and any number of values.
var directForms = map[[2]string]struct {
	operation Operation
	inputs    int
}{
	{"list", "APPEND"}:      {ListAppend, 0},
	{"list", "GET"}:         {ListGet, 2},
	{"list", "LENGTH"}:      {ListLength, 1},
	{"string", "APPEND"}:    {StringAppend, 0},
	{"string", "LENGTH"}:    {StringLength, 1},
	{"string", "SUBSTRING"}: {Substring, 3},
}

func (sc scope) direct(head Header) Stmt {
	subcommand, _ := head.Args[0].Literal()
	form, ok := directForms[[2]string{head.Syntax.Lower, subcommand}]
	args := head.Args[1:]
	if !ok || len(args) == 0 || form.inputs > 0 && len(args) != form.inputs+1 {
		return nil
	}
	direct := &Direct{Header: head, Operation: form.operation}
	if direct.Args = args; form.inputs > 0 {
		if direct.Args, direct.Result = args[:form.inputs], sc.named(args[form.inputs]); direct.Result == nil {
			return nil
		}
	}
	if form.inputs == 0 {
		markAsName(args[0])
	}
	if form.operation != StringLength && form.operation != Substring {
		sc.named(args[0])
	}
	return direct
}

func (sc scope) eval(head Header) Stmt {
	syntax := sc.constantCode(head.Syntax.Args)
	if syntax == nil || sc.macro != nil && slices.ContainsFunc(head.Syntax.Args, mayBePastedInto) {
		return nil
	}
	if sc.evalLine == 0 {
		sc.evalLine = head.Syntax.Line
	}
	return &Eval{head, sc.code(syntax)}
}
