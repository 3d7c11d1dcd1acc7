package ir

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
	"github.com/cm2go/cm2go/internal/sources"
)

// survey is what the text of the whole program shows, before anything is lowered.
type survey struct {
	set      *sources.Set
	builtins map[string]bool
	linker   *linker

	definitions map[string][]definitionSite
	// computedNames is true if some function or macro gets its name at run time.
	computedNames bool
	// mutable is true if a variable may be watched or a built-in redefined.
	mutable bool
	// unseen lists the lines that can run code which the program is not built with.
	unseen []Note
	// replaceable is true if a file on disk could take the place of a compiled one.
	replaceable bool
	tracing     bool
	policies    policySurvey
	mentioned   map[string]bool
	evals       map[string]*frontend.File
}

// definitionSite is a function() or macro() with a literal name.
type definitionSite struct {
	*frontend.Statement
	// direct is true if no macro's call or EVAL could give the text another meaning or place.
	direct bool
}

// place is where the survey is looking.
type place struct {
	file *sources.File
	// evalLine is the line of the EVAL whose text this is, or 0.
	evalLine int
	inMacro  bool
}

func (p place) note(line int, text string) Note {
	if p.evalLine != 0 {
		line = p.evalLine
	}
	return Note{p.file.Name, line, text}
}

func newSurvey(set *sources.Set) *survey {
	sv := &survey{
		set: set, builtins: map[string]bool{}, linker: newLinker(set.Version),
		definitions: map[string][]definitionSite{}, evals: map[string]*frontend.File{}, mentioned: map[string]bool{},
	}
	for _, command := range core.Catalog(families.All(), set.Version) {
		sv.builtins[command.Name] = true
	}
	for _, file := range set.Files {
		if file.Tree != nil {
			sv.body(file.Tree.Body, place{file: file})
		} else if strings.Contains(file.Content, selfVariable) {
			sv.linker.linkTools(true)
			sv.replaceable = true
		}
	}
	return sv
}

func (sv *survey) body(body []*frontend.Statement, at place) {
	for _, statement := range body {
		sv.statement(statement, at)
		inner := at
		inner.inMacro = at.inMacro || statement.Lower == "macro"
		sv.body(statement.Body, inner)
		sv.body(statement.Clauses, at)
	}
}

func (sv *survey) statement(statement *frontend.Statement, at place) {
	sv.selfReferences(&statement.Command, at)
	if statement.Lower == "function" || statement.Lower == "macro" {
		sv.definition(statement, at)
		return
	}
	// After a redefinition the built-in goes by its name with an underscore.
	sv.call(strings.TrimLeft(statement.Lower, "_"), statement.Args, statement.Line, at)
}

// word returns the value of an argument that is one constant word under any policy.
func word(arg frontend.Argument) (string, bool) {
	text, ok := arg.Literal()
	return text, ok && arg.Portable() && (arg.Delimiter != frontend.Unquoted || value.Text(text).Unquoted().IsOneArgument())
}

func wordAt(args []frontend.Argument, i int) (string, bool) {
	if i >= len(args) {
		return "", true
	}
	return word(args[i])
}

// couldSpell reports whether the first value of an argument could be a name, in any case.
func couldSpell(arg frontend.Argument, name string) bool {
	prefix := arg.Text
	if end := strings.IndexAny(prefix, `$\@;`); end >= 0 && arg.Delimiter != frontend.Bracket {
		return strings.HasPrefix(name, textops.Lower(prefix[:end]))
	}
	return textops.Lower(prefix) == name
}

