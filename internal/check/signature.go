package check

import (
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dryrun"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/arith"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/spelling"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// signature goes down the subcommands as a run would, checks the count of the
// arguments that are left, and reports whether all is well.
func (c *checker) signature(call call, ctx context, command *core.Command) bool {
	ws, newest := call.words, named(c.builtins.newest, call.Lower)
	var chosen []string
	title := func() string { return call.Lower + "(" + strings.Join(chosen, " ") + ")" }
	for len(command.Subcommands) > 0 && len(ws) > 0 {
		if !ws[0].known {
			return true
		}
		if newest != nil {
			newest = named(newest.Subcommands, ws[0].value)
		}
		sub := named(command.Subcommands, ws[0].value)
		switch {
		case sub != nil:
			command, chosen, ws = sub, append(chosen, sub.Name), ws[1:]
			continue
		case command.Run != nil && !command.Unsplit: // it also has a form without a subcommand
			return true
		case newest == nil:
			c.report(Error, unknownSubcommand, ws[0].Pos, "%s has no subcommand %s", title(), ws[0].value).
				didYouMean(spelling.Closest(ws[0].value, namesOf(command.Subcommands)))
		case !ctx.versioned:
			chosen = append(chosen, newest.Name)
			c.report(errorIf(!c.program.partial), unknownSubcommand, ws[0].Pos, "%s came with CMake %v", title(), newest.Since).
				suggest("%s", askForVersion(newest.Since))
		}
		return false
	}
	if len(command.Subcommands) > 0 && command.Run == nil {
		c.report(Error, badSignature, call.Pos, "%s needs a subcommand", title())
		return false
	}
	least, most := ws.count()
	err := command.CheckCount(min(max(least, command.Min), most))
	if err != nil {
		c.report(Error, badSignature, call.Pos, "%s %v", title(), err)
	}
	return err == nil
}

// trial has the runtime itself try a call that does nothing but compute. Each
// reference gets a stand-in, so a failure counts only if there is none, or if
// it blames a keyword that the script spells out.
func (c *checker) trial(call call) {
	ws := call.words
	constant := !slices.ContainsFunc(ws, func(w word) bool { return !w.known })
	args := make([]string, len(ws))
	for i, w := range ws {
		args[i] = withHoles(w, "1")
	}
	if call.Lower == "foreach" {
		if err := c.builtins.runner.Foreach(args); err != nil && constant {
			c.report(Error, badSignature, call.Pos, "%v", err)
		}
		return
	}
	if len(ws) == 0 || !ws[0].known && call.Lower != "get_filename_component" || !dryrun.IsPure(call.Lower, args) {
		return
	}
	_, err := c.builtins.runner.Call(call.Lower, args, func(string) (string, bool) { return "1", true })
	if err == nil {
		return
	}
	readsVariables := call.Lower == "list" || call.Lower == "cmake_path"
	if constant && !readsVariables {
		c.report(Error, badSignature, call.Pos, "%v", err)
		return
	}
	for i, w := range ws {
		if !w.known && ws.is(0, "JSON") {
			return // the words after a document name its members
		}
		if isKeyword(w.value) && strings.Contains(err.Error(), `"`+w.value+`"`) {
			c.report(errorIf(ws[:i].fixed()), badSignature, w.Pos, "%v", err)
			return
		}
	}
}

func isKeyword(text string) bool {
	return len(text) > 1 && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
}

// references checks the escapes and references in a statement's arguments.
func (c *checker) references(statement *frontend.Statement) {
	for _, arg := range statement.Args {
		if arg.Delimiter == frontend.Bracket || !strings.ContainsAny(arg.Text, `$\`) || templateReference(arg.Text) {
			continue
		}
		if _, err := arg.Parts(); err != nil {
			certain := c.program.policies[policy.SimpleExpansion] == policy.New && !c.program.assumed
			c.report(errorIf(certain), badReference, arg.Pos, "%v", err)
		}
	}
}

// math checks the expression of math(EXPR).
func (c *checker) math(ws words) {
	if !ws.is(0, "EXPR") || len(ws) < 3 || ws[1].splits() || !ws[2].known {
		return
	}
	_, stray, err := arith.Evaluate(ws[2].value)
	advice := ""
	if frontend.IsIdentifier(stray) {
		advice = "math() does not look up names: write a variable as ${name}"
	}
	switch {
	case err != nil:
		c.report(Error, badMath, ws[2].Pos, "%v", err).Suggestion = advice
	case stray != "":
		c.report(Warning, badMath, ws[2].Pos, "%q has no meaning in an expression, and is skipped", stray).Suggestion = advice
	}
}

// minimumVersion reports a need that the dialect does not meet.
func (c *checker) minimumVersion(ws words, ctx context) {
	at := ws.index("VERSION") + 1
	least, _, _ := strings.Cut(ws.at(at), "...")
	if at == 0 || ctx.versioned || value.CompareVersions(least, c.builtins.version.Full()) <= 0 {
		return
	}
	finding := c.report(errorIf(!c.program.partial), cmakeVersion, ws[at].Pos, "this needs CMake %s, and would run as CMake %s", least, c.builtins.version.Full())
	if newest := newestVersion(); value.CompareVersions(least, newest.Full()) <= 0 {
		finding.suggest("pass --cmake-version=%v", newest)
	}
}
