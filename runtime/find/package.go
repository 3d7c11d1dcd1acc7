package find

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/policy"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// findPackage implements find_package().
func findPackage(s *core.State, args []core.Value) error {
	return searchPackage(s, value.Texts(args))
}

func searchPackage(s *core.State, words []string) error {
	if s.Unwinding {
		return core.ErrUnwinding
	}
	f := packageSearch{search: newSearch(s, "PACKAGE"), name: words[0]}
	if err := f.parse(words[1:]); err != nil {
		return err
	}
	run := core.Local[runState](s)
	if f.unwind && len(run.roots) == 0 {
		return errors.New("UNWIND_INCLUDE is only for files that another find_package() loads")
	}
	if disabled, err := f.applyOverrides(); disabled {
		s.Unwinding = f.unwind
		return err
	}

	run.roots = append(run.roots, f.ownRoots())
	defer func(logsOuter bool) { run.roots, run.logsPackage = run.roots[:len(run.roots)-1], logsOuter }(run.logsPackage)
	run.logsPackage = slices.Contains(s.Log.FindPackages, f.name)
	f.startLog(run.logsPackage)
	saved := f.describeRequest()
	err := f.load()
	saved.restore()
	f.printLog()
	if err != nil {
		return err
	}
	s.Unwinding = !f.recordOutcome() && f.unwind
	return nil
}

// applyOverrides obeys the variables by which a user requires or disables a package.
func (f *packageSearch) applyOverrides() (disabled bool, err error) {
	require, disable := "CMAKE_REQUIRE_FIND_PACKAGE_"+f.name, "CMAKE_DISABLE_FIND_PACKAGE_"+f.name
	if f.s.Lookup(require).IsOn() {
		if f.required {
			f.s.Warn(fmt.Sprintf("%s changes nothing: this call requires the package anyway.", require))
		}
		f.required, f.optional = true, false
	}
	if disabled = f.s.Lookup(disable).IsOn(); disabled && f.required {
		err = fmt.Errorf("%s is required, so %s cannot disable it", f.name, disable)
	}
	return disabled, err
}

// ownRoots returns the prefixes in <PackageName>_ROOT and <PACKAGENAME>_ROOT.
func (f *packageSearch) ownRoots() []string {
	s, env := f.s, f.s.Host.Env
	// honours reports whether a policy lets the variables of this name count.
	honours := func(id policy.ID, name string, inUse bool) bool {
		if inUse && s.Policy(id) == policy.Unset {
			s.WarnPolicy(id, name+" is set, but find_package() ignores it.")
		}
		return s.Policy(id) == policy.New
	}
	exact, upper := f.name+"_ROOT", textops.Upper(f.name)+"_ROOT"
	listed, inherited := s.Lookup(exact).String(), env.Get(exact)
	if !honours(policy.PackageRootVariables, exact, listed != "" || inherited != "") {
		return nil
	}
	upperListed, upperInherited := s.Lookup(upper).String(), env.Get(upper)
	if !honours(policy.UpperCaseRootVariables, upper, upperListed != "" && upperListed != listed || upperInherited != "" && upperInherited != inherited) {
		upper = exact
	}
	return slices.Concat(f.listed(exact), f.listed(upper), f.environment(exact), f.environment(upper))
}

// savedVariables remembers what variables held before the call set them.
type savedVariables struct {
	s   *core.State
	old []savedVariable
}

type savedVariable struct {
	variable core.Var
	value    core.Value
}

func (v *savedVariables) define(name string, to core.Value) {
	variable := v.s.Var(name)
	v.old = append(v.old, savedVariable{variable, v.s.Get(variable)})
	v.s.Set(variable, to)
}

func (v *savedVariables) restore() {
	for _, old := range slices.Backward(v.old) {
		v.s.SetOrUnset(old.variable, old.value)
	}
}