func (sv *survey) builtinsSpelledBy(arg frontend.Argument) []string {
	var names []string
	for name := range sv.builtins {
		if couldSpell(arg, name) || couldSpell(arg, "_"+name) {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

func (sv *survey) definition(statement *frontend.Statement, at place) {
	if len(statement.Args) == 0 {
		return
	}
	sv.mutable = sv.mutable || len(sv.builtinsSpelledBy(statement.Args[0])) > 0
	name, ok := word(statement.Args[0])
	if !ok {
		sv.computedNames = true
		return
	}
	name = textops.Lower(name)
	sv.definitions[name] = append(sv.definitions[name], definitionSite{statement, !at.inMacro && at.evalLine == 0})
}

// unknownArgs stands for the arguments of a call that cannot be seen.
var unknownArgs = []frontend.Argument{{Text: "${}"}}

func (sv *survey) call(name string, args []frontend.Argument, line int, at place) {
	if !sv.builtins[name] {
		return
	}
	sv.linker.linkCommand(name, args)
	sv.policies.observe(name, args, sv.set.Version)
	switch name {
	case "variable_watch":
		sv.mutable = true
	case "include", "find_package":
		sv.inclusion(name, line, at)
	case "cmake_language":
		sv.language(args, line, at)
	case "cmake_host_system_information":
		sv.replaceable = sv.replaceable || sv.mentions("CMAKE_GET_OS_RELEASE_FALLBACK_SCRIPTS")
	}
}

// mentions reports whether any of the user's files holds a text.
func (sv *survey) mentions(text string) bool {
	found, known := sv.mentioned[text]
	if !known {
		found = slices.ContainsFunc(sv.set.Files, func(file *sources.File) bool { return !file.Module && strings.Contains(file.Content, text) })
		sv.mentioned[text] = found
	}
	return found
}

func (sv *survey) inclusion(name string, line int, at place) {
	targets := at.file.Includes[line]
	if at.evalLine == 0 && at.file.Covered(line) {
		// The user has embedded all that the name can mean now. --no-eval refuses any other at run time.
		sv.replaceable = true
		return
	}
	if at.evalLine != 0 || !at.file.Resolved(line) {
		sv.unseen = append(sv.unseen, at.note(line, name+"() chooses its file at run time"))
		return
	}
	for _, target := range targets {
		// A standard module only gives way to a file on CMAKE_MODULE_PATH.
		if !target.Module || name == "find_package" || sv.mentions("CMAKE_MODULE_PATH") {
			sv.replaceable = true
		}
	}
}

func (sv *survey) language(args []frontend.Argument, line int, at place) {
	operation, isKnown := wordAt(args, 0)
	switch {
	case !isKnown:
		sv.tracing = true
		sv.unseen = append(sv.unseen, at.note(line, "cmake_language() gets its subcommand at run time, which could be EVAL"))
	case operation == "TRACE":
		sv.tracing = true
	case operation == "CALL" && len(args) > 1:
		sv.indirectCall(args[1], args[2:], line, at)
	case operation == "EVAL":
		code := sv.constantCode(args)
		if code == nil || at.inMacro && slices.ContainsFunc(args, mayBePastedInto) {
			sv.unseen = append(sv.unseen, at.note(line, "the code of EVAL is only known at run time"))
			return
		}
		if at.evalLine == 0 {
			at.evalLine = line
		}
		sv.body(code.Body, at)
	}
}

// mayBePastedInto reports whether a macro could paste into a constant argument,
// which it does even after a backslash.
func mayBePastedInto(arg frontend.Argument) bool {
	return arg.Delimiter != frontend.Bracket && strings.Contains(arg.Text, "${")
}

func (sv *survey) indirectCall(callee frontend.Argument, args []frontend.Argument, line int, at place) {
	name, isKnown := word(callee)
	name = strings.TrimLeft(textops.Lower(name), "_")
	switch {
	case isKnown && name != "cmake_language" && name != "include" && name != "find_package":
		sv.call(name, args, line, at)
	case isKnown:
		sv.unseen = append(sv.unseen, at.note(line, "CALL runs "+name+"(), which chooses its code at run time"))
	default:
		// Whether a computed name is include() cannot be known, so that alone does
		// not stand in the way of --no-eval, which refuses it at run time.
		for _, name := range sv.builtinsSpelledBy(callee) {
			sv.linker.linkCommand(name, unknownArgs)
			sv.policies.observe(name, unknownArgs, sv.set.Version)
			sv.mutable = true
			sv.replaceable = sv.replaceable || name == "cmake_language" || name == "include" || name == "find_package"
		}
	}
}

// constantCode parses the text of a cmake_language(EVAL CODE ...), if that is
// constant and well formed.
func (sv *survey) constantCode(args []frontend.Argument) *frontend.File {
	var words []string
	for _, arg := range args {
		text, ok := word(arg)
		if !ok {
			return nil
		}
		words = append(words, text)
	}
	if len(words) < 2 || words[0] != "EVAL" || words[1] != "CODE" {
		return nil
	}
	source := strings.Join(words[2:], " ")
	if _, parsed := sv.evals[source]; !parsed {
		sv.evals[source], _ = frontend.Parse("", source)
	}
	return sv.evals[source]
}

const selfVariable = "CMAKE_COMMAND"

// selfReferences looks at what a command does with the program's own path.
func (sv *survey) selfReferences(command *frontend.Command, at place) {
	for i, arg := range command.Args {
		if !strings.Contains(arg.Text, selfVariable) {
			continue
		}
		mode, _ := wordAt(command.Args, i+1)
		tool, isKnown := wordAt(command.Args, i+2)
		isToolMode := arg.Text == "${"+selfVariable+"}" && mode == "-E"
		sv.linker.linkTools(!isToolMode || !isKnown || tool == "" || tool == "tar")
		if isToolMode {
			continue
		}
		sv.replaceable = true
		runsScript := slices.ContainsFunc(command.Args[i:], func(arg frontend.Argument) bool { return arg.Text == "-P" })
		if runsScript && (at.evalLine != 0 || !at.file.Resolved(command.Line) && !at.file.Covered(command.Line)) {
			sv.unseen = append(sv.unseen, at.note(command.Line, "the script after -P is chosen at run time"))
		}
	}
}
