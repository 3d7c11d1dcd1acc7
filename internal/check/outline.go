package check

import (
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/sources"
)

// outline is what one file contributes to a program. Commands are in lower case.
type outline struct {
	file *sources.File
	// includes run in the same process, and children by -P in one of their own.
	includes, children []*sources.File
	definitions        map[string][]definition
	// topLevel holds the statements that are outside any block.
	topLevel map[*frontend.Statement]bool
	// patterns are globs for the commands that it defines by computed names.
	patterns []string
	// called and tested hold the commands that it calls and that it asks if(COMMAND) about.
	called, tested map[string]bool
	// open is true if it runs or defines something that could not be seen.
	open bool
	// library is true if it is evidently not meant to be run by itself.
	library bool
	// dualUse is true if it asks whether it runs as a script or in a project,
	// by a variable or by the value of CMAKE_ROLE.
	dualUse          bool
	policies         policy.Set
	computesPolicies bool
}

// definition is a function() or a macro().
type definition struct {
	call
	file *sources.File
	// parameters is how many it has at least.
	parameters int
}

func outlineOf(file *sources.File) *outline {
	o := &outline{
		file: file, definitions: map[string][]definition{}, called: map[string]bool{}, tested: map[string]bool{},
		topLevel: map[*frontend.Statement]bool{}, open: file.SyntaxError != nil,
	}
	if file.Tree != nil {
		o.library = isLibrary(file)
		o.add(file.Tree.Body, 0)
		for _, statement := range file.Tree.Body {
			o.topLevel[statement] = true
		}
	}
	return o
}

// add takes in a body. For the code of an EVAL, line is that of the EVAL.
func (o *outline) add(body []*frontend.Statement, line int) {
	frontend.Walk(body, func(statement *frontend.Statement) bool {
		o.called[statement.Lower] = true
		at := line
		if at == 0 {
			at = statement.Line
		}
		switch reached := o.file.Includes[at]; statement.Lower {
		case "include", "find_package", "_include", "_find_package":
			o.includes = append(o.includes, reached...)
			o.open = o.open || !o.file.Resolved(at)
		case "cmake_language":
			o.includes = append(o.includes, reached...)
			o.addLanguage(callOf(statement).words, at, line != 0)
		case "function", "macro":
			o.addDefinition(callOf(statement))
		case "if", "elseif":
			o.addTests(callOf(statement).words)
		case "cmake_minimum_required", "cmake_policy":
			o.addPolicies(callOf(statement).words)
		default:
			o.children = append(o.children, reached...)
		}
		return true
	})
}

func (o *outline) addLanguage(ws words, line int, evaluated bool) {
	switch ws.at(0) {
	case "CALL":
		name := strings.ToLower(ws.at(1))
		o.called[name] = true
		o.open = o.open || (name == "include" || name == "find_package") && !o.file.Resolved(line)
	case "EVAL":
		// Code with references in it may still show that it defines nothing.
		var code []string
		for _, w := range ws[min(2, len(ws)):] {
			code = append(code, withHoles(w, "${hole}"))
		}
		if tree, err := frontend.Parse("", strings.Join(code, " ")); err == nil && !evaluated {
			o.add(tree.Body, line)
		} else if !o.file.Module {
			o.open = true
		}
	}
}

// withHoles returns a word's value with some text in the place of each reference.
func withHoles(w word, hole string) string {
	if w.known {
		return w.value
	}
	parts, err := w.Parts()
	if err != nil || templateReference(w.Text) {
		return hole
	}
	var text strings.Builder
	for _, part := range parts {
		if part.Kind == frontend.Literal {
			text.WriteString(part.Text)
		} else {
			text.WriteString(hole)
		}
	}
	return text.String()
}

func (o *outline) addDefinition(call call) {
	if len(call.words) == 0 {
		return
	}
	switch name := strings.ToLower(withHoles(call.words[0], "*")); {
	case call.words[0].known:
		parameters, _ := call.words[1:].count()
		o.definitions[name] = append(o.definitions[name], definition{call, o.file, parameters})
	case strings.Trim(name, "*_") != "":
		o.patterns = append(o.patterns, name)
	default:
		o.open = true
	}
}

func (o *outline) addTests(ws words) {
	for i, w := range ws {
		if ws.is(i-1, "COMMAND") {
			o.tested[strings.ToLower(w.value)] = true
		}
		o.dualUse = o.dualUse || strings.Contains(w.Text, "CMAKE_SCRIPT_MODE_FILE") || ws.is(i, "SCRIPT") ||
			ws.is(i, "PROJECT") || ws.is(i, "PROJECT_NAME") || ws.is(i, "CMAKE_PROJECT_NAME")
	}
}

func (o *outline) addPolicies(ws words) {
	switch version := ws.index("VERSION"); {
	case version >= 0:
		_, newest, _ := strings.Cut(ws.at(version+1), "...")
		if newest == "" {
			newest = ws.at(version + 1)
		}
		release, _, ok := policy.ParseRelease(newest)
		o.computesPolicies = o.computesPolicies || !ok
		for id := range policy.CountAt(release) {
			if o.policies[id] == policy.Unset {
				o.policies[id] = policy.New
			}
		}
	case ws.is(0, "SET"):
		id, ok := policy.Parse(ws.at(1), newestVersion())
		if !ok {
			o.computesPolicies = true
		} else if o.policies[id] = policy.Old; ws.is(2, "NEW") {
			o.policies[id] = policy.New
		}
	}
}

func newestVersion() dialect.Version { return slices.Max(dialect.Supported()) }

// isLibrary reports whether a file is evidently there to be included, or is
// part of a project: by its name, its folder, or what it does at top level.
func isLibrary(file *sources.File) bool {
	name, folders := path.Base(file.Path), strings.Split(path.Dir(file.Disk), "/")
	for _, pattern := range [...]string{"Find[A-Z]*.cmake", "*Config.cmake", "*-config.cmake", "*Targets*.cmake", "CMakeLists.txt", "*.in"} {
		if ok, _ := path.Match(pattern, name); ok {
			return true
		}
	}
	if slices.Contains(folders[max(len(folders)-3, 0):], "Modules") {
		return true
	}
	if slices.ContainsFunc(file.Tree.Comments, func(c frontend.Comment) bool { return strings.HasPrefix(c.Text, ".rst:") }) {
		return true
	}
	guarded, acts := hasHandMadeGuard(file.Tree.Body), false
	walkScope(file.Tree.Body, func(call call, _ bool) {
		switch call.Lower {
		case "include_guard":
			guarded = true
		case "cmake_minimum_required", "cmake_policy", "include", "set", "unset", "list", "option", "set_property", "if", "elseif", "else", "return":
		default:
			acts = true
		}
	})
	return guarded || !acts && slices.ContainsFunc(file.Tree.Body, isDefinition)
}

// hasHandMadeGuard looks for if(X) return() endif() set(X ...).
func hasHandMadeGuard(body []*frontend.Statement) bool {
	for i := 1; i < len(body); i++ {
		test, set := body[i-1], body[i]
		if test.Lower == "if" && len(test.Args) > 0 && len(test.Body) == 1 && test.Body[0].Lower == "return" &&
			set.Lower == "set" && len(set.Args) > 0 && set.Args[0].Text == test.Args[len(test.Args)-1].Text {
			return true
		}
	}
	return false
}
