package pkgconfig

import (
	"os/exec"
	"strings"

	"github.com/cm2go/cm2go/internal/runtime/child"
	"github.com/cm2go/cm2go/internal/runtime/core"
	"github.com/cm2go/cm2go/internal/runtime/paths"
	"github.com/cm2go/cm2go/internal/runtime/textops"
	"github.com/cm2go/cm2go/internal/runtime/value"
)

// settings say where package files are, and how their flags are adapted. Each
// comes from an argument, else from a variable, else from the environment, in
// which case it is cached in that variable.
type settings struct {
	path, libDirs                        []string
	disableUninstalled                   bool
	sysroot, topBuildDir                 string
	hasSysroot, hasTopBuildDir           bool
	systemIncludeDirs, systemLibraryDirs []string
	allowSystemIncludes, allowSystemLibs bool
}

// complete fills in the settings that were not given as arguments.
func (c *settings) complete(s *core.State, envMode string, given core.Parsed) {
	c.hasSysroot, c.hasTopBuildDir = given.Has("PC_SYSROOT_DIR"), given.Has("TOP_BUILD_DIR")
	if envMode == "IGNORE" {
		c.disableUninstalled, c.allowSystemIncludes, c.allowSystemLibs = true, true, true
		return
	}

	env := environment{s}
	if !given.Has("PC_PATH") {
		c.path = env.merged("PC_PATH", "Directories searched first for package files", "PKG_CONFIG_PATH")
	}
	if !given.Has("PC_LIBDIR") {
		c.libDirs = env.locations(&packageDirs)
	}
	if !c.disableUninstalled {
		c.disableUninstalled = env.flag("DISABLE_UNINSTALLED", "PKG_CONFIG_DISABLE_UNINSTALLED", "Ignore package files of build trees")
	}
	if !c.hasSysroot {
		c.sysroot, c.hasSysroot = env.directory("SYSROOT_DIR", "Root put in front of -I and -L directories")
	}
	if !c.hasTopBuildDir {
		c.topBuildDir, c.hasTopBuildDir = env.directory("TOP_BUILD_DIR", "Value of pc_top_builddir in package files")
	}
	c.allowSystemIncludes = env.flag("ALLOW_SYS_INCLUDES", "PKG_CONFIG_ALLOW_SYSTEM_CFLAGS", "Keep -I flags for system directories") || c.allowSystemIncludes
	c.allowSystemLibs = env.flag("ALLOW_SYS_LIBS", "PKG_CONFIG_ALLOW_SYSTEM_LIBS", "Keep -L flags for system directories") || c.allowSystemLibs
	if !given.Has("SYSTEM_INCLUDE_DIRS") {
		if c.systemIncludeDirs = env.locations(&systemIncludeDirs); envMode != "FDO" {
			c.systemIncludeDirs = append(c.systemIncludeDirs, env.compilerIncludeDirs()...)
		}
	}
	if !given.Has("SYSTEM_LIBRARY_DIRS") {
		if c.systemLibraryDirs = env.locations(&systemLibraryDirs); envMode != "FDO" {
			c.systemLibraryDirs = append(c.systemLibraryDirs, env.compilerLibraryDirs()...)
		}
	}
}

// predefined returns the variables that a package file starts with.
func (c *settings) predefined() map[string]string {
	variables := map[string]string{"pc_sysrootdir": "/"}
	if c.hasSysroot {
		variables["pc_sysrootdir"] = c.sysroot
	}
	if c.hasTopBuildDir {
		variables["pc_top_builddir"] = c.topBuildDir
	}
	return variables
}

// A location is a list of directories that an installed pkg-config can supply.
type location struct {
	variable, env, doc string
	query              string // the variable of pkg-config's own package
	needsPkgconf       bool   // the original pkg-config lacks that variable
	fallback           string // outside Windows
}

var (
	packageDirs = location{
		variable: "PC_LIB_DIRS", env: "PKG_CONFIG_LIBDIR", doc: "Directories searched for package files",
		query: "pc_path", fallback: "/usr/lib/pkgconfig;/usr/share/pkgconfig",
	}
	systemIncludeDirs = location{
		variable: "SYS_INCLUDE_DIRS", env: "PKG_CONFIG_SYSTEM_INCLUDE_PATH", doc: "Directories that need no -I flag",
		query: "pc_system_includedirs", needsPkgconf: true, fallback: "/usr/include",
	}
	systemLibraryDirs = location{
		variable: "SYS_LIB_DIRS", env: "PKG_CONFIG_SYSTEM_LIBRARY_PATH", doc: "Directories that need no -L flag",
		query: "pc_system_libdirs", needsPkgconf: true, fallback: "/lib;/usr/lib",
	}
)

