// Package check finds mistakes in scripts without running them.
//
// An error is something that must fail if a run reaches it. A warning is a
// well-known trap, or an error that code out of sight might yet prevent. False
// alarms cost more than missed ones, so each rule keeps quiet when in doubt.
//
// What commands there are and what they take, and the syntax of conditions,
// expressions and patterns, all come from the runtime that would run them.
// docs/checks.md describes each rule.
package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/sources"
)

// Severity is how sure a finding is.
type Severity string

// Only an Error makes a check fail. A Note is no mistake at all.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// ID names a rule, in output and in the comments that silence it.
type ID string

const (
	syntax            ID = "syntax"
	badReference      ID = "bad-reference"
	unknownCommand    ID = "unknown-command"
	unknownSubcommand ID = "unknown-subcommand"
	projectCommand    ID = "project-command"
	tooFewArguments   ID = "too-few-arguments"
	badSignature      ID = "bad-signature"
	badCondition      ID = "bad-condition"
	badRegex          ID = "bad-regex"
	badMath           ID = "bad-math"
	outsideLoop       ID = "outside-loop"
	cmakeVersion      ID = "cmake-version"

	macroVariable     ID = "macro-variable"
	macroReturn       ID = "macro-return"
	duplicateKeyword  ID = "duplicate-keyword"
	unknownKeyword    ID = "unknown-keyword"
	parentScopeRead   ID = "parent-scope-read"
	regexDialect      ID = "regex-dialect"
	unquotedCondition ID = "unquoted-condition"
	unsetPolicy       ID = "unset-policy"
	unknownID         ID = "unknown-id"

	dynamic ID = "dynamic"
)

var ids = []ID{
	syntax, badReference, unknownCommand, unknownSubcommand, projectCommand, tooFewArguments, badSignature,
	badCondition, badRegex, badMath, outsideLoop, cmakeVersion, macroVariable, macroReturn, duplicateKeyword,
	unknownKeyword, parentScopeRead, regexDialect, unquotedCondition, unsetPolicy, unknownID, dynamic,
}

// Finding is one thing to tell about one place.
type Finding struct {
	File       string   `json:"file"`
	Line       int      `json:"line"`
	Column     int      `json:"column"`
	Severity   Severity `json:"severity"`
	ID         ID       `json:"id"`
	Message    string   `json:"message"`
	Suggestion string   `json:"suggestion,omitempty"`
	// Source is the text of the line.
	Source string `json:"source"`
}

// Run checks each listfile of a set, standard modules apart. The findings are
// in the order of the files, then of their lines.
func Run(set *sources.Set) []Finding {
	builtins := newBuiltins(set.Version)
	programs := programsOf(set)
	var findings []Finding
	for _, file := range set.Files {
		switch {
		case file.Module:
		case file.SyntaxError != nil:
			findings = append(findings, syntaxFinding(file))
		case file.Tree != nil:
			c := checker{file: file, program: programs[file], builtins: builtins}
			findings = append(findings, c.run()...)
		}
	}
	return findings
}

// Errors returns the findings that make a check fail.
func Errors(findings []Finding) []Finding {
	return slices.DeleteFunc(slices.Clone(findings), func(f Finding) bool { return f.Severity != Error })
}

func syntaxFinding(file *sources.File) Finding {
	err, severity := file.SyntaxError, Error
	if templateReference(err.SourceLine) || strings.HasSuffix(file.Path, ".in") {
		severity = Warning // it is for configure_file to make a listfile of this
	}
	return Finding{
		File: file.Name, Line: err.Line, Column: err.Column,
		Severity: severity, ID: syntax, Message: err.Text, Source: err.SourceLine,
	}
}

// A checker applies every rule to one file.
type checker struct {
	file     *sources.File
	program  *program
	builtins *builtins
	usage    usage
	findings []Finding
	// unknown holds the unknown commands; true for one that has had its one warning.
	unknown map[string]bool
	// closest holds the spelling to suggest for each of those.
	closest map[string]string
}

// context is what surrounds a statement.
type context struct {
	// definition is the innermost function() or macro(), or nil.
	definition *frontend.Statement
	// macro is set while that is a macro.
	macro  *macro
	inLoop bool
	// versioned is true under a test of CMake's version.
	versioned bool
}

func (c *checker) run() []Finding {
	c.usage, c.unknown, c.closest = usageOf(c.file.Tree), map[string]bool{}, map[string]string{}
	c.body(c.file.Tree.Body, context{})
	c.keywordsIn(c.file.Tree.Body)
	c.silence()
	findings := c.findings
	slices.SortStableFunc(findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column), cmp.Compare(a.ID, b.ID))
	})
	findings = slices.Compact(findings)
	if len(findings) > 0 {
		lines := strings.Split(c.file.Tree.Source, "\n")
		for i := range findings {
			findings[i].Source = lines[findings[i].Line-1]
		}
	}
	return findings
}

func (c *checker) body(body []*frontend.Statement, ctx context) {
	for _, statement := range body {
		c.statement(statement, ctx)
	}
}

func (c *checker) statement(statement *frontend.Statement, ctx context) {
	call := callOf(statement)
	c.references(statement)
	c.command(call, ctx)
	if ctx.macro != nil {
		c.inMacro(call, ctx.macro)
	}
	switch statement.Lower {
	case "function":
		ctx = context{definition: statement, versioned: ctx.versioned}
		c.keywordsIn(statement.Body)
		c.parentScopeReads(statement)
	case "macro":
		ctx = context{definition: statement, macro: macroOf(call), versioned: ctx.versioned}
		c.keywordsIn(statement.Body)
	case "foreach", "while":
		ctx.inLoop = true
	case "if", "elseif":
		ctx.versioned = ctx.versioned || testsVersion(statement)
	}
	c.body(statement.Body, ctx)
	c.body(statement.Clauses, ctx)
}

func testsVersion(statement *frontend.Statement) bool {
	return slices.ContainsFunc(statement.Args, func(arg frontend.Argument) bool {
		return arg.Text == "POLICY" || strings.Contains(arg.Text, "CMAKE_VERSION") ||
			strings.Contains(arg.Text, "CMAKE_MAJOR_VERSION") || strings.Contains(arg.Text, "CMAKE_MINOR_VERSION")
	})
}

// report adds a finding, and returns it for a suggestion to be added at once.
func (c *checker) report(severity Severity, id ID, at frontend.Pos, format string, details ...any) *Finding {
	c.findings = append(c.findings, Finding{
		File: c.file.Name, Line: at.Line, Column: at.Column,
		Severity: severity, ID: id, Message: fmt.Sprintf(format, details...),
	})
	return &c.findings[len(c.findings)-1]
}

func (f *Finding) suggest(format string, details ...any) {
	f.Suggestion = fmt.Sprintf(format, details...)
}

// didYouMean suggests a spelling, if there is one.
func (f *Finding) didYouMean(name string) {
	if name != "" {
		f.suggest("did you mean %s?", name)
	}
}

// errorIf gives the severity of a failure that is certain or only likely.
func errorIf(certain bool) Severity {
	if certain {
		return Error
	}
	return Warning
}