// describeRequest sets the variables that tell the package's files what was asked for.
func (f *packageSearch) describeRequest() *savedVariables {
	saved := &savedVariables{s: f.s}
	prefix := f.name + "_FIND_"
	var names []string
	for _, c := range f.components {
		names = append(names, c.name)
		saved.define(prefix+"REQUIRED_"+c.name, value.Bit(c.required))
	}
	components := value.Strings(names)
	if components.IsEmpty() && f.insideOwnModule() {
		components = f.s.Lookup(prefix + "COMPONENTS")
	}
	saved.define("CMAKE_FIND_PACKAGE_NAME", value.Text(f.name))
	saved.define(prefix+"COMPONENTS", components.OrEmpty())
	if f.quiet {
		saved.define(prefix+"QUIETLY", value.Int(1))
	}
	if f.required {
		saved.define(prefix+"REQUIRED", value.Int(1))
	}
	if f.version.text != "" {
		f.version.describe(saved.define, prefix+"VERSION")
		saved.define(prefix+"VERSION_EXACT", value.Bit(f.version.exact))
	}
	if f.viewName != "" {
		saved.define(prefix+"REGISTRY_VIEW", value.Text(f.viewName))
	}
	return saved
}

// load tries the modes that the call allows, in order.
func (f *packageSearch) load() error {
	f.followRedirect()
	switch {
	case f.configWord != "":
		return f.loadConfig(nil)
	case f.moduleWord == "" && f.s.Lookup("CMAKE_FIND_PACKAGE_PREFER_CONFIG").IsOn():
		return f.loadConfig(f.loadModule)
	}
	if loaded, err := f.loadModule(); loaded || err != nil {
		return err
	}
	if f.moduleWord != "" {
		return f.conclude(nil)
	}
	if f.s.Lookup("CMAKE_FIND_PACKAGE_WARN_NO_MODULE").IsOn() {
		f.s.AuthorWarn(fmt.Sprintf("There is no Find%s.cmake, so find_package() looks for a configuration file. "+
			"Add CONFIG if that is meant, or MODULE if it is not.", f.name))
	}
	return f.loadConfig(nil)
}

// loadModule runs Find<PackageName>.cmake, if there is one.
func (f *packageSearch) loadModule() (loaded bool, err error) {
	s, fileName := f.s, "Find"+f.name+".cmake"
	if s.HidesModule(fileName) {
		return false, nil
	}
	path, ok := s.FindModule(fileName)
	if !ok {
		f.logModuleSearch(fileName, "")
		return false, s.MissingModule(fileName)
	}
	f.logModuleSearch(fileName, path)
	s.Define(f.name+"_FIND_MODULE", value.Int(1))
	err = s.RunListFile(path, !f.noPolicyScope)
	s.Undefine(f.name + "_FIND_MODULE")
	f.logModuleVerdict()
	return err == nil, unlessReported(err)
}

// unlessReported drops the error of a listfile with a syntax error. After
// reporting that, CMake goes on as if a find module or version file had failed.
func unlessReported(err error) error {
	if errors.Is(err, core.ErrSyntax) {
		return nil
	}
	return err
}

// recordOutcome updates the global properties that FeatureSummary reads.
func (f *packageSearch) recordOutcome() (found bool) {
	s, properties := f.s, &f.s.GlobalProperties
	found = s.Lookup(f.name+"_FOUND").IsOn() || s.Lookup(textops.Upper(f.name)+"_FOUND").IsOn()
	for _, list := range [...]string{"PACKAGES_FOUND", "PACKAGES_NOT_FOUND"} {
		names := slices.DeleteFunc(value.Split(properties.Get(list).String(), false), func(name string) bool { return name == f.name })
		if found == (list == "PACKAGES_FOUND") {
			names = append(names, f.name)
		}
		properties.Set(list, value.Text(strings.Join(names, ";")))
	}

	prefix := "_CMAKE_" + f.name
	properties.Set(prefix+"_TRANSITIVE_DEPENDENCY", value.Text("False"))
	properties.Set(prefix+"_QUIET", value.Flag(f.quiet, "TRUE", "FALSE"))
	wanted := f.version.text
	if f.version.exact {
		wanted = "== " + wanted
	} else if wanted != "" && f.version.max == "" {
		wanted = ">= " + wanted
	}
	properties.Set(prefix+"_REQUIRED_VERSION", value.Text(wanted))
	if f.required {
		properties.Set(prefix+"_TYPE", value.Text("REQUIRED"))
	}
	return found
}
