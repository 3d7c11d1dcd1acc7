package find

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A kind holds what sets one of find_file(), find_library(), find_path() and
// find_program() apart from the others.
type kind struct {
	command  string
	category string // as in CMAKE_<category>_PATH
	subdir   string // of an installation prefix
	env      string // searched before PATH
	apple    string // as in CMAKE_FIND_<apple> and CMAKE_<apple>_PATH
	typ, doc string // of the cache entry
	perDir   bool   // whether NAMES_PER_DIR is allowed

	// find and findApple return the path of the item, or "".
	find, findApple func(*itemSearch) string
}

// An itemSearch is one call of such a command.
type itemSearch struct {
	search
	*kind
	variable    string
	typ, doc    string
	noCache     bool
	namesPerDir bool
	validator   string
	dirs        []string // each ends with a slash
}

func (k *kind) run(s *core.State, args []core.Value) error {
	f := itemSearch{search: newSearch(s, k.category), kind: k, typ: k.typ, doc: k.doc}
	words := f.takeEarlyOptions(args)
	if len(words) < 2 {
		return errors.New("needs a variable and a name to look for")
	}
	f.variable = words[0]
	f.startLog(slices.Contains(s.Log.FindVariables, f.variable))
	// CMake does not even read the other arguments once it has a result.
	if known := f.knownResult(); known.IsSet() {
		if f.keep(known); s.Has(dialect.FindLogsResult) {
			f.printLog(s.Lookup(f.variable).String())
		}
		return nil
	}
	if err := f.parse(words[1:]); err != nil {
		return err
	}
	f.dirs = f.directories()
	result := f.locate()
	f.printLog(result)
	return f.store(result)
}

// takeEarlyOptions handles the words that count wherever they stand, and
// returns the others.
func (f *itemSearch) takeEarlyOptions(args []core.Value) []string {
	words := make([]string, 0, len(args))
	hasDoc := false
	for i := 0; i < len(args); i++ {
		switch word := args[i].String(); {
		case word == "NO_CACHE":
			f.noCache = true
		case word == "ENV":
			if i++; i < len(args) {
				words = append(words, f.environment(args[i].String())...)
			}
		case word == "DOC" && !hasDoc:
			if i++; i < len(args) {
				f.doc, hasDoc = args[i].String(), true
			}
		default:
			words = append(words, word)
		}
	}
	return words
}

// parse reads the arguments that follow the variable.
func (f *itemSearch) parse(words []string) error {
	list, shorthand := &f.names, true
	for i := 0; i < len(words); i++ {
		word := words[i]
		if next := f.listAfter(word); next != nil {
			list, shorthand = next, false
			continue
		}
		var err error
		switch {
		case word == "REQUIRED":
			f.required, list, shorthand = true, nil, false
		case word == "OPTIONAL" && f.s.Has(dialect.FindOptional):
			f.optional, list, shorthand = true, nil, false
		case word == "NAMES_PER_DIR":
			if f.namesPerDir, list = true, nil; !f.perDir {
				err = errors.New("NAMES_PER_DIR is only for find_library() and find_program()")
			}
		case word == "NO_SYSTEM_PATH":
			f.skipped, list = allSteps, nil
		case word == "REGISTRY_VIEW":
			i++
			err = f.setView(words[i:])
		case word == "VALIDATOR":
			i++
			err = f.setValidator(words[i:])
		case f.commonFlag(word):
			list = nil
		case list != nil:
			*list = append(*list, word)
		}
		if err != nil {
			return err
		}
	}
	if f.doc == "" {
		f.doc = f.kind.doc
	}
	if shorthand && len(f.names) > 1 {
		f.names, f.guesses = f.names[:1], f.names[1:]
	}
	return f.finishArguments()
}

// setValidator reads the word after VALIDATOR.
func (f *itemSearch) setValidator(rest []string) error {
	if len(rest) == 0 {
		return errors.New("VALIDATOR needs the name of a function after it")
	}
	f.validator = rest[0]
	if !f.s.IsCommand(f.validator) {
		return fmt.Errorf("the VALIDATOR %q is not defined", f.validator)
	}
	if slices.ContainsFunc(f.s.MacroNames(), func(macro string) bool { return strings.EqualFold(macro, f.validator) }) {
		return fmt.Errorf("the VALIDATOR %q is a macro, but must be a function", f.validator)
	}
	return nil
}

