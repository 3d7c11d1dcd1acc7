package check

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/frontend"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/sources"
)

// program is the code that may run in one process with a file: every file that
// is included by a root which includes that file. A root is a listfile that no
// other includes.
type program struct {
	outlines []*outline
	own      *outline
	// root is true if the file is its own root.
	root bool
	// partial is true if a root is a library, so the script that would run all
	// this is out of sight.
	partial bool
	// open is true if it runs or defines something that could not be seen.
	open bool
	// policies is how the program sets each policy. Where that is up to a
	// script out of sight, they read as NEW and assumed is true.
	policies policy.Set
	assumed  bool
}

// programsOf finds the program of each listfile that is to be checked.
func programsOf(set *sources.Set) map[*sources.File]*program {
	outlines, included := map[*sources.File]*outline{}, map[*sources.File]bool{}
	for _, file := range set.Files {
		outlines[file] = outlineOf(file)
		for _, other := range outlines[file].includes {
			included[other] = included[other] || other != file
		}
	}
	started := map[*sources.File]bool{}
	for _, o := range outlines {
		for _, child := range o.children {
			started[child] = true
		}
	}
	for _, entry := range set.Entries {
		started[entry] = true
	}

	programs := map[*sources.File]*program{}
	addRoot := func(root *sources.File) {
		reached := reach(root, outlines)
		whole := &program{outlines: reached, partial: outlines[root].library || !started[root]}
		whole.summarise(set.Version)
		for _, o := range reached {
			if p := programs[o.file]; p != nil {
				p.merge(whole)
			} else if !o.file.Module {
				p := *whole
				p.own, p.root = o, o.file == root
				programs[o.file] = &p
			}
		}
	}
	for _, file := range set.Files {
		if file.Tree != nil && !file.Module && !included[file] {
			addRoot(file)
		}
	}
	for _, file := range set.Files { // files that include each other
		if file.Tree != nil && !file.Module && programs[file] == nil {
			addRoot(file)
		}
	}
	return programs
}

// reach lists a file and all that it includes.
func reach(root *sources.File, outlines map[*sources.File]*outline) []*outline {
	reached, seen := []*outline{outlines[root]}, map[*sources.File]bool{root: true}
	for i := 0; i < len(reached); i++ {
		for _, file := range reached[i].includes {
			if !seen[file] {
				seen[file] = true
				reached = append(reached, outlines[file])
			}
		}
	}
	return reached
}

func (p *program) summarise(version dialect.Version) {
	p.policies, p.assumed = *policy.Initial(version), p.partial
	for _, o := range p.outlines {
		p.open = p.open || o.open
		if !o.file.Module {
			p.assumed = p.assumed || o.computesPolicies
			setPolicies(&p.policies, &o.policies)
		}
	}
	if p.assumed {
		setPolicies(&p.policies, &modernPolicies)
	}
}

// setPolicies fills in the policies that are still unset.
func setPolicies(policies, from *policy.Set) {
	for id, status := range from {
		if policies[id] == policy.Unset {
			policies[id] = status
		}
	}
}

// modernPolicies has every policy NEW.
var modernPolicies = policy.Set(slices.Repeat([]policy.Status{policy.New}, len(policy.Set{})))

// merge widens a program by another that holds the same file.
func (p *program) merge(other *program) {
	p.partial, p.open, p.assumed = p.partial || other.partial, p.open || other.open, p.assumed || other.assumed
	setPolicies(&p.policies, &other.policies)
	seen := map[*outline]bool{}
	for _, o := range p.outlines {
		seen[o] = true
	}
	p.outlines = slices.Clip(p.outlines)
	for _, o := range other.outlines {
		if !seen[o] {
			p.outlines = append(p.outlines, o)
		}
	}
}

// definitions returns the functions and macros of a name.
func (p *program) definitions(name string) []definition {
	var found []definition
	for _, o := range p.outlines {
		found = append(found, o.definitions[name]...)
	}
	return found
}

func (p *program) definedNames() []string {
	var names []string
	for _, o := range p.outlines {
		names = slices.AppendSeq(names, maps.Keys(o.definitions))
	}
	slices.Sort(names)
	return names
}

func (p *program) any(test func(*outline) bool) bool { return slices.ContainsFunc(p.outlines, test) }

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
	// dualUse is true if it asks whether it runs as a script or in a project.
	dualUse          bool
	policies         policy.Set
	computesPolicies bool
}

// definition is a function() or a macro().
type definition struct {
	call
	file *sources.File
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
		o.definitions[name] = append(o.definitions[name], definition{call, o.file})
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
		o.dualUse = o.dualUse || strings.Contains(w.Text, "CMAKE_SCRIPT_MODE_FILE") || strings.Contains(w.Text, "PROJECT_NAME") ||
			strings.Contains(strings.ToUpper(w.Text), "ROLE")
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
	if slices.Contains(folders, "Modules") {
		return true
	}
	if slices.ContainsFunc(file.Tree.Comments, func(c frontend.Comment) bool { return strings.HasPrefix(c.Text, ".rst:") }) {
		return true
	}
	guarded, acts := false, false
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
