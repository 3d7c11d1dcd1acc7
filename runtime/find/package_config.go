package find

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// configSearch is the state of a search in config mode.
type configSearch struct {
	cpsFiles    []string // names of Common Package Specification files
	ignoredDirs []string
	// ignoredPrefixes count both before and after a prefix is rerooted.
	ignoredPrefixes []string
	considered      []offer
	accepted        *offer
	// refused is true if the accepted file set <PackageName>_FOUND to false.
	refused bool
	err     error // from a version file; it ends the search
}

// searchNames returns the names that the package's files and folders go by.
func (f *packageSearch) searchNames() []string {
	if len(f.names) == 0 {
		return []string{f.name}
	}
	return f.names
}

func configNames(name string) []string {
	return []string{name + "Config.cmake", textops.Lower(name) + "-config.cmake"}
}

// followRedirect narrows the call to a configuration file in
// CMAKE_FIND_PACKAGE_REDIRECTS_DIR, if the package has one there.
func (f *packageSearch) followRedirect() {
	dir := f.s.Lookup("CMAKE_FIND_PACKAGE_REDIRECTS_DIR").String()
	if dir == "" {
		return
	}
	for _, name := range f.searchNames() {
		if slices.ContainsFunc(configNames(name), func(file string) bool { return f.exists(dir + "/" + file) }) {
			f.moduleWord, f.configWord, f.names = "", "CONFIG", []string{name}
			f.cacheDir(dir)
			return
		}
	}
}

func (f *packageSearch) cacheDir(dir string) {
	f.cache(f.name+"_DIR", dir, "PATH", "The directory containing a CMake configuration file for "+f.name+".", true)
}

// loadConfig finds and runs a configuration file. If that does not provide
// the package, the fallback may.
func (f *packageSearch) loadConfig(fallback func() (loaded bool, err error)) error {
	s := f.s
	if f.locateConfig(); f.err != nil {
		return f.err
	}
	if f.accepted != nil {
		// Only a false value that the file itself sets may count as its refusal.
		if found := s.Lookup(f.name + "_FOUND"); !found.IsOn() {
			s.Undefine(f.name + "_FOUND")
		}
		s.Undefine(f.name + "_NOT_FOUND_MESSAGE")
		if err := f.loadAccepted(); err != nil {
			return err
		}
		found := s.Lookup(f.name + "_FOUND")
		if f.refused = found.IsSet() && !found.IsOn(); !f.refused {
			return f.conclude(f.accepted)
		}
	}
	if fallback == nil {
		return f.conclude(nil)
	}
	if loaded, err := fallback(); loaded || err != nil {
		return err
	}
	// CMake goes through config mode again to word its complaint.
	f.configSearch = configSearch{}
	return f.loadConfig(nil)
}

// loadAccepted sets the version variables, and runs or imports the accepted file.
func (f *packageSearch) loadAccepted() error {
	s, version, parts := f.s, f.accepted.version, f.accepted.parts
	numbers := version
	if parts != nil && !parts[0].isSimple(version) {
		numbers = ""
	}
	if describeVersion(s.Define, f.name+"_VERSION", numbers); version == "" {
		s.Undefine(f.name + "_VERSION")
	} else if version != numbers {
		s.Define(f.name+"_VERSION", value.Text(version))
	}
	if parts != nil {
		return f.importSpecifications(parts)
	}
	return s.RunListFile(f.accepted.file, !f.noPolicyScope)
}

// locateConfig looks in <PackageName>_DIR, and failing that below every prefix.
func (f *packageSearch) locateConfig() {
	if len(f.configs) == 0 {
		for _, name := range f.searchNames() {
			f.configs = append(f.configs, configNames(name)...)
			if f.s.Has(dialect.FindPackageCPS) {
				f.cpsFiles = slices.Compact(append(f.cpsFiles, name+".cps", textops.Lower(name)+".cps"))
			}
		}
	}
	f.ignoredDirs = f.ignored("IGNORE_PATH")
	f.ignoredPrefixes = slices.Concat(f.ignoredDirs, f.ignored("IGNORE_PREFIX_PATH"))
	if known := f.s.Lookup(f.name + "_DIR"); !known.IsOff() {
		dir := f.s.Host.Abs(f.sys.ToSlashes(known.String()))
		if f.lookForCPS(dir) || f.lookForConfig(dir) {
			return
		}
	}
	prefixes := f.prefixes()
	f.logRoots()
	f.debug.printf("find_package considered the following locations for %s's Config module:\n", f.name)
	f.searchPrefixes(prefixes)
	if f.accepted == nil {
		f.debug.outcome("")
		f.cacheDir(f.name + "_DIR-NOTFOUND")
	} else {
		f.debug.outcome(f.accepted.file)
		f.cacheDir(f.sys.Dir(f.accepted.file))
	}
}

