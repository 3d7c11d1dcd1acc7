package ir

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/value"
	"github.com/cm2go/cm2go/internal/sources"
)

// lowerer holds what the lowering of all files shares.
type lowerer struct {
	*survey
	program   *Program
	static    *policy.Set // NEW where a policy is known to be
	variables map[string]*Variable
	commands  map[string]*Command
	macros    map[*frontend.Statement]*Macro
	jumping   map[string]bool // macros out of which a jump may come
	// expanding holds the macros whose expansion is being lowered.
	expanding []*frontend.Statement
	// expanded counts the statements that expansions have added.
	expanded int
	// functions holds the definitions that an attempt may copy.
	functions map[functionKey]*DefineFunction
}

// scope is the text that is being lowered.
type scope struct {
	*lowerer
	place
	file   *File
	syntax *frontend.File
	// macro is set in the body of a macro that reads its arguments.
	macro *frontend.MacroReader
	// quiet is set in an expansion, whose lines the macro's own body has noted.
	quiet bool
}

// Lower turns a set of scripts into a program. It fails only if Options.NoEval cannot be met.
func Lower(set *sources.Set, options Options) (*Program, error) {
	sv := newSurvey(set)
	if options.NoEval && len(sv.unseen) > 0 {
		return nil, noEvalError(sv.unseen)
	}
	p := &Program{Version: set.Version, Debug: options.Debug, notes: slices.Clone(sv.unseen)}
	p.Open = !options.NoEval && (len(sv.unseen) > 0 || sv.replaceable)
	p.Mutable = p.Open || sv.mutable
	p.Traceable = options.Debug || sv.tracing && set.Version.Has(dialect.TraceControl)
	l := &lowerer{
		survey: sv, program: p, static: sv.staticPolicies(p.Open), jumping: sv.jumpingMacros(),
		variables: map[string]*Variable{}, commands: map[string]*Command{}, macros: map[*frontend.Statement]*Macro{},
		functions: map[functionKey]*DefineFunction{},
	}
	for _, source := range set.Files {
		p.Files = append(p.Files, l.lowerFile(source))
	}
	for _, file := range p.Files {
		if file.Code != nil {
			l.finish(&file.Code.Body)
		}
	}
	for _, file := range p.Files {
		if file.Code != nil && !p.Traceable {
			l.attemptCalls(file)
		}
	}
	sv.linker.linked["eval"] = slices.ContainsFunc(p.Macros, func(m *Macro) bool { return m.Source != "" }) ||
		len(sv.evals) > 0 && l.binding("cmake_language") != Builtin
	sv.linker.linked["debug"] = p.Traceable
	p.Families = sv.linker.families(p.Open)
	if !p.Traceable {
		p.Families = slices.DeleteFunc(p.Families, func(name string) bool { return name == "debug" })
	}
	p.notes = sortedNotes(p.notes)
	return p, nil
}

func sortedNotes(notes []Note) []Note {
	slices.SortFunc(notes, func(a, b Note) int {
		return cmp.Or(strings.Compare(a.File, b.File), a.Line-b.Line, strings.Compare(a.Text, b.Text))
	})
	return slices.Compact(notes)
}

func noEvalError(notes []Note) error {
	var lines []string
	for _, note := range sortedNotes(notes) {
		lines = append(lines, fmt.Sprintf("%s:%d: %s", note.File, note.Line, note.Text))
	}
	return errors.New("--no-eval cannot be met, because these lines can run code that the program is not built with:\n" + strings.Join(lines, "\n"))
}

func (l *lowerer) lowerFile(source *sources.File) *File {
	file := &File{File: source, Entry: slices.Contains(l.set.Entries, source)}
	file.Hidden = file.Entry && !l.replaceable && len(l.unseen) == 0 && !l.program.Traceable && !l.mayRead(source)
	if source.Tree != nil {
		file.Code = scope{lowerer: l, place: place{file: source}, file: file}.code(source.Tree)
	}
	return file
}

// mayRead reports whether a script shows any sign of looking at an entry script as a file.
func (l *lowerer) mayRead(entry *sources.File) bool {
	signs := []string{"LIST_FILE", "SCRIPT_MODE_FILE", "LISTFILE_STACK", "LIST_DIR", "GLOB", "CMAKE_ARGV"}
	readsFiles := l.linker.linked["file"] || l.linker.linked["digest"] || l.linker.linked["configure"] ||
		l.linker.linked["find"] || l.mentions("EXISTS") || l.mentions("IS_")
	return readsFiles && (slices.ContainsFunc(signs, l.mentions) || l.mentions(path.Base(entry.Path)))
}

// finish runs the passes over a lowered body.
func (l *lowerer) finish(body *[]Stmt) {
	cutIntoSections(body)
	l.resolveJumps(*body, bodyContext(true))
	l.inferTypes(*body, facts{})
	walk(*body, func(stmt Stmt) {
		for _, c := range conditions(stmt) {
			l.chooseGuard(c)
		}
		l.markNames(stmt)
	})
}

