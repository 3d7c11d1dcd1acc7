package gen

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// function is how a function of a script takes its arguments.
type function struct {
	name       string
	line       int
	comment    []string
	parameters []string
	// keywords is empty unless there is a constant cmake_parse_arguments signature.
	keywords []keyword
	// rest is true if the function looks at arguments that no parameter or keyword takes.
	rest bool
	// reparsed and split are those of a runtime.Invocation.
	reparsed int
	split    bool
}

type keyword struct {
	name string
	kind keywordKind
}

// keywordKind is in the order of the lists of cmake_parse_arguments.
type keywordKind int

const (
	option keywordKind = iota
	oneValue
	multiValue
)

// publicFunctions lists the functions that a file defines outside any block,
// without those whose names are computed or start with an underscore.
func publicFunctions(file *frontend.File) []*function {
	var functions []*function
	positions, outer := map[string]int{}, fileConstants(file)
	previousEnd := 0
	for _, statement := range file.Body {
		if name, ok := publicName(statement); ok {
			f := newFunction(name, statement, outer)
			f.comment = commentAbove(file.Comments, previousEnd, statement.Line)
			if at, redefined := positions[textops.Lower(name)]; redefined {
				functions[at] = f
			} else {
				positions[textops.Lower(name)], functions = len(functions), append(functions, f)
			}
		}
		if previousEnd = statement.EndLine; statement.End != nil {
			previousEnd = statement.End.EndLine
		}
	}
	return functions
}

func publicName(statement *frontend.Statement) (string, bool) {
	if statement.Lower != "function" || len(statement.Args) == 0 {
		return "", false
	}
	name, ok := statement.Args[0].Literal()
	return name, ok && name != "" && name[0] != '_' && value.IsElement(name)
}

func newFunction(name string, statement *frontend.Statement, outer constants) *function {
	f := &function{name: name, line: statement.Line}
	parameters, literal := statement.LiteralParameters()
	f.parameters = parameters
	uses := argumentUses(statement.Body)
	if literal && uses.parsers == 1 && f.findKeywords(statement.Body, outer) {
		f.rest = uses.unparsed
		return f
	}
	f.rest, f.split = !literal || uses.asList || uses.oneByOne, uses.asList
	return f
}

// uses is what the text of a body shows of how it reads its arguments.
type uses struct {
	asList, oneByOne bool
	// parsers counts the calls of cmake_parse_arguments that are given them.
	parsers  int
	unparsed bool
}

func argumentUses(body []*frontend.Statement) (u uses) {
	frontend.Walk(body, func(statement *frontend.Statement) bool {
		var own uses
		for _, arg := range statement.Args {
			for name := range strings.FieldsFuncSeq(arg.Text, isNotInName) {
				_, isNumbered := core.ArgumentIndex(name)
				// ARGV before a reference, as in ARGV${i}, is numbered too.
				isNumbered = isNumbered || name == "ARGV$"
				own.asList = own.asList || name == "ARGN" || name == "ARGV"
				own.oneByOne = own.oneByOne || isNumbered || name == "ARGC" || name == "PARSE_ARGV"
				u.unparsed = u.unparsed || strings.HasSuffix(name, "_UNPARSED_ARGUMENTS")
			}
		}
		if statement.Lower == "cmake_parse_arguments" && (own.asList || own.oneByOne) {
			u.parsers++
		}
		u.asList, u.oneByOne = u.asList || own.asList, u.oneByOne || own.oneByOne
		return !definesCommand(statement)
	})
	return u
}

func isNotInName(r rune) bool { return r != '_' && r != '$' && !isWordRune(r) }

func definesCommand(statement *frontend.Statement) bool {
	return statement.Lower == "function" || statement.Lower == "macro"
}

// findKeywords follows a body as far as a cmake_parse_arguments that always runs
// on the function's own arguments, and reports whether its keywords are constant.
func (f *function) findKeywords(body []*frontend.Statement, outer constants) bool {
	known := maps.Clone(outer)
	for _, parameter := range f.parameters {
		delete(known, parameter)
	}
	for _, statement := range body {
		if statement.Lower == "cmake_parse_arguments" && f.readSignature(statement.Args, known) {
			return true
		}
		if written := known.follow(statement); slices.Contains(written, "ARGN") || slices.Contains(written, "ARGV") {
			return false
		}
	}
	return false
}

// mostParameters bounds the position that PARSE_ARGV is believed to start at.
const mostParameters = 64

// readSignature takes the keywords from either form of cmake_parse_arguments:
//
//	<prefix> <options> <one_value_keywords> <multi_value_keywords> ${ARGN}
//	PARSE_ARGV <N> <prefix> <options> <one_value_keywords> <multi_value_keywords>
func (f *function) readSignature(args []frontend.Argument, known constants) bool {
	if len(args) < 4 {
		return false
	}
	first, split, last := len(f.parameters), args[0].Text != "PARSE_ARGV", args[len(args)-1]
	switch {
	case !split:
		position, _ := known.text(args[1])
		var err error
		if first, err = strconv.Atoi(position); err != nil || first < 0 || first > mostParameters {
			return false
		}
		args = args[3:]
	case last.Delimiter == frontend.Bracket || last.Text != "${ARGN}" && last.Text != "${ARGV}":
		return false
	case last.Text == "${ARGV}":
		first = 0
		fallthrough
	default:
		args = args[1 : len(args)-1]
	}
	lists, ok := known.expand(args)
	if !ok || len(lists) != 3 {
		return false
	}
	if f.keywords = keywordsIn(lists); len(f.keywords) == 0 {
		return false
	}
	// What PARSE_ARGV skips must be there, whether or not it has a name.
	for len(f.parameters) < first {
		f.parameters = append(f.parameters, "arg"+strconv.Itoa(len(f.parameters)))
	}
	f.reparsed, f.split = len(f.parameters)-first, split
	return true
}

// keywordsIn lets the first list that has a keyword decide its kind, as CMake does.
func keywordsIn(lists []string) []keyword {
	var keywords []keyword
	seen := map[string]bool{}
	for kind, list := range lists {
		for _, name := range value.Split(list, false) {
			if !seen[name] {
				seen[name], keywords = true, append(keywords, keyword{name, keywordKind(kind)})
			}
		}
	}
	return keywords
}