// prefixes returns the installation prefixes to search, in order.
func (f *packageSearch) prefixes() []string {
	l := f.newDirectoryList()
	if redirects := f.s.Lookup("CMAKE_FIND_PACKAGE_REDIRECTS_DIR"); !redirects.IsEmpty() {
		l.addBelow("", redirects.String())
	}
	l.logSource("The internally managed CMAKE_FIND_PACKAGE_REDIRECTS_DIR")
	if f.uses(packageRootStep) {
		l.add(f.packageRoots())
		l.logSource("<PackageName>_ROOT CMake variable [CMAKE_FIND_USE_PACKAGE_ROOT_PATH]")
	}
	if f.uses(cmakeVariableStep) {
		l.add(f.listed("CMAKE_PREFIX_PATH"))
		l.logSource("CMAKE_PREFIX_PATH variable [CMAKE_FIND_USE_CMAKE_PATH]")
		l.add(f.listed("CMAKE_FRAMEWORK_PATH"))
		l.add(f.listed("CMAKE_APPBUNDLE_PATH"))
		l.logPart("CMAKE_FRAMEWORK_PATH and CMAKE_APPBUNDLE_PATH variables [CMAKE_FIND_USE_CMAKE_PATH]")
	}
	if f.uses(cmakeEnvironmentStep) {
		const control = " [CMAKE_FIND_USE_CMAKE_ENVIRONMENT_PATH]"
		l.add(f.environment(f.name + "_DIR"))
		l.logSource("Env variable " + f.name + "_DIR" + control)
		l.add(f.environment("CMAKE_PREFIX_PATH"))
		l.logPart("CMAKE_PREFIX_PATH env variable" + control)
		l.add(f.environment("CMAKE_FRAMEWORK_PATH"))
		l.add(f.environment("CMAKE_APPBUNDLE_PATH"))
		l.logPart("CMAKE_FRAMEWORK_PATH and CMAKE_APPBUNDLE_PATH env variables" + control)
	}
	l.addUserPaths(f.hints)
	l.logSource("Paths specified by the find_package HINTS option")
	if f.uses(systemEnvironmentStep) {
		for _, dir := range f.environment("PATH") {
			if strings.HasSuffix(dir, "/bin") || strings.HasSuffix(dir, "/sbin") {
				dir = f.sys.Dir(dir)
			}
			l.addBelow("", dir)
		}
		l.logSource("Standard system environment variables [CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH]")
	}
	if f.uses(userRegistryStep) {
		l.add(f.userRegistry())
		l.logSource("CMake User Package Registry [CMAKE_FIND_USE_PACKAGE_REGISTRY]")
	}
	if f.uses(systemVariableStep) {
		l.add(f.systemPrefixes())
		l.add(f.listed("CMAKE_SYSTEM_FRAMEWORK_PATH"))
		l.add(f.listed("CMAKE_SYSTEM_APPBUNDLE_PATH"))
		l.logSource("CMake variables defined in the Platform file [CMAKE_FIND_USE_CMAKE_SYSTEM_PATH]")
	}
	if f.uses(systemRegistryStep) {
		l.add(f.systemRegistry())
		l.logSource("CMake System Package Registry [CMAKE_FIND_PACKAGE_NO_SYSTEM_PACKAGE_REGISTRY]")
	}
	l.addUserPaths(f.guesses)
	l.logSource("Paths specified by the find_package PATHS option")

	var prefixes []string
	for _, dir := range l.dirs {
		if !slices.Contains(f.ignoredPrefixes, dir.path) {
			prefixes = append(prefixes, dir.path)
		}
	}
	return f.reroot(prefixes)
}

