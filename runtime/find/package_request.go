package find

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
)

// A packageSearch is one call of find_package().
type packageSearch struct {
	search
	name       string
	version    versionRequest
	components []component
	configs    []string // names of configuration files

	quiet, noPolicyScope, unwind bool
	viewName                     string
	// moduleWord and configWord are arguments that rule out the other mode.
	moduleWord, configWord string

	configSearch
}

type component struct {
	name     string
	required bool
}

// parse reads the arguments that follow the package's name.
func (f *packageSearch) parse(words []string) error {
	f.readRegistrySwitches()
	// take receives the words that follow a keyword; without it, only a version may come.
	var take func(word string) error
	for i := 0; i < len(words); i++ {
		word := words[i]
		var err error
		if next, isKeyword := f.keyword(word); isKeyword {
			take = next
		} else if word == "REGISTRY_VIEW" {
			i++
			if err = f.setView(words[i:]); err == nil {
				f.viewName = words[i]
			}
		} else if take != nil {
			err = take(word)
		} else if f.version.text != "" || !f.version.parse(word) {
			err = fmt.Errorf("%q is neither a keyword nor a version here", word)
		}
		if err != nil {
			return err
		}
	}
	if f.moduleWord != "" && f.configWord != "" {
		return fmt.Errorf("%s asks for a find module, but %s for a configuration file", f.moduleWord, f.configWord)
	}
	if err := f.checkComponents(); err != nil {
		return err
	}
	if err := f.finishArguments(); err != nil {
		return err
	}
	return f.finishVersion()
}

// keyword applies a keyword, and returns what takes the words after it.
func (f *packageSearch) keyword(word string) (take func(string) error, ok bool) {
	switch word {
	case "QUIET":
		f.quiet = true
	case "EXACT":
		f.version.exact = true
	case "NO_POLICY_SCOPE":
		f.noPolicyScope = true
	case "GLOBAL", "BYPASS_PROVIDER": // a script has no targets and no dependency provider
	case "MODULE":
		f.moduleWord = word
	case "UNWIND_INCLUDE":
		f.unwind = f.s.Has(dialect.FindPackageUnwind)
		return nil, f.unwind
	case "REQUIRED":
		f.required = true
		return f.takeComponent(true), true
	case "OPTIONAL":
		f.optional = f.s.Has(dialect.FindOptional)
		return f.takeComponent(true), f.optional
	case "COMPONENTS", "OPTIONAL_COMPONENTS":
		return f.takeComponent(word == "COMPONENTS"), true
	default:
		if take, ok = f.configKeyword(word); ok {
			f.configWord = word
		}
		return take, ok
	}
	return nil, true
}

// configKeyword is keyword for those that only config mode has.
func (f *packageSearch) configKeyword(word string) (take func(string) error, ok bool) {
	switch word {
	case "CONFIG", "NO_MODULE", "NO_CMAKE_BUILDS_PATH":
	case "NO_CMAKE_PACKAGE_REGISTRY":
		f.skipped |= userRegistryStep
	case "NO_CMAKE_SYSTEM_PACKAGE_REGISTRY":
		f.skipped |= systemRegistryStep
	case "CONFIGS":
		return f.takeConfig, true
	default:
		list := f.listAfter(word)
		if list == nil {
			return nil, f.commonFlag(word)
		}
		take = func(word string) error {
			*list = append(*list, word)
			return nil
		}
	}
	return take, true
}

func (f *packageSearch) takeComponent(required bool) func(string) error {
	return func(name string) error {
		f.components = append(f.components, component{name, required})
		return nil
	}
}

func (f *packageSearch) takeConfig(file string) error {
	if strings.ContainsAny(file, `:/\`) || !strings.HasSuffix(file, ".cmake") {
		return fmt.Errorf("CONFIGS takes plain file names that end with .cmake, not %q", file)
	}
	f.configs = append(f.configs, file)
	return nil
}

func (f *packageSearch) checkComponents() error {
	for _, c := range f.components {
		if !c.required && slices.Contains(f.components, component{c.name, true}) {
			return fmt.Errorf("the component %q is both required and optional", c.name)
		}
	}
	return nil
}

func (f *packageSearch) readRegistrySwitches() {
	read := func(step step, registry string) {
		use := f.s.Lookup("CMAKE_FIND_USE_" + registry)
		if use.IsSet() && !use.IsOn() || !use.IsSet() && f.s.Lookup("CMAKE_FIND_PACKAGE_NO_"+registry).IsOn() {
			f.skipped |= step
		}
	}
	read(userRegistryStep, "PACKAGE_REGISTRY")
	read(systemRegistryStep, "SYSTEM_PACKAGE_REGISTRY")
}

// insideOwnModule reports whether the call comes from Find<PackageName>.cmake.
// Such a call inherits the version and components that it does not give.
func (f *packageSearch) insideOwnModule() bool { return f.s.Lookup(f.name + "_FIND_MODULE").IsOn() }

func (f *packageSearch) finishVersion() error {
	v := &f.version
	if v.text == "" {
		if v.exact {
			v.exact = false
			f.s.AuthorWarn("EXACT has no effect without a version.")
		}
		if f.insideOwnModule() {
			v.parse(f.s.Lookup(f.name + "_FIND_VERSION_COMPLETE").String())
			v.exact = f.s.Lookup(f.name + "_FIND_VERSION_EXACT").IsOn()
		}
	}
	switch {
	case v.isEmptyRange():
		return fmt.Errorf("no version is in the range %s", v.text)
	case v.exact && v.max != "":
		return errors.New("EXACT cannot go with a version range")
	}
	return nil
}