// directories returns the directories to search, in order.
func (f *itemSearch) directories() []string {
	l := f.newDirectoryList()
	own, apple := f.category+"_PATH", f.apple+"_PATH"
	if f.uses(packageRootStep) {
		l.addPrefixes(f.packageRoots(), f.subdir)
	}
	if f.uses(cmakeVariableStep) {
		l.addPrefixes(f.listed("CMAKE_PREFIX_PATH"), f.subdir)
		l.add(f.listed("CMAKE_" + own))
		l.add(f.listed("CMAKE_" + apple))
	}
	if f.uses(cmakeEnvironmentStep) {
		l.addPrefixes(f.environment("CMAKE_PREFIX_PATH"), f.subdir)
		l.add(f.environment("CMAKE_" + own))
		l.add(f.environment("CMAKE_" + apple))
	}
	l.addUserPaths(f.hints)
	if f.uses(systemEnvironmentStep) {
		if f.env != "" {
			l.add(f.environment(f.env))
		}
		l.add(f.environment("PATH"))
	}
	if f.uses(systemVariableStep) {
		l.addPrefixes(f.systemPrefixes(), f.subdir)
		l.add(f.listed("CMAKE_SYSTEM_" + own))
		l.add(f.listed("CMAKE_SYSTEM_" + apple))
	}
	l.addUserPaths(f.guesses)

	ignoredDirs, ignoredPrefixes := f.ignored("IGNORE_PATH"), f.ignored("IGNORE_PREFIX_PATH")
	dirs := make([]string, 0, len(l.dirs)*(1+len(f.suffixes)))
	for _, dir := range l.dirs {
		if slices.Contains(ignoredPrefixes, dir.prefix) {
			continue
		}
		for _, suffix := range f.suffixes {
			dirs = append(dirs, withSlash(dir.path)+suffix)
		}
		dirs = append(dirs, dir.path)
	}
	return f.reroot(slices.DeleteFunc(dirs, func(dir string) bool { return slices.Contains(ignoredDirs, dir) }))
}

// locate returns the path of the item, or "".
func (f *itemSearch) locate() (result string) {
	order := f.appleOrder("CMAKE_FIND_" + f.apple)
	if order == appleFirst || order == appleOnly {
		result = f.findApple(f)
	}
	if result == "" && order != appleOnly {
		result = f.find(f)
	}
	if result == "" && order == appleLast {
		result = f.findApple(f)
	}
	return result
}

// eachPlace returns the first result that look has for one of the names in
// one of the directories, in the order that NAMES_PER_DIR selects.
func (f *itemSearch) eachPlace(names, dirs []string, look func(dir, name string) string) string {
	for i := range len(names) * len(dirs) {
		dir, name := dirs[i%len(dirs)], names[i/len(dirs)]
		if f.namesPerDir {
			dir, name = dirs[i/len(names)], names[i%len(names)]
		}
		f.s.CheckCancelled()
		if result := look(dir, name); result != "" {
			return result
		}
	}
	return ""
}

// accepts asks the validator, if there is one, about a candidate.
func (f *itemSearch) accepts(candidate string) bool {
	if f.validator == "" {
		return true
	}
	s := f.s
	scope := s.PushScope()
	s.PushPolicy()
	verdict := "CMAKE_" + textops.Upper(f.command) + "_VALIDATOR_STATUS"
	s.Define(verdict, value.Text("ON"))
	s.CallFromNoLine(f.validator, value.Text(verdict), value.Text(candidate))
	accepted := s.Lookup(verdict).IsOn()
	s.PopPolicy()
	s.PopScope(scope)
	return accepted
}

// knownResult returns the value of the variable if that makes a search needless.
// A cache entry keeps its type and help, whether or not it does.
func (f *itemSearch) knownResult() core.Value {
	if entry := f.s.Cache(f.variable); entry != nil && entry.Type != core.Uninitialized {
		f.typ, f.doc = entry.Type, entry.Help
	}
	if known := f.s.Lookup(f.variable); !known.IsNotFound() {
		return known
	}
	return core.Value{}
}

// keep completes a result that was known before the call, such as one from -D.
func (f *itemSearch) keep(known core.Value) {
	s, result := f.s, known.String()
	entry := s.Cache(f.variable)
	untyped := entry != nil && entry.Type == core.Uninitialized
	modern := s.Policy(policy.ConsistentFindResults) == policy.New
	if modern && result != "" {
		if absolute := f.sys.Normalize(f.sys.Absolute(f.sys.Generic(result), s.Host.Dir)); f.exists(absolute) {
			result = absolute
		}
	}
	switch {
	case f.noCache:
		s.Define(f.variable, value.Text(result))
	case modern && (untyped || !known.Is(result)):
		s.PutCache(f.variable, value.Text(result), f.typ, f.doc)
		if s.Policy(policy.CacheKeepsVariable) == policy.New {
			f.updateNormal(f.variable, value.Text(result))
		} else {
			s.Undefine(f.variable)
		}
	case !modern && untyped:
		s.DefineCache(f.variable, value.Text(""), f.typ, f.doc, false)
		f.updateNormal(f.variable, s.Cache(f.variable).Value)
	}
}

// store sets the variable to the path that was found, or to <variable>-NOTFOUND.
func (f *itemSearch) store(result string) error {
	found := result != ""
	if !found {
		result = f.variable + "-NOTFOUND"
	}
	if f.noCache {
		f.s.Define(f.variable, value.Text(result))
	} else {
		f.cache(f.variable, result, f.typ, f.doc, f.s.Policy(policy.ConsistentFindResults) == policy.New)
	}
	if !found && f.required {
		return fmt.Errorf("%s is required, but the search found no %s", f.variable, strings.Join(f.names, " or "))
	}
	return nil
}