func (f *packageSearch) lookForConfig(dir string) bool { return f.consider(dir, f.configs, f.judge) }

func (f *packageSearch) lookForCPS(dir string) bool {
	return f.consider(dir, f.cpsFiles, f.judgeSpecification)
}

// consider judges the files of some names in a directory, and reports whether
// the search is over.
func (f *packageSearch) consider(dir string, names []string, judge func(file string) (offer, error)) bool {
	if slices.Contains(f.ignoredDirs, dir) {
		return false
	}
	for _, name := range names {
		file := dir + "/" + name
		if f.debug.place(file); !f.isFile(file) {
			continue
		}
		resolve := f.s.Lookup("CMAKE_FIND_PACKAGE_RESOLVE_SYMLINKS").IsOn()
		if file = f.normalize(file); resolve && f.s.Has(dialect.FindNormalizesPaths) {
			file = f.realPath(file)
		}
		var offer offer
		if offer, f.err = judge(file); f.err != nil {
			return true
		}
		if f.considered = append(f.considered, offer); offer.suitable {
			if resolve {
				offer.file = f.realPath(offer.file)
			}
			f.accepted = &offer
			return true
		}
	}
	return false
}

// conclude sets the result variables when no find module has run. provider is
// the file that provided the package, or nil.
func (f *packageSearch) conclude(provider *offer) error {
	s := f.s
	if provider == nil {
		if err := f.reportFailure(); err != nil {
			return err
		}
		s.Undefine(f.name + "_CONFIG")
	} else {
		s.Define(f.name+"_CONFIG", value.Text(provider.file))
	}
	s.Define(f.name+"_FOUND", value.Bit(provider != nil))
	var files, versions []string
	for _, offer := range f.considered {
		files, versions = append(files, offer.file), append(versions, cmp.Or(offer.version, "unknown"))
	}
	s.Define(f.name+"_CONSIDERED_CONFIGS", value.Strings(files))
	s.Define(f.name+"_CONSIDERED_VERSIONS", value.Strings(versions))
	return nil
}

// reportFailure tells the user that the package is missing, as loudly as the call asks.
func (f *packageSearch) reportFailure() error {
	s := f.s
	switch {
	case f.required:
		s.Error(f.explainFailure())
	case f.quiet:
		return nil
	case f.optional, f.configWord != "" && len(f.considered) == 0:
		s.Status(fmt.Sprintf("Could NOT find %s (missing: %s_DIR)", f.name, f.name))
		return nil
	default:
		s.Warn(f.explainFailure())
	}
	if f.moduleWord != "" {
		s.AuthorWarn(fmt.Sprintf("A script that relies on Find%s.cmake should put its folder in CMAKE_MODULE_PATH.", f.name))
	}
	if f.required {
		f.printLog()
		s.Stop()
	}
	return nil
}

func (f *packageSearch) explainFailure() string {
	var text strings.Builder
	switch {
	case f.moduleWord != "":
		fmt.Fprintf(&text, "No folder in CMAKE_MODULE_PATH has Find%s.cmake.", f.name)
	case f.refused:
		fmt.Fprintf(&text, "%s is not usable, according to\n  %s\n", f.name, f.accepted.file)
		text.WriteString(f.s.Lookup(f.name + "_NOT_FOUND_MESSAGE").String())
	case len(f.considered) > 0:
		fmt.Fprintf(&text, "No installation of %s is suitable. These were found:\n", strings.TrimSpace(f.name+" "+f.version.text))
		for _, offer := range f.considered {
			fmt.Fprintf(&text, "  %s (version %s)\n", offer.file, cmp.Or(offer.version, "unknown"))
		}
	default:
		fmt.Fprintf(&text, "Cannot find the package %s: ", f.name)
		if f.configWord == "" {
			fmt.Fprintf(&text, "CMAKE_MODULE_PATH has no Find%s.cmake, and ", f.name)
		}
		fmt.Fprintf(&text, "no search prefix has %s.\nIf it is installed, add its prefix to CMAKE_PREFIX_PATH, or set %s_DIR to the folder of that file.",
			strings.Join(f.configs, " or "), f.name)
	}
	return text.String()
}
