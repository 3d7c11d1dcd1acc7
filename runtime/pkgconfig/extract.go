package pkgconfig

import (
	"strings"

	"github.com/cm2go/cm2go/internal/dialect"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/pcfile"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// variablePrefix starts the name of every variable that the command reads or sets.
const variablePrefix = "CMAKE_PKG_CONFIG_"

// extract implements cmake_pkg_config(EXTRACT).
func extract(s *core.State, args []core.Value) error {
	r := request{s: s}
	err := parseRequest(&r, args, core.Keywords{
		{Name: "SYSTEM_INCLUDE_DIRS", Many: &r.systemIncludeDirs},
		{Name: "SYSTEM_LIBRARY_DIRS", Many: &r.systemLibraryDirs},
		// The manual gives these a value, but CMake takes even OFF for true.
		{Name: "ALLOW_SYSTEM_INCLUDES", Flag: &r.allowSystemIncludes},
		{Name: "ALLOW_SYSTEM_LIBS", Flag: &r.allowSystemLibs},
	})
	if err != nil {
		return r.reject(err)
	}
	pkg, err := r.readRequested()
	if err != nil {
		return r.miss(err)
	}

	s.Define(variablePrefix+"NAME", value.Text(pkg["Name"]))
	s.Define(variablePrefix+"DESCRIPTION", value.Text(pkg["Description"]))
	s.Define(variablePrefix+"VERSION", value.Text(pkg["Version"]))
	s.Define(variablePrefix+"CONFLICTS", dependencyNames(pkg["Conflicts"]))
	s.Define(variablePrefix+"PROVIDES", dependencyNames(pkg["Provides"]))

	includes := r.mangling("-I", r.systemIncludeDirs, r.allowSystemIncludes)
	libraries := r.mangling("-L", r.systemLibraryDirs, r.allowSystemLibs)
	for _, form := range [...]struct{ keyword, variable string }{{"", ""}, {".private", "_PRIVATE"}} {
		define := func(name string, v core.Value) { s.Define(variablePrefix+name+form.variable, v) }
		define("REQUIRES", dependencyNames(pkg["Requires"+form.keyword]))

		line, flags := includes.Apply(pkg["Cflags"+form.keyword])
		dirs, flags := takeFlags(flags, "-I")
		define("CFLAGS", value.Text(line))
		define("INCLUDES", value.Strings(dirs))
		define("COMPILE_OPTIONS", value.Strings(flags))

		line, flags = libraries.Apply(pkg["Libs"+form.keyword])
		dirs, flags = takeFlags(flags, "-L")
		names, flags := takeFlags(flags, "-l")
		define("LIBS", value.Text(line))
		define("LIBDIRS", value.Strings(dirs))
		define("LIBNAMES", value.Strings(names))
		define("LINK_OPTIONS", value.Strings(flags))
	}
	return nil
}

func (r *request) mangling(option string, systemDirs []string, allowed bool) pcfile.Mangling {
	m := pcfile.Mangling{Option: option, Sysroot: r.sysroot, ByPrefix: !r.s.Has(dialect.PkgConfigExactSystemDirs)}
	if !allowed {
		m.SystemDirs = systemDirs
	}
	return m
}

// takeFlags separates the flags that start with option from the others.
func takeFlags(flags []string, option string) (taken, others []string) {
	for _, flag := range flags {
		if strings.HasPrefix(flag, option) {
			taken = append(taken, flag)
		} else {
			others = append(others, flag)
		}
	}
	return taken, others
}

func dependencyNames(text string) core.Value {
	var names []string
	for _, dependency := range pcfile.ParseDependencies(text) {
		names = append(names, dependency.Name)
	}
	return value.Strings(names)
}
