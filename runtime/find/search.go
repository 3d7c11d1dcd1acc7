package find

import (
	"errors"
	"fmt"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/registry"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// A step is a source of search directories that a script can turn off.
type step uint8

const (
	packageRootStep step = 1 << iota
	cmakeVariableStep
	cmakeEnvironmentStep
	systemEnvironmentStep
	systemVariableStep
	installPrefixStep
	userRegistryStep
	systemRegistryStep

	allSteps = ^step(0)
)

// stepSwitches names the keyword and the variable that turn each step off.
var stepSwitches = [...]struct {
	step              step
	keyword, variable string
}{
	{packageRootStep, "NO_PACKAGE_ROOT_PATH", "CMAKE_FIND_USE_PACKAGE_ROOT_PATH"},
	{cmakeVariableStep, "NO_CMAKE_PATH", "CMAKE_FIND_USE_CMAKE_PATH"},
	{cmakeEnvironmentStep, "NO_CMAKE_ENVIRONMENT_PATH", "CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH"},
	{systemEnvironmentStep, "NO_SYSTEM_ENVIRONMENT_PATH", "CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH"},
	{systemVariableStep, "NO_CMAKE_SYSTEM_PATH", "CMAKE_FIND_USE_CMAKE_SYSTEM_PATH"},
	{installPrefixStep, "NO_CMAKE_INSTALL_PREFIX", "CMAKE_FIND_USE_INSTALL_PREFIX"},
}

// A rootMode says whether directories are searched below CMAKE_FIND_ROOT_PATH,
// as they are, or both.
type rootMode uint8

const (
	rootedFirst rootMode = iota
	rootedOnly
	rootedNever
)

// An appleOrder says when frameworks or application bundles are searched,
// relative to ordinary files.
type appleOrder uint8

const (
	appleNever appleOrder = iota
	appleFirst
	appleOnly
	appleLast
)

// A search holds the arguments and variables that all find commands share.
type search struct {
	s   *core.State
	sys paths.System

	names, hints, guesses, suffixes []string
	required, optional              bool
	skipped                         step
	rootMode                        rootMode
	view                            string // as REGISTRY_VIEW names it

	debug *debugLog // nil unless the search is to be reported
}

// newSearch reads the defaults that variables give. category is the word in
// the names of a command's own variables, as in CMAKE_FIND_ROOT_PATH_MODE_LIBRARY.
func newSearch(s *core.State, category string) search {
	h := s.Host
	f := search{s: s, sys: h.Paths()}
	for _, option := range stepSwitches {
		if use := s.Lookup(option.variable); use.IsSet() && !use.IsOn() {
			f.skipped |= option.step
		}
	}
	switch s.Lookup("CMAKE_FIND_ROOT_PATH_MODE_" + category).String() {
	case "ONLY":
		f.rootMode = rootedOnly
	case "NEVER":
		f.rootMode = rootedNever
	}
	f.view = f.defaultView(category == "PROGRAM")
	return f
}

func (f *search) uses(step step) bool { return f.skipped&step == 0 }

// commonFlag applies a word that says where to search, if it is one.
func (f *search) commonFlag(word string) bool {
	switch word {
	case "NO_DEFAULT_PATH":
		f.skipped = allSteps
	case "CMAKE_FIND_ROOT_PATH_BOTH":
		f.rootMode = rootedFirst
	case "ONLY_CMAKE_FIND_ROOT_PATH":
		f.rootMode = rootedOnly
	case "NO_CMAKE_FIND_ROOT_PATH":
		f.rootMode = rootedNever
	default:
		for _, option := range stepSwitches {
			if option.keyword == word {
				f.skipped |= option.step
				return true
			}
		}
		return false
	}
	return true
}

// listAfter returns the list that the words after a keyword go to, or nil.
func (f *search) listAfter(keyword string) *[]string {
	switch keyword {
	case "NAMES":
		return &f.names
	case "HINTS":
		return &f.hints
	case "PATHS":
		return &f.guesses
	case "PATH_SUFFIXES":
		return &f.suffixes
	}
	return nil
}

// setView reads the word after REGISTRY_VIEW.
func (f *search) setView(rest []string) error {
	if len(rest) == 0 {
		return errors.New("REGISTRY_VIEW needs a view after it")
	}
	if f.view = rest[0]; registry.Views(f.view, 0) == nil {
		return fmt.Errorf("REGISTRY_VIEW must be 64, 32, 64_32, 32_64, HOST, TARGET or BOTH, not %q", f.view)
	}
	return nil
}

// finishArguments checks and completes the common arguments once all are read.
func (f *search) finishArguments() error {
	if f.required && f.optional {
		return errors.New("REQUIRED and OPTIONAL exclude each other")
	}
	if f.s.Has(dialect.FindOptional) && !f.optional && f.s.Lookup("CMAKE_FIND_REQUIRED").IsOn() {
		f.required = true
	}
	suffixes := f.suffixes[:0]
	for _, suffix := range f.suffixes {
		suffix = strings.TrimSuffix(strings.TrimPrefix(f.sys.ToSlashes(suffix), "/"), "/")
		if suffix != "" {
			suffixes = append(suffixes, suffix)
		}
	}
	f.suffixes = suffixes
	return nil
}

// appleOrder reads CMAKE_FIND_FRAMEWORK or CMAKE_FIND_APPBUNDLE.
func (f *search) appleOrder(variable string) appleOrder {
	switch f.s.Lookup(variable).String() {
	case "NEVER":
		return appleNever
	case "FIRST":
		return appleFirst
	case "ONLY":
		return appleOnly
	case "LAST":
		return appleLast
	}
	if f.sys.Platform == paths.Darwin {
		return appleFirst
	}
	return appleNever
}

// libSuffix returns "32", "64" or "x32" if the target keeps its libraries in
// directories whose names end so.
func (f *search) libSuffix() string {
	var suffix string
	switch pointerSize := f.pointerSize(); {
	case pointerSize == 8:
		suffix = "64"
	case f.s.Lookup("CMAKE_INTERNAL_PLATFORM_ABI").Is("ELF X32"):
		suffix = "x32"
	case pointerSize == 4:
		suffix = "32"
	}
	if !f.s.GlobalProperties.Get("FIND_LIBRARY_USE_LIB" + strings.ToUpper(suffix) + "_PATHS").IsOn() {
		return ""
	}
	return suffix
}

// cache stores a result in the cache. A normal variable that CMP0126 lets
// stand would hide it, so that one is updated too.
func (f *search) cache(name, result, typ, doc string, force bool) {
	v := value.Text(result)
	f.s.DefineCache(name, v, typ, doc, force)
	f.updateNormal(name, v)
}

func (f *search) updateNormal(name string, v core.Value) {
	if variable := f.s.Var(name); f.s.Normal(variable).IsSet() {
		f.s.Set(variable, v)
	}
}
