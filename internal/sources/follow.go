package sources

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/limits"
)

// Every statement is walked at least once. Walking one again, in a loop or a
// call, spends an allowance that is topped up by each new statement or file, so
// the work is linear in the size of the program.
const (
	ampleAllowance  = 1000
	meagreAllowance = 30
	// reserve is kept back from a statement, so that one which would spend any
	// allowance leaves some for those after it.
	reserve = 40
	// ampleSteps is how long the allowance stays ample.
	ampleSteps = 30_000
	// bytesPerStep is how much expanded text costs as much as a statement.
	bytesPerStep = 256
	// computeSteps is what it costs to have the runtime run a command.
	computeSteps = 3
	// maxDepth bounds blocks, calls and includes together.
	maxDepth = 2 * limits.Nesting
)

// start is a script that runs in a process of its own.
type start struct {
	script      *File
	definitions []string // NAME=VALUE, from -D
}

// A follower walks one script as a run might, taking every branch, and takes in
// the files that it sees being used.
type follower struct {
	*collector
	variables
	site

	commands    map[string]*definition
	definitions []*definition
	// exports is what the current function or block sets in its parent's scope.
	exports map[string]choices
	// written and probed hold the paths that the script creates and that it
	// tests with if(EXISTS).
	written, probed map[string]bool
	children        []start
	// callsAnything is true once a command's name could not be told.
	callsAnything bool

	active, declared map[*File]bool
	visited          map[place]bool
	doubted          map[*frontend.Statement]doubtful // by first statement
	steps, allowance int
	depth            int
}

// site is where the statements being walked were written.
type site struct {
	place
	// pasted holds the calls of the macros around them, outermost first.
	pasted []frontend.Substitution
	// evaluated pins the line to that of a cmake_language(EVAL).
	evaluated bool
}

// definition is a function or a macro.
type definition struct {
	site
	macro      bool
	parameters []string
	body       []*frontend.Statement
	called     bool
	active     bool
}

func newFollower(c *collector, s start) *follower {
	f := &follower{
		collector: c, variables: variables{values: map[string]choices{}},
		commands: map[string]*definition{}, exports: map[string]choices{},
		written: map[string]bool{}, probed: map[string]bool{},
		active: map[*File]bool{}, declared: map[*File]bool{},
		visited: map[place]bool{}, doubted: map[*frontend.Statement]doubtful{},
	}
	for _, name := range [...]string{"CMAKE_SOURCE_DIR", "CMAKE_CURRENT_SOURCE_DIR"} {
		f.define(name, workAnchor.mark(c.root))
	}
	for _, name := range [...]string{"CMAKE_BINARY_DIR", "CMAKE_CURRENT_BINARY_DIR"} {
		f.define(name, outputAnchor.mark(c.root))
	}
	f.define("CMAKE_ROOT", moduleAnchor.mark(""))
	f.define("CMAKE_COMMAND", cmakeCommand)
	f.define("CMAKE_MODULE_PATH", "")
	f.define("CMAKE_SCRIPT_MODE_FILE", markedPath(s.script))
	for _, definition := range s.definitions {
		name, text, _ := strings.Cut(definition, "=")
		name, _, _ = strings.Cut(name, ":")
		f.assign(name, choices{text, unknown}) // another line may run the script with another value
	}
	return f
}

// run walks a listfile, then the functions and macros that it was not seen to call.
func (f *follower) run(file *File) {
	f.enter(file)
	for i := 0; i < len(f.definitions); i++ {
		if d := f.definitions[i]; !d.called && !f.guessed[d.place] {
			f.guessed[d.place] = true
			start := len(f.log)
			f.setListFile(d.file)
			f.call(d, slices.Repeat([]string{unknown}, len(d.parameters)+1))
			f.undo(start)
		}
	}
	f.definitions = nil
	f.settleDoubts()
}

// enter walks a listfile in the current scope.
func (f *follower) enter(file *File) {
	if file.Tree == nil || f.active[file] {
		return
	}
	if file.Module && f.walked[file] {
		f.redeclare(file)
		return
	}
	f.walked[file], f.active[file] = true, true
	outer, outerFile, outerDir := f.site, f.values["CMAKE_CURRENT_LIST_FILE"], f.values["CMAKE_CURRENT_LIST_DIR"]
	f.site = site{place: place{file: file}}
	f.setListFile(file)
	f.walk(file.Tree.Body)
	f.assign("CMAKE_CURRENT_LIST_FILE", outerFile)
	f.assign("CMAKE_CURRENT_LIST_DIR", outerDir)
	f.site, f.active[file] = outer, false
}

// redeclare stands in for another walk of a standard module: all that a script
// needs of it is the commands which it and its includes define.
func (f *follower) redeclare(module *File) {
	if module.Tree == nil || f.declared[module] {
		return
	}
	f.declared[module] = true
	outer := f.site
	frontend.Walk(module.Tree.Body, func(statement *frontend.Statement) bool {
		if statement.Lower == "function" || statement.Lower == "macro" {
			f.site = site{place: place{module, statement.Line}}
			f.defineCommand(statement)
			return false
		}
		for _, included := range module.Includes[statement.Line] {
			f.redeclare(included)
		}
		return true
	})
	f.site = outer
}

func (f *follower) setListFile(file *File) {
	f.define("CMAKE_CURRENT_LIST_FILE", markedPath(file))
	f.define("CMAKE_CURRENT_LIST_DIR", path.Dir(markedPath(file)))
}