// environment reads settings. Its methods take variable names without variablePrefix.
type environment struct{ s *core.State }

func (e environment) lookup(variable string) core.Value {
	return e.s.Lookup(variablePrefix + variable)
}

func (e environment) remember(variable, text, typ, doc string) core.Value {
	v := value.Text(text)
	e.s.DefineCache(variablePrefix+variable, v, typ, doc, false)
	return v
}

func (e environment) toList(searchPath string) string {
	return strings.ReplaceAll(searchPath, e.s.Host.Platform.ListSeparator(), ";")
}

func (e environment) flag(variable, env, doc string) bool {
	if v := e.lookup(variable); v.IsSet() {
		return v.IsOn()
	}
	_, on := e.s.Host.Env.Lookup(env)
	if on {
		e.remember(variable, "ON", "BOOL", doc)
	}
	return on
}

func (e environment) directory(variable, doc string) (string, bool) {
	if v := e.lookup(variable); v.IsSet() {
		return v.String(), true
	}
	dir, ok := e.s.Host.Env.Lookup("PKG_CONFIG_" + variable)
	if ok {
		e.remember(variable, dir, "FILEPATH", doc)
	}
	return dir, ok
}

// merged returns the directories of several environment variables.
func (e environment) merged(variable, doc string, envs ...string) []string {
	if v := e.lookup(variable); v.IsSet() {
		return value.Split(v.String(), false)
	}
	var lists []string
	for _, env := range envs {
		if searchPath, ok := e.s.Host.Env.Lookup(env); ok {
			lists = append(lists, e.toList(searchPath))
		}
	}
	return e.remember(variable, strings.Join(lists, ";"), "STRING", doc).Words()
}

func (e environment) compilerIncludeDirs() []string {
	envs := []string{"CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH", "OBJC_INCLUDE_PATH"}
	if e.s.Host.Platform == paths.Windows {
		envs = append(envs, "INCLUDE")
	}
	return e.merged("PKGCONF_INCLUDES", "More directories that need no -I flag", envs...)
}

func (e environment) compilerLibraryDirs() []string {
	if _, ok := e.s.Host.Env.Lookup("LIBRARY_PATH"); !ok {
		return e.lookup("PKGCONF_LIB_DIRS").Words()
	}
	return e.merged("PKGCONF_LIB_DIRS", "More directories that need no -L flag", "LIBRARY_PATH")
}

func (e environment) locations(l *location) []string {
	if v := e.lookup(l.variable); v.IsSet() {
		return value.Split(v.String(), false)
	}
	var list string
	if searchPath, ok := e.s.Host.Env.Lookup(l.env); ok {
		list = e.toList(searchPath)
	} else if tool := e.tool(); !tool.IsNotFound() && (!l.needsPkgconf || strings.Contains(tool.String(), "pkgconf")) {
		list = e.toList(e.ask(tool.String(), l.query))
	} else if e.s.Host.Platform != paths.Windows {
		list = l.fallback
	}
	return e.remember(l.variable, list, "STRING", l.doc).Words()
}

// tool returns the path of the installed pkg-config, or a NOTFOUND value.
func (e environment) tool() core.Value {
	if v := e.lookup("BIN"); v.IsSet() {
		return v
	}
	const doc = "The pkgconf or pkg-config program"
	h := e.s.Host
	dirs := h.Platform.SplitSearchPath(h.Env.Get("PATH"))
	for _, name := range [...]string{"pkgconf", "pkg-config"} {
		for _, dir := range dirs {
			if program, err := exec.LookPath(h.Platform.Collapse(dir+"/"+name, h.Dir)); err == nil {
				return e.remember("BIN", program, "FILEPATH", doc)
			}
		}
	}
	return e.remember("BIN", "pkg-config-NOTFOUND", "FILEPATH", doc)
}

// ask returns a variable of pkg-config's own package.
func (e environment) ask(tool, variable string) string {
	h := e.s.Host
	var answer strings.Builder
	query := child.Pipeline{Commands: []child.Command{{Args: []string{tool, "--variable=" + variable, "pkg-config"}}}, Stdout: &answer}
	if _, err := query.Run(h.Context, h); err != nil {
		return ""
	}
	return textops.Strip(answer.String())
}