// markNames lets a literal argument that names a variable carry its slot.
func (l *lowerer) markNames(stmt Stmt) {
	if call, ok := stmt.(*Call); ok && call.Command.Name == "message" {
		return
	}
	for _, arg := range stmt.Head().Args {
		if literal, ok := arg.Expr.(*Literal); ok && isPlainName(literal.Text) {
			literal.Names = l.variables[literal.Text]
		}
	}
}

// isPlainName reports whether text looks like the name of a variable, and not like a number.
func isPlainName(text string) bool {
	return text != "" && frontend.NameLength(text) == len(text) && frontend.IsIdentifier(text[:1])
}

func (l *lowerer) variable(name string) *Variable {
	v := l.variables[name]
	if v == nil {
		v = &Variable{Name: name}
		l.variables[name], l.program.Variables = v, append(l.program.Variables, v)
	}
	return v
}

// named returns the variable that an argument plainly names, or nil.
func (l *lowerer) named(arg Arg) *Variable {
	if text, ok := arg.Literal(); ok && isPlainName(text) {
		return l.variable(text)
	}
	return nil
}

func (l *lowerer) command(name string) *Command {
	c := l.commands[name]
	if c == nil {
		c = &Command{name, l.binding(name)}
		l.commands[name], l.program.Commands = c, append(l.program.Commands, c)
	}
	return c
}

func (l *lowerer) binding(name string) Binding {
	switch sites := l.definitions[name]; {
	case len(sites) == 0 && l.builtins[name]:
		return Builtin
	case len(sites) == 0:
		return Unknown
	case len(sites) > 1 || l.builtins[name]:
		return Redefined
	case sites[0].Lower == "macro":
		return MacroCall
	}
	return Function
}

func (sc scope) explain(line int, text string) {
	if !sc.quiet && !sc.file.Module {
		sc.program.notes = append(sc.program.notes, sc.note(line, text))
	}
}

func (sc scope) code(syntax *frontend.File) *Code {
	sc.syntax, sc.macro = syntax, nil
	return &Code{syntax, sc.statements(syntax.Body)}
}

func (sc scope) arguments(args []frontend.Argument) []Arg {
	lowered := make([]Arg, 0, len(args))
	previous := new(Unexpanded)
	for _, arg := range args {
		e := sc.text(arg)
		if unexpanded, ok := e.(*Unexpanded); ok {
			previous.Followed, previous = true, unexpanded
		}
		lowered = append(lowered, Arg{e, arg.Delimiter == frontend.Unquoted})
	}
	return lowered
}

// splitLiterals does at build time the splitting of constant arguments.
func splitLiterals(args []Arg) []Arg {
	var split []Arg
	for _, arg := range args {
		literal, ok := arg.Expr.(*Literal)
		if !ok || !arg.Splits() {
			split = append(split, arg)
			continue
		}
		for _, element := range value.Split(literal.Text, false) {
			split = append(split, Arg{&Literal{Text: element}, value.IsElement(element)})
		}
	}
	return split
}

func (sc scope) text(arg frontend.Argument) Expr {
	if sc.macro != nil {
		if count, _ := sc.macro.Mentions(arg); count > 0 {
			parts, _ := sc.macro.Parts(arg)
			return concatenation(sc.parts(parts, arg.Line))
		}
	}
	parts, err := arg.Parts()
	if err != nil || !arg.Portable() && sc.static[policy.SimpleExpansion] != policy.New {
		sc.explain(arg.Line, "an argument is expanded from its text, because it is malformed or depends on policy CMP0053")
		return &Unexpanded{Text: arg.Text, Line: arg.Line}
	}
	return concatenation(sc.parts(parts, arg.Line))
}

func concatenation(parts []Expr) Expr {
	switch len(parts) {
	case 0:
		return &Literal{}
	case 1:
		return parts[0]
	}
	return &Concat{Parts: parts}
}

func (sc scope) parts(parts []frontend.Part, line int) []Expr {
	lowered := make([]Expr, len(parts))
	for i, part := range parts {
		switch name, isConstant := part.ConstantName(); {
		case part.Kind == frontend.Literal:
			lowered[i] = &Literal{Text: part.Text}
		case part.Kind == frontend.Pasted:
			lowered[i] = &MacroArgument{part.Text, part.Turn, len(sc.macro.Parameters)}
		case part.Kind != frontend.Variable || !isConstant:
			lowered[i] = &Lookup{part.Kind, sc.parts(part.Name, line), part.Turn}
			if part.Kind == frontend.Variable {
				sc.explain(line, "a variable with a computed name is looked up at run time")
			}
		case name == frontend.LineVariable:
			lowered[i] = &Literal{Text: fmt.Sprint(line + part.Lines)}
		default:
			lowered[i] = &Load{Variable: sc.variable(name)}
		}
	}
	return lowered
}
