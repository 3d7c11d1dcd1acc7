package check

import (
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/dryrun"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/families"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
)

// builtins is the runtime's table of commands.
type builtins struct {
	version dialect.Version
	// commands is of that version, and newest of the newest.
	commands, newest []core.Command
	runner           *dryrun.Runner
}

func newBuiltins(version dialect.Version) *builtins {
	return &builtins{
		version: version, runner: dryrun.New(version, "/"),
		commands: core.Catalog(families.All(), version), newest: core.Catalog(families.All(), newestVersion()),
	}
}

func named(commands []core.Command, name string) *core.Command {
	if i := slices.IndexFunc(commands, func(c core.Command) bool { return c.Name == name }); i >= 0 {
		return &commands[i]
	}
	return nil
}

func namesOf(commands []core.Command) []string {
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	return names
}

// command checks a call against whatever its name means.
func (c *checker) command(call call, ctx context) {
	builtin := named(c.builtins.commands, call.Lower)
	definitions := c.program.definitions(call.Lower)
	switch {
	case len(definitions) > 0 && builtin == nil:
		c.order(call, ctx, definitions)
		c.arity(call, definitions[0])
	case len(definitions) > 0 && !core.IsFlowControl(call.Lower):
		// Which of the two is meant depends on the order of a run.
	case builtin == nil:
		c.unknownCommand(call, ctx)
	case builtin.Project:
		c.projectCommand(call, ctx)
	default:
		c.builtin(call, ctx, builtin)
	}
}

// expected reports whether the program makes provision for a command that it
// is not seen to define.
func (c *checker) expected(name string) bool {
	if original := strings.TrimLeft(name, "_"); original != name {
		// A redefinition leaves the old command behind, with an underscore in front.
		count := len(c.program.definitions(original))
		if count > 1 || count == 1 && (c.program.open || c.program.partial || named(c.builtins.commands, original) != nil) {
			return true
		}
	}
	return c.program.any(func(o *outline) bool {
		return o.tested[name] || slices.ContainsFunc(o.patterns, func(pattern string) bool {
			matches, _ := path.Match(pattern, name)
			return matches
		})
	})
}

// forOthers reports whether a statement is evidently meant for other programs
// than this one, which may have more commands.
func (c *checker) forOthers(ctx context) bool {
	if c.program.partial {
		return true
	}
	if c.program.root || ctx.definition == nil || len(ctx.definition.Args) == 0 {
		return false
	}
	name := strings.ToLower(ctx.definition.Args[0].Text)
	return !c.program.any(func(o *outline) bool { return o.called[name] })
}

func (c *checker) unknownCommand(call call, ctx context) {
	newer := named(c.builtins.newest, call.Lower)
	if c.expected(call.Lower) || c.unknown[call.Lower] || newer != nil && ctx.versioned {
		return
	}
	forOthers := c.forOthers(ctx)
	certain := !forOthers && !c.program.open
	c.unknown[call.Lower] = !certain
	if newer != nil {
		c.report(errorIf(certain), unknownCommand, call.Pos, "%s() came with CMake %v", call.Name, newer.Since).suggest("%s", askForVersion(newer.Since))
		return
	}
	closest := c.closestCommand(call.Lower)
	switch {
	case certain:
		c.report(Error, unknownCommand, call.Pos, "there is no command called %s", call.Name).didYouMean(closest)
	case !forOthers || isSlip(call.Lower, closest):
		c.report(Warning, unknownCommand, call.Pos, "no code in sight defines the command %s", call.Name).didYouMean(closest)
	}
}

// maxSuggestions bounds the searches for a spelling in one file, each of which
// goes through all the commands of the program.
const maxSuggestions = 200

func (c *checker) closestCommand(name string) string {
	if len(c.unknown) > maxSuggestions {
		return ""
	}
	closest, ok := c.closest[name]
	if !ok {
		closest = spelling.Closest(name, append(namesOf(c.builtins.commands), c.program.definedNames()...))
		c.closest[name] = closest
	}
	return closest
}