// visit reports whether a place is new, and if so tops up the allowance.
func (f *follower) visit(at place) bool {
	visits := f.visitsOf(at.file)
	if visits[at] {
		return false
	}
	visits[at], f.allowance = true, meagreAllowance
	if f.steps < ampleSteps {
		f.allowance = ampleAllowance
	}
	return true
}

func (f *follower) visitsOf(file *File) map[place]bool {
	if file.Module {
		return f.moduleVisits
	}
	return f.visited
}

func (f *follower) spend(steps int) {
	f.steps += steps
	f.allowance -= steps
}

func (f *follower) walk(body []*frontend.Statement) {
	if f.depth == maxDepth {
		return
	}
	f.depth++
	for i, statement := range body {
		if !f.evaluated {
			f.line = statement.Line
		}
		if !f.visit(f.place) && f.allowance <= 0 {
			f.doubt(f.file, body[i:])
			break
		}
		f.spend(1)
		kept := min(f.allowance/2, reserve)
		f.allowance -= kept
		f.statement(statement)
		f.allowance = max(f.allowance, 0) + kept
	}
	f.depth--
}

func (f *follower) statement(statement *frontend.Statement) {
	switch statement.Lower {
	case "if":
		f.branch(statement)
	case "while":
		f.repeat(statement.Body)
	case "foreach":
		f.loop(statement)
	case "block":
		f.block(statement)
	case "function", "macro":
		f.defineCommand(statement)
	default:
		if f.commands[statement.Lower] == nil && isInert(statement.Lower) {
			return
		}
		calls, at := f.calls(statement), f.place
		f.either(len(calls), func(i int) {
			f.place = at
			f.invoke(statement.Lower, calls[i])
		})
	}
}

// largestPaste bounds the bytes that a macro may add to a command that is followed.
const largestPaste = 1 << 20

// arguments returns a statement's arguments as the macros around it leave them.
func (f *follower) arguments(statement *frontend.Statement) []frontend.Argument {
	command := statement.Command
	for _, substitution := range f.pasted {
		if !substitution.Fits([]*frontend.Statement{{Command: command}}, largestPaste) {
			return []frontend.Argument{{Text: unknown}}
		}
		command = substitution.Command(command)
	}
	return command.Args
}

func (f *follower) calls(statement *frontend.Statement) [][]string {
	calls := f.expand(f.arguments(statement))
	size := 0
	for _, args := range calls {
		for _, arg := range args {
			size += len(arg) + 16
		}
	}
	f.spend(len(calls) - 1 + size/bytesPerStep)
	return calls
}

func (f *follower) block(statement *frontend.Statement) {
	args := f.calls(statement)[0]
	if slices.Contains(args, "SCOPE_FOR") && !slices.Contains(args, "VARIABLES") {
		f.walk(statement.Body)
		return
	}
	f.scoped(func() {
		f.walk(statement.Body)
		f.propagate(args)
	})
}

// scoped runs body in a new variable scope.
func (f *follower) scoped(body func()) {
	outer, start := f.exports, len(f.log)
	f.exports = map[string]choices{}
	body()
	f.undo(start)
	for name, values := range f.exports {
		f.assign(name, values)
	}
	f.exports = outer
}

// propagate exports the variables that follow PROPAGATE.
func (f *follower) propagate(args []string) {
	if at := slices.Index(args, "PROPAGATE"); at >= 0 {
		for _, name := range args[at+1:] {
			f.export(name, f.values[name].orUnknown())
		}
	}
}

// export sets a variable in the parent scope. It adds to the earlier values,
// because a return() may lie between the two.
func (f *follower) export(name string, values choices) {
	f.exports[name] = f.exports[name].union(values)
}

func (f *follower) defineCommand(statement *frontend.Statement) {
	args := f.calls(statement)[0]
	if len(args) == 0 {
		return
	}
	d := &definition{site: f.site, macro: statement.Lower == "macro", parameters: args[1:], body: statement.Body}
	name := strings.ToLower(args[0])
	if old := f.commands[name]; old != nil && old.place == d.place {
		d.called = true // the first copy stands for it, should it never be called
	} else if old != nil {
		f.commands["_"+name] = old
	}
	f.commands[name] = d
	f.definitions = append(f.definitions, d)
}

// call walks the body of a function or macro with the given arguments.
func (f *follower) call(d *definition, args []string) {
	if d.active {
		f.doubt(d.file, d.body)
		return
	}
	for len(args) < len(d.parameters) {
		args = append(slices.Clip(args), unknown) // an unknown value may be several arguments
	}
	caller := f.site
	f.site, d.called, d.active = d.site, true, true
	if d.macro {
		f.pasted = append(slices.Clip(f.pasted), frontend.Substitution{Parameters: d.parameters, Arguments: args})
		f.walk(d.body)
	} else {
		f.scoped(func() {
			f.bindArguments(d, args)
			f.walk(d.body)
		})
	}
	f.site, d.active = caller, false
}

func (f *follower) bindArguments(d *definition, args []string) {
	for i, arg := range args {
		f.define("ARGV"+strconv.Itoa(i), arg)
	}
	for i, name := range d.parameters {
		f.define(name, args[i])
	}
	f.define("ARGC", strconv.Itoa(len(args)))
	f.define("ARGV", strings.Join(args, ";"))
	f.define("ARGN", strings.Join(args[len(d.parameters):], ";"))
	f.define("CMAKE_CURRENT_FUNCTION_LIST_FILE", markedPath(d.file))
	f.define("CMAKE_CURRENT_FUNCTION_LIST_DIR", path.Dir(markedPath(d.file)))
}