// isSlip reports whether a name is one slip of the fingers away from another.
// Libraries are full of commands that differ from each other by a little more.
func isSlip(name, meant string) bool {
	for name != "" && meant != "" && name[0] == meant[0] {
		name, meant = name[1:], meant[1:]
	}
	for name != "" && meant != "" && name[len(name)-1] == meant[len(meant)-1] {
		name, meant = name[:len(name)-1], meant[:len(meant)-1]
	}
	swapped := len(name) == 2 && len(meant) == 2 && name[0] == meant[1] && name[1] == meant[0]
	return swapped || len(name) <= 1 && len(meant) <= 1 && name+meant != "_"
}

func askForVersion(since dialect.Version) string {
	return "ask for it with cmake_minimum_required(VERSION " + since.String() + "), or pass --cmake-version=" + newestVersion().String()
}

func (c *checker) projectCommand(call call, ctx context) {
	if c.forOthers(ctx) || c.program.own.dualUse || c.expected(call.Lower) {
		return
	}
	certain := !c.program.open && !c.program.own.library
	c.report(errorIf(certain), projectCommand, call.Pos, "%s() needs a project, and fails in a script", call.Name).
		suggest("remove the call, or define a function called %s to stand in for it", call.Lower)
}

// order reports a call at the top of a script that comes before every definition.
func (c *checker) order(call call, ctx context, definitions []definition) {
	if ctx.definition != nil || ctx.inLoop || !c.program.root || c.program.partial || c.program.open || c.expected(call.Lower) {
		return
	}
	if slices.ContainsFunc(definitions, func(d definition) bool {
		return d.file != c.file || !c.program.own.topLevel[d.Statement] || d.Line < call.Line
	}) {
		return
	}
	c.report(Error, unknownCommand, call.Pos, "%s is called before it is defined", call.Name).
		suggest("move the definition on line %d above this call", definitions[0].Line)
}

// arity compares a call with the least demanding definition of its command.
func (c *checker) arity(call call, d definition) {
	_, most := call.words.count()
	if err := (&core.Command{Min: d.parameters}).CheckCount(most); err != nil {
		var names []string
		for _, w := range d.words {
			names = append(names, w.Text)
		}
		certain := !c.program.open || d.file == c.file
		c.report(errorIf(certain), tooFewArguments, call.Pos, "%s() %v", call.Name, err).
			suggest("it is defined at %s:%d as %s(%s)", d.file.Name, d.Line, d.Lower, strings.Join(names, " "))
	}
}

// builtin applies the rules about built-in commands.
func (c *checker) builtin(call call, ctx context, command *core.Command) {
	if !c.signature(call, ctx, command) {
		return
	}
	found := len(c.findings)
	switch call.Lower {
	case "if", "elseif", "while":
		c.condition(call)
	case "break", "continue":
		c.jump(call, ctx)
	case "function", "macro":
		c.definitionName(call)
	case "math":
		c.math(call.words)
	case "cmake_minimum_required":
		c.minimumVersion(call.words, ctx)
	}
	c.patterns(call)
	if len(c.findings) == found && !ctx.versioned {
		c.trial(call)
	}
	c.policyUse(call)
}

// jump checks a break() or a continue().
func (c *checker) jump(call call, ctx context) {
	// Where CMP0055 is unset, CMake ignores a bad break() with a warning. That is no better.
	strict := call.Lower == "continue" || c.program.policies[policy.StrictBreak] != policy.Old
	if least, _ := call.words.count(); least > 0 {
		c.report(errorIf(strict), badSignature, call.words[0].Pos, "%s() takes no arguments", call.Name)
	}
	// A macro and an included file run inside their caller's loops; a function does not.
	inFunction := ctx.definition != nil && ctx.macro == nil
	if ctx.inLoop || ctx.macro != nil || !inFunction && !c.program.root {
		return
	}
	finding := c.report(errorIf(strict && (inFunction || !c.program.partial)), outsideLoop, call.Pos, "%s() is outside any foreach() or while()", call.Name)
	if inFunction {
		finding.suggest("a function cannot leave its caller's loop; return() leaves the function")
	}
}

func (c *checker) definitionName(call call) {
	if name := strings.ToLower(call.words.at(0)); core.IsFlowControl(name) {
		c.report(Error, badSignature, call.words[0].Pos, "the flow-control command %s cannot be redefined", name)
	} else if len(call.words) == 0 {
		c.report(Error, badSignature, call.Pos, "%s() needs a name", call.Name)
	}
}
